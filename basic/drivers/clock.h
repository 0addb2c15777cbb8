/* The time of day and timers, kept by the keyboard controller in ticks of 10 ms.
 *
 * Nothing interrupts while no timer is due: all timers share the controller's one-shot. Reading
 * the time or starting a timer takes about a millisecond, so a driver should poll its device for a
 * while before it starts a timeout. A handler of a level above 1 must not call the clock.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    CLOCK_TICKS_PER_SECOND = 100,
    CLOCK_TICKS_PER_DAY = 8640000
};

struct clock_time {
    uint16_t day;   /* since 1 March 1900 */
    uint32_t ticks; /* since midnight */
};

struct clock_time clock_now(void);

/* Running timers keep their intervals. */
void clock_set(struct clock_time time);

/* A count that wraps and that clock_set leaves alone. Compare by subtracting. */
uint32_t clock_ticks(void);

/* A zeroed timer is stopped. It must be stopped before its memory goes, so make it static if an
 * error can be raised while it runs. */
struct clock_timer {
    void (*expire)(struct clock_timer *timer); /* optional; called in the interrupt handler */
    volatile bool expired;                     /* cleared by clock_start_timer */
    uint32_t due;                              /* the rest is the driver's own */
    uint32_t period;
    struct clock_timer *next;
};

/* Starts or restarts a timer. It expires after `ticks`, then every `period` unless that is 0, and
 * sets cpu_attention each time. */
void clock_start_timer(struct clock_timer *timer, uint32_t ticks, uint32_t period);
void clock_stop_timer(struct clock_timer *timer);

/* Spins for a time too short for a timer, up to 100,000 microseconds. */
void clock_delay(uint32_t microseconds);
