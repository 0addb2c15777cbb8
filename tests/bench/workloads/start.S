/* A flat image for address 0 of 1 MB of zeroed RAM. It ends at STOP with its checksum in D0. */
        .section .vectors, "ax"
        .globl  _start
        .long   0x100000, _start
        .org    0x400
_start:
#ifdef __mc68020__
        moveq   #9, %d0         /* clear and enable the instruction cache */
        movec   %d0, %cacr
#endif
        jsr     WORKLOAD
        stop    #0x2700
