/* What prerun makes of the main program, a SUB or a function: variables, and threaded code. */
#pragma once

#include "basic/lang/line.h"

enum op {
    OP_NONE,
#define OP(name) OP_##name,
#include "basic/lang/ops.def"
#undef OP
    OP_COUNT
};

enum source {
    FROM_STACK,
    FROM_SLOT,
    FROM_VIA,
    FROM_CONSTANT
};

union cell {
    const void *op; /* where the virtual machine carries it out */
    const union cell *target;
    int32_t number;
    uint32_t size; /* a slot, a count, or the bytes that operands take on the stack */
    keyword_action *action;
    const struct name *name;
    const struct variable *variable;
    const struct variant *variants;
};

#define CELLS_FOR(bytes) (((bytes) + sizeof(union cell) - 1) / sizeof(union cell))

/* The frame slot of a FOR loop. */
struct loop {
    void *counter; /* null until the FOR has been passed */
    union {
        int16_t integer;
        double real;
    } limit, step;
    bool runs_down; /* of a REAL loop */
};

enum storage {
    STORAGE_LOCAL,
    STORAGE_PARAMETER,
    STORAGE_COM,
    STORAGE_ALLOCATED
};

/* A local number lies in its slot. Every other variable's slot holds a pointer: to the number, the
 * struct string, the struct array or the struct path_variable. */
struct variable {
    struct variable *next;
    struct variable *next_to_set_up;
    struct name *name;
    uint32_t slot;
    uint32_t home;      /* a local's offset in the frame, where its slot points */
    void *common;       /* where a COM variable's slot points */
    uint8_t type;       /* of its elements, for an array */
    uint8_t plain_type; /* the same for a number that is no array; otherwise TYPE_NONE */
    uint8_t storage;
    uint8_t rank; /* 0 until a declaration or a subscript shows it */
    bool is_array;
    bool is_optional;
    bool is_buffer;
    uint16_t capacity;             /* of a string; 0 if it was not stated */
    struct dimension dimensions[]; /* RANK_MAX for an array; sizes are 0 if not stated */
};

struct code_line {
    const union cell *code;
    const struct line *line; /* dangling once the context is stale */
    uint16_t number;
    uint16_t next_data; /* the index of the first DATA line from here on, or line_count */
};

struct context {
    struct context *next;
    struct name *name; /* null for the main program */
    bool is_stale;     /* its lines have changed, so only its variables are of use */
    int16_t option_base;

    struct code_line *lines; /* and one more, whose code ends the program */
    uint16_t line_count;
    union cell *code;

    struct variable *variables; /* the formal parameters first, in order */
    struct variable *to_set_up; /* those whose slots need more than zeroing */
    uint16_t parameter_count, required_count;
    uint32_t variable_bytes, required_bytes; /* all the slots, and those of required parameters */
    uint16_t stack_depth;

    bool holds_resources; /* it has paths of its own, or allocates */
    struct frame *spare_frames;
    int16_t spare_room; /* how many more may be kept for the next calls */
};

/* The line that holds an instruction. */
const struct code_line *context_line_at(const struct context *context, const union cell *code);
/* The first line with at least that number; the extra one if there is none. */
const struct code_line *context_seek(const struct context *context, uint16_t number);
void context_free(struct context *context);

static inline bool variable_is_direct(const struct variable *variable)
{
    return variable->storage == STORAGE_LOCAL && variable->plain_type != TYPE_NONE;
}

/* The bytes that a variable of a complete declaration takes, with an array's descriptor. Error 2,
 * or 15 for ALLOCATE, if that is more than a machine could hold. */
uint32_t variable_size(const struct variable *variable);
/* Turns zeroed memory of that size into the variable. */
void variable_set_up(const struct variable *variable, void *memory);
/* Gives an array the declared bounds, and leaves its elements alone. */
void variable_restore_bounds(const struct variable *variable, struct array *array);

static inline uint32_t aligned_size(uint32_t size)
{
    return (size + (uint32_t)sizeof(void *) - 1) & ~((uint32_t)sizeof(void *) - 1);
}
