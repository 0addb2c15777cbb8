SECTIONS
{
    .text 0 : { *(.vectors) *(.text*) *(.rodata*) *(.data*) }
    .bss : { *(.bss*) *(COMMON) }
}
