/* The reset vectors, then the exchange at EXCHANGE_ADDRESS, then the code. */
ENTRY(serve)
exchange = 0x100;
SECTIONS
{
    .text 0 : {
        LONG(0x20000) LONG(serve)
        . = 0x400;
        *(.text .text.* .rodata .rodata.* .data .data.* .bss .bss.*)
    }
}
