/* The course of a run: which statement comes next, errors, interrupts and power. */
#pragma once

#include "basic/hp94/activation.h"

enum {
    DEFAULT_TIMEOUT_SECONDS = 120
};

/* What SYIN tells. */
struct error_record {
    struct text program;
    uint16_t line;
    uint16_t channel;
    uint16_t length;
};

struct flow {
    const struct term *next; /* null past the last line */
    bool has_ended;
    uint16_t return_count;
    uint16_t timeout_seconds;
    struct error_record last_error;
};

extern struct flow hp94_flow;

/* The activation whose routine would serve the interrupt, or null. */
struct activation *flow_routine_owner(enum routine routine);
/* Goes into the activation that has just been made, at that statement, and back out of it. */
void flow_enter(const struct term *first);
void flow_leave(void);

/* Returns once the handheld is on again. Unless `warm`, the run has then ended, to start afresh. */
void flow_power_off(bool warm);
