/* Elementary functions on the 68881. */
#include "basic/runtime/maths.h"

#define FPCR_EXTENDED "#0x00" /* round to nearest, at either precision, with no traps */
#define FPCR_DOUBLE   "#0x80"

#define ONE_INSTRUCTION(name, instruction)                                                         \
    double maths_##name(double x)                                                                  \
    {                                                                                              \
        double result;                                                                             \
        __asm__(instruction "%.d %1,%0" : "=f"(result) : "m"(x));                                  \
        return result;                                                                             \
    }

ONE_INSTRUCTION(sqrt, "fsqrt")
ONE_INSTRUCTION(exp, "fetox")
ONE_INSTRUCTION(expm1, "fetoxm1")
ONE_INSTRUCTION(log, "flogn")
ONE_INSTRUCTION(log10, "flog10")
ONE_INSTRUCTION(log1p, "flognp1")
ONE_INSTRUCTION(sin, "fsin")
ONE_INSTRUCTION(cos, "fcos")
ONE_INSTRUCTION(tan, "ftan")
ONE_INSTRUCTION(asin, "fasin")
ONE_INSTRUCTION(acos, "facos")
ONE_INSTRUCTION(atan, "fatan")
ONE_INSTRUCTION(sinh, "fsinh")
ONE_INSTRUCTION(cosh, "fcosh")
ONE_INSTRUCTION(tanh, "ftanh")
ONE_INSTRUCTION(atanh, "fatanh")

/* A power needs the eleven spare bits of extended precision until its last step. */
double maths_pow(double x, double y)
{
    double result;
    __asm__("fmove%.l " FPCR_EXTENDED ",%%fpcr\n\t"
            "flog2%.d %1,%0\n\t"
            "fmul%.d %2,%0\n\t"
            "fmove%.l " FPCR_DOUBLE ",%%fpcr\n\t"
            "ftwotox%.x %0,%0"
            : "=&f"(result)
            : "m"(x), "m"(y));
    return result;
}

/* The operands of the two statements hold the arithmetic between the two changes of precision. */
double maths_pow_whole(double x, int16_t n)
{
    long double square = x;
    long double product = 1;
    __asm__ volatile("fmove%.l " FPCR_EXTENDED ",%%fpcr" : "+f"(square), "+f"(product));
    for (unsigned bits = (unsigned)(n < 0 ? -n : n); bits != 0; bits >>= 1) {
        if (bits & 1)
            product *= square;
        if (bits > 1)
            square *= square;
    }
    if (n < 0)
        product = 1 / product;
    double result;
    __asm__ volatile("fmove%.l " FPCR_DOUBLE ",%%fpcr\n\t"
                     "fmove%.x %1,%0"
                     : "=f"(result)
                     : "f"(product));
    return result;
}
