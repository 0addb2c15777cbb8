/* TRACE ALL, TRACE PAUSE and TRACE OFF. */
#include "basic/console/console.h"
#include "basic/editor/report.h"
#include "basic/lang/run.h"
#include "basic/lang/statement.h"

enum {
    NO_LINE = 0,
    NEXT_LINE = UINT16_MAX
};

/* `first` and `last` are switches, so whatever runs between them is traced. */
static struct {
    bool is_on;
    uint16_t first, last, pause;
} trace;

static bool before_line(uint16_t number)
{
    if (number == trace.first)
        trace.is_on = true;
    if (trace.is_on) {
        uint8_t bytes[CONSOLE_LINE_MAX];
        struct builder text = BUILDER(bytes);
        build_string(&text, "Tracing line ");
        build_integer(&text, number);
        report_message(built_text(&text));
    }
    if (number == trace.last)
        trace.is_on = false;
    if (trace.pause != NEXT_LINE)
        return number == trace.pause;
    trace.pause = NO_LINE;
    return true;
}

static void build_value(struct builder *out, const struct value *value)
{
    if (value->type == TYPE_STRING) {
        build_byte(out, '"');
        build_text(out, value->string);
        build_byte(out, '"');
    } else if (value->type == TYPE_COMPLEX) {
        build_byte(out, ' ');
        build_complex(out, value->complex);
        build_byte(out, ' ');
    } else {
        build_signed_number(out, value_real(value));
    }
}

static void after_assignment(const struct name *name, const struct value *value)
{
    if (!trace.is_on)
        return;
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder text = BUILDER(bytes);
    build_text(&text, name_text(name));
    build_string(&text, value ? "=" : "(*) changed value");
    if (value)
        build_value(&text, value);
    report_message(built_text(&text));
}

static const struct tracer tracer = {before_line, after_assignment};

static uint16_t line_or(const struct value *operand, uint16_t otherwise)
{
    return is_given(operand) ? line_number_of(operand) : otherwise;
}

static void trace_all(struct value *operands)
{
    const uint16_t first = line_or(&operands[0], NO_LINE);
    trace.last = line_or(&operands[1], NO_LINE);
    trace.first = first;
    trace.is_on = first == NO_LINE;
    run_set_tracer(&tracer);
}

static void trace_pause(struct value *operands)
{
    trace.pause = line_or(&operands[0], NEXT_LINE);
    run_set_tracer(&tracer);
}

static void trace_off(struct value *operands)
{
    (void)operands;
    memset(&trace, 0, sizeof trace);
    run_set_tracer(NULL);
}

static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A || reason == RESET_SCRATCH)
        trace_off(NULL);
}

static const struct keyword keywords[] = {
    {"TRACE ALL [%line[,%line]]", .action = trace_all},
    {"TRACE PAUSE [%line]", .action = trace_pause},
    {"TRACE OFF ", .action = trace_off},
};

const struct module trace_module = {KEYWORDS(keywords), .reset = reset};
