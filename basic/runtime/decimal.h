/* Conversion between REAL and decimal digits.
 *
 * Both directions are exact: digits are those of the binary value, rounded with halves away from
 * zero, and text becomes the nearest double. Nothing here raises an error.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DECIMAL_MAX_DIGITS  24
#define DECIMAL_FORMAT_SIZE 20 /* room for the longest standard form, -1.23456789012E-100 */

/* The number 0.d1d2d3... times ten to the power `point`: 12.5 is "125" with point 2, and .05 is
 * "5" with point -1. Zero has no digits and point 0. */
struct decimal {
    int point;
    int count;                       /* the rounding functions leave no trailing zeros */
    char digits[DECIMAL_MAX_DIGITS]; /* ASCII; the first is not '0' */
    bool negative;                   /* stays set when a negative value rounds to zero */
};

/* Rounds to `count` significant digits; at most DECIMAL_MAX_DIGITS are made. */
void decimal_round_digits(struct decimal *number, double value, int count);

/* Rounds to `places` digits after the point (before it, if negative), but to no more than
 * `max_digits` significant ones. */
void decimal_round_places(struct decimal *number, double value, int places, int max_digits);

/* The digit at `index`, counted from the first significant one; '0' on either side of them. */
static inline char decimal_digit(const struct decimal *number, int index)
{
    if (index < 0 || index >= number->count)
        return '0';
    return number->digits[index];
}

/* Building a number from a stream: start from a zeroed struct, append each digit as it comes,
 * then add any exponent to `point`. Leading zeros and surplus digits are dealt with. */
void decimal_append(struct decimal *number, char digit, bool after_point);

enum decimal_status {
    DECIMAL_OK,
    DECIMAL_MALFORMED, /* no digits, or an E without any */
    DECIMAL_OVERFLOW,
    DECIMAL_UNDERFLOW, /* not zero, but smaller than MINREAL */
};

enum decimal_status decimal_to_double(const struct decimal *number, double *value);

struct decimal_scan {
    double value;
    size_t length;   /* characters used, leading blanks included */
    bool is_integer; /* digits only, after any sign, and from -32768 to 32767 */
};

/* Reads blanks, a sign, digits, a point and an exponent with a capital E, and stops at anything
 * else, as VAL does. */
enum decimal_status decimal_scan(const char *text, size_t length, struct decimal_scan *scan);

/* HP's standard format without its blanks: 12 digits, fixed from .0001 to below 1E6, otherwise
 * like 1.E+6 or 1.25E-7. Returns the length; no terminator is written. */
size_t decimal_format(char text[DECIMAL_FORMAT_SIZE], double value);
size_t decimal_format_integer(char text[DECIMAL_FORMAT_SIZE], int32_t value);
