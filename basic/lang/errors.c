#include "basic/lang/errors.h"

#include "basic/lang/compiler.h"
#include "basic/lang/handlers.h"
#include "basic/lang/run.h"
#include "basic/lang/statement.h"

enum {
    /* 1001 to 1080 say which binary is missing, and ERRN gives 1 for them all. */
    FIRST_MISSING_BINARY = 1001,
    LAST_MISSING_BINARY = 1080,
    MESSAGE_MAX = 96
};

static struct {
    enum error error;
    uint16_t line;
    double device;
} last;

/* Becomes last.device only if the error reaches a program. */
static double noted_device;
static bool has_noted_device;

void error_note_device(double selector)
{
    noted_device = selector;
    has_noted_device = true;
}

enum error errors_record(enum error error, uint16_t line)
{
    if ((int)error >= FIRST_MISSING_BINARY)
        error = ERR_MISSING_OPTION;
    if (line) {
        last.error = error;
        last.line = line;
        if (has_noted_device)
            last.device = noted_device;
    }
    has_noted_device = false;
    return error;
}

void error_describe(struct builder *out, enum error error, uint16_t line)
{
    build_string(out, "ERROR ");
    build_integer(out, error);
    if (line) {
        build_string(out, " IN ");
        build_integer(out, line);
    }
    build_string(out, "  ");
    build_string(out, error_text(error));
}

static void on_error(struct value *operands)
{
    event_on(&error_source, 0, PRIORITY_ERROR, operands, NO_DETAIL);
}

static void off_error(struct value *operands)
{
    (void)operands;
    event_off(&error_source, 0);
}

static void cause_error(struct value *operands)
{
    const int16_t number = operands->integer;
    const bool is_error =
        number >= 1 && number <= LAST_MISSING_BINARY && number != FIRST_MISSING_BINARY - 1;
    raise_error(is_error ? (enum error)number : ERR_BAD_VALUE);
}

static void clear_error(struct value *operands)
{
    (void)operands;
    memset(&last, 0, sizeof last);
}

static void error_return(struct value *operands)
{
    (void)operands;
    vm.frame->pc = gosub_pop(true);
}

static void errn(struct value *result)
{
    set_integer(result, (int16_t)last.error);
}

static void errln(struct value *result)
{
    set_integer(result, (int16_t)last.line);
}

static void errds(struct value *result)
{
    set_real(result, last.device);
}

static void errl(struct value *operands)
{
    if (!operands->line.line)
        raise_error(ERR_LINE_NOT_FOUND);
    set_truth(operands, operands->line.number == last.line);
}

static void errm(struct value *result)
{
    struct builder message = {.bytes = set_new_string(result, MESSAGE_MAX),
                              .capacity = MESSAGE_MAX};
    if (last.error != ERR_NONE)
        error_describe(&message, last.error, last.line);
    result->string.length = message.length;
}

static void reset(enum reset reason)
{
    if (reason != RESET_STOP && reason != RESET_KEY)
        clear_error(NULL);
}

static const struct keyword keywords[] = {
    {"ON ERROR" BRANCH, .action = on_error, .flags = PROGRAM_ONLY},
    {"OFF ERROR ", .action = off_error, .flags = PROGRAM_ONLY},
    {"CAUSE ERROR %integer", .action = cause_error},
    {"CLEAR ERROR", .action = clear_error, .flags = PROGRAM_ONLY},
    {"ERROR RETURN", .action = error_return, .compile = compile_transfer, .flags = PROGRAM_ONLY},
    {"ERRN", .action = errn, .result = TYPE_INTEGER},
    {"ERRLN", .action = errln, .result = TYPE_INTEGER},
    {"ERRDS", .action = errds, .result = TYPE_REAL},
    {"ERRL(%line)", .action = errl, .result = TYPE_INTEGER, .flags = PROGRAM_ONLY},
    {"ERRM$", .action = errm, .result = TYPE_STRING},
};

const struct module errors_module = {KEYWORDS(keywords), .reset = reset};
