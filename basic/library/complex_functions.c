/* Each circular function is a hyperbolic one turned by a right angle, or the other way round. */
#include "basic/library/complex_functions.h"

#include "basic/runtime/error.h"
#include "basic/runtime/real.h"

#define LOG10_E 0.43429448190325182765

enum {
    SQUARE_LIMIT = 511, /* the power of two from which a sum of squares may overflow */
    TANH_LIMIT = 5,     /* and that from which tanh is 1 */
};

static struct complex times_i(struct complex z)
{
    return (struct complex){-z.im, z.re};
}

static struct complex over_i(struct complex z)
{
    return (struct complex){z.im, -z.re};
}

static double negated_if(double x, bool negate)
{
    return negate ? -x : x;
}

/* A part that is too small beside the other becomes zero. */
static struct complex checked(double re, double im)
{
    return (struct complex){real_check(maths_scale(re, 0)), real_check(maths_scale(im, 0))};
}

static void check_square(struct complex z)
{
    if (complex_exponent(z) >= SQUARE_LIMIT)
        raise_error(ERR_REAL_OVERFLOW);
}

struct complex complex_sqrt(struct complex z)
{
    if (complex_is_zero(z))
        return z;
    const int power = complex_exponent(z) > 0 ? -2 : 2;
    const double x = maths_scale(maths_abs(z.re), power);
    const double mean = maths_scale(x + maths_hypot(x, maths_scale(z.im, power)), -1);
    const double larger = maths_scale(maths_sqrt(mean), -power / 2);
    const double smaller = maths_abs(z.im) / maths_scale(larger, 1);
    if (real_is_negative(z.re))
        return checked(smaller, negated_if(larger, real_is_negative(z.im)));
    return checked(larger, negated_if(smaller, real_is_negative(z.im)));
}

struct complex complex_log10(struct complex z)
{
    const struct complex log = complex_log(z);
    if (real_is_zero(z.im))
        return checked(maths_log10(maths_abs(z.re)), log.im * LOG10_E);
    return checked(log.re * LOG10_E, log.im * LOG10_E);
}

struct complex complex_sinh(struct complex z)
{
    real_check_angle(z.im, REAL_ANGLE_LIMIT);
    const double cosh = real_check(maths_cosh(z.re));
    return checked(maths_sinh(z.re) * maths_cos(z.im), cosh * maths_sin(z.im));
}

struct complex complex_cosh(struct complex z)
{
    real_check_angle(z.im, REAL_ANGLE_LIMIT);
    const double cosh = real_check(maths_cosh(z.re));
    return checked(cosh * maths_cos(z.im), maths_sinh(z.re) * maths_sin(z.im));
}

struct complex complex_tanh(struct complex z)
{
    real_check_angle(z.im, REAL_ANGLE_LIMIT);
    const double cos = maths_cos(z.im);
    const double sin_cos = maths_sin(z.im) * cos;
    if (double_exponent(z.re) >= TANH_LIMIT) {
        const double decay = maths_exp(-maths_abs(z.re));
        return checked(maths_tanh(z.re), 4 * sin_cos * decay * decay);
    }
    const double sinh = maths_sinh(z.re);
    const double divisor = sinh * sinh + cos * cos;
    return checked(sinh * maths_cosh(z.re) / divisor, sin_cos / divisor);
}

struct complex complex_sin(struct complex z)
{
    return over_i(complex_sinh(times_i(z)));
}

struct complex complex_cos(struct complex z)
{
    return complex_cosh(times_i(z));
}

struct complex complex_tan(struct complex z)
{
    return over_i(complex_tanh(times_i(z)));
}

/* Kahan's terms for the arc sine and cosine of z mirrored into the upper half plane. */
struct arc {
    struct complex minus; /* the conjugate of the root of 1 - z */
    struct complex plus;  /* the root of 1 + z */
    double height;        /* the size of the imaginary part of either function */
};

static struct arc arc_of(struct complex z)
{
    check_square(z);
    struct arc arc;
    arc.minus = complex_sqrt((struct complex){1 - z.re, maths_abs(z.im)});
    arc.plus = complex_sqrt((struct complex){1 + z.re, maths_abs(z.im)});
    arc.height = maths_asinh(arc.minus.re * arc.plus.im + arc.minus.im * arc.plus.re);
    return arc;
}

/* The cuts belong to the lower side. */
struct complex complex_asin(struct complex z)
{
    const struct arc arc = arc_of(z);
    const double adjacent = arc.minus.re * arc.plus.re + arc.minus.im * arc.plus.im;
    return checked(maths_atan2(z.re, adjacent), negated_if(arc.height, z.im <= 0));
}

struct complex complex_acos(struct complex z)
{
    const struct arc arc = arc_of(z);
    return checked(2 * maths_atan2(arc.minus.re, arc.plus.re), negated_if(arc.height, z.im >= 0));
}

struct complex complex_asinh(struct complex z)
{
    return times_i(complex_asin(over_i(z)));
}

struct complex complex_acosh(struct complex z)
{
    return times_i(complex_acos(z));
}

static struct complex inverse_tanh(struct complex z, enum error at_pole)
{
    check_square(z);
    const double x = maths_abs(z.re);
    const double to_pole = maths_hypot(1 - x, z.im);
    if (real_is_zero(to_pole))
        raise_error(at_pole);
    const double re = to_pole < 0.5 ? (maths_log(maths_hypot(1 + x, z.im)) - maths_log(to_pole)) / 2
                                    : maths_log1p(4 * x / (to_pole * to_pole)) / 4;
    const double im = maths_atan2(2 * z.im, (1 - x) * (1 + x) - z.im * z.im) / 2;
    return checked(negated_if(re, real_is_negative(z.re)), im);
}

struct complex complex_atanh(struct complex z)
{
    return inverse_tanh(z, ERR_HYPERBOLIC_DOMAIN);
}

struct complex complex_atan(struct complex z)
{
    return over_i(inverse_tanh(times_i(z), ERR_ATN_DOMAIN));
}
