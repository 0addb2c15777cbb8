#include "basic/drivers/clock.h"

#include "basic/drivers/cpu.h"
#include "tests/native/native.h"

enum {
    MICROSECONDS_PER_TICK = 10000,
    MICROSECONDS_TO_READ = 500
};

static struct clock_timer *timers;
static uint32_t now;
static uint32_t spare_microseconds;
static int64_t time_offset;

static struct clock_timer *nearest_timer(void)
{
    struct clock_timer *nearest = timers;
    for (struct clock_timer *timer = timers; timer; timer = timer->next) {
        if ((int32_t)(timer->due - nearest->due) <= 0)
            nearest = timer;
    }
    return nearest;
}

static void advance(uint32_t ticks)
{
    const uint16_t saved = cpu_mask_interrupts();
    now += ticks;
    if (native_is_out_of_time())
        cpu_attention = 1;
    for (struct clock_timer *timer;
         (timer = nearest_timer()) && (int32_t)(timer->due - now) <= 0;) {
        timer->due += timer->period;
        if (timer->period == 0)
            clock_stop_timer(timer);
        timer->expired = true;
        cpu_attention = 1;
        if (timer->expire)
            timer->expire(timer);
    }
    cpu_restore_interrupts(saved);
}

uint32_t native_ticks(void)
{
    return now;
}

void native_tick(void)
{
    if (!native_interrupts_masked())
        advance(1);
}

bool native_skip_to_timer(void)
{
    const struct clock_timer *timer = nearest_timer();
    if (timer)
        advance((int32_t)(timer->due - now) > 0 ? timer->due - now : 0);
    return timer != NULL;
}

void clock_delay(uint32_t microseconds)
{
    spare_microseconds += microseconds;
    const uint32_t ticks = spare_microseconds / MICROSECONDS_PER_TICK;
    spare_microseconds %= MICROSECONDS_PER_TICK;
    if (ticks > 0)
        advance(ticks);
}

uint32_t clock_ticks(void)
{
    clock_delay(MICROSECONDS_TO_READ);
    return now;
}

struct clock_time clock_now(void)
{
    const int64_t time = clock_ticks() + time_offset;
    return (struct clock_time){(uint16_t)(time / CLOCK_TICKS_PER_DAY),
                               (uint32_t)(time % CLOCK_TICKS_PER_DAY)};
}

void clock_set(struct clock_time time)
{
    time_offset = (int64_t)time.day * CLOCK_TICKS_PER_DAY + time.ticks - now;
}

void clock_start_timer(struct clock_timer *timer, uint32_t ticks, uint32_t period)
{
    const uint16_t saved = cpu_mask_interrupts();
    clock_stop_timer(timer);
    timer->expired = false;
    timer->due = now + ticks;
    timer->period = period;
    timer->next = timers;
    timers = timer;
    cpu_restore_interrupts(saved);
}

void clock_stop_timer(struct clock_timer *timer)
{
    const uint16_t saved = cpu_mask_interrupts();
    struct clock_timer **link = &timers;
    while (*link && *link != timer)
        link = &(*link)->next;
    if (*link)
        *link = timer->next;
    cpu_restore_interrupts(saved);
}
