#include "peripherals/clock.h"

#include <stddef.h>

void clock_init(struct clock *clock, uint32_t hz)
{
    *clock = (struct clock){.hz = hz};
}

void clock_advance(struct clock *clock, uint64_t cycle)
{
    while (clock->pending && clock->pending->due <= cycle) {
        struct timer *timer = clock->pending;
        clock->pending = timer->next;
        if (timer->due > clock->now)
            clock->now = timer->due;
        timer->due = CLOCK_NEVER;
        timer->expire(timer->context);
    }
    if (cycle > clock->now)
        clock->now = cycle;
}

/* Both conversions take whole seconds first, so that no product overflows. */
uint64_t clock_from_ticks(const struct clock *clock, uint64_t ticks, uint32_t tick_hz)
{
    return ticks / tick_hz * clock->hz + (ticks % tick_hz * clock->hz + tick_hz - 1) / tick_hz;
}

uint64_t clock_to_ticks(const struct clock *clock, uint64_t cycles, uint32_t tick_hz)
{
    return cycles / clock->hz * tick_hz + cycles % clock->hz * tick_hz / clock->hz;
}

void timer_init(struct timer *timer, struct clock *clock, void (*expire)(void *context),
                void *context)
{
    *timer =
        (struct timer){.clock = clock, .expire = expire, .context = context, .due = CLOCK_NEVER};
}

void timer_start(struct timer *timer, uint64_t cycles_from_now)
{
    timer_start_at(timer, timer->clock->now + cycles_from_now);
}

void timer_start_at(struct timer *timer, uint64_t cycle)
{
    timer_restore(timer, cycle, timer->clock->starts++);
}

void timer_start_on_beat(struct timer *timer, uint32_t hz)
{
    const struct clock *clock = timer->clock;
    timer_start_at(timer, clock_from_ticks(clock, clock_to_ticks(clock, clock->now, hz) + 1, hz));
}

void timer_stop(struct timer *timer)
{
    if (!timer_running(timer))
        return;
    struct timer **link = &timer->clock->pending;
    while (*link != timer)
        link = &(*link)->next;
    *link = timer->next;
    timer->due = CLOCK_NEVER;
}

static bool runs_before(const struct timer *first, const struct timer *second)
{
    return first->due < second->due || (first->due == second->due && first->order < second->order);
}

void timer_restore(struct timer *timer, uint64_t due, uint64_t order)
{
    timer_stop(timer);
    timer->due = due;
    timer->order = order;
    if (!timer_running(timer))
        return;
    struct timer **link = &timer->clock->pending;
    while (*link && runs_before(*link, timer))
        link = &(*link)->next;
    timer->next = *link;
    *link = timer;
}
