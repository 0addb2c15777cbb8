/* setjmp and longjmp; jump.h gives the layout of their buffer. */

        .text
        .globl  setjmp, longjmp

setjmp:
        move.l  4(%sp), %a0
        move.l  (%sp), %d1
        movem.l %d1-%d7/%a2-%a7, (%a0)
#ifdef __HAVE_68881__
        fmovem.x %fp2-%fp7, 52(%a0)
#endif
        moveq   #0, %d0
        rts

longjmp:
        move.l  4(%sp), %a0
        move.l  8(%sp), %d0
        bne.s   1f
        moveq   #1, %d0
1:
#ifdef __HAVE_68881__
        fmovem.x 52(%a0), %fp2-%fp7
#endif
        movem.l (%a0), %d1-%d7/%a2-%a7
        move.l  %d1, (%sp)
        rts
