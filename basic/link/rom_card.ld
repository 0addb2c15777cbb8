/* The kernel on a ROM card. RAM grows down from the top of the address space:
 *
 *     free RAM | stack | data | bss | the boot ROM's variables and vector slots
 */
ENTRY(kernel_start)
ram_top = 0xFFFFFAC0;
stack_size = 0x8000;

SECTIONS {
    .text 0x100000 : {
        KEEP(*(.rom_header))
        *(.entry .text .text.*)
        *(.rodata .rodata.*)
        . = ALIGN(4);
        data_image = .;
    }

    .data (ram_top - SIZEOF(.data) - SIZEOF(.bss) - 16) & ~15 : AT(data_image) {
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

    stack_top = data_start;
    stack_bottom = stack_top - stack_size;

    /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
