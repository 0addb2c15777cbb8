/* The kernel as a SYSTM file of one segment: its load address, its length, then its bytes.
 *
 *     free RAM | stack | code | data | bss | the boot ROM's variables and vector slots
 *
 * The last block may be loaded whole, so a block's room is left at the top.
 */
ENTRY(kernel_start)
ram_top = 0xFFFFFAC0 - 0x100;
stack_size = 0x8000;

SECTIONS {
    .image ((ram_top - SIZEOF(.image) - SIZEOF(.bss) - 32) & ~15) + 8 : {
        LONG(ABSOLUTE(kernel_start))
        LONG(ABSOLUTE(data_end) - ABSOLUTE(kernel_start))
        *(.entry)
        *(.text .text.*)
        *(.rodata .rodata.*)
        . = ALIGN(4);
        data_image = .;
        data_start = .;
        *(.data .data.*)
        . = ALIGN(4);
        data_end = .;
    }

    .bss (NOLOAD) : {
        bss_start = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(16);
        bss_end = .;
    }

    stack_top = ADDR(.image) + 8;
    stack_bottom = stack_top - stack_size;

    /DISCARD/ : { *(.rom_header .comment .note.* .eh_frame) }
}
