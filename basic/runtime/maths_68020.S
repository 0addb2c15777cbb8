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
