/* Angles in the mode that DEG or RAD has set. Multiples of 90 degrees give exact results. */
#pragma once

#include "basic/runtime/complex.h"

/* Error 24 for an angle that is too large. */
double angle_sin(double angle);
double angle_cos(double angle);
double angle_tan(double angle); /* error 31 at an odd multiple of 90 degrees */

double angle_from_radians(double radians);

/* ARG: above minus half a turn, and up to half a turn. */
double angle_of(struct complex z);
