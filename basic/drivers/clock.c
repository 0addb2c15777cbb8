#include "basic/drivers/clock.h"

#include "basic/drivers/controller.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/processor.h"

#define PTM_CONTROL_1 0x5F8001U
#define PTM_CONTROL_2 0x5F8003U
#define PTM_COUNT_MSB 0x5F8005U /* timer 1 */
#define PTM_COUNT_LSB 0x5F8007U

enum {
    PTM_SELECT_CONTROL_1 = 0x01,
    PTM_RUN = 0x00,
    PTM_MICROSECONDS = 4
};
enum {
    LONGEST_DELAY = 0xFFFFFF
};

static struct clock_timer *timers; /* those that run, in no order */
static uint32_t ticks_offset;      /* undoes every clock_set */

static uint32_t read_latch(unsigned first, unsigned count)
{
    uint32_t value = 0;
    while (count-- > 0)
        value = value << 8 | controller_read(COMMAND_READ_LATCH + first + count);
    return value;
}

struct clock_time clock_now(void)
{
    const uint16_t saved = controller_begin();
    controller_send(COMMAND_LATCH_TIME, 0, 0);
    const uint32_t ticks = read_latch(0, 3);
    const uint16_t day = (uint16_t)read_latch(3, 2);
    controller_end(saved);
    return (struct clock_time){day, ticks};
}

static uint32_t ticks_of(struct clock_time time)
{
    return time.day * (uint32_t)CLOCK_TICKS_PER_DAY + time.ticks;
}

uint32_t clock_ticks(void)
{
    return ticks_of(clock_now()) + ticks_offset;
}

void clock_set(struct clock_time time)
{
    const uint16_t saved = controller_begin();
    ticks_offset = clock_ticks() - ticks_of(time);
    controller_send(COMMAND_SET_TIME, time.ticks, 3);
    controller_send(COMMAND_SET_DAY, time.day, 2);
    controller_end(saved);
}

static void unlink_timer(struct clock_timer *timer)
{
    for (struct clock_timer **link = &timers; *link; link = &(*link)->next) {
        if (*link == timer) {
            *link = timer->next;
            return;
        }
    }
}

/* Sets the one-shot for the nearest timer. A command without its bytes cancels it. */
static void arm(uint32_t now)
{
    int32_t nearest = LONGEST_DELAY;
    for (const struct clock_timer *timer = timers; timer; timer = timer->next) {
        if ((int32_t)(timer->due - now) < nearest)
            nearest = (int32_t)(timer->due - now);
    }
    controller_send(COMMAND_DELAY, (uint32_t)(nearest < 1 ? -1 : -nearest), timers ? 3 : 0);
}

static struct clock_timer *first_due(uint32_t now)
{
    struct clock_timer *first = NULL;
    for (struct clock_timer *timer = timers; timer; timer = timer->next) {
        if ((int32_t)(timer->due - now) <= 0 && (!first || (int32_t)(timer->due - first->due) <= 0))
            first = timer;
    }
    return first;
}

static void expire_timers(void)
{
    const uint32_t now = clock_ticks();
    for (struct clock_timer *timer; (timer = first_due(now)) != NULL;) {
        if (timer->period != 0)
            timer->due += timer->period;
        else
            unlink_timer(timer);
        timer->expired = true;
        cpu_attention = 1;
        if (timer->expire)
            timer->expire(timer);
    }
    arm(now);
}

void clock_start_timer(struct clock_timer *timer, uint32_t ticks, uint32_t period)
{
    const uint16_t saved = controller_begin();
    const uint32_t now = clock_ticks();
    controller_on_timer(expire_timers);
    unlink_timer(timer);
    timer->expired = false;
    timer->due = now + ticks;
    timer->period = period;
    timer->next = timers;
    timers = timer;
    arm(now);
    controller_end(saved);
}

/* While other timers run, the one-shot is left to fire early, which is harmless. */
void clock_stop_timer(struct clock_timer *timer)
{
    const uint16_t saved = controller_begin();
    const bool was_armed = timers != NULL;
    unlink_timer(timer);
    if (was_armed && !timers)
        arm(0);
    controller_end(saved);
}

static uint16_t read_6840(void)
{
    const uint8_t high = io_read8(PTM_COUNT_MSB); /* latches the low byte */
    return (uint16_t)(high << 8 | io_read8(PTM_COUNT_LSB));
}

void clock_delay(uint32_t microseconds)
{
    if (!cpu_computer()->has_6840) {
        cpu_spin(microseconds * 3 / 8); /* 2.7 microseconds a pass, with wait states */
        return;
    }
    io_write8(PTM_CONTROL_2, PTM_SELECT_CONTROL_1);
    io_write8(PTM_CONTROL_1, PTM_RUN);
    io_write8(PTM_COUNT_MSB, UINT8_MAX);
    io_write8(PTM_COUNT_LSB, UINT8_MAX);
    const uint16_t start = read_6840();
    while ((uint16_t)(start - read_6840()) < microseconds / PTM_MICROSECONDS) {
    }
}
