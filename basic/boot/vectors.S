/* The boot ROM's vectors, its fixed entry points and its first instructions. */
#include "basic/boot/boot.h"
#include "basic/drivers/handover.h"

        .macro  slots first, count
        .set    slot, \first
        .rept   \count
        .long   slot
        .set    slot, slot - SLOT_SIZE
        .endr
        .endm

        .section .vectors, "ax"
        .long   HANDOVER_STACK, boot_reset
        slots   SLOT_BUS_ERROR, 10
        .fill   12, 4, SLOT_OTHER
        .long   SLOT_SPURIOUS
        slots   SLOT_LEVEL_1, 7
        slots   SLOT_TRAP_0, 16
        .fill   16, 4, SLOT_OTHER

/* HP's own systems call routines of HP's ROM that this one lacks. */
        .macro  absent address, count=1
        .org    \address
        .rept   \count
        bra.w   absent_routine
        .endr
        .endm

        absent  0x0120
        .org    0x0144
        rts

/* Shows the string at a0 on row d0. */
        .org    0x0150
        movem.l %d0-%d1/%a0-%a1, -(%sp)
        move.l  %a0, -(%sp)
        ext.l   %d0
        move.l  %d0, -(%sp)
        jsr     boot_print
        addq.l  #8, %sp
        movem.l (%sp)+, %d0-%d1/%a0-%a1
        rts

        absent  0x01A0

        .org    BOOT_ROM_REBOOT
        move.w  #0x2700, %sr
        reset

        .globl  boot_reset
boot_reset:
        lea     HANDOVER_STACK, %sp
        lea     bss_start, %a0
1:      clr.l   (%a0)+
        cmpa.l  #bss_end, %a0
        bcs.s   1b
        jsr     boot_survey             /* the first stack is small; move to the work area */
        move.l  HANDOVER_LOWEST_RAM, %sp
        jmp     boot_main

        .globl  boot_enter
boot_enter:
        move.l  4(%sp), %a0
        lea     HANDOVER_STACK, %sp
        jsr     (%a0)
        jmp     boot_reset

        .globl  cpu_fault_entry
cpu_fault_entry:
        move.w  #0x2700, %sr
        lea     HANDOVER_STACK, %sp
        jmp     boot_fault

absent_routine:
        move.w  #0x2700, %sr
        lea     HANDOVER_STACK, %sp
        jmp     boot_refuse_call

        .org    0x3FFE
        .word   BOOT_ROM_REVISION
        absent  0x4000, 12              /* the mass storage routines */
