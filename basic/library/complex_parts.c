/* Making a COMPLEX and taking it apart. */
#include "basic/lang/module.h"
#include "basic/library/angle.h"
#include "basic/library/function.h"

static void real_part(struct value *operands)
{
    set_real(operands, operands->complex.re);
}

static void imaginary_part(struct value *operands)
{
    set_real(operands, operands->complex.im);
}

static void no_imaginary_part(struct value *operands)
{
    operands->real = 0;
}

static void conjugate(struct value *operands)
{
    operands->complex.im = -operands->complex.im;
}

static void argument(struct value *operands)
{
    set_real(operands, angle_of(value_complex(operands)));
}

static void cmplx(struct value *operands)
{
    value_convert(&operands[0], TYPE_REAL);
    value_convert(&operands[1], TYPE_REAL);
    set_complex(operands, (struct complex){operands[0].real, operands[1].real});
}

static const struct keyword keywords[] = {
    {"REAL(%number)", VARIANTS(ON_INTEGER(function_same),
                               ON_REAL(function_same), [TYPE_COMPLEX] = {real_part, TYPE_REAL})},
    {"IMAG(%number)",
     VARIANTS(ON_INTEGER(function_zero),
              ON_REAL(no_imaginary_part), [TYPE_COMPLEX] = {imaginary_part, TYPE_REAL})},
    {"CONJG(%number)",
     VARIANTS(ON_INTEGER(function_same), ON_REAL(function_same), ON_COMPLEX(conjugate))},
    {"ARG(%number)", .action = argument, .result = TYPE_REAL},
    {"CMPLX(%number,%number)", .action = cmplx, .result = TYPE_COMPLEX},
};

const struct module complex_parts_module = {KEYWORDS(keywords)};
