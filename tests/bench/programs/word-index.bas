10 ! Words counted in a table that is kept in order
20 DIM Text$[200],Word$[20],Table$(1:40)[20]
30 INTEGER Times(1:40),Size,At,K
40 T0=TIMEDATE
50 FOR Page=1 TO 20
60 Size=0
70 Text$="The meter reads the source, and the source feeds the load; a relay picks the load and a timer ends the test "
80 REPEAT
90 K=POS(Text$," ")
100 Word$=LWC$(Text$[1,K-1])
110 Text$=Text$[K+1]
120 IF POS(",;",Word$[LEN(Word$)]) THEN Word$=Word$[1,LEN(Word$)-1]
130 CALL Insert(Word$,Table$(*),Times(*),Size)
140 UNTIL Text$=""
150 NEXT Page
160 PRINT Size;Table$(Size);Times(Size)
170 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
180 END
190 SUB Insert(Word$,Table$(*),INTEGER Times(*),Size)
200 INTEGER At,K
210 FOR At=1 TO Size
220 IF Table$(At)=Word$ THEN
230 Times(At)=Times(At)+1
240 SUBEXIT
250 END IF
260 IF Table$(At)>Word$ THEN Found
270 NEXT At
280 Found: FOR K=Size TO At STEP -1
290 Table$(K+1)=Table$(K)
300 Times(K+1)=Times(K)
310 NEXT K
320 Table$(At)=Word$
330 Times(At)=1
340 Size=Size+1
350 SUBEND
