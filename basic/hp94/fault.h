/* The handheld's errors. They travel by the kernel's raise_error, and SYER traps numbered ones. */
#pragma once

#include "basic/runtime/text.h"

enum fault {
    FAULT_NONE,
    FAULT_ABORTED, /* no error: the rest of the line is skipped */
#define NUMBERED(name, number, text) FAULT_##name = (number),
#define LETTERED(name, code, text)   FAULT_##name,
#include "basic/hp94/faults.def"
#undef NUMBERED
#undef LETTERED
};

static inline bool fault_is_numbered(enum fault fault)
{
    return fault >= FAULT_PARAMETER && fault <= FAULT_DISCONNECTED;
}

_Noreturn void fault_raise(enum fault fault);

static inline void fault_unless(bool condition, enum fault fault)
{
    if (!condition)
        fault_raise(fault);
}

/* Calls body(data). An error of the heap or a volume comes back as the handheld's nearest. */
enum fault fault_catch(void (*body)(void *data), void *data);

/* For code that recurses as deeply as its input nests. */
void fault_check_stack(void);

/* As in "Error 103 00120 MAIN". */
void fault_describe(struct builder *out, enum fault fault, uint16_t line, struct text program);
/* Our words for the fault that was caught last. */
const char *fault_reason(enum fault fault);
