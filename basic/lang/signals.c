/* The statements that govern events in general, and SIGNAL, the event that a program makes itself.
 */
#include "basic/lang/handlers.h"
#include "basic/lang/module.h"

enum {
    SIGNAL_COUNT = 16
};

static const struct event_source signals;

static uintptr_t signal_number(const struct value *operand)
{
    if (operand->integer < 0 || operand->integer >= SIGNAL_COUNT)
        raise_error(ERR_BAD_VALUE);
    return (uintptr_t)operand->integer;
}

static void on_signal(struct value *operands)
{
    event_on(&signals, signal_number(&operands[0]), event_priority(&operands[1]), &operands[2],
             NO_DETAIL);
}

static void off_signal(struct value *operands)
{
    if (is_given(operands))
        event_off(&signals, signal_number(operands));
    else
        event_off_all(&signals);
}

static void send_signal(struct value *operands)
{
    event_log(&signals, signal_number(operands));
}

static void enable(struct value *operands)
{
    events_set_enabled(operands->integer);
}

static void system_priority(struct value *operands)
{
    if (operands->integer < 0 || operands->integer > PRIORITY_HIGHEST)
        raise_error(ERR_BAD_VALUE);
    if (vm.now.settings.priority > PRIORITY_HIGHEST)
        raise_error(ERR_PRIORITY_LOWERED);
    vm.now.settings.priority = (uint8_t)operands->integer;
    events_reconsider();
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "SYSTEM PRIORITY"))
        return false;
    build_integer(answer, vm.now.settings.priority);
    return true;
}

static const struct keyword keywords[] = {
    {"ON SIGNAL %integer[,%integer]" BRANCH, .action = on_signal, .flags = PROGRAM_ONLY},
    {"OFF SIGNAL[ %integer]", .action = off_signal, .flags = PROGRAM_ONLY},
    {"SIGNAL %integer", .action = send_signal},
    {"ENABLE ^1", .action = enable},
    {"DISABLE ^0", .action = enable},
    {"SYSTEM PRIORITY %integer", .action = system_priority},
};

const struct module signals_module = {KEYWORDS(keywords), .describe = describe};
