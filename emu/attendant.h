/* Stands in for the person at the keyboard: types each waiting line once BASIC is ready for it,
 * answers INPUT, and sees when an unattended run is over.
 *
 * It acts on a timer of the machine's own, so what it does depends only on emulated time, and it
 * is saved with the machine.
 */
#pragma once

#include "disks/text/text.h"
#include "emu/complain.h"
#include "emu/printout.h"
#include "emu/typist.h"
#include "machine/machine.h"
#include "peripherals/hostcard_protocol.h"

/* Saved states hold these numbers. */
enum line_purpose {
    LINE_NONE = 0,   /* nothing has been typed yet */
    LINE_USERS = 1,  /* whatever comes of it, the next line is typed */
    LINE_SET_UP = 2, /* an error ends the run */
    LINE_LOAD = 3,   /* what it prints is a complaint; an error cancels a LINE_RUN */
    LINE_RUN = 4,
    LINE_UNFINISHED = 5, /* the end of a paste, which is typed but not entered */
    LINE_PURPOSES
};

struct attendant_hooks {
    void *context;
    /* Called once, when BASIC first waits for keys; it may put lines before those that wait. */
    void (*ready)(void *context);
    /* Called when the error or the lines of a LINE_LOAD are in. */
    void (*loaded)(void *context);
    /* Called when only a person could make anything more happen. May be NULL. */
    void (*finished)(void *context, enum exit_status status);
};

struct attendant {
    struct machine *machine;
    struct attendant_hooks hooks;
    struct text_reader *input; /* answers to INPUT; NULL leaves them to the keyboard */
    struct timer tick;
    struct typist typist;
    struct bytes lines; /* each a purpose, a length word and the text */
    enum line_purpose last_line;

    bool told;      /* BASIC uses the host card, so the screen need not be watched */
    bool announced; /* HP's BASIC has shown its name */
    bool ready;     /* BASIC has waited for keys */
    bool line_on_screen;
    bool error_shown;
    enum hostcard_state state;
    uint32_t error;
    uint32_t steady_ticks; /* for which `state` has stood with no key pending */
};

/* The machine owns it. NULL if the machine is full. */
struct attendant *attendant_add(struct machine *machine, struct attendant_hooks hooks);

void attendant_queue(struct attendant *attendant, enum line_purpose purpose, const char *text,
                     size_t length);
/* Before all others. */
void attendant_queue_first(struct attendant *attendant, enum line_purpose purpose,
                           const char *text);

/* A key of the user's. RESET also drops whatever is still to be typed. */
void attendant_press(struct attendant *attendant, struct key_press press);

/* Roman-8 with LF line ends. Each line waits for BASIC to be ready, unless a program is running and
 * so may be reading keys itself. */
void attendant_paste(struct attendant *attendant, const char *text, size_t length);

/* Whether BASIC is up, and all that prepares it and starts the program has been typed. */
bool attendant_has_started_basic(const struct attendant *attendant);

/* What our BASIC says of itself. */
void attendant_tell(struct attendant *attendant, enum hostcard_state state, uint32_t error);

/* The next line of `input`, or false. */
bool attendant_read_input(struct attendant *attendant, struct bytes *line);

/* Whether BASIC has been waiting for keys for long enough to be sure, and none is on its way. */
bool attendant_sees_waiting(const struct attendant *attendant);
