/* DATE, TIME and their $ forms. */
#include "basic/library/calendar.h"

#include "basic/lang/module.h"
#include "basic/runtime/real.h"

#define EARLIEST_SECOND (-4.623683256e13)
#define LATEST_SECOND   4.6534263350399e13

enum {
    MONTHS = 12,
    MONTH_LETTERS = 3,
    DAYS_PER_ERA = 146097, /* of 400 years */
    /* Years are counted from a March long enough ago that no number is negative. */
    ORIGIN_YEAR = -4000 * 400,
    ORIGIN_DAY = 1721120 - 4000 * DAYS_PER_ERA,
    FARTHEST_YEAR = 1469899,
    LARGEST_FIELD = 99999999,
};

static const char month_names[] = "JanFebMarAprMayJunJulAugSepOctNovDec";

static int32_t days_before_year(int32_t years)
{
    return years * 365 + years / 4 - years / 100 + years / 400;
}

/* From March on, every five months have 153 days. */
static int days_before_month(int months)
{
    return (153 * months + 2) / 5;
}

int32_t calendar_day(struct date date)
{
    const int32_t years = date.year - ORIGIN_YEAR - (date.month < 3);
    return ORIGIN_DAY + days_before_year(years) + days_before_month((date.month + 9) % MONTHS) +
           date.day - 1;
}

struct date calendar_date(int32_t day)
{
    const int32_t days = day - ORIGIN_DAY;
    int32_t years = days / DAYS_PER_ERA * 400 + days % DAYS_PER_ERA / 365;
    if (days_before_year(years) > days)
        years--;
    const int day_of_year = (int)(days - days_before_year(years));
    const int months = (5 * day_of_year + 2) / 153;
    return (struct date){ORIGIN_YEAR + years + (months >= 10), (months + 2) % MONTHS + 1,
                         day_of_year - days_before_month(months) + 1};
}

static bool is_letter(uint8_t c)
{
    return is_upper(ascii_upper(c));
}

/* Drops characters up to a wanted one or a minus sign. False at the end of the text. */
static bool skip_to(struct text *text, bool (*wanted)(uint8_t c))
{
    while (text->length > 0 && !wanted(*text->bytes) && *text->bytes != '-')
        *text = text_slice(*text, 1, text->length);
    return text->length > 0;
}

static bool has_digit(struct text text)
{
    while (text.length > 0 && !is_digit(text.bytes[text.length - 1]))
        text.length--;
    return text.length > 0;
}

static int32_t read_field(struct text *text, int32_t lowest, int32_t highest)
{
    const bool negative = skip_to(text, is_digit) && *text->bytes == '-';
    int32_t size = 0;
    uint16_t end = negative;
    for (; end < text->length && is_digit(text->bytes[end]) && size <= LARGEST_FIELD; end++)
        size = size * 10 + (text->bytes[end] - '0');
    *text = text_slice(*text, end, text->length);
    if (end == negative || (negative && lowest >= 0) || size < lowest || size > highest)
        raise_error(ERR_FUNCTION_ARGUMENT);
    return negative ? -size : size;
}

static int read_month(struct text *text)
{
    skip_to(text, is_letter);
    for (int month = 0; month < MONTHS && text->length >= MONTH_LETTERS; month++) {
        const char *const name = month_names + month * MONTH_LETTERS;
        int same = 0;
        while (same < MONTH_LETTERS &&
               ascii_upper(text->bytes[same]) == ascii_upper((uint8_t)name[same]))
            same++;
        if (same == MONTH_LETTERS)
            return month + 1;
    }
    raise_error(ERR_FUNCTION_ARGUMENT);
}

static void date(struct value *operands)
{
    struct text text = operands->string;
    struct date given;
    given.day = (int)read_field(&text, 1, 31);
    given.month = read_month(&text);
    given.year = read_field(&text, -FARTHEST_YEAR, FARTHEST_YEAR);
    const int32_t day = calendar_day(given);
    if (given.day > 28 && calendar_date(day).day != given.day)
        raise_error(ERR_FUNCTION_ARGUMENT);
    set_real(operands, (double)day * SECONDS_PER_DAY);
}

static void time_of_day(struct value *operands)
{
    struct text text = operands->string;
    const int32_t hours = read_field(&text, 0, 23);
    const int32_t minutes = read_field(&text, 0, 59);
    const int32_t seconds = has_digit(text) ? read_field(&text, 0, 59) : 0;
    set_real(operands, (hours * 60 + minutes) * 60 + seconds);
}

static double whole_seconds(const struct value *operand)
{
    if (operand->real < EARLIEST_SECOND || operand->real > LATEST_SECOND)
        raise_error(ERR_FUNCTION_ARGUMENT);
    return maths_floor(operand->real);
}

static void date_string(struct value *operands)
{
    const double day = maths_floor(whole_seconds(operands) / SECONDS_PER_DAY);
    const struct date found = calendar_date(real_to_long(day));
    uint8_t bytes[sizeof "31 Dec -1469899"];
    struct builder out = BUILDER(bytes);
    build_padded_integer(&out, found.day, 2, ' ');
    build_byte(&out, ' ');
    build_text(&out, text_slice(TEXT(month_names), (uint16_t)((found.month - 1) * MONTH_LETTERS),
                                MONTH_LETTERS));
    build_byte(&out, ' ');
    build_integer(&out, found.year);
    build_blanks_to(&out, sizeof "31 Dec 1999" - 1);
    set_copied_string(operands, built_text(&out));
}

static void time_string(struct value *operands)
{
    const int32_t seconds = real_to_long(real_modulo(whole_seconds(operands), SECONDS_PER_DAY));
    uint8_t bytes[sizeof "23:59:59"];
    struct builder out = BUILDER(bytes);
    build_padded_integer(&out, seconds / 3600, 2, '0');
    build_byte(&out, ':');
    build_padded_integer(&out, seconds / 60 % 60, 2, '0');
    build_byte(&out, ':');
    build_padded_integer(&out, seconds % 60, 2, '0');
    set_copied_string(operands, built_text(&out));
}

static const struct keyword keywords[] = {
    {"DATE(%string)", .action = date, .result = TYPE_REAL},
    {"TIME(%string)", .action = time_of_day, .result = TYPE_REAL},
    {"DATE$(%real)", .action = date_string, .result = TYPE_STRING},
    {"TIME$(%real)", .action = time_string, .result = TYPE_STRING},
};

const struct module calendar_module = {KEYWORDS(keywords)};
