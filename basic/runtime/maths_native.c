/* Elementary functions for the native build, from the host's library. */
#include "basic/runtime/maths.h"

#define FROM_HOST(name)                                                                            \
    double maths_##name(double x)                                                                  \
    {                                                                                              \
        return __builtin_##name(x);                                                                \
    }

FROM_HOST(sqrt)
FROM_HOST(exp)
FROM_HOST(expm1)
FROM_HOST(log)
FROM_HOST(log10)
FROM_HOST(log1p)
FROM_HOST(sin)
FROM_HOST(cos)
FROM_HOST(tan)
FROM_HOST(asin)
FROM_HOST(acos)
FROM_HOST(atan)
FROM_HOST(sinh)
FROM_HOST(cosh)
FROM_HOST(tanh)
FROM_HOST(atanh)

double maths_pow(double x, double y)
{
    return __builtin_pow(x, y);
}

double maths_pow_whole(double x, int16_t n)
{
    return __builtin_pow(x, n);
}
