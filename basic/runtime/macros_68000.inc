/* What the 68000's arithmetic routines share. */

        .equ    SIGN, 0x8000
        .equ    EXPONENT, 0x7ff0
        .equ    ONE, 16                 /* one step of the exponent */
        .equ    BIAS, 1023 * ONE
        .equ    HIDDEN_BIT, 20
        .equ    OVERFLOW_FLAG, 2

        .macro  function name
        .globl  \name
        .type   \name, @function
\name:
        .endm

/* For a C function that uses every data register. Its arguments then start at ARGUMENTS(%sp). */
        .equ    ARGUMENTS, 28

        .macro  enter
        movem.l %d2-%d7, -(%sp)
        .endm

        .macro  leave
        movem.l (%sp)+, %d2-%d7
        rts
        .endm

/* Turns a double into its mantissa, at the top of 64 bits. */
        .macro  left_align high, low
        ror.l   #5, \high
        ror.l   #5, \low
        or.w    #SIGN, \high
        swap    \high
        swap    \low
        move.w  \low, %d4
        and.w   #0xf800, \low
        eor.w   \low, %d4
        and.w   #0xf800, \high
        or.w    %d4, \high
        .endm

/* One product of words into the sum in d5, counting carries in d4. d7 is 0. */
        .macro  accumulate x, y
        move.w  \y, %d6
        mulu.w  \x, %d6
        add.l   %d6, %d5
        addx.w  %d7, %d4
        .endm

/* The top half of x3:x2:x1:x0 (d0:d1) times y3:y2:y1:y0 (d2:d3) in d4:d5, from the ten largest
 * products of words; it may be too low by 4. Uses a0, and leaves the words of d1 to d3 swapped. */
        .macro  high_product
        moveq   #0, %d7
        moveq   #0, %d4
        swap    %d0
        move.w  %d0, %d5
        mulu.w  %d3, %d5                /* x3 y0 */
        swap    %d2
        accumulate %d1, %d2             /* x0 y3 */
        swap    %d0
        swap    %d3
        accumulate %d0, %d3             /* x2 y1 */
        swap    %d1
        swap    %d2
        accumulate %d1, %d2             /* x1 y2 */
        move.w  %d4, %d5
        swap    %d5
        moveq   #0, %d4
        accumulate %d0, %d2             /* x2 y2 */
        swap    %d0
        accumulate %d0, %d3             /* x3 y1 */
        move.w  %d0, %d6
        mulu.w  %d2, %d6                /* x3 y2 */
        swap    %d2
        move.l  %d6, %a0
        accumulate %d1, %d2             /* x1 y3 */
        move.l  %a0, %d6
        move.w  %d0, %d7
        mulu.w  %d2, %d7                /* x3 y3 */
        add.l   %d7, %d4
        swap    %d0
        move.w  %d0, %d7
        mulu.w  %d2, %d7                /* x2 y3 */
        add.l   %d7, %d6
        moveq   #0, %d7
        addx.w  %d7, %d7
        swap    %d7
        swap    %d6
        move.w  %d6, %d7
        clr.w   %d6
        add.l   %d6, %d5
        addx.l  %d7, %d4
        .endm

/* d0:d1 times the word in d2: the top four words in d4:d5 and the lowest in d3. */
        .macro  word_product
        move.w  %d1, %d3
        mulu.w  %d2, %d3
        swap    %d1
        mulu.w  %d2, %d1
        move.w  %d0, %d5
        mulu.w  %d2, %d5
        swap    %d0
        mulu.w  %d2, %d0
        move.l  %d3, %d4
        clr.w   %d4
        swap    %d4
        add.l   %d4, %d1
        swap    %d5
        move.w  %d5, %d4
        clr.w   %d5
        add.l   %d1, %d5
        addx.l  %d0, %d4
        .endm
