#include "basic/editor/report.h"

#include "basic/console/console.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/hostcard.h"
#include "basic/lang/module.h"
#include "basic/lang/run.h"
#include "basic/runtime/decimal.h"

static enum error outcome;
static bool host_knows;

void build_signed_number(struct builder *out, double number)
{
    char text[DECIMAL_FORMAT_SIZE];
    const size_t length = decimal_format(text, number);
    if (text[0] != '-')
        build_byte(out, ' ');
    build_text(out, (struct text){(const uint8_t *)text, (uint16_t)length});
}

void build_complex(struct builder *out, struct complex number)
{
    build_byte(out, '(');
    build_signed_number(out, number.re);
    build_byte(out, ',');
    build_signed_number(out, number.im);
    build_byte(out, ')');
}

void report_message(struct text text)
{
    message_show((const char *)text.bytes, text.length);
}

void report_error(enum error error, uint16_t line)
{
    if (error == ERR_NONE || error == ERR_ABANDONED)
        return;
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder text = BUILDER(bytes);
    error_describe(&text, error, line);
    /* A command that fails on the live keyboard is no failure of the program. */
    if (line || run_state() != RUN_RUNNING)
        outcome = error;
    console_beep();
    hostcard_diagnostic((const char *)bytes, text.length);
    report_message(built_text(&text));
}

void report_busy(void)
{
    outcome = ERR_NONE;
    host_knows = false;
    hostcard_report_state(HOSTCARD_STATE_RUNNING, 0);
}

void report_waiting(void)
{
    if (host_knows)
        return;
    host_knows = true;
    modules_flush();
    hostcard_report_state(run_state() == RUN_PAUSED ? HOSTCARD_STATE_PAUSED : HOSTCARD_STATE_IDLE,
                          outcome);
}
