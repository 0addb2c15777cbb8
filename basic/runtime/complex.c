#include "basic/runtime/complex.h"

#include "basic/runtime/error.h"
#include "basic/runtime/real.h"

static const struct complex one = {1, 0};

bool complex_is_zero(struct complex z)
{
    return real_is_zero(z.re) && real_is_zero(z.im);
}

int complex_exponent(struct complex z)
{
    const int re = double_exponent(z.re);
    const int im = double_exponent(z.im);
    return re > im ? re : im;
}

struct complex complex_scale(struct complex z, int power)
{
    return (struct complex){maths_scale(z.re, power), maths_scale(z.im, power)};
}

/* Passes a result of plain arithmetic that cannot truly be zero. One part may underflow to 0. */
static struct complex check_nonzero(struct complex z)
{
    if (double_exponent(z.re) > DOUBLE_EXPONENT_BIAS ||
        double_exponent(z.im) > DOUBLE_EXPONENT_BIAS)
        raise_error(ERR_REAL_OVERFLOW);
    if (complex_is_zero(z))
        raise_error(ERR_REAL_UNDERFLOW);
    return complex_scale(z, 0);
}

/* Zero, or of a size whose products are far from the ends of the range. */
static inline bool is_moderate(double x)
{
    enum {
        LIMIT = 200
    };
    return (unsigned)(double_exponent(x) + LIMIT) <= 2 * LIMIT || real_is_zero(x);
}

static inline struct complex plain_quotient(struct complex a, struct complex b)
{
    const double norm = b.re * b.re + b.im * b.im;
    return (struct complex){(a.re * b.re + a.im * b.im) / norm, (a.im * b.re - a.re * b.im) / norm};
}

/* Extreme operands are brought near 1 first, so that only the result can be out of range. */
struct complex complex_divide(struct complex a, struct complex b)
{
    if (real_is_zero(b.im))
        return (struct complex){real_divide(a.re, b.re), real_divide(a.im, b.re)};
    if (complex_is_zero(a))
        return a;
    if (is_moderate(a.re) && is_moderate(a.im) && is_moderate(b.re) && is_moderate(b.im))
        return plain_quotient(a, b);
    const int a_power = complex_exponent(a);
    const int b_power = complex_exponent(b);
    const struct complex quotient =
        plain_quotient(complex_scale(a, -a_power), complex_scale(b, -b_power));
    return check_nonzero(complex_scale(quotient, a_power - b_power));
}

double complex_abs(struct complex z)
{
    return real_check(maths_hypot(z.re, z.im));
}

struct complex complex_exp(struct complex z)
{
    const double size = real_check_nonzero(maths_exp(z.re));
    real_check_angle(z.im, REAL_ANGLE_LIMIT);
    return check_nonzero((struct complex){size * maths_cos(z.im), size * maths_sin(z.im)});
}

struct complex complex_log(struct complex z)
{
    if (complex_is_zero(z))
        raise_error(ERR_LOG_DOMAIN);
    const int power =
        complex_exponent(z) == DOUBLE_EXPONENT_BIAS ? 1 : 0; /* the size may not fit */
    const struct complex fitting = complex_scale(z, -power);
    return (struct complex){maths_log(maths_hypot(fitting.re, fitting.im)) + power * MATHS_LN_2,
                            maths_scale(maths_atan2(z.im, z.re), 0)};
}

/* Multiplying keeps whole results exact: the square of i is -1, with no imaginary residue. */
static struct complex whole_power(struct complex base, int exponent)
{
    struct complex product = one;
    for (unsigned bits = (unsigned)(exponent < 0 ? -exponent : exponent); bits != 0; bits >>= 1) {
        if (bits & 1)
            product = complex_multiply(product, base);
        if (bits > 1)
            base = complex_multiply(base, base);
    }
    return exponent < 0 ? complex_divide(one, product) : product;
}

static bool is_small_whole_power(struct complex base, struct complex exponent)
{
    enum {
        SAFE_BITS = 400
    }; /* no partial product leaves the range of a REAL */
    if (!real_is_zero(exponent.im) || !real_is_integer(exponent.re))
        return false;
    const int count = real_to_integer(maths_abs(maths_scale(exponent.re, -1))) * 2;
    const int re = real_is_zero(base.re) ? 0 : double_exponent(base.re);
    const int im = real_is_zero(base.im) ? 0 : double_exponent(base.im);
    return count * ((re < 0 ? -re : re) + (im < 0 ? -im : im) + 2) < SAFE_BITS;
}

struct complex complex_power(struct complex base, struct complex exponent)
{
    if (complex_is_zero(base))
        return base;
    if (is_small_whole_power(base, exponent))
        return whole_power(base, real_to_integer(exponent.re));
    return complex_exp(complex_multiply(exponent, complex_log(base)));
}
