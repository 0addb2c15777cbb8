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
#include "basic/runtime/costs.def"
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

/* The cost of the keyword that opens with these words, or of its `*` row. False if it has none. */
bool pace_keyword_cost(struct text words, bool per_unit, uint32_t *ticks);

void pace_owe(uint32_t ticks, uint32_t times);
void pace_settle(void);

static inline void pace_charge(enum cost cost, size_t times)
{
    if (pace_is_on)
        pace_owe(pace_costs[cost], (uint32_t)times);
}
