/* IEEE double arithmetic for the 68000, rounded to nearest even.
 *
 * The soft_ routines take a in d0:d1 and b in d2:d3 and return in d0:d1. They set V when the
 * result is out of range, and it is then infinite or zero. They use all data registers, a0 and
 * a1. Exponents are held as they lie in the top word of a double, that is, times 16.
 * Not modelled: subnormals, which count as zero; NaN; infinity as an operand, which counts as
 * 2^1024; and the sign of a zero result.
 */
#include "basic/runtime/macros_68000.inc"

        .equ    SMALL_WHOLE_BITS, 8
        .equ    SMALL_WHOLES, 1 << SMALL_WHOLE_BITS

        .text

/* Joins the sign in a1, the exponent less one in d7 and the mantissa in d0:d1, whose hidden bit
 * makes up the exponent. d0 comes with its words swapped. */
        .macro  pack
        add.w   %d7, %d0
        cmp.w   #EXPONENT - 2 * ONE, %d7
        bcc     pack_near_limit
        add.w   %a1, %d0
        swap    %d0
        rts
        .endm

/* Exchanges operands if need be, so that a has the larger exponent. Bits shifted out of b go to
 * d6, whose lowest bit stands for all that are lost. */
function soft_subtract
        bchg    #31, %d2
function soft_add
        swap    %d0
        swap    %d2
        move.w  #EXPONENT, %d6
        move.w  %d0, %d7
        and.w   %d6, %d7
        and.w   %d2, %d6
        move.w  %d7, %d4
        sub.w   %d6, %d4
        bcc.s   1f
        exg     %d0, %d2
        exg     %d1, %d3
        exg     %d6, %d7
        neg.w   %d4
1:      tst.w   %d6
        beq     sum_is_a
        move.w  %d0, %d5
        and.w   #SIGN, %d5
        move.w  %d5, %a1
        eor.w   %d2, %d5
        move.w  %d5, %a0                /* negative if the signs differ */
        moveq   #ONE - 1, %d5
        and.w   %d5, %d0
        and.w   %d5, %d2
        moveq   #ONE, %d5
        or.w    %d5, %d0
        or.w    %d5, %d2
        sub.w   %d5, %d7
        swap    %d0
        swap    %d2
        moveq   #0, %d6
        lsr.w   #2, %d4
        beq.s   aligned
        cmp.w   #32 * 4, %d4
        bcc     align_far
        move.l  low_bits(%pc, %d4.w), %d5
        lsr.w   #2, %d4
        ror.l   %d4, %d2
        ror.l   %d4, %d3
        move.l  %d3, %d6
        and.l   %d5, %d3
        eor.l   %d3, %d6
        and.l   %d2, %d5
        eor.l   %d5, %d2
        or.l    %d2, %d3
        move.l  %d5, %d2
aligned:
        move.w  %a0, %d5
        bmi     subtract_sizes
        add.l   %d3, %d1
        addx.l  %d2, %d0
        btst    #HIDDEN_BIT + 1, %d0
        beq.s   round_sum
        add.w   #ONE, %d7
        lsr.l   #1, %d0
        roxr.l  #1, %d1
        roxr.l  #1, %d6
        bcc.s   round_sum
        or.w    #1, %d6
round_sum:
        add.l   %d6, %d6
        bcc.s   pack_sum
        beq.s   halfway
round_up:
        addq.l  #1, %d1
        bcc.s   pack_sum
        addq.l  #1, %d0
pack_sum:
        swap    %d0
        pack
halfway:
        btst    #0, %d1
        bne.s   round_up
        bra.s   pack_sum

low_bits:                               /* what stays in a long shifted right by the index */
        .set    count, 0
        .rept   32
        .long   0xffffffff >> count
        .set    count, count + 1
        .endr

sum_is_a:
        swap    %d0
        rts

align_far:
        sub.w   #32 * 4, %d4
        cmp.w   #23 * 4, %d4
        bcc     pack_sum
        lsr.w   #2, %d4
        moveq   #-1, %d5
        lsr.l   %d4, %d5
        ror.l   %d4, %d2
        ror.l   %d4, %d3
        move.l  %d3, %d6
        and.l   %d5, %d6
        cmp.l   %d3, %d6
        beq.s   1f
        or.w    #1, %d6
1:      move.l  %d2, %d3
        and.l   %d5, %d3
        eor.l   %d3, %d2
        or.l    %d2, %d6
        moveq   #0, %d2
        bra     aligned

subtract_sizes:
        neg.l   %d6
        subx.l  %d3, %d1
        subx.l  %d2, %d0
        bcc.s   1f
        neg.l   %d1                     /* only with equal exponents, so d6 is 0 */
        negx.l  %d0
        add.w   #-SIGN, %a1
1:      moveq   #HIDDEN_BIT, %d4
        btst    %d4, %d0
        bne     round_sum
        moveq   #ONE, %d5
        sub.w   %d5, %d7
        add.l   %d6, %d6
        addx.l  %d1, %d1
        addx.l  %d0, %d0
        btst    %d4, %d0
        bne     round_sum
        moveq   #1 << (HIDDEN_BIT - 16 + 1), %d2 /* more cancelled, so the result is exact */
2:      cmp.l   %d2, %d0
        bcc.s   4f
        move.l  %d0, %d3
        or.l    %d1, %d3
        beq.s   zero
        swap    %d0
        swap    %d1
        move.w  %d1, %d0
        clr.w   %d1
        sub.w   #16 * ONE, %d7
        bra.s   2b
3:      sub.w   %d5, %d7
        add.l   %d1, %d1
        addx.l  %d0, %d0
4:      btst    %d4, %d0
        beq.s   3b
        bra     pack_sum

zero:
        moveq   #0, %d0
        moveq   #0, %d1
        rts

/* No result has an exponent between that of MAXREAL squared and that of MINREAL / MAXREAL. */
pack_near_limit:
        cmp.w   #EXPONENT, %d0
        bcc.s   1f
        cmp.w   #ONE, %d0
        bcs.s   underflow
        add.w   %a1, %d0
        swap    %d0
        rts
1:      cmp.w   #0x10000 - BIAS, %d0
        bcs.s   overflow
underflow:
        moveq   #0, %d0
        bra.s   1f
overflow:
        moveq   #0, %d0
        move.w  #EXPONENT, %d0
        add.w   %a1, %d0
        swap    %d0
1:      moveq   #0, %d1
        or.b    #OVERFLOW_FLAG, %ccr
        rts

/* Leaves the sign of the result in a1 and the exponents of a and b in d7 and d6. */
        .macro  split_signs a_is_zero, b_is_zero
        move.l  %d0, %d7
        swap    %d7
        move.l  %d2, %d6
        swap    %d6
        move.w  %d7, %d4
        eor.w   %d6, %d4
        and.w   #SIGN, %d4
        move.w  %d4, %a1
        move.w  #EXPONENT, %d4
        and.w   %d4, %d6
        beq     \b_is_zero
        and.w   %d4, %d7
        beq     \a_is_zero
        .endm

short_a:
        exg     %d0, %d2
        exg     %d1, %d3
short_b:                                /* b has 16 significant bits at most */
        lsr.l   #5, %d2
        or.w    #SIGN, %d2
multiply_by_word:
        left_align %d0, %d1
        word_product
        tst.w   %d3
        beq     round_product
        or.w    #1, %d5
        bra     round_product

function soft_multiply
        split_signs zero, zero
        add.w   %d6, %d7
        sub.w   #BIAS, %d7
        moveq   #31, %d4
        and.w   %d2, %d4
        or.l    %d3, %d4
        beq     short_b
        moveq   #31, %d4
        and.w   %d0, %d4
        or.l    %d1, %d4
        beq     short_a
        left_align %d2, %d3
multiply_by_aligned:
        left_align %d0, %d1
        move.w  %d7, -(%sp)
        high_product
        move.w  %d5, %d6
        addq.w  #7, %d6
        tst.l   %d4
        bmi.s   1f
        add.w   %d6, %d6
1:      and.w   #0x7f0, %d6
        cmp.w   #0x400, %d6
        beq.s   product_near_half
        move.w  (%sp)+, %d7
round_product:
        tst.l   %d4
        bmi.s   1f
        add.l   %d5, %d5
        addx.l  %d4, %d4
        sub.w   #ONE, %d7
function round_left_aligned             /* the mantissa is in d4:d5 */
1:      rol.l   #5, %d4
        rol.l   #5, %d5
        move.l  %d4, %d0
        and.w   #31, %d0
        eor.w   %d0, %d4
        move.l  %d5, %d1
        and.w   #31, %d1
        eor.w   %d1, %d5
        or.w    %d4, %d1
        swap    %d1
        add.w   %d5, %d5
        bcc.s   2f
        bne.s   1f
        btst    #0, %d1
        beq.s   2f
1:      addq.l  #1, %d1
        bcc.s   2f
        swap    %d0
        addq.l  #1, %d0
        swap    %d0
2:      pack

/* The products left out could change the rounding. The low half of (a >> 8) * b has them all,
 * and its top byte is the true last byte of d4:d5. */
product_near_half:
        swap    %d1
        swap    %d2
        swap    %d3
        move.b  %d0, %d1
        ror.l   #8, %d1
        lsr.l   #8, %d0
        movem.l %d0-%d3/%a1, -(%sp)
        jsr     __muldi3
        lea     16(%sp), %sp
        move.l  (%sp)+, %a1
        move.w  (%sp)+, %d7
        rol.l   #8, %d0
        moveq   #0, %d2
        moveq   #0, %d3
        move.b  %d0, %d3
        sub.b   %d5, %d3
        add.l   %d3, %d5
        addx.l  %d2, %d4
        clr.b   %d0
        or.l    %d1, %d0
        beq     round_product
        or.w    #1, %d5
        bra     round_product

/* One word of the quotient of d0:d1 by d2:d3 into d6, leaving the remainder in d0:d1. The top
 * words give an estimate that is too large by 2 at most. */
        .macro  divide_step
        swap    %d2
        divu.w  %d2, %d0
        bvc.s   1f
        bsr     estimate_overflowed
        bra.s   2f
1:      swap    %d2
        move.w  %d0, %d6
        swap    %d1
        move.w  %d1, %d0
        clr.w   %d1
        move.w  %d6, %d7
        mulu.w  %d3, %d7
        move.l  %d3, %d4
        swap    %d4
        mulu.w  %d6, %d4
        move.w  %d6, %d5
        mulu.w  %d2, %d5
        swap    %d7
        add.w   %d4, %d7
        swap    %d7
        clr.w   %d4
        swap    %d4
        addx.l  %d5, %d4
        sub.l   %d7, %d1
        subx.l  %d4, %d0
        bcc.s   3f
2:      subq.w  #1, %d6
        add.l   %d3, %d1
        addx.l  %d2, %d0
        bcc.s   2b
3:
        .endm

estimate_overflowed:                    /* goes on as if the estimate had been 0x10000 */
        swap    %d2
        clr.w   %d6
        sub.l   %d3, %d1
        subx.l  %d2, %d0
        swap    %d0
        swap    %d1
        move.w  %d1, %d0
        clr.w   %d1
        rts

/* The fraction d0:d1 / d2:d3 in d4:d5, where the divisor is the larger and has its top bit set.
 * It may be too high by 2, but not where that would carry it past a double's halfway point.
 * Keeps the divisor. */
function divide_fractions
        divide_step
        swap    %d6
        divide_step
        move.l  %d6, -(%sp)
        divide_step
        swap    %d6
        move.l  %d0, %d5
        swap    %d2
        divu.w  %d2, %d5
        bvs.s   4f
        swap    %d2
        move.w  %d5, %d6
        and.w   #0x7fe, %d5
        cmp.w   #0x400, %d5
        bne.s   5f
        swap    %d2
4:      swap    %d2
        divide_step
5:      move.l  (%sp)+, %d4
        move.l  %d6, %d5
        rts

function soft_divide
        split_signs zero, overflow
        sub.w   %d6, %d7
        add.w   #BIAS - 2 * ONE, %d7
        left_align %d0, %d1
        left_align %d2, %d3
        cmp.l   %d2, %d0
        bne.s   1f
        cmp.l   %d3, %d1
1:      bcs.s   2f
        lsr.l   #1, %d0
        roxr.l  #1, %d1
        add.w   #ONE, %d7
2:      tst.l   %d3
        bne.s   long_divisor
        tst.w   %d2
        bne.s   long_divisor
        swap    %d2
        divu.w  %d2, %d0
        move.w  %d0, %d4
        swap    %d4
        swap    %d1
        move.w  %d1, %d0
        divu.w  %d2, %d0
        move.w  %d0, %d4
        swap    %d1
        move.w  %d1, %d0
        divu.w  %d2, %d0
        move.w  %d0, %d5
        swap    %d5
        clr.w   %d0
        divu.w  %d2, %d0
        move.w  %d0, %d5
        bra.s   round_quotient
long_divisor:
        move.w  %d7, %a0
        bsr     divide_fractions
        move.w  %a0, %d7
round_quotient:
        or.w    #1, %d5                 /* a quotient is never exactly halfway */
        bra     round_left_aligned

/* The word in d0 as a double in d0:d1. Uses no other register. */
function soft_from_word
        cmp.w   #SMALL_WHOLES, %d0
        bcc     normalise_word
        lsl.w   #2, %d0
        move.l  small_wholes(%pc, %d0.w), %d0
        moveq   #0, %d1
        rts

small_wholes:                           /* the high halves of 0, 1, 2 and so on */
        .long   0
        .set    power, 0
        .rept   SMALL_WHOLE_BITS
        .set    fraction, 0
        .rept   1 << power
        .long   ((BIAS + power * ONE) << 16) + (fraction << (HIDDEN_BIT - power))
        .set    fraction, fraction + 1
        .endr
        .set    power, power + 1
        .endr

normalise_word:
        move.w  #BIAS + 16 * ONE, %d1
        ext.l   %d0
        bpl.s   1f
        neg.l   %d0
        or.w    #SIGN, %d1
1:      cmp.w   #0x100, %d0
        bcc.s   2f
        lsl.w   #8, %d0
        sub.w   #8 * ONE, %d1
2:      cmp.w   #0x1000, %d0
        bcc.s   3f
        lsl.w   #4, %d0
        sub.w   #4 * ONE, %d1
3:      sub.w   #ONE, %d1
        add.w   %d0, %d0
        bcc.s   3b
        lsl.l   #4, %d0
        swap    %d0
        or.w    %d1, %d0
        swap    %d0
        moveq   #0, %d1
        rts

/* See real.h. The factor is taken apart once: a2 has its sign and exponent, a5:a6 its mantissa. */
function real_add_multiple
        movem.l %d2-%d7/%a2-%a6, -(%sp)
        movem.l 48(%sp), %a3-%a4
        movem.l 60(%sp), %d2-%d3
        move.w  60(%sp), %d4
        and.w   #SIGN + EXPONENT, %d4
        move.w  %d4, %a2
        left_align %d2, %d3
        move.l  %d2, %a5
        move.l  %d3, %a6
1:      move.w  (%a4), %d4
        move.l  (%a4)+, %d0
        move.l  (%a4)+, %d1
        move.w  %d4, %d7
        and.w   #EXPONENT, %d7
        beq.s   3f
        move.w  %a2, %d6
        eor.w   %d6, %d4
        and.w   #SIGN, %d4
        move.w  %d4, %a1
        and.w   #EXPONENT, %d6
        add.w   %d6, %d7
        sub.w   #BIAS, %d7
        move.l  %a5, %d2
        move.l  %a6, %d3
        move.w  %d2, %d4
        ext.l   %d4
        or.l    %d3, %d4
        beq.s   4f
        bsr     multiply_by_aligned
2:      bvs.s   5f
        move.l  (%a3), %d2
        move.l  4(%a3), %d3
        bsr     soft_add
        bvs.s   5f
        move.l  %d0, (%a3)
        move.l  %d1, 4(%a3)
3:      addq.l  #8, %a3
        subq.w  #1, 58(%sp)
        bne.s   1b
        movem.l (%sp)+, %d2-%d7/%a2-%a6
        rts
4:      swap    %d2
        bsr     multiply_by_word
        bra.s   2b

function soft_out_of_range
5:      move.l  %d1, -(%sp)
        move.l  %d0, -(%sp)
        jsr     real_out_of_range

/* The compiler's names, with arguments on the stack. */
        .macro  c_function name, routine
function \name
        enter
        movem.l ARGUMENTS(%sp), %d0-%d3
        bsr     \routine
        leave
        .endm

        c_function __adddf3, soft_add
        c_function __subdf3, soft_subtract
        c_function __muldf3, soft_multiply
        c_function __divdf3, soft_divide

function __floatunsidf
        move.l  4(%sp), %d0
        moveq   #0, %d1
        bra.s   1f
function __floatsidf
        move.l  4(%sp), %d0
        move.w  %d0, %a0
        cmp.l   %a0, %d0
        beq     soft_from_word
        tst.l   %d0
        smi     %d1
        ext.w   %d1
        ext.l   %d1
1:      move.l  %d0, -(%sp)
        move.l  %d1, -(%sp)
        jsr     __floatdidf
        addq.l  #8, %sp
        rts

/* Negative, zero or positive as a is less than, equal to or greater than b. */
function __cmpdf2
function __eqdf2
function __nedf2
function __ltdf2
function __ledf2
function __gtdf2
function __gedf2
        move.w  4(%sp), %d0
        or.w    12(%sp), %d0
        move.w  %d0, %a0                /* negative if either is */
        and.w   #EXPONENT, %d0
        beq.s   3f
        move.l  4(%sp), %d1
        cmp.l   12(%sp), %d1
        bne.s   1f
        move.l  8(%sp), %d1
        cmp.l   16(%sp), %d1
        beq.s   3f
1:      scs     %d0
        ext.w   %d0
        move.w  %a0, %d1
        eor.w   %d1, %d0
        ext.l   %d0
        or.w    #1, %d0
        rts
3:      moveq   #0, %d0
        rts
