/* The 68881's packed decimal format: three long words.
 *
 *     bit 95    94     93-92  91-80     79-76   75-68  67-64    63-0
 *     sign  exponent   ones   exponent  fourth  zero   integer  16 digits
 *           sign       if not 3 digits  digit,         digit    of fraction
 *                      finite           output only
 *
 * Both directions are correctly rounded, which is a little better than the chip.
 */
#pragma once

#include "cpu68k/fpu/float80.h"

/* Rounds to extended precision, whatever the context's is; may set INEX1. */
struct float80 float80_from_packed(struct fpu_context *context, const uint32_t words[3]);

/* A positive k-factor counts significant digits; any other, negated, decimal places. */
void float80_to_packed(struct fpu_context *context, struct float80 x, int k_factor,
                       uint32_t words[3]);
