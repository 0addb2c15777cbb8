10    ! Logs a voltmeter: add --gpib 722=voltmeter
20    OPTION BASE 1
30    DIM Volts(40),Name$[80]
40    INTEGER Reading,Status
50    ASSIGN @Meter TO 722
60    ON TIMEOUT 7,2 GOTO No_meter
70    CLEAR @Meter
80    OUTPUT @Meter;"*RST;*IDN?"
90    ENTER @Meter;Name$
100   PRINT Name$
110   OUTPUT @Meter;"*SRE 16"      ! Request service when a reading is ready
120   GOSUB Draw_axes
130   ON INTR 7 GOSUB Take_reading
140   FOR Reading=1 TO SIZE(Volts,1)
150     Taken=0
160     ENABLE INTR 7;2
170     TRIGGER @Meter
180     REPEAT
190     UNTIL Taken
200     PLOT Reading,Volts(Reading)
210     DISP USING "K,DD,2X,MD.3D,K";"Reading ",Reading,Volts(Reading)," V"
220     WAIT .1
230   NEXT Reading
240   PRINT USING "DD,K,MD.3D,K,MD.3D,K";SIZE(Volts,1)," readings from",MIN(Volts(*))," to",MAX(Volts(*))," V"
250   LOCAL @Meter
260   STOP
270   !
280 Take_reading: Status=SPOLL(@Meter)
290   IF BIT(Status,4) THEN ENTER @Meter;Volts(Reading)
300   Taken=1
310   RETURN
320   !
330 Draw_axes: GINIT
340   GRAPHICS ON
350   VIEWPORT 15,100*RATIO-4,30,85
360   WINDOW 0,SIZE(Volts,1),0,6
370   AXES 5,1
380   FRAME
390   CLIP OFF
400   LORG 8
410   FOR Level=0 TO 6 STEP 2
420     MOVE 0,Level
430     LABEL VAL$(Level)&" V "
440   NEXT Level
450   CLIP ON
460   PENUP
470   RETURN
480   !
490 No_meter: PRINT "Nothing answers at 722. Start hp9k with --gpib 722=voltmeter."
500   END
