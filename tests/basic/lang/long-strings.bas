10 ! Temporary strings of the greatest length, made over and over, leave nothing behind
20 DIM A$[32767]
30 A$=FNPad$("x",3)
40 Before=VAL(SYSTEM$("AVAILABLE MEMORY"))
50 FOR I=1 TO 40
60 A$=FNPad$("ab",16000)&RPT$("-",767)
70 IF FNPad$("c",20000)&"d"=A$ THEN STOP
80 NEXT I
90 PRINT LEN(A$);A$[31999;4]
100 PRINT ABS(Before-VAL(SYSTEM$("AVAILABLE MEMORY")))<1000
110 A$=A$&"!"
120 END
130 DEF FNPad$(S$,N)
140 RETURN RPT$(S$,N)
150 FNEND
