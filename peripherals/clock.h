/* The machine's one clock, and the timers that devices set on it.
 *
 * Time is a count of CPU cycles since power-on. The machine advances the clock to the present
 * before every register access and whenever a timer falls due, so a device is never polled.
 * While a timer's function runs, `now` is the cycle at which it was due: a chain of timers does
 * not drift. Timers due on the same cycle run in the order in which they were started.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CLOCK_NEVER UINT64_MAX

struct clock {
    uint64_t now;
    uint32_t hz;
    uint64_t starts;       /* how many timers were ever started */
    struct timer *pending; /* soonest first */
};

struct timer {
    struct clock *clock;
    void (*expire)(void *context);
    void *context;
    uint64_t due;   /* CLOCK_NEVER while stopped */
    uint64_t order; /* breaks ties between equal `due` */
    struct timer *next;
};

void clock_init(struct clock *clock, uint32_t hz);

/* Runs every timer due by `cycle`, then sets `now` to it. The clock never goes back. */
void clock_advance(struct clock *clock, uint64_t cycle);

static inline uint64_t clock_next_due(const struct clock *clock)
{
    return clock->pending ? clock->pending->due : CLOCK_NEVER;
}

/* The cycles in `ticks` periods of another clock, rounded up; and the reverse, rounded down. */
uint64_t clock_from_ticks(const struct clock *clock, uint64_t ticks, uint32_t tick_hz);
uint64_t clock_to_ticks(const struct clock *clock, uint64_t cycles, uint32_t tick_hz);

static inline uint64_t clock_from_ns(const struct clock *clock, uint64_t ns)
{
    return clock_from_ticks(clock, ns, 1000000000);
}

static inline uint64_t clock_from_us(const struct clock *clock, uint64_t us)
{
    return clock_from_ticks(clock, us, 1000000);
}

static inline uint64_t clock_from_ms(const struct clock *clock, uint64_t ms)
{
    return clock_from_ticks(clock, ms, 1000);
}

/* A timer starts out stopped, fires once for each start, and must not move in memory. */
void timer_init(struct timer *timer, struct clock *clock, void (*expire)(void *context),
                void *context);

/* Both replace an earlier start. */
void timer_start(struct timer *timer, uint64_t cycles_from_now);
void timer_start_at(struct timer *timer, uint64_t cycle);
void timer_stop(struct timer *timer);

/* Starts it for the next beat of a clock of `hz` that has run since power-on. */
void timer_start_on_beat(struct timer *timer, uint32_t hz);

/* Puts a timer back as a saved state had it; for `state_timer`. */
void timer_restore(struct timer *timer, uint64_t due, uint64_t order);

static inline bool timer_running(const struct timer *timer)
{
    return timer->due != CLOCK_NEVER;
}
