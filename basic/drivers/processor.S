/* What C cannot say: the status register, control registers and guarded accesses. */

        .macro  function name
        .section .text.\name, "ax"
        .balign 2
        .globl  \name
\name:
        .endm

function cpu_mask_interrupts
        moveq   #0, %d0
        move.w  %sr, %d0
        ori.w   #0x0700, %sr
        rts

function cpu_mask_level
        moveq   #0, %d0
        move.w  %sr, %d0
        move.w  6(%sp), %d1
        lsl.w   #8, %d1
        ori.w   #0x2000, %d1
        cmp.w   %d0, %d1
        bls.s   1f
        move.w  %d1, %sr
1:      rts

function cpu_restore_interrupts
        move.w  6(%sp), %sr
        rts

function cpu_sleep
        move.w  %sr, %d0
        stop    #0x2000
        move.w  %d0, %sr
        rts

function cpu_halt
1:      stop    #0x2700
        bra.s   1b

function cpu_spin
        move.l  4(%sp), %d0
1:      subq.l  #1, %d0
        bcc.s   1b
        rts

function cpu_call_saving_registers
        move.l  4(%sp), %a0
        move.l  8(%sp), %d0
        movem.l %d2-%d7/%a2-%a6, -(%sp)
        jsr     (%a0)
        movem.l (%sp)+, %d2-%d7/%a2-%a6
        rts

/* A guarded access leaves its stack pointer in guarded_stack. Returning there after an error
 * discards the exception frame, whatever the processor's format. */
        .lcomm  guarded_stack, 4

        .macro  guarded name, access
function \name
        movem.l 4(%sp), %a0-%a1
        move.w  %sr, -(%sp)
        ori.w   #0x0700, %sr
        move.l  %sp, guarded_stack
        \access
        nop                             /* waits for a 68020's write to end */
        moveq   #1, %d0
        jmp     end_guard
        .endm

        guarded cpu_probe,  "tst.b (%a0)"
        guarded cpu_peek8,  "move.b (%a0), (%a1)"
        guarded cpu_peek16, "move.w (%a0), (%a1)"
        guarded cpu_poke8,  "move.b 13(%sp), (%a0)"
        guarded cpu_poke16, "move.w %a1, (%a0)"

function cpu_access_error_entry
        tst.l   guarded_stack
        bne.s   1f
        jmp     cpu_fault_entry
1:      move.l  guarded_stack, %sp
        moveq   #0, %d0
end_guard:
        clr.l   guarded_stack
        move.w  (%sp)+, %sr
        rts

        .chip   68020/68881

/* A 68000 ignores the scale of an index. */
function cpu_is_68020
        suba.l  %a0, %a0
        moveq   #1, %d0
        lea     -1(%a0, %d0.w * 2), %a0
        move.l  %a0, %d0
        rts

function cpu_restart_instruction_cache
        moveq   #9, %d0                 /* clear and enable */
        movec   %d0, %cacr
        rts

function cpu_start_fpu
        moveq   #0x40, %d0
        add.l   %d0, %d0                /* round to nearest, to double precision; no traps */
        fmove.l %d0, %fpcr
        rts
