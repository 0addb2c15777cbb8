10 ! A bubble sort with undeclared counters and GOTO
20 DIM A(120)
30 T0=TIMEDATE
40 FOR I=1 TO 120
50 A(I)=RND*1000
60 NEXT I
70 Last=119
80 Again: Swapped=0
90 FOR I=1 TO Last
100 IF A(I)<=A(I+1) THEN In_order
110 T=A(I)
120 A(I)=A(I+1)
130 A(I+1)=T
140 Swapped=1
150 In_order: NEXT I
160 Last=Last-1
170 IF Swapped THEN Again
180 PRINT INT(A(60))
190 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
200 END
