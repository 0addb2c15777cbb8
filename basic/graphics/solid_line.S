/* A solid line in a monochrome buffer, with the pixels that raster.h describes.
 *
 *     void solid_line(const struct point *from, const struct point *to)
 *
 * It reads raster.c's `raster_solid`. The line is drawn upward, with these registers:
 *
 *     d0 the pixel's bit   d1 fraction   d2 slope   d3 pixels left, less one
 *     a0 the pixel's byte  a1 row step   a2 byte step
 */

#define LONG_LINE 40 /* from which a level one is quicker a byte at a time */

#define X 2 /* the low words of a point */
#define Y 6

#define BOTTOM_LEFT raster_solid     /* from the start of the plane */
#define ROW_STEP    raster_solid + 4
#define BYTE_STEP   raster_solid + 6
#define LOOPS       raster_solid + 8 /* the first entry of `table` for the pen */

/* A loop is unrolled over the eight bits of a byte, so that a step sideways just goes on to the
 * next copy. `invert` is 255 for a pen that erases. */

        .macro  steep name, bit, effect, invert
\name\()_\bit:
        move_bit \bit, \invert
1:      \effect %d0, (%a0)
        suba.l  %a1, %a0
        add.w   %d2, %d1
        dbcs    %d3, 1b
        subq.w  #1, %d3
        bmi.s   \name\()_done
        .endm

        .macro  shallow name, bit, effect, invert
\name\()_\bit:
        move_bit \bit, \invert
        \effect %d0, (%a0)
        add.w   %d2, %d1
        bcc.s   1f
        suba.l  %a1, %a0
1:      subq.w  #1, %d3
        bmi.s   \name\()_done
        .endm

        .macro  move_bit bit, invert
        moveq   #((0x80 >> \bit) ^ \invert ^ 0x80) - 0x80, %d0
        .endm

        .macro  loop name, pixel, effect, invert, step, bits:vararg
\name\()_start:
        .irp    bit, \bits
        \pixel  \name, \bit, \effect, \invert
        .endr
        \step   %a2, %a0
        bra     \name\()_start
\name\()_done:
        movem.l (%sp)+, %d2-%d4/%a2
        rts
        .endm

        .macro  loops name, effect, invert
        loop    \name\()_right_steep, steep, \effect, \invert, adda.l, 0, 1, 2, 3, 4, 5, 6, 7
        loop    \name\()_right_shallow, shallow, \effect, \invert, adda.l, 0, 1, 2, 3, 4, 5, 6, 7
        loop    \name\()_left_steep, steep, \effect, \invert, suba.l, 7, 6, 5, 4, 3, 2, 1, 0
        loop    \name\()_left_shallow, shallow, \effect, \invert, suba.l, 7, 6, 5, 4, 3, 2, 1, 0
        .endm

        .macro  entries name
        .irp    bit, 0, 1, 2, 3, 4, 5, 6, 7
        .word   \name\()_\bit - table
        .endr
        .endm

        .section .text.solid_line, "ax"
        .balign 2
        .globl  solid_line
solid_line:
        movem.l 4(%sp), %a0-%a1
        movem.l %d2-%d4/%a2, -(%sp)
        move.w  Y(%a1), %d3
        sub.w   Y(%a0), %d3
        bpl.s   1f
        exg     %a0, %a1
        neg.w   %d3
1:      move.w  LOOPS, %d4
        move.w  X(%a0), %d0
        move.w  X(%a1), %d2
        sub.w   %d0, %d2
        bpl.s   1f
        neg.w   %d2
        add.w   #16, %d4                /* leftward */
1:      cmp.w   %d2, %d3
        bhi.s   1f
        exg     %d2, %d3
        addq.w  #8, %d4                 /* shallow */
1:      tst.w   %d2
        bne.s   2f
        cmp.w   #LONG_LINE, %d3
        blo.s   1f
        btst    #3, %d4
        beq.s   1f
        movem.l (%sp)+, %d2-%d4/%a2
        jmp     raster_level_line
2:      swap    %d2
        clr.w   %d2
        divu.w  %d3, %d2
        bvc.s   1f
        moveq   #-1, %d2                /* 45 degrees */

1:      move.w  Y(%a0), %d1
        movem.w ROW_STEP, %a1-%a2
        mulu.w  ROW_STEP, %d1
        move.l  display_graphics_plane, %a0
        adda.l  BOTTOM_LEFT, %a0
        suba.l  %d1, %a0
        move.w  %d0, %d1
        lsr.w   #3, %d1
        adda.w  %d1, %a0
        cmpa.w  #1, %a2
        beq.s   1f
        adda.w  %d1, %a0
1:      and.w   #7, %d0
        add.w   %d0, %d4
        add.w   %d4, %d4
        move.w  table(%pc, %d4.w), %d4
        move.w  #0x8000, %d1
        jmp     table(%pc, %d4.w)

table:  .irp    pen, light, complement, erase
        entries \pen\()_right_steep
        entries \pen\()_right_shallow
        entries \pen\()_left_steep
        entries \pen\()_left_shallow
        .endr

        loops   light, or.b, 0
        loops   complement, eor.b, 0
        loops   erase, and.b, 255
