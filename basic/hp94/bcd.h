/* The handheld's numbers: 14 decimal digits, with exponents from -64 to 63.
 *
 * The four operations give the exact result, rounded with halves away from zero. A result too
 * large is error DO, and one too small is zero.
 */
#pragma once

#include "basic/runtime/text.h"

enum {
    BCD_DIGITS = 14,
    BCD_PACKED_SIZE = 8,
    BCD_TEXT_MAX = 20
};

/* d.ddd times ten to the exponent. Only zero starts with 0, and it is zero in every field. */
struct bcd {
    uint8_t digits[BCD_DIGITS];
    int16_t exponent;
    bool negative;
};

enum bcd_rounding {
    BCD_DOWN,
    BCD_NEAREST,
    BCD_UP
};

static inline bool bcd_is_zero(struct bcd x)
{
    return x.digits[0] == 0;
}

/* The digit that counts that power of ten. */
uint8_t bcd_digit(const struct bcd *x, int power);

struct bcd bcd_negate(struct bcd x);
struct bcd bcd_add(struct bcd a, struct bcd b);
struct bcd bcd_subtract(struct bcd a, struct bcd b);
struct bcd bcd_multiply(struct bcd a, struct bcd b);
struct bcd bcd_divide(struct bcd a, struct bcd b);
/* Less than, equal to or greater than 0, as a is to b. */
int bcd_compare(struct bcd a, struct bcd b);
/* To so many places after the point. Down and up are toward and away from zero. */
struct bcd bcd_round(struct bcd x, int places, enum bcd_rounding rounding);

struct bcd bcd_from_long(int32_t n);
/* Both drop the fraction, and raise error CO for what does not fit. */
int32_t bcd_to_long(struct bcd x);
int16_t bcd_to_integer(struct bcd x);

struct bcd bcd_from_double(double value);
double bcd_to_double(struct bcd x);

/* The form in variables and files: the sign and a 7-bit exponent, then two digits to a byte. */
void bcd_pack(uint8_t bytes[BCD_PACKED_SIZE], struct bcd x);
struct bcd bcd_unpack(const uint8_t bytes[BCD_PACKED_SIZE]);

/* Reads blanks and a number. Returns the characters used, or 0 if there is no number. */
uint16_t bcd_scan(struct text text, struct bcd *x);
/* Whether the text is a number and nothing else. */
bool bcd_scan_whole(struct text text, struct bcd *x);
/* The standard format, which starts with a blank or a minus sign. */
void bcd_format(struct builder *out, struct bcd x);
/* As in E+05. */
void bcd_format_exponent(struct builder *out, int exponent);
