10 ! The roots of a quartic, all at once, in COMPLEX arithmetic
20 COMPLEX Root(1:4),Z,Value,Spread
30 INTEGER I,J,Round
40 T0=TIMEDATE
50 FOR Gain=1 TO 4
60 FOR I=1 TO 4
70 Root(I)=CMPLX(COS(I*1.4),SIN(I*1.4))
80 NEXT I
90 FOR Round=1 TO 12
100 FOR I=1 TO 4
110 Z=Root(I)
120 Value=(((Z+2.6)*Z+3.4)*Z+2.6)*Z+Gain
130 Spread=1
140 FOR J=1 TO 4
150 IF J<>I THEN Spread=Spread*(Z-Root(J))
160 NEXT J
170 Root(I)=Z-Value/Spread
180 NEXT I
190 NEXT Round
200 NEXT Gain
210 PRINT DROUND(REAL(Root(1)),4)
220 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
230 END
