/* The circular and hyperbolic functions, and the angle mode. */
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/library/angle.h"
#include "basic/library/complex_functions.h"
#include "basic/library/function.h"
#include "basic/runtime/real.h"

static double checked_sine(double x)
{
    if (real_less(1, maths_abs(x)))
        raise_error(ERR_ASN_DOMAIN);
    return x;
}

static void asn_real(struct value *operands)
{
    operands->real = angle_from_radians(maths_asin(checked_sine(operands->real)));
}

static void acs_real(struct value *operands)
{
    operands->real = angle_from_radians(maths_acos(checked_sine(operands->real)));
}

static void atn_real(struct value *operands)
{
    operands->real = angle_from_radians(maths_atan(operands->real));
}

static void sinh_real(struct value *operands)
{
    operands->real = real_check(maths_sinh(operands->real));
}

static void cosh_real(struct value *operands)
{
    operands->real = real_check(maths_cosh(operands->real));
}

/* The manual defines the inverse functions by formulas that square their argument. */
static double checked_square(double x)
{
    real_check(maths_scale(1, 2 * double_exponent(x)));
    return x;
}

static void asnh_real(struct value *operands)
{
    operands->real = maths_asinh(checked_square(operands->real));
}

static void acsh_real(struct value *operands)
{
    if (real_less(operands->real, 1))
        raise_error(ERR_HYPERBOLIC_DOMAIN);
    operands->real = maths_acosh(checked_square(operands->real));
}

static void atnh_real(struct value *operands)
{
    if (!real_less(maths_abs(operands->real), 1))
        raise_error(ERR_HYPERBOLIC_DOMAIN);
    operands->real = maths_atanh(operands->real);
}

REAL_FUNCTION(sin_real, angle_sin)
REAL_FUNCTION(cos_real, angle_cos)
REAL_FUNCTION(tan_real, angle_tan)
REAL_FUNCTION(tanh_real, maths_tanh)

COMPLEX_FUNCTION(sin_complex, complex_sin)
COMPLEX_FUNCTION(cos_complex, complex_cos)
COMPLEX_FUNCTION(tan_complex, complex_tan)
COMPLEX_FUNCTION(asn_complex, complex_asin)
COMPLEX_FUNCTION(acs_complex, complex_acos)
COMPLEX_FUNCTION(atn_complex, complex_atan)
COMPLEX_FUNCTION(sinh_complex, complex_sinh)
COMPLEX_FUNCTION(cosh_complex, complex_cosh)
COMPLEX_FUNCTION(tanh_complex, complex_tanh)
COMPLEX_FUNCTION(asnh_complex, complex_asinh)
COMPLEX_FUNCTION(acsh_complex, complex_acosh)
COMPLEX_FUNCTION(atnh_complex, complex_atanh)

static void pi(struct value *result)
{
    set_real(result, MATHS_PI);
}

static void set_mode(struct value *operands)
{
    angles_set_degrees(operands->integer);
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "TRIG MODE"))
        return false;
    build_string(answer, angles_in_degrees() ? "DEG" : "RAD");
    return true;
}

static const struct keyword keywords[] = {
    {"RAD^0", .action = set_mode},
    {"DEG^1", .action = set_mode},
    {"PI", .action = pi, .result = TYPE_REAL},
    {"SIN(%number)", VARIANTS(ON_REAL(sin_real), ON_COMPLEX(sin_complex))},
    {"COS(%number)", VARIANTS(ON_REAL(cos_real), ON_COMPLEX(cos_complex))},
    {"TAN(%number)", VARIANTS(ON_REAL(tan_real), ON_COMPLEX(tan_complex))},
    {"ASN(%number)", VARIANTS(ON_REAL(asn_real), ON_COMPLEX(asn_complex))},
    {"ACS(%number)", VARIANTS(ON_REAL(acs_real), ON_COMPLEX(acs_complex))},
    {"ATN(%number)", VARIANTS(ON_REAL(atn_real), ON_COMPLEX(atn_complex))},
    {"SINH(%number)", VARIANTS(ON_REAL(sinh_real), ON_COMPLEX(sinh_complex))},
    {"COSH(%number)", VARIANTS(ON_REAL(cosh_real), ON_COMPLEX(cosh_complex))},
    {"TANH(%number)", VARIANTS(ON_REAL(tanh_real), ON_COMPLEX(tanh_complex))},
    {"ASNH(%number)", VARIANTS(ON_REAL(asnh_real), ON_COMPLEX(asnh_complex))},
    {"ACSH(%number)", VARIANTS(ON_REAL(acsh_real), ON_COMPLEX(acsh_complex))},
    {"ATNH(%number)", VARIANTS(ON_REAL(atnh_real), ON_COMPLEX(atnh_complex))},
};

const struct module trigonometry_module = {KEYWORDS(keywords), .describe = describe};
