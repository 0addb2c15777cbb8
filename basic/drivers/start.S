/* The kernel's first instructions, and the ways in from interrupts and exceptions. */

        .section .rom_header, "a"
        .word   0xF0FF
        .byte   'B'                     /* the system's letter */
        .byte   0x11                    /* bootable; no checksum */
        .long   0
        .long   kernel_start - .
        .byte   1, 2
        .byte   0x49                    /* runs on 50 columns and on 80 */
        .byte   0, 0, 0

        .section .entry, "ax"
        .globl  kernel_start
kernel_start:
        move.w  #0x2700, %sr
        lea     stack_top, %sp
        lea     data_image, %a0
        lea     data_start, %a1
        bra.s   2f
1:      move.l  (%a0)+, (%a1)+
2:      cmpa.l  #data_end, %a1
        bcs.s   1b

        lea     bss_end, %a1            /* sixteen bytes a pass, ending at most 12 short */
        lea     bss_start + 16, %a0
        moveq   #0, %d0
        moveq   #0, %d1
        moveq   #0, %d2
        moveq   #0, %d3
        movem.l %d0-%d3, -16(%a0)
1:      movem.l %d0-%d3, -(%a1)
        cmpa.l  %a0, %a1
        bcc.s   1b

        jsr     cpu_start
        jsr     controller_start
        move.w  #0x2000, %sr
        jmp     kernel_main

        .text
        .macro  level_entry level
level_\level:
        movem.l %d0-%d1/%a0-%a1, -(%sp)
        pea     \level
        bra.w   serve_level
        .endm

        .irp    level, 1, 2, 3, 4, 5, 6, 7
        level_entry \level
        .endr
serve_level:
        jsr     cpu_serve_level
        addq.l  #4, %sp
        movem.l (%sp)+, %d0-%d1/%a0-%a1
        rte

        .globl  cpu_level_entries
cpu_level_entries:
        .long   level_1, level_2, level_3, level_4, level_5, level_6, level_7

/* A slot calls this, so the stack holds the address after the slot, and then the exception frame. */
        .weak   cpu_fault_entry         /* the boot ROM has its own */
cpu_fault_entry:
        move.w  #0x2700, %sr
        move.l  (%sp)+, %d0
        move.l  %sp, -(%sp)
        move.l  %d0, -(%sp)
        jsr     cpu_record_fault
        lea     stack_top, %sp
        move.w  #0x2000, %sr
        jmp     cpu_report_fault
