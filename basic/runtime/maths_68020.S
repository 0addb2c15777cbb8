/* The elementary functions of maths.h on the 68881. Each returns in fp0. */
        .text

        .equ    ROUND_EXTENDED, 0x00    /* FPCR: to nearest, with no traps */
        .equ    ROUND_DOUBLE, 0x80

        .macro  one_instruction name, instruction
        .globl  maths_\name
maths_\name:
        \instruction\().d 4(%sp), %fp0
        rts
        .endm

        one_instruction sqrt, fsqrt
        one_instruction exp, fetox
        one_instruction expm1, fetoxm1
        one_instruction log, flogn
        one_instruction log10, flog10
        one_instruction log1p, flognp1
        one_instruction sin, fsin
        one_instruction cos, fcos
        one_instruction tan, ftan
        one_instruction asin, fasin
        one_instruction acos, facos
        one_instruction atan, fatan
        one_instruction sinh, fsinh
        one_instruction cosh, fcosh
        one_instruction tanh, ftanh
        one_instruction atanh, fatanh

        .globl  maths_remainder
maths_remainder:
        fmove.d 4(%sp), %fp0
        fmod.d  12(%sp), %fp0
        rts

/* A power needs the eleven spare bits of extended precision until its last step. */
        .globl  maths_pow
maths_pow:
        fmove.l #ROUND_EXTENDED, %fpcr
        flog2.d 4(%sp), %fp0
        fmul.d  12(%sp), %fp0
        fmove.l #ROUND_DOUBLE, %fpcr
        ftwotox.x %fp0
        rts

        .globl  maths_pow_whole
maths_pow_whole:
        fmove.l #ROUND_EXTENDED, %fpcr
        fmove.d 4(%sp), %fp1
        fmove.w #1, %fp0
        move.w  14(%sp), %d0
        bpl.s   2f
        neg.w   %d0
        bra.s   2f
1:      fmul.x  %fp1, %fp1
2:      lsr.w   #1, %d0
        bcc.s   3f
        fmul.x  %fp1, %fp0
3:      bne.s   1b
        fmove.l #ROUND_DOUBLE, %fpcr
        tst.w   14(%sp)
        bmi.s   4f
        fmove.x %fp0, %fp0              /* rounds */
        rts
4:      fmove.w #1, %fp1
        fdiv.x  %fp0, %fp1
        fmove.x %fp1, %fp0
        rts

/* See real.h. Each sum is checked before it is stored; a product that was too small shows later. */
        .equ    ACCRUED_UNDERFLOW, 5    /* a bit of FPSR */

        .globl  real_add_multiple
real_add_multiple:
        movem.l 4(%sp), %a0-%a1
        move.w  14(%sp), %d1
        subq.w  #1, %d1
        fmove.d 16(%sp), %fp1
        fmove.l #0, %fpsr
1:      fmove.x %fp1, %fp0
        fmul.d  (%a1)+, %fp0
        fadd.d  (%a0), %fp0
        fmove.d %fp0, -(%sp)
        move.w  (%sp), %d0
        add.w   #0x0010, %d0            /* as real_is_normal does */
        and.w   #0x7fe0, %d0
        beq.s   4f
2:      move.l  (%sp)+, (%a0)+
        move.l  (%sp)+, (%a0)+
        dbra    %d1, 1b
        fmove.l %fpsr, %d0
        btst    #ACCRUED_UNDERFLOW, %d0
        beq.s   3f
        clr.l   -(%sp)
        clr.l   -(%sp)
        jsr     real_out_of_range
3:      rts
4:      move.l  (%sp), %d0
        add.l   %d0, %d0
        or.l    4(%sp), %d0
        beq.s   2b
        jsr     real_out_of_range
