/* memcpy, memmove, memset, memcmp and strlen, for every processor.
 *
 * Longs are moved only between even addresses, as a 68000 demands. Pointers return in a0 and d0.
 */
#define SHORT_RUN 12 /* below this, setting up for longs costs more than it saves */

        .text
        .globl  memcpy, memmove, memset, memcmp, strlen

memmove:
        movem.l 4(%sp),%a0-%a1          | to, from
        move.l  12(%sp),%d0
        move.l  %a0,%d1
        sub.l   %a1,%d1
        cmp.l   %d0,%d1
        bcc.s   .Lforward               | unless the target starts within the source
        add.l   %d0,%a0
        add.l   %d0,%a1
        move.w  %a0,%d1
        or.w    %d0,%d1
        lsr.w   #1,%d1
        bcs.s   2f
        move.w  %a1,%d1
        lsr.w   #1,%d1
        bcs.s   2f
1:      move.w  -(%a1),-(%a0)
        subq.l  #2,%d0
        bne.s   1b
        bra.s   .Ldone
2:      move.b  -(%a1),-(%a0)
        subq.l  #1,%d0
        bne.s   2b
        bra.s   .Ldone

memcpy:
        movem.l 4(%sp),%a0-%a1
        move.l  12(%sp),%d0
.Lforward:
        moveq   #SHORT_RUN,%d1
        cmp.l   %d1,%d0
        bcs.s   .Lbytes
        move.w  %a0,%d1
        sub.w   %a1,%d1
        lsr.w   #1,%d1
        bcs.s   .Lbytes                 | one is odd and the other even
        move.w  %a0,%d1
        lsr.w   #1,%d1
        bcc.s   1f
        move.b  (%a1)+,(%a0)+
        subq.l  #1,%d0
1:      move.l  %d0,%d1
        lsr.l   #3,%d1
2:      move.l  (%a1)+,(%a0)+
        move.l  (%a1)+,(%a0)+
        subq.l  #1,%d1
        bne.s   2b
        moveq   #7,%d1
        and.l   %d1,%d0
        bra.s   .Lbytes
3:      move.b  (%a1)+,(%a0)+
.Lbytes:
        dbra    %d0,3b
        sub.l   #0x10000,%d0
        bcc.s   3b
.Ldone:
        move.l  4(%sp),%a0
        move.l  %a0,%d0
        rts

memset:
        move.l  4(%sp),%a0
        move.l  12(%sp),%d0
        move.b  11(%sp),%d1
        cmp.l   #SHORT_RUN,%d0
        bcs.s   4f
        btst    #0,7(%sp)
        beq.s   1f
        move.b  %d1,(%a0)+
        subq.l  #1,%d0
1:      move.b  %d1,10(%sp)             | the argument becomes four copies of its byte
        move.w  10(%sp),8(%sp)
        move.l  8(%sp),%d1
        move.l  %d0,%a1
        lsr.l   #3,%d0
2:      move.l  %d1,(%a0)+
        move.l  %d1,(%a0)+
        subq.l  #1,%d0
        bne.s   2b
        move.w  %a1,%d0
        and.w   #7,%d0
        bra.s   4f
3:      move.b  %d1,(%a0)+
4:      dbra    %d0,3b
        bra.s   .Ldone

memcmp:
        movem.l 4(%sp),%a0-%a1
        move.l  12(%sp),%d0
        bra.s   2f
1:      cmpm.b  (%a1)+,(%a0)+
        bne.s   3f
2:      subq.l  #1,%d0
        bcc.s   1b
        moveq   #0,%d0
        rts
3:      bcs.s   4f
        moveq   #1,%d0
        rts
4:      moveq   #-1,%d0
        rts

strlen:
        move.l  4(%sp),%a0
        move.l  %a0,%d0
1:      tst.b   (%a0)+
        bne.s   1b
        sub.l   %a0,%d0
        not.l   %d0
        rts
