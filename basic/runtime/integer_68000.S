/* The 32-bit multiply and divide that the compiler calls on a 68000.
 *
 * Each takes two longs on the stack and returns one in d0. Operands that fit a word are quickest.
 */
#include "basic/runtime/macros_68000.inc"

        .text

function __mulsi3
        move.w  4(%sp), %d1
        beq.s   1f
        mulu.w  10(%sp), %d1
1:      move.w  8(%sp), %d0
        beq.s   2f
        mulu.w  6(%sp), %d0
        add.w   %d0, %d1
2:      move.w  6(%sp), %d0
        mulu.w  10(%sp), %d0
        swap    %d0
        add.w   %d1, %d0
        swap    %d0
        rts

function __udivsi3
        move.l  4(%sp), %d0
        move.l  8(%sp), %d1

/* d0 / d1: the quotient in d0 and the remainder in d1. Uses a0 and a1. */
divide:
        cmp.l   #0xffff, %d1
        bhi.s   long_divisor
        divu.w  %d1, %d0
        bvs.s   long_quotient
        swap    %d0
        move.w  %d0, %d1
        clr.w   %d0
        swap    %d0
        rts
long_quotient:
        move.l  %d2, %a0
        move.l  %d0, %d2
        clr.w   %d2
        swap    %d2
        divu.w  %d1, %d2
        swap    %d0
        move.w  %d2, %d0
        swap    %d0
        move.w  %d0, %d2
        divu.w  %d1, %d2
        move.w  %d2, %d0
        swap    %d2
        move.w  %d2, %d1
        move.l  %a0, %d2
        rts
long_divisor:                           /* the quotient fits a word: one bit a turn */
        move.l  %d2, %a0
        move.l  %d1, %a1
        moveq   #0, %d1
        swap    %d0
        move.w  %d0, %d1
        clr.w   %d0
        moveq   #15, %d2
1:      add.l   %d0, %d0
        addx.l  %d1, %d1
        cmp.l   %a1, %d1
        bcs.s   2f
        sub.l   %a1, %d1
        addq.w  #1, %d0
2:      dbra    %d2, 1b
        move.l  %a0, %d2
        rts

function __umodsi3
        move.l  4(%sp), %d0
        move.l  8(%sp), %d1
        bsr.s   divide
        move.l  %d1, %d0
        rts

function __divsi3
        move.l  8(%sp), %d1
        bmi.s   2f
        move.l  4(%sp), %d0
        bpl.s   divide
        neg.l   %d0
1:      bsr.s   divide
        neg.l   %d0
        rts
2:      neg.l   %d1
        move.l  4(%sp), %d0
        bpl.s   1b
        neg.l   %d0
        bra     divide

function __modsi3
        move.l  8(%sp), %d1
        bpl.s   1f
        neg.l   %d1
1:      move.l  4(%sp), %d0
        bmi.s   2f
        bsr     divide
        move.l  %d1, %d0
        rts
2:      neg.l   %d0
        bsr     divide
        move.l  %d1, %d0
        neg.l   %d0
        rts
