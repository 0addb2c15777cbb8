/* The clock as a program sees it: TIMEDATE, setting it, WAIT, and the three timer events. */
#include "basic/console/console.h"
#include "basic/drivers/clock.h"
#include "basic/lang/event.h"
#include "basic/lang/module.h"
#include "basic/library/calendar.h"
#include "basic/pace/pace.h"
#include "basic/runtime/real.h"

#define FIRST_TICK   ((double)CALENDAR_1_MARCH_1900 * CLOCK_TICKS_PER_DAY)
#define LONGEST_WAIT 2147483.648

enum {
    MILLISECONDS_PER_TICK = 1000 / CLOCK_TICKS_PER_SECOND,
    SHORT_WAIT = 50, /* milliseconds; the phase of the next tick would show in a shorter one */
    LONGEST_INTERVAL = 0xffffff, /* ticks */
    CLOCK_DAYS = UINT16_MAX + 1,
};

enum alarm {
    ALARM_CYCLE,
    ALARM_DELAY,
    ALARM_TIME,
    ALARM_COUNT
};

/* There is one timer of each kind. Every ON sets it anew, also in a subprogram, and the setting
 * outlasts an OFF there: the caller's branch is taken when the time comes. */
static struct {
    struct clock_timer timer; /* runs only while a branch is defined */
    uint32_t due;             /* by clock_ticks */
    uint32_t ticks;           /* the interval, or the time of day */
} alarms[ALARM_COUNT];

static struct clock_timer wait_timer;
static int32_t zone_ticks;

static void follow_definition(uintptr_t alarm);
static const struct event_source alarm_events = {follow_definition};

static void follow_definition(uintptr_t alarm)
{
    struct clock_timer *const timer = &alarms[alarm].timer;
    clock_stop_timer(timer);
    if (!event_is_on(&alarm_events, alarm, NULL)) {
        timer->expired = false;
        return;
    }
    if (timer->expired)
        event_log(&alarm_events, alarm);
    const uint32_t period = alarm == ALARM_CYCLE ? alarms[alarm].ticks : 0;
    const int32_t left = (int32_t)(alarms[alarm].due - clock_ticks());
    if (left > 0)
        clock_start_timer(timer, (uint32_t)left, period);
    else if (period != 0)
        clock_start_timer(timer, period - (uint32_t)-left % period, period);
}

static void set_alarm(enum alarm alarm, uint32_t ticks)
{
    alarms[alarm].ticks = ticks;
    if (alarm == ALARM_TIME) {
        const uint32_t now = clock_now().ticks;
        ticks += ticks > now ? -now : CLOCK_TICKS_PER_DAY - now;
    }
    alarms[alarm].due = clock_ticks() + ticks;
    follow_definition(alarm);
    if (alarm != ALARM_CYCLE && (int32_t)(alarms[alarm].due - clock_ticks()) <= 0)
        event_log(&alarm_events, alarm); /* its one tick came while it was being set */
}

static void poll(void)
{
    for (uintptr_t alarm = 0; alarm < ALARM_COUNT; alarm++) {
        if (alarms[alarm].timer.expired) {
            alarms[alarm].timer.expired = false;
            event_log(&alarm_events, alarm);
        }
    }
}

static int32_t ticks_of(double seconds, int32_t lowest, int32_t highest, enum error otherwise)
{
    if (double_exponent(seconds) > 30)
        raise_error(otherwise);
    const int32_t ticks =
        real_to_clamped(seconds * CLOCK_TICKS_PER_SECOND, lowest - 1, highest + 1);
    if (ticks < lowest || ticks > highest)
        raise_error(otherwise);
    return ticks;
}

static void on_alarm(struct value *operands)
{
    const enum alarm alarm = (enum alarm)operands[0].integer;
    const int32_t ticks =
        alarm == ALARM_TIME
            ? ticks_of(operands[1].real, 0, CLOCK_TICKS_PER_DAY - 1, ERR_FUNCTION_ARGUMENT)
            : ticks_of(operands[1].real, 1, LONGEST_INTERVAL, ERR_FUNCTION_ARGUMENT);
    event_on(&alarm_events, alarm, event_priority(&operands[2]), &operands[3], NO_DETAIL);
    set_alarm(alarm, (uint32_t)ticks);
}

static void off_alarm(struct value *operands)
{
    event_off(&alarm_events, (uintptr_t)operands->integer);
}

static void timedate(struct value *result)
{
    const struct clock_time now = clock_now();
    const double ticks =
        (double)(CALENDAR_1_MARCH_1900 + now.day) * CLOCK_TICKS_PER_DAY + now.ticks;
    set_real(result, ticks / CLOCK_TICKS_PER_SECOND);
}

static void set_clock(struct clock_time time)
{
    clock_set(time);
    if ((int32_t)(alarms[ALARM_TIME].due - clock_ticks()) > 0)
        set_alarm(ALARM_TIME, alarms[ALARM_TIME].ticks);
}

static void set_time(struct value *operands)
{
    const int32_t ticks = ticks_of(operands->real, 0, CLOCK_TICKS_PER_DAY - 1, ERR_BAD_VALUE);
    set_clock((struct clock_time){clock_now().day, (uint32_t)ticks});
}

static void set_timedate(struct value *operands)
{
    const double ticks = maths_round(operands->real * CLOCK_TICKS_PER_SECOND) - FIRST_TICK;
    if (ticks < 0 || ticks >= (double)CLOCK_DAYS * CLOCK_TICKS_PER_DAY)
        raise_error(ERR_BAD_VALUE);
    set_clock((struct clock_time){(uint16_t)real_to_long(real_div(ticks, CLOCK_TICKS_PER_DAY)),
                                  (uint32_t)real_to_long(real_mod(ticks, CLOCK_TICKS_PER_DAY))});
}

static void timezone_is(struct value *operands)
{
    zone_ticks =
        ticks_of(operands->real, 1 - CLOCK_TICKS_PER_DAY, CLOCK_TICKS_PER_DAY - 1, ERR_BAD_VALUE);
}

static void wait_seconds(struct value *operands)
{
    if (!real_less(operands->real, LONGEST_WAIT))
        raise_error(ERR_BAD_VALUE);
    uint32_t milliseconds = (uint32_t)real_to_clamped(operands->real * 1000, 0, INT32_MAX);
    if (pace_is_on)
        pace_settle();
    if (milliseconds > SHORT_WAIT) {
        clock_start_timer(&wait_timer, milliseconds / MILLISECONDS_PER_TICK, 0);
        console_wait_until(&wait_timer.expired);
        milliseconds %= MILLISECONDS_PER_TICK;
    }
    if (milliseconds > 0)
        clock_delay(milliseconds * 1000);
    pace_forget_delay();
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "TIMEZONE IS"))
        return false;
    const int32_t size = zone_ticks < 0 ? -zone_ticks : zone_ticks;
    if (zone_ticks < 0)
        build_byte(answer, '-');
    build_integer(answer, size / CLOCK_TICKS_PER_SECOND);
    build_byte(answer, '.');
    build_padded_integer(answer, size % CLOCK_TICKS_PER_SECOND, 2, '0');
    return true;
}

static void reset(enum reset reason)
{
    clock_stop_timer(&wait_timer);
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A)
        zone_ticks = 0;
}

static const struct keyword keywords[] = {
    {"TIMEDATE", .action = timedate, .result = TYPE_REAL},
    {"SET TIME %real", .action = set_time},
    {"SET TIMEDATE %real", .action = set_timedate},
    {"TIMEZONE IS %real", .action = timezone_is},
    {"WAIT %real", .action = wait_seconds},
    {"ON CYCLE ^0%real[,%integer]" BRANCH, .action = on_alarm, .flags = PROGRAM_ONLY},
    {"ON DELAY ^1%real[,%integer]" BRANCH, .action = on_alarm, .flags = PROGRAM_ONLY},
    {"ON TIME ^2%real[,%integer]" BRANCH, .action = on_alarm, .flags = PROGRAM_ONLY},
    {"OFF CYCLE^0", .action = off_alarm, .flags = PROGRAM_ONLY},
    {"OFF DELAY^1", .action = off_alarm, .flags = PROGRAM_ONLY},
    {"OFF TIME^2", .action = off_alarm, .flags = PROGRAM_ONLY},
};

const struct module timekeeping_module = {KEYWORDS(keywords), .reset = reset, .poll = poll,
                                          .describe = describe};
