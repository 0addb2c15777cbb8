/* --pace hp: the kernel notes what HP's BASIC would have spent on each thing that it does, and
 * between lines waits until that much time has passed.
 *
 * Costs are in ticks of the host card's counter, and all 0 while the pace is free. The compiler
 * sums what is known of a line at prerun (lang/pacing.h); what depends on the data is charged here.
 */
#pragma once

#include "basic/runtime/text.h"

enum cost {
#define COST(name, series_200, model_320) COST_##name,
#define KEYWORD(words, series_200, model_320)
#include "basic/pace/costs.def"
#undef COST
#undef KEYWORD
    FIRST_KEYWORD_COST
};

/* One for each row of costs.def. */
extern uint32_t pace_costs[];
extern const size_t pace_cost_count;
extern bool pace_is_on;
/* Ticks charged and not yet waited for. */
extern uint32_t pace_owed;

enum {
    /* Waiting has its own cost, so short lines are paid for a few at a time. */
    PACE_QUANTUM = 10000
};

void pace_start(void);

/* The cost in the row named by a keyword's opening words and a suffix. False if there is none. */
bool pace_keyword_cost(struct text words, const char *suffix, uint32_t *ticks);

void pace_owe(uint32_t ticks, uint32_t times);
void pace_settle(void);
/* After a wait that the program asked for, of which nothing is to be made up. */
void pace_forget_delay(void);

static inline __attribute__((always_inline)) void pace_charge(enum cost cost, size_t times)
{
    if (!pace_is_on)
        return;
    if (times == 1)
        pace_owed += pace_costs[cost];
    else
        pace_owe(pace_costs[cost], (uint32_t)times);
}
