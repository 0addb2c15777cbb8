/* The operations of wide.h. Inside them a fraction is in d0:d1, with its exponent in d7. */
#include "basic/runtime/macros_68000.inc"

        .text

        .equ    POWER, 8                /* the members of struct wide */
        .equ    NEGATIVE, 12

/* Shifts d0:d1 right by d4, which is not negative. Uses d4 and d5. */
shift_right:
        moveq   #32, %d5
        cmp.l   %d5, %d4
        bcc.s   2f
        moveq   #-1, %d5
        lsr.l   %d4, %d5
        ror.l   %d4, %d0
        lsr.l   %d4, %d1
        and.l   %d0, %d5
        eor.l   %d5, %d0
        or.l    %d0, %d1
        move.l  %d5, %d0
        rts
2:      sub.l   %d5, %d4
        move.l  %d0, %d1
        moveq   #0, %d0
        lsr.l   %d4, %d1
        cmp.l   %d5, %d4
        bcs.s   3f
        moveq   #0, %d1
3:      rts

/* The top half of d0:d1 times d2:d3 in d4:d5. Keeps d2:d3 and a1. */
multiply_fractions:
        move.l  %d0, %d4
        beq     two_words
        swap    %d4
        tst.w   %d4
        beq     three_words
        high_product
        swap    %d2
        swap    %d3
        rts
three_words:
        moveq   #0, %d7
        moveq   #0, %d4
        move.l  %d3, %d5
        swap    %d5
        mulu.w  %d0, %d5                /* x2 y1 */
        swap    %d2
        accumulate %d1, %d2             /* x0 y3 */
        swap    %d1
        swap    %d2
        accumulate %d1, %d2             /* x1 y2 */
        move.w  %d4, %d5
        swap    %d5
        moveq   #0, %d4
        accumulate %d0, %d2             /* x2 y2 */
        swap    %d2
        accumulate %d1, %d2             /* x1 y3 */
        mulu.w  %d2, %d0                /* x2 y3 */
        swap    %d2
        swap    %d0
        move.w  %d0, %d7
        clr.w   %d0
        add.l   %d0, %d5
        addx.l  %d7, %d4
        rts
two_words:
        move.w  %d1, %d6
        move.l  %d2, %d5
        swap    %d5
        mulu.w  %d5, %d6                /* x0 y3 */
        swap    %d1
        tst.w   %d1
        beq.s   1f
        move.w  %d2, %d7
        mulu.w  %d1, %d7                /* x1 y2 */
        mulu.w  %d1, %d5                /* x1 y3 */
        add.l   %d7, %d6
        move.w  %d4, %d6
        addx.w  %d4, %d6
        swap    %d6
        add.l   %d6, %d5
        rts
1:      moveq   #0, %d5
        swap    %d6
        move.w  %d6, %d5
        rts

/* The same, with a short cut for a d2:d3 of one word, which it does not keep. */
multiply_any:
        tst.w   %d2
        bne     multiply_fractions
        tst.l   %d3
        bne     multiply_fractions
        swap    %d2
        word_product
        rts

function fraction_multiply
        enter
        movem.l ARGUMENTS(%sp), %d0-%d3
        bsr.s   multiply_any
return_product:
        move.l  %d4, %d0
        move.l  %d5, %d1
        leave

function fraction_series
        enter
        movem.l ARGUMENTS(%sp), %d2-%d3/%a1
        moveq   #0, %d4
        moveq   #0, %d5
1:      move.l  (%a1)+, %d0
        move.l  (%a1)+, %d1
        tst.b   ARGUMENTS + 19(%sp)
        bne.s   2f
        add.l   %d5, %d1
        addx.l  %d4, %d0
        bra.s   3f
2:      sub.l   %d5, %d1
        subx.l  %d4, %d0
3:      bsr     multiply_fractions
        cmp.l   ARGUMENTS + 12(%sp), %a1
        bne.s   1b
        bra.s   return_product

function wide_fixed
        movem.l %d4-%d5, -(%sp)
        move.l  12(%sp), %a0
        move.l  16(%sp), %d4
        move.l  (%a0)+, %d0
        move.l  (%a0)+, %d1
        sub.l   (%a0), %d4
        bsr     shift_right
        movem.l (%sp)+, %d4-%d5
        rts

function wide_square
        enter
        move.l  ARGUMENTS(%sp), %a1
        movem.l (%a1), %d2-%d4
        move.l  %d2, %d0
        move.l  %d3, %d1
        add.l   %d4, %d4
        add.l   ARGUMENTS + 4(%sp), %d4
        neg.l   %d4
        bsr     shift_right
        bsr     multiply_fractions
        bra.s   return_product

function wide_from_double
        move.l  %d4, %a1
        move.l  4(%sp), %a0
        move.l  8(%sp), %d0
        smi     %d1
        neg.b   %d1
        move.b  %d1, NEGATIVE(%a0)
        moveq   #0, %d4
        move.w  8(%sp), %d4
        and.w   #EXPONENT, %d4
        beq.s   2f
        lsr.w   #4, %d4
        sub.l   #1022, %d4
        move.l  %d4, POWER(%a0)
        move.l  12(%sp), %d1
        left_align %d0, %d1
        move.l  %d0, (%a0)+
        move.l  %d1, (%a0)
1:      move.l  %a1, %d4
        rts
2:      move.l  %d4, (%a0)+
        move.l  %d4, (%a0)+
        move.l  %d4, (%a0)
        bra.s   1b

function wide_to_double
        movem.l %d4-%d5/%d7, -(%sp)
        move.l  16(%sp), %a0
        moveq   #0, %d0
        moveq   #0, %d1
        movem.l (%a0), %d4-%d5/%d7
        tst.l   %d4
        beq.s   3f
        add.l   #1021, %d7
        bmi.s   3f
        cmp.l   #2046, %d7
        bcs.s   1f
        move.w  #2046, %d7
1:      lsl.w   #4, %d7
        tst.b   NEGATIVE(%a0)
        beq.s   2f
        move.w  #SIGN, %d0
2:      move.w  %d0, %a1
        jsr     round_left_aligned
3:      movem.l (%sp)+, %d4-%d5/%d7
        rts

/* Normalises the fraction in d0:d1, lowering the exponent in \power. */
        .macro  normalise power
        tst.l   %d0
        bmi.s   4f
1:      cmp.l   #0x10000, %d0
        bcc.s   2f
        swap    %d0
        swap    %d1
        move.w  %d1, %d0
        clr.w   %d1
        subq.l  #8, \power
        subq.l  #8, \power
        tst.l   %d0
        bmi.s   4f
        bne.s   1b
        tst.l   %d1
        bne.s   1b
        bra.s   4f
2:      cmp.l   #0x1000000, %d0
        bcc.s   3f
        subq.l  #8, \power
        lsl.l   #8, %d0
        rol.l   #8, %d1
        move.b  %d1, %d0
        clr.b   %d1
        tst.l   %d0
        bmi.s   4f
3:      subq.l  #1, \power
        add.l   %d1, %d1
        addx.l  %d0, %d0
        bpl.s   3b
4:
        .endm

function wide_normalise
        move.l  4(%sp), %a0
        movem.l (%a0), %d0-%d1/%a1
        normalise %a1
        movem.l %d0-%d1/%a1, (%a0)
        rts

function wide_add
        enter
        movem.l ARGUMENTS(%sp), %a0-%a1
        movem.l (%a0), %d2-%d3/%d7
        movem.l (%a1), %d0-%d1/%d4
        move.b  NEGATIVE(%a1), %d6
        exg     %a0, %a1
        tst.l   %d0
        beq.s   done
        tst.l   %d2
        bne.s   1f
        move.b  %d6, NEGATIVE(%a1)
        move.l  %d4, %d7
        bra.s   store
1:      sub.b   NEGATIVE(%a1), %d6      /* not 0 if the signs differ */
        sub.l   %d7, %d4
        beq.s   add_aligned
        blt.s   2f
        exg     %d0, %d2
        exg     %d1, %d3
        add.l   %d4, %d7
        neg.l   %d4
        add.b   %d6, NEGATIVE(%a1)
2:      neg.l   %d4
        bsr     shift_right
add_aligned:
        tst.b   %d6
        bne.s   subtract_aligned
add_fractions:
        add.l   %d3, %d1
        addx.l  %d2, %d0
        bcc.s   store
        roxr.l  #1, %d0
        roxr.l  #1, %d1
        addq.l  #1, %d7
store:
        movem.l %d0-%d1/%d7, (%a1)
done:
        leave
subtract_aligned:                       /* d2:d3 less d0:d1 */
        sub.l   %d3, %d1
        subx.l  %d2, %d0
        bcs.s   1f
        eor.b   #1, NEGATIVE(%a1)
        bra.s   normalise_and_store
1:      neg.l   %d1
        negx.l  %d0
normalise_and_store:
        normalise %d7
        movem.l %d0-%d1/%d7, (%a1)
        leave

function wide_adjust
        enter
        move.l  ARGUMENTS(%sp), %a1
        movem.l ARGUMENTS + 4(%sp), %d0-%d1
        movem.l (%a1), %d2-%d3
        bsr     multiply_fractions
        move.l  POWER(%a1), %d7
        move.l  %d2, %d0
        move.l  %d3, %d1
        move.l  %d4, %d2
        move.l  %d5, %d3
        tst.b   ARGUMENTS + 15(%sp)
        beq     add_fractions
        sub.l   %d3, %d1
        subx.l  %d2, %d0
        bra     normalise_and_store

/* Loads a into d0:d1 and b into d2:d3, with b's exponent in d7. a1 points at a, which gets the
 * sign of the result. */
        .macro  load_factors
        enter
        move.l  ARGUMENTS(%sp), %a1
        move.l  ARGUMENTS + 4(%sp), %a0
        move.b  NEGATIVE(%a0), %d0
        eor.b   %d0, NEGATIVE(%a1)
        movem.l (%a1), %d0-%d1
        movem.l (%a0), %d2-%d3/%d7
        .endm

function wide_multiply
        load_factors
        add.l   %d7, POWER(%a1)
        bsr     multiply_any
store_product:
        move.l  %d4, %d0
        move.l  %d5, %d1
        move.l  POWER(%a1), %d7
        bra     normalise_and_store

/* d0:d1 over d2:d3 in d4:d5; adds one to the exponent at a1 if the quotient had to be halved. */
divide_any:
        cmp.l   %d2, %d0
        bne.s   1f
        cmp.l   %d3, %d1
1:      bcs.s   2f
        lsr.l   #1, %d0
        roxr.l  #1, %d1
        addq.l  #1, POWER(%a1)
2:      jmp     divide_fractions

function wide_divide
        load_factors
        sub.l   %d7, POWER(%a1)
        bsr.s   divide_any
        bra.s   store_product

/* Newton's rule four times: twice in words, once for a long, and once in full. */
function wide_sqrt
        enter
        move.l  ARGUMENTS(%sp), %a1
        movem.l (%a1), %d0-%d1/%d7
        tst.l   %d0
        beq     done
        move.w  #0x3e00, %d2            /* a straight line is the first guess */
        asr.l   #1, %d7
        bcc.s   1f
        addq.l  #1, %d7
        move.w  #0x30c0, %d2
        lsr.l   #1, %d0
        roxr.l  #1, %d1
1:      move.l  %d7, POWER(%a1)
        move.l  %d0, %d4                /* from a quarter to one */
        lsr.l   #2, %d4
        swap    %d4
        add.w   %d4, %d2
        swap    %d4
        .rept   2
        move.l  %d4, %d5
        divu.w  %d2, %d5
        add.w   %d5, %d2
        roxr.w  #1, %d2
        .endr
        divu.w  %d2, %d4
        move.l  %d1, %d5
        move.b  %d0, %d5
        ror.l   #2, %d5
        swap    %d5
        move.w  %d4, %d3
        move.w  %d5, %d4
        divu.w  %d2, %d4
        add.w   %d2, %d3
        bcs.s   2f
        move.w  %d3, %d2
        swap    %d2
        move.w  %d4, %d2
        moveq   #0, %d3
        bset    #31, %d2
        cmp.l   %d2, %d0
        bcs.s   3f
2:      moveq   #-1, %d2                /* next to one: the divisor must be the larger */
        moveq   #-1, %d3
        bclr    #0, %d1
3:      jsr     divide_fractions
        add.l   %d3, %d5
        addx.l  %d2, %d4
        roxr.l  #1, %d4
        roxr.l  #1, %d5
        bra     store_product
