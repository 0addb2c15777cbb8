10 REM Stock-taking: scan a code, key in a count, and upload the list.
20 DIM Scan$40,Code$13,Kept$13
30 INTEGER Count,Kept,Item,Items,Err
40 %CALL SYER(0,Err) : %CALL SYSW(0,800) : %CALL SYLB(0,850)
50 %CALL SYAL("STOK") : REM Error 108 if the last count is still there
60 OPEN #5,"STOK" : Err=0
70 GOSUB [Tally]
100 [Menu] PRINT %HOME;"STOCK"; : PRINT USING 110 Items
110 FORMAT  ######## items
120 PRINT "Scan a code, or key" : PRINT "1 upload  2 erase" : PRINT "0 quit";
130 OPEN #2,"HNBC" : Scan$=""
140 GET #2 Scan$
150 CLOSE #2
160 IF Scan$<>"" GOTO [Count]
170 IF KEY THEN ON IDX("120",INPUT$(1)) GOTO [Upload],[Erase],[Quit]
180 GOTO [Menu]
200 [Count] Code$=STR$(Scan$,1,IDX(Scan$,"&0D")-1) : Item=0
210 [Search] Item=Item+1 : GET #5,Item Kept$,Kept
220 IF NOT EOF(5) AND Kept$<>Code$ GOTO [Search]
230 PRINT %HOME;Code$ : PRINT "So far";Kept
240 INPUT MSG("Add: ") Count : GOTO [Keep]
250 GOTO [Menu]
260 [Keep] Kept=Kept+Count : PUT #5,Item Code$,Kept
270 Items=MAX(Items,Item) : GOTO [Menu]
300 [Upload] Err=0 : %CALL SYRS(1,0,1,0) : OPEN #1,"" : %CALL SYPT(5,0) : Total=0
310 [Send] GET #5 Kept$,Kept : IF EOF(5) OR Err GOTO [Sent]
320 PRINT #1,USING 330 Kept$,Kept : Total=Total+Kept
330 FORMAT ############# ######
340 GOTO [Send]
350 [Sent] CLOSE #1 : IF Err THEN PRINT %HOME;"&07No host: error";Err : GOTO [Wait]
360 PRINT %HOME;"Sent";Items;" items," : PRINT Total;" pieces"
370 [Wait] INPUT MSG("Press ENTER")
380 GOTO [Menu]
400 [Erase] CLOSE #5,%DEL : GOTO 50
500 [Quit] CLOSE #5 : PRINT %HOME;"Goodbye" : END
600 [Tally] Items=-1
610 Items=Items+1 : GET #5 Kept$,Kept : IF NOT EOF(5) GOTO 610
620 RETURN
800 REM The power switch, or two idle minutes: go on from here when switched on
810 %CALL SYPO(1) : %CALL SYRT
850 PRINT %HOME;"&07Battery is low." : PRINT "The count is kept." : END
