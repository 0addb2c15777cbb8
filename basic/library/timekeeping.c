/* The clock as a program sees it: TIMEDATE, setting it, WAIT, and the three timer events. */
#include "basic/console/console.h"
#include "basic/drivers/clock.h"
#include "basic/lang/event.h"
#include "basic/lang/module.h"
#include "basic/library/calendar.h"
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

/* What an ON statement leaves with its definition, so that the timer can be started again when
 * a subprogram that hid it exits. */
struct setting {
    uint32_t ticks; /* an interval, or a time of day */
    uint32_t since; /* clock_ticks when it was set */
};

static struct clock_timer alarms[ALARM_COUNT];
static struct clock_timer wait_timer;
static bool time_is_awaited;
static int32_t zone_ticks;

static void restart_alarm(uintptr_t alarm);
static const struct event_source alarm_events = {restart_alarm};

static uint32_t ticks_until(uint32_t time_of_day)
{
    const uint32_t now = clock_now().ticks;
    return time_of_day > now ? time_of_day - now : time_of_day + CLOCK_TICKS_PER_DAY - now;
}

static void restart_alarm(uintptr_t alarm)
{
    struct clock_timer *const timer = &alarms[alarm];
    struct text detail;
    const bool on = event_is_on(&alarm_events, alarm, &detail);
    clock_stop_timer(timer);
    timer->expired = false;
    if (alarm == ALARM_TIME)
        time_is_awaited = on;
    if (!on)
        return;

    struct setting setting;
    memcpy(&setting, detail.bytes, sizeof setting);
    const uint32_t elapsed = clock_ticks() - setting.since;
    if (alarm == ALARM_CYCLE)
        clock_start_timer(timer, setting.ticks - elapsed % setting.ticks, setting.ticks);
    else if (alarm == ALARM_TIME)
        clock_start_timer(timer, ticks_until(setting.ticks), 0);
    else if (elapsed < setting.ticks)
        clock_start_timer(timer, setting.ticks - elapsed, 0);
    else if (elapsed == setting.ticks)
        event_log(&alarm_events, alarm);
}

static void poll(void)
{
    for (uintptr_t alarm = 0; alarm < ALARM_COUNT; alarm++) {
        if (!alarms[alarm].expired)
            continue;
        alarms[alarm].expired = false;
        if (alarm == ALARM_TIME)
            time_is_awaited = false;
        event_log(&alarm_events, alarm);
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
    const struct setting setting = {(uint32_t)ticks, clock_ticks()};
    event_on(&alarm_events, alarm, event_priority(&operands[2]), &operands[3],
             (struct text){(const uint8_t *)&setting, sizeof setting});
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
    poll();
    clock_set(time);
    if (time_is_awaited)
        restart_alarm(ALARM_TIME);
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
    if (milliseconds > SHORT_WAIT) {
        clock_start_timer(&wait_timer, milliseconds / MILLISECONDS_PER_TICK, 0);
        console_wait_until(&wait_timer.expired);
        milliseconds %= MILLISECONDS_PER_TICK;
    }
    if (milliseconds > 0)
        clock_delay(milliseconds * 1000);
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
