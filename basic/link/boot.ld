/* The boot ROM. Its variables lie above the highest address that a system may load to, and below
 * the first stack. Nothing initialises them but to zero. */
ENTRY(boot_reset)

SECTIONS {
    .text 0 : {
        KEEP(*(.vectors))
        *(.text .text.*)
        *(.rodata .rodata.*)
    }
    ASSERT(. <= 0x10000, "the boot ROM exceeds 64 KB")

    .bss 0xFFFFFAC0 (NOLOAD) : {
        bss_start = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(4);
        bss_end = .;
    }
    ASSERT(bss_end <= 0xFFFFFD00, "the boot ROM's variables run into its first stack")

    .data (NOLOAD) : { *(.data .data.*) }
    ASSERT(SIZEOF(.data) == 0, "the boot ROM cannot have initialised variables")

    /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
