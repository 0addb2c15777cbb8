#include "basic/library/angle.h"

#include "basic/lang/statement.h"
#include "basic/runtime/real.h"

#define RADIANS_PER_DEGREE (MATHS_PI / 180)
#define DEGREES_PER_RADIAN (180 / MATHS_PI)
#define DEGREE_LIMIT       1.7083127722e10

/* An angle as whole right angles and a rest of about 45 degrees at most, which is exact. */
struct quartered {
    uint32_t quarters;
    double rest;
};

static inline struct quartered quarter(double degrees, double limit)
{
    real_check_angle(degrees, limit);
    if (!real_less(45, maths_abs(degrees)))
        return (struct quartered){0, degrees};
    const int32_t quarters = real_to_long(degrees / 90);
    return (struct quartered){(uint32_t)quarters, degrees - quarters * 90.0};
}

static double sine_of_degrees(double degrees, uint32_t more_quarters)
{
    const struct quartered angle = quarter(degrees, DEGREE_LIMIT);
    const uint32_t quarters = angle.quarters + more_quarters;
    double value;
    if (quarters & 1)
        value = maths_cos(angle.rest * RADIANS_PER_DEGREE);
    else if (real_equal(maths_abs(angle.rest), 30))
        value = angle.rest / 60;
    else
        value = maths_sin(real_multiply(angle.rest, RADIANS_PER_DEGREE));
    return (quarters & 2) ? -value : value;
}

static double tangent_of_degrees(double degrees)
{
    const struct quartered angle = quarter(degrees, DEGREE_LIMIT / 2);
    const double value = real_equal(maths_abs(angle.rest), 45)
                             ? angle.rest / 45
                             : maths_tan(real_multiply(angle.rest, RADIANS_PER_DEGREE));
    return (angle.quarters & 1) ? real_divide(-1, value) : value;
}

double angle_sin(double angle)
{
    if (angles_in_degrees())
        return sine_of_degrees(angle, 0);
    real_check_angle(angle, REAL_ANGLE_LIMIT);
    return maths_sin(angle);
}

double angle_cos(double angle)
{
    if (angles_in_degrees())
        return sine_of_degrees(angle, 1);
    real_check_angle(angle, REAL_ANGLE_LIMIT);
    return maths_cos(angle);
}

double angle_tan(double angle)
{
    if (angles_in_degrees())
        return tangent_of_degrees(angle);
    real_check_angle(angle, REAL_ANGLE_LIMIT / 2);
    return maths_tan(angle);
}

double angle_from_radians(double radians)
{
    return angles_in_degrees() ? radians * DEGREES_PER_RADIAN : radians;
}

double angle_of(struct complex z)
{
    return angle_from_radians(real_check(maths_atan2(z.im, z.re)));
}
