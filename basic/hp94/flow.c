#include "basic/hp94/flow.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/hostcard.h"
#include "basic/hp94/channel.h"
#include "basic/hp94/hp94.h"
#include "basic/hp94/keypad.h"
#include "basic/hp94/lcd.h"
#include "basic/hp94/loader.h"
#include "basic/hp94/rs232.h"
#include "basic/pace/pace.h"

enum {
    /* The manual's one figure: an empty loop of 160 passes takes 240 ms. */
    STATEMENT_TICKS = HOSTCARD_TICK_HZ / 1000 * 240 / 160,
    MESSAGE_SIZE = 256,
    EXIT_NO_INPUT = 3
};

struct flow hp94_flow;
static const struct term *current;
static bool was_switched_off;

struct activation *flow_routine_owner(enum routine routine)
{
    struct activation *activation = hp94_active;
    while (activation && !activation->routines[routine])
        activation = activation->caller;
    return activation;
}

void flow_enter(const struct term *first)
{
    hp94_active->resume = hp94_flow.next;
    hp94_active->first_return = hp94_flow.return_count;
    hp94_flow.next = first;
}

void flow_leave(void)
{
    hp94_flow.next = hp94_active->resume;
    hp94_flow.return_count = hp94_active->first_return;
    activation_leave();
}

void flow_power_off(bool warm)
{
    rs232_drain();
    lcd_switch_off();
    keypad_await_power(FAULT_NONE);
    lcd_switch_on(warm);
    rs232_discard_input();
    hp94_flow.has_ended = was_switched_off = !warm;
}

/* Errors and interrupts */

static void record_error(enum fault fault, struct place variable)
{
    hp94_flow.last_error = (struct error_record){hp94_active->listing->name, current->line,
                                                 hp94_transfer.channel, hp94_transfer.length};
    place_set_number(variable, bcd_from_long(fault));
}

static void give_up_waiting(void)
{
    const struct text why = TEXT("the HP-94 timed out, and switched itself off");
    hostcard_diagnostic((const char *)why.bytes, why.length);
    hostcard_exit(EXIT_NO_INPUT);
}

/* An interrupt counts as an error only if it has cut a transfer short. */
static void interrupt(enum fault cause, bool is_error)
{
    const enum routine routine = cause == FAULT_LOW_BATTERY ? ROUTINE_BATTERY : ROUTINE_SWITCH;
    struct activation *owner = flow_routine_owner(routine);

    if (!owner && routine == ROUTINE_SWITCH) {
        if (cause == FAULT_TIMEOUT && hostcard_settings().unattended)
            give_up_waiting();
        flow_power_off(false);
        return;
    }
    if (is_in_routine()) {
        fault_unless(owner && hp94_active->error_variable.bytes, cause);
        record_error(cause, hp94_active->error_variable);
        return;
    }
    fault_unless(owner && owner->error_variable.bytes, cause);
    if (is_error)
        record_error(cause,
                     (hp94_active->error_variable.bytes ? hp94_active : owner)->error_variable);
    activation_enter_routine(owner);
    flow_enter(owner->routines[routine]);
}

/* Raises the fault again if the program has to halt. */
static void recover(void *data)
{
    const enum fault fault = *(const enum fault *)data;

    if (fault == FAULT_ABORTED || (fault >= FAULT_TIMEOUT && fault_is_numbered(fault)))
        hp94_flow.next = current->next_line;
    if (fault == FAULT_TIMEOUT || fault == FAULT_POWER_SWITCH || fault == FAULT_LOW_BATTERY) {
        interrupt(fault, true);
    } else if (fault != FAULT_ABORTED) {
        fault_unless(fault_is_numbered(fault) && hp94_active->error_variable.bytes, fault);
        record_error(fault, hp94_active->error_variable);
    }
}

static void take_interrupt(void *cause)
{
    interrupt(*(const enum fault *)cause, false);
}

/* Runs statements until the end or an error, or until `*cause` names an interrupt. */
static void run_statements(void *data)
{
    enum fault *cause = data;

    while (!hp94_flow.has_ended) {
        if (cpu_attention)
            channels_serve();
        if (current && !is_in_routine() && (*cause = keypad_take_interrupt()) != FAULT_NONE)
            return;
        fault_unless(hp94_flow.next, FAULT_NO_END);
        current = hp94_flow.next;
        hp94_flow.next = current->next;
        hp94_transfer = (struct transfer_note){0};
        if (current->word->run)
            current->word->run(current);
        if (pace_is_on)
            hostcard_pad(STATEMENT_TICKS, HOSTCARD_TICK_HZ / 500);
    }
}

static enum fault run_to_end(void)
{
    enum fault fault = FAULT_NONE;

    while (!hp94_flow.has_ended && fault == FAULT_NONE) {
        enum fault cause = FAULT_NONE;

        fault = fault_catch(run_statements, &cause);
        if (fault != FAULT_NONE && current)
            fault = fault_catch(recover, &fault);
        else if (cause != FAULT_NONE)
            fault = fault_catch(take_interrupt, &cause);
    }
    return fault;
}

static void report(enum fault fault, struct progress where)
{
    uint8_t bytes[MESSAGE_SIZE];
    struct builder message = BUILDER(bytes);

    fault_describe(&message, fault, where.line, where.program);
    lcd_show_error(built_text(&message), fault_reason(fault));
    build_string(&message, "  ");
    build_string(&message, fault_reason(fault));
    if (where.text.length > 0) {
        build_string(&message, ": ");
        build_text(&message, text_trim(where.text));
    }
    hostcard_diagnostic((const char *)bytes, message.length);
}

/* Starting */

struct start {
    const struct listing *main;
    struct progress progress;
};

static void load(void *data)
{
    struct start *start = data;
    start->main = listings_load(hostcard_settings().has_program, &start->progress);
}

static void enter_main(void *data)
{
    const struct listing *main = ((const struct start *)data)->main;
    activation_enter(main, NULL);
    flow_enter(main->lines ? main->lines->first : NULL);
}

static enum fault cold_start(struct start *start)
{
    hp94_flow = (struct flow){.timeout_seconds = DEFAULT_TIMEOUT_SECONDS};
    current = NULL;
    was_switched_off = false;
    keypad_enable_switch(true);

    enum fault fault = fault_catch(enter_main, start);
    if (fault == FAULT_NONE)
        fault = run_to_end();
    if (fault != FAULT_NONE)
        report(fault, (struct progress){
                          .program = (hp94_active ? hp94_active->listing : start->main)->name,
                          .line = current ? current->line : 0});
    while (hp94_active)
        activation_leave();
    channels_reset();
    return fault;
}

void hp94_main(void)
{
    struct start start = {0};

    hostcard_report_state(HOSTCARD_STATE_RUNNING, 0);
    lcd_switch_on(false);
    keypad_start();
    channels_reset();

    const enum fault refusal = fault_catch(load, &start);
    for (;;) {
        if (refusal != FAULT_NONE)
            report(refusal, start.progress);

        const enum fault fault = refusal != FAULT_NONE ? refusal : cold_start(&start);
        if (was_switched_off)
            continue;
        if (fault == FAULT_NONE)
            lcd_note(TEXT("The program has ended"));
        keypad_await_power(fault);
        lcd_switch_on(false);
    }
}
