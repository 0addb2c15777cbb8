/* Non-local jumps: setjmp, longjmp and jmp_buf as in standard C.
 *
 * The native build takes them from the C library. On the 680x0 they keep the interrupt mask as it
 * is, so never jump out of a masked stretch.
 */
#pragma once

#if __STDC_HOSTED__
#include <setjmp.h>
#else
#include <stdint.h>

/* The return address, d2-d7 and a2-a7, then fp2-fp7 of three longs each. */
typedef uint32_t jmp_buf[13 + 18];

__attribute__((returns_twice)) int setjmp(jmp_buf buffer);
_Noreturn void longjmp(jmp_buf buffer, int value);
#endif
