/* Days of the Gregorian calendar, counted as DATE counts them: from 24 November -4713. */
#pragma once

#include <stdint.h>

enum {
    SECONDS_PER_DAY = 86400,
    CALENDAR_1_MARCH_1900 = 2415080,
};

struct date {
    int32_t year; /* the year before 1 is 0 */
    int month;    /* from 1 */
    int day;
};

/* Both hold for about 1.47 million years either side of the start. */
int32_t calendar_day(struct date date);
struct date calendar_date(int32_t day);
