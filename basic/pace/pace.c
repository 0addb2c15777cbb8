#include "basic/pace/pace.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/hostcard.h"
#include "basic/runtime/words.h"

enum {
    /* A statement that is slower than HP's is made up for by the next ones, within a clock tick. */
    MOST_MADE_UP = HOSTCARD_TICK_HZ / 100
};

static const struct {
    const char *words;
    uint32_t series_200, model_320;
} rows[] = {
#define COST(name, series_200, model_320)     {NULL, series_200, model_320},
#define KEYWORD(words, series_200, model_320) {words, series_200, model_320},
#include "basic/pace/costs.def"
#undef COST
#undef KEYWORD
};

uint32_t pace_costs[COUNT_OF(rows)];
const size_t pace_cost_count = COUNT_OF(rows);
bool pace_is_on;
uint32_t pace_owed;

void pace_start(void)
{
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        pace_costs[i] = cpu_computer()->has_68020 ? rows[i].model_320 : rows[i].series_200;
    pace_is_on = true;
}

bool pace_keyword_cost(struct text words, const char *suffix, uint32_t *ticks)
{
    for (size_t i = FIRST_KEYWORD_COST; i < COUNT_OF(rows); i++) {
        const char *row = rows[i].words;
        if (words.length && row[0] == (char)words.bytes[0] &&
            strlen(row) == words.length + strlen(suffix) &&
            memcmp(row, words.bytes, words.length) == 0 &&
            memcmp(row + words.length, suffix, strlen(suffix)) == 0) {
            *ticks = pace_costs[i];
            return true;
        }
    }
    return false;
}

/* Paying as it goes keeps the sum within its 32 bits. */
static __attribute__((noinline)) void owe_much(uint32_t ticks, uint32_t times)
{
    for (; times > 0; times--) {
        pace_owed += ticks;
        if (pace_owed > PACE_QUANTUM)
            pace_settle();
    }
}

void pace_owe(uint32_t ticks, uint32_t times)
{
    if ((ticks | times) > UINT16_MAX || pace_owed > HOSTCARD_TICK_HZ)
        owe_much(ticks, times);
    else
        pace_owed += multiply_words((uint16_t)ticks, (uint16_t)times);
}

void pace_settle(void)
{
    hostcard_pad(pace_owed, MOST_MADE_UP);
    pace_owed = 0;
}

void pace_forget_delay(void)
{
    if (pace_is_on)
        hostcard_pad(0, 0);
}
