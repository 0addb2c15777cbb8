10    ! A game: land on the pad with the arrow keys
20    OPTION BASE 1
30    DIM Ground(43,2),Ship(16,3),Flame(3,3),Key$[256],Crt$[20]
40    INTEGER I,Pad,Burn,Push,Lit
50    DATA -2,2,-2, 2,2,-1, 2.6,3.2,-1, 2,5,-1, 1,6,-1, -1,6,-1, -2,5,-1, -2.6,3.2,-1
60    DATA -2,2,-1, -3.2,0,-1, -4,0,-1, 2,2,-2, 3.2,0,-1, 4,0,-1, -1,4.4,-2, 1,4.4,-1
70    DATA -1,1.6,-2, 0,-3,-1, 1,1.6,-1
80    READ Ship(*),Flame(*)
90    Crt$=SYSTEM$("CRT ID")
100   Colour=POS(Crt$,"C")>0
110   RANDOMIZE TIMEDATE MOD 32768
120   CLEAR SCREEN
130   KEY LABELS OFF
140   CONTROL CRT,10;0
150   GINIT
160   GRAPHICS ON
170   Width=100*RATIO
180   ON KBD GOSUB Take_keys
190   REPEAT
200     GOSUB Draw_moon
210     GOSUB Fly
220     GOSUB Judge
230     Again=0
240     REPEAT
250       WAIT .1
260     UNTIL Again OR Quit
270   UNTIL Quit
280   GCLEAR
290   CONTROL CRT,10;1
300   KEY LABELS ON
310   STOP
320   !
330   Take_keys: Key$=UPC$(KBD$)
340   IF POS(Key$,CHR$(255)&"^") OR POS(Key$," ") THEN Burn=4
350   IF POS(Key$,CHR$(255)&"<") THEN Push=-4
360   IF POS(Key$,CHR$(255)&">") THEN Push=4
370   Again=POS(Key$,CHR$(255)&"E")
380   Quit=(Key$="Q")
390   RETURN
400   !
410   Draw_moon: GCLEAR
420   PEN 1
430   FOR I=1 TO 70
440     PLOT RND*Width,30+RND*58,-2
450     IDRAW 0,0
460   NEXT I
470   Pad=5+INT(RND*28)
480   Height=16
490   FOR I=1 TO 41
500     IF I<=Pad OR I>Pad+4 THEN Height=MAX(4,MIN(32,Height+11*(RND-.5)))
510     Ground(I,1)=(I-1)*Width/40
520     Ground(I,2)=Height
530   NEXT I
540   Ground(42,1)=Width
550   AREA INTENSITY .25,.25,.25
560   PENUP
570   PLOT Ground(*),FILL,EDGE
580   AREA PEN 1+3*Colour
590   MOVE Ground(Pad,1),Ground(Pad,2)-.5
600   RECTANGLE Width/10,-1.2,FILL
610   CSIZE 4.2
620   LORG 2
630   MOVE 1,97
640   LABEL "FUEL"
650   MOVE 12,95.5
660   RECTANGLE 31,3
670   MOVE 12.5,96
680   RECTANGLE 30,2,FILL
690   LORG 8
700   MOVE Width,97
710   LABEL "Arrows: thrust   Q: quit"
720   RETURN
730   !
740   Fly: X=Width/2
750   Y=82
760   Across=(RND-.5)*.6
770   Up=0
780   Fuel=150
790   Burn=0
800   Push=0
810   Due=TIMEDATE
820   REPEAT
830     Lit=Burn>0 AND Fuel>0
840     GOSUB Flip_ship
850     Due=MAX(Due+.1,TIMEDATE)
860     WAIT MAX(0,Due-TIMEDATE)
870     GOSUB Flip_ship
880     IF Fuel>0 AND (Lit OR Push) THEN GOSUB Use_fuel
890     Up=Up-.02
900     X=MAX(4,MIN(Width-4,X+Across))
910     Y=MIN(88,Y+Up)
920     Place=1+X*40/Width
930     Below=Ground(INT(Place),2)*(1-FRACT(Place))+Ground(INT(Place)+1,2)*FRACT(Place)
940   UNTIL Y<=Below OR Quit
950   RETURN
960   !
970   Use_fuel: Up=Up+.06*Lit
980   Across=Across+.025*SGN(Push)
990   Burn=MAX(0,Burn-1)
1000  Push=Push-SGN(Push)
1010  Fuel=Fuel-1
1020  AREA PEN 0
1030  MOVE 12.5+Fuel/5,96
1040  RECTANGLE .2,2,FILL
1050  RETURN
1060  !
1070  Flip_ship: PEN 0   ! Complements, so that drawing it again takes it away.
1080  MOVE X,Y
1090  RPLOT Ship(*)
1100  IF Lit THEN RPLOT Flame(*)
1110  RETURN
1120  !
1130  Judge: IF Quit THEN RETURN
1140  Y=Below
1150  MOVE X,Y
1160  IF Place>=Pad+.8 AND Place<=Pad+3.2 AND Up>-.55 AND ABS(Across)<.35 THEN
1170    PEN 1
1180    RPLOT Ship(*)
1190    Key$="LANDED with "&VAL$(Fuel)&" kg left"
1200    BEEP 1220,.2
1210  ELSE
1220    PEN 1+Colour
1230    FOR I=1 TO 24
1240      PDIR I*PI/25
1250      RPLOT 2+3*RND,0,-2
1260      RPLOT 6+9*RND,0,-1
1270    NEXT I
1280    PDIR 0
1290    Key$="CRASHED at "&VAL$(PROUND(-10*Up,-1))&" m/s"
1300    BEEP 81,.5
1310  END IF
1320  PEN 1+2*Colour
1330  LORG 5
1340  CSIZE 8
1350  MOVE Width/2,68
1360  LABEL Key$
1370  CSIZE 4.2
1380  LABEL "ENTER for another try"
1390  RETURN
1400  END
