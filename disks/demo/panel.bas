10    ! An instrument panel, worked with the softkeys and the knob
20    OPTION BASE 1
30    DIM Trace(61,2),Shown(61,2),Shape$(3)[8],Crt$[20]
40    INTEGER I,Shape,Changed,Held,Done
50    DATA Sine,Square,Triangle
60    READ Shape$(*)
70    Crt$=SYSTEM$("CRT ID")
80    Colour=POS(Crt$,"C")>0
90    GOSUB Preset
100   DEG
110   CLEAR SCREEN
120   GINIT
130   GRAPHICS ON
140   Width=100*RATIO
150   Dial=Width-22
160   GOSUB Draw_panel
170   ON KEY 1 LABEL "Shape" GOSUB Next_shape
180   ON KEY 2 LABEL "Freq -" GOSUB Slower
190   ON KEY 3 LABEL "Freq +" GOSUB Faster
200   ON KEY 4 LABEL "Ampl -" GOSUB Smaller
210   ON KEY 5 LABEL "Ampl +" GOSUB Larger
220   ON KEY 6 LABEL "Hold" GOSUB Hold
230   ON KEY 7 LABEL "Preset" GOSUB Preset
240   ON KEY 8 LABEL "Quit" GOSUB Quit
250   ON KNOB .1 GOSUB Tune
260   CONTROL CRT,10;0
270   Needle=140
280   REPEAT
290     IF Changed THEN GOSUB Show_settings
300     IF NOT Held THEN GOSUB Sweep
310     WAIT .1
320   UNTIL Done
330   CONTROL CRT,10;1
340   GCLEAR
350   STOP
360   !
370   Next_shape: Shape=Shape MOD 3+1
380   Changed=1
390   RETURN
400   Slower: Hertz=MAX(50,Hertz-50)
410   Changed=1
420   RETURN
430   Faster: Hertz=MIN(750,Hertz+50)
440   Changed=1
450   RETURN
460   Smaller: Volts=MAX(.5,Volts-.5)
470   Changed=1
480   RETURN
490   Larger: Volts=MIN(4,Volts+.5)
500   Changed=1
510   RETURN
520   Tune: Hertz=MAX(50,MIN(750,Hertz+KNOBX))
530   Changed=1
540   RETURN
550   Hold: Held=NOT Held
560   Changed=1
570   RETURN
580   Preset: Shape=1
590   Hertz=250
600   Volts=3
610   Held=0
620   Changed=1
630   RETURN
640   Quit: Done=1
650   RETURN
660   !
670   Draw_panel: MOVE 0,12
680   RECTANGLE Width,88
690   MOVE 0,91
700   RECTANGLE Width,9,FILL
710   PEN -1
720   CSIZE 6
730   LORG 2
740   MOVE 3,95
750   LABEL "WAVEFORM MONITOR"
760   PEN 1
770   CSIZE 3.8
780   MOVE 4,37
790   LABEL "1 V/div   1 ms/div"
800   LORG 5
810   MOVE Dial,60
820   POLYGON 1.2,12,FILL
830   MOVE Dial,54
840   LABEL "VOLTS RMS"
850   FOR I=0 TO 20
860     PDIR 140-5*I
870     MOVE Dial,60
880     RPLOT 15,0,-2
890     RPLOT 16.5+1.5*(I MOD 5=0),0,-1
900     RPLOT 21,0,-2
910     IF I MOD 5=0 THEN LABEL VAL$(I/5)
920   NEXT I
930   PDIR 40
940   MOVE Dial,60
950   POLYLINE 15,72,20
960   PDIR 0
970   MOVE Dial-19,40
980   RECTANGLE 38,47
990   LORG 1
1000  DATA SHAPE,FREQUENCY,AMPLITUDE
1010  FOR I=0 TO 2
1020    READ Caption$
1030    MOVE 4+I*(Width-5)/3,28
1040    LABEL Caption$
1050    MOVE 4+I*(Width-5)/3,16
1060    RECTANGLE (Width-5)/3-3,11
1070  NEXT I
1080  RETURN
1090  !
1100  Show_settings: Changed=0
1110  CALL Readout(0,Shape$(Shape),Colour)
1120  CALL Readout(1,VAL$(Hertz)&" Hz",Colour)
1130  CALL Readout(2,VAL$(Volts)&" V",Colour)
1140  CSIZE 3.8
1150  LORG 2
1160  MOVE Dial-4,45
1170  LABEL "HOLD"
1180  AREA PEN Held*(1+Colour)
1190  MOVE Dial-8,45
1200  POLYGON 1.6,16,FILL,EDGE
1210  GOSUB Point_needle
1220  RETURN
1230  !
1240  Point_needle: PEN -1
1250  GOSUB Draw_needle
1260  Needle=140-25*Volts/SQR(1+(Shape=1)+2*(Shape=3))
1270  PEN 1+Colour
1280  GOSUB Draw_needle
1290  PEN 1
1300  RETURN
1310  Draw_needle: PDIR Needle
1320  MOVE Dial,60
1330  RPLOT 2,0,-2
1340  RPLOT 14,0,-1
1350  PDIR 0
1360  RETURN
1370  !
1380  Sweep: VIEWPORT 4,Width-44,40,87
1390  WINDOW 0,10,-4.5,4.5
1400  Phase=Phase+12
1410  FOR I=1 TO 61
1420    Trace(I,1)=(I-1)/6
1430    Trace(I,2)=Volts*FNWave(Shape,Phase+Hertz*.06*(I-1))
1440  NEXT I
1450  PEN 1+4*Colour
1460  LINE TYPE 3
1470  GRID 1,1,5,0
1480  LINE TYPE 1
1490  FRAME
1500  FOR I=2 TO 61   ! A piece at a time, so that the trace does not flicker.
1510    PEN -1
1520    MOVE Trace(I-1,1),Shown(I-1,2)
1530    DRAW Trace(I,1),Shown(I,2)
1540    PEN 1+3*Colour
1550    MOVE Trace(I-1,1),Trace(I-1,2)
1560    DRAW Trace(I,1),Trace(I,2)
1570  NEXT I
1580  MAT Shown=Trace
1590  PEN 1
1600  VIEWPORT 0,Width,0,100
1610  WINDOW 0,Width,0,100
1620  RETURN
1630  END
1640  !
1650  SUB Readout(Place,Text$,Colour)
1660    Pitch=(100*RATIO-5)/3
1670    AREA PEN 0
1680    MOVE 5+Place*Pitch,17
1690    RECTANGLE Pitch-5,9,FILL
1700    PEN 1+2*Colour
1710    CSIZE 8,.52
1720    LORG 5
1730    MOVE 2.5+(Place+.5)*Pitch,21.2
1740    LABEL Text$
1750    PEN 1
1760  SUBEND
1770  !
1780  DEF FNWave(INTEGER Shape,REAL Angle)
1790    IF Shape=1 THEN RETURN SIN(Angle)
1800    IF Shape=2 THEN RETURN SGN(180-Angle MODULO 360)
1810    RETURN ABS((Angle+270) MODULO 360-180)/90-1
1820  FNEND
