/* A running program's variables, and the values of its expressions.
 *
 * Variables hold the bytes that PUT # writes: a packed real, an integer with its low byte first,
 * or a string padded with nulls.
 */
#pragma once

#include "basic/hp94/tree.h"

/* A variable, an element or a whole array. */
struct place {
    uint8_t *bytes;
    struct shape shape;
};

struct slot {
    struct place place;
    bool owns_bytes;
    /* What the last FOR with this counter set up. */
    const struct term *loop;
    struct bcd limit, step;
};

enum routine {
    ROUTINE_SWITCH, /* the power switch and the timeout */
    ROUTINE_BATTERY,
    ROUTINES
};

/* One call of a program, or one run of an interrupt routine. */
struct activation {
    struct activation *caller;
    struct activation *owner; /* whose variables and routines it has: its own, if it is a call */
    const struct listing *listing;
    struct slot *slots;
    const struct term *resume; /* in the caller */
    const struct term *data;   /* the next item for READ */
    uint16_t depth;
    uint16_t first_return;       /* its part of the GOSUB stack */
    struct place error_variable; /* has no bytes unless SYER traps errors */
    const struct term *routines[ROUTINES];
};

extern struct activation *hp94_active;

/* Makes a call of the program the active one. Operands from the second on are its arguments;
 * `call` is null for the main program. */
void activation_enter(const struct listing *listing, const struct term *call);
void activation_enter_routine(struct activation *owner);
void activation_leave(void);

static inline bool is_in_routine(void)
{
    return hp94_active->owner != hp94_active;
}

static inline struct shape simple_shape(enum element_kind kind, uint16_t size)
{
    return (struct shape){.kind = kind, .size = size, .total = size};
}

/* A value of either type. */
struct datum {
    struct bcd number;
    struct string string;
};

struct bcd number_of(const struct term *term);
int16_t integer_of(const struct term *term);
/* Raises the fault outside the range. A null term gives the default. */
int16_t integer_within(const struct term *term, int16_t low, int16_t high, int16_t preset,
                       enum fault fault);
/* A string ends before its first null, but string_append keeps that and what follows. */
void string_of(const struct term *term, struct string *string);
void string_append(const struct term *term, struct builder *out);
void datum_of(const struct term *term, struct datum *datum);

struct place place_of(const struct term *variable);
struct bcd place_number(struct place place);
struct text place_text(struct place place);
void place_set_number(struct place place, struct bcd number);
void place_set_text(struct place place, struct text text);
void place_store(struct place place, const struct datum *datum);
/* For READ and INPUT. False if the place needs a number and the text is not one. */
bool place_set_from_text(struct place place, struct text text);
