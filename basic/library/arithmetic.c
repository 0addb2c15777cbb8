/* Signs, whole parts, rounding, extremes, roots and logarithms. */
#include "basic/lang/module.h"
#include "basic/library/complex_functions.h"
#include "basic/library/function.h"
#include "basic/library/matrix/elements.h"
#include "basic/runtime/decimal.h"
#include "basic/runtime/real.h"

enum {
    MOST_ROUNDED_DIGITS = 15, /* DROUND and PROUND leave a number alone beyond this */
    FARTHEST_PLACE = 1000,
};

static void abs_integer(struct value *operands)
{
    if (operands->integer < 0)
        operands->integer = checked_integer(-operands->integer);
}

REAL_FUNCTION(abs_real, maths_abs)

static void abs_complex(struct value *operands)
{
    set_real(operands, complex_abs(operands->complex));
}

static void sgn_integer(struct value *operands)
{
    operands->integer = (int16_t)((operands->integer > 0) - (operands->integer < 0));
}

static void sgn_real(struct value *operands)
{
    const double x = operands->real;
    set_integer(operands, real_is_negative(x) ? -1 : !real_is_zero(x));
}

REAL_FUNCTION(int_real, maths_floor)

static void fract_real(struct value *operands)
{
    operands->real = real_subtract(operands->real, maths_floor(operands->real));
}

static void sqr_real(struct value *operands)
{
    if (real_is_negative(operands->real))
        raise_error(ERR_SQR_DOMAIN);
    operands->real = maths_sqrt(operands->real);
}

static void exp_real(struct value *operands)
{
    operands->real = real_check_nonzero(maths_exp(operands->real));
}

static double log_argument(const struct value *operand)
{
    if (real_is_zero(operand->real) || real_is_negative(operand->real))
        raise_error(ERR_LOG_DOMAIN);
    return operand->real;
}

static void log_real(struct value *operands)
{
    operands->real = maths_log(log_argument(operands));
}

static void lgt_real(struct value *operands)
{
    operands->real = maths_log10(log_argument(operands));
}

COMPLEX_FUNCTION(sqr_complex, complex_sqrt)
COMPLEX_FUNCTION(exp_complex, complex_exp)
COMPLEX_FUNCTION(log_complex, complex_log)
COMPLEX_FUNCTION(lgt_complex, complex_log10)

static void set_decimal(struct value *result, const struct decimal *number)
{
    const enum decimal_status status = decimal_to_double(number, &result->real);
    if (status != DECIMAL_OK)
        raise_error(status == DECIMAL_OVERFLOW ? ERR_REAL_OVERFLOW : ERR_REAL_UNDERFLOW);
}

static void dround(struct value *operands)
{
    const int32_t digits = real_to_clamped(operands[1].real, 0, MOST_ROUNDED_DIGITS + 1);
    if (digits == 0) {
        operands->real = 0;
    } else if (digits <= MOST_ROUNDED_DIGITS) {
        struct decimal number;
        decimal_round_digits(&number, operands->real, digits);
        set_decimal(operands, &number);
    }
}

static void pround(struct value *operands)
{
    const int32_t power = real_to_clamped(operands[1].real, -FARTHEST_PLACE, FARTHEST_PLACE);
    if (power == 0) {
        operands->real = maths_round(operands->real);
        return;
    }
    struct decimal number;
    decimal_round_places(&number, operands->real, -power, MOST_ROUNDED_DIGITS);
    if (number.count == 0 || number.point - power <= MOST_ROUNDED_DIGITS)
        set_decimal(operands, &number);
}

static inline void extreme_integer(struct value *operands, bool largest)
{
    int16_t best = largest ? INT16_MIN : INT16_MAX;
    for (struct value *operand = operands; is_given(operand); operand++) {
        struct cursor item = cursor_of_operand(operand);
        for (uint32_t left = operand_count(operand); left > 0; left--) {
            const int16_t x = take_integer(&item);
            if (largest ? x > best : x < best)
                best = x;
        }
    }
    set_integer(operands, best);
}

static inline double further(double best, double x, bool largest)
{
    return (largest ? real_less(best, x) : real_less(x, best)) ? x : best;
}

static inline void extreme_real(struct value *operands, bool largest)
{
    double best = largest ? -MATHS_MAX : MATHS_MAX;
    for (const struct value *operand = operands; is_given(operand); operand++) {
        if (operand->type != TYPE_ARRAY) {
            best = further(best, operand->real, largest);
            continue;
        }
        struct cursor item = cursor_of(operand->array);
        if (item.type == TYPE_REAL) {
            const double *at = (const double *)item.at;
            for (const double *const end = at + operand->array->count; at != end; at++)
                best = further(best, *at, largest);
        } else {
            for (uint32_t left = operand->array->count; left > 0; left--)
                best = further(best, take_real(&item), largest);
        }
    }
    set_real(operands, best);
}

static void max_integer(struct value *operands)
{
    extreme_integer(operands, true);
}

static void min_integer(struct value *operands)
{
    extreme_integer(operands, false);
}

static void max_real(struct value *operands)
{
    extreme_real(operands, true);
}

static void min_real(struct value *operands)
{
    extreme_real(operands, false);
}

static void maxreal(struct value *result)
{
    set_real(result, MATHS_MAX);
}

static void minreal(struct value *result)
{
    set_real(result, MATHS_MIN);
}

static const struct keyword keywords[] = {
    {"ABS(%number)", VARIANTS(ON_INTEGER(abs_integer),
                              ON_REAL(abs_real), [TYPE_COMPLEX] = {abs_complex, TYPE_REAL})},
    {"SGN(%number)", VARIANTS(ON_INTEGER(sgn_integer), [TYPE_REAL] = {sgn_real, TYPE_INTEGER})},
    {"INT(%number)", VARIANTS(ON_INTEGER(function_same), ON_REAL(int_real))},
    {"FRACT(%number)", VARIANTS(ON_INTEGER(function_zero), ON_REAL(fract_real))},
    {"SQR(%number)", VARIANTS(ON_REAL(sqr_real), ON_COMPLEX(sqr_complex))},
    {"SQRT(%number)", VARIANTS(ON_REAL(sqr_real), ON_COMPLEX(sqr_complex))},
    {"EXP(%number)", VARIANTS(ON_REAL(exp_real), ON_COMPLEX(exp_complex))},
    {"LOG(%number)", VARIANTS(ON_REAL(log_real), ON_COMPLEX(log_complex))},
    {"LGT(%number)", VARIANTS(ON_REAL(lgt_real), ON_COMPLEX(lgt_complex))},
    {"DROUND(%real,%real)", .action = dround, .result = TYPE_REAL},
    {"PROUND(%real,%real)", .action = pround, .result = TYPE_REAL},
    {"MAX(%numeric_item{,%numeric_item})", VARIANTS(ON_INTEGER(max_integer), ON_REAL(max_real))},
    {"MIN(%numeric_item{,%numeric_item})", VARIANTS(ON_INTEGER(min_integer), ON_REAL(min_real))},
    {"MAXREAL", .action = maxreal, .result = TYPE_REAL},
    {"MINREAL", .action = minreal, .result = TYPE_REAL},
};

const struct module arithmetic_module = {KEYWORDS(keywords)};
