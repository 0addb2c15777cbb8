#include "basic/editor/fault.h"

#include "basic/console/console.h"
#include "basic/console/layout.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/hostcard.h"
#include "basic/drivers/keyboard.h"

enum {
    EXIT_ERROR = 1,
    ADDRESS_DIGITS = 8
};

/* The kernel's own state can no longer be trusted, so nothing goes on but RESET, which reboots. */
static void report_fault(const struct cpu_fault *fault)
{
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder text = BUILDER(bytes);
    build_string(&text, "Processor exception ");
    build_integer(&text, fault->vector);
    build_string(&text, " at ");
    for (unsigned digit = ADDRESS_DIGITS; digit-- > 0;)
        build_byte(&text, (uint8_t) "0123456789ABCDEF"[fault->pc >> 4 * digit & 0xF]);
    hostcard_diagnostic((const char *)bytes, text.length);
    if (hostcard_settings().batch)
        hostcard_exit(EXIT_ERROR);

    build_string(&text, "; press RESET");
    draw_row(ROW_MESSAGE, built_text(&text));
    while (keyboard_pending_break() != BREAK_RESET)
        cpu_sleep();
    cpu_reboot();
}

void faults_catch(void)
{
    cpu_on_fault(report_fault);
}
