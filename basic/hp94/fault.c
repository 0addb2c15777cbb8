#include "basic/hp94/fault.h"

#include "basic/drivers/cpu.h"
#include "basic/runtime/error.h"

enum {
    STACK_RESERVE = 6000,
    LINE_DIGITS = 5
};

static const struct description {
    enum fault fault;
    const char *code;
    const char *reason;
} descriptions[] = {
#define NUMBERED(name, number, text) {FAULT_##name, #number, text},
#define LETTERED(name, code, text)   {FAULT_##name, code, text},
#include "basic/hp94/faults.def"
#undef NUMBERED
#undef LETTERED
};

static enum fault raised;
static enum error caught;

void fault_raise(enum fault fault)
{
    raised = fault;
    raise_error(ERR_ABANDONED);
}

enum fault fault_catch(void (*body)(void *data), void *data)
{
    caught = error_catch(body, data);
    switch (caught) {
    case ERR_NONE:
        return FAULT_NONE;
    case ERR_ABANDONED:
        return raised;
    case ERR_MEMORY:
        return FAULT_MEMORY;
    case ERR_NO_FILE:
        return FAULT_NO_FILE;
    case ERR_DUPLICATE_FILE:
        return FAULT_FILE_EXISTS;
    case ERR_DIRECTORY_FULL:
        return FAULT_TOO_MANY_FILES;
    case ERR_MEDIUM_FULL:
        return FAULT_NO_ROOM;
    default:
        return FAULT_ACCESS;
    }
}

void fault_check_stack(void)
{
    fault_unless(cpu_stack_left() > STACK_RESERVE, FAULT_MEMORY);
}

static const struct description *description_of(enum fault fault)
{
    size_t i = 0;
    while (i + 1 < COUNT_OF(descriptions) && descriptions[i].fault != fault)
        i++;
    return &descriptions[i];
}

void fault_describe(struct builder *out, enum fault fault, uint16_t line, struct text program)
{
    build_string(out, "Error ");
    build_string(out, description_of(fault)->code);
    build_byte(out, ' ');
    build_padded_integer(out, line, LINE_DIGITS, '0');
    build_byte(out, ' ');
    build_text(out, program);
}

const char *fault_reason(enum fault fault)
{
    if (fault == FAULT_ACCESS && caught != ERR_ABANDONED && caught != ERR_NONE)
        return error_text(caught);
    return description_of(fault)->reason;
}
