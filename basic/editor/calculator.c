/* Calculations typed on the input line, and RES. */
#include "basic/console/console.h"
#include "basic/console/keys.h"
#include "basic/editor/report.h"
#include "basic/io/formatter.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"

struct calculation {
    struct stream stream; /* collects the message */
    struct path path;
    struct formatter formatter;
    struct builder message;
    uint8_t bytes[CONSOLE_LINE_MAX];
};

static struct value result;

static void collect(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    (void)end;
    build_text(&((struct calculation *)stream)->message, (struct text){bytes, (uint16_t)count});
}

static void begin(struct value *operands)
{
    static const struct stream_ops ops = {.class = STREAM_STRING, .write = collect};
    (void)operands;
    struct calculation *calculation = statement_begin(sizeof *calculation, NULL);
    calculation->stream.ops = &ops;
    calculation->message = BUILDER(calculation->bytes);
    path_init(&calculation->path, &calculation->stream);
    calculation->path.attributes.width = WIDTH_UNLIMITED;
    formatter_start(&calculation->formatter, &calculation->path, STYLE_PRINT);
}

static void keep_result(const struct value *number)
{
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder typed = BUILDER(bytes);
    result = *number;
    if (result.type == TYPE_COMPLEX) {
        build_string(&typed, "CMPLX");
        build_complex(&typed, result.complex);
    } else {
        value_convert(&result, TYPE_REAL);
        build_signed_number(&typed, result.real);
    }
    keys_set_result(built_text(&typed));
}

static void add_item(struct value *operands)
{
    struct formatter *formatter = &((struct calculation *)statement_state())->formatter;
    const struct value *item = &operands[0];
    const enum separator separator = (enum separator)operands[1].integer;
    if (item->type == TYPE_STRING) {
        formatter_string(formatter, item->string.bytes, item->string.length, separator);
        return;
    }
    keep_result(item);
    if (result.type == TYPE_COMPLEX)
        formatter_complex(formatter, result.complex.re, result.complex.im, separator);
    else
        formatter_real(formatter, result.real, separator);
}

static void finish(struct value *operands)
{
    (void)operands;
    report_message(built_text(&((struct calculation *)statement_state())->message));
    statement_end();
}

static void last_result(struct value *operands)
{
    operands[0] = result;
}

static void reset(enum reset reason)
{
    if (reason != RESET_POWER_ON && reason != RESET_SCRATCH_A)
        return;
    set_real(&result, 0);
    keys_set_result(TEXT(""));
}

/* The constants are those of enum separator. */
static const struct keyword keywords[] = {
    {"@0<%value<,^1|;^2>@1{%value<,^1|;^2>@1}[%value^0@1]|%value^0@1>", STEPS(begin, add_item),
     .action = finish, .flags = KEYBOARD_ONLY},
    {"RES", .action = last_result, .result = TYPE_NUMBER},
};

const struct module calculator_module = {KEYWORDS(keywords), .reset = reset};
