10    ! A matrix, a timed loop and a plot
20    OPTION BASE 1
30    DIM Hilbert(4,4),Inverse(4,4),Row$(-3:3)[48]
40    PRINT "Welcome to hp9k: HP BASIC on an emulated HP 9000."
50    PRINT
60    FOR I=1 TO 4
70      FOR J=1 TO 4
80        Hilbert(I,J)=1/(I+J-1)
90      NEXT J
100   NEXT I
110   MAT Inverse=INV(Hilbert)
120   PRINT "The inverse of the 4 by 4 Hilbert matrix:"
130   PRINT USING "4(8D),/";Inverse(*)
140   Start=TIMEDATE
150   Count=FNPrimes(2000)
160   PRINT USING 170;Count,TIMEDATE-Start
170   IMAGE K," primes below 2000, sieved in",3D.2D," s"
180   PRINT
190   FOR Y=-3 TO 3
200     Row$(Y)=RPT$(" ",48)
210   NEXT Y
220   Row$(0)=RPT$("-",48)
230   FOR X=1 TO 48
240     Row$(3.4*EXP(-X/45)*SIN(X/3))[X;1]="*"
250   NEXT X
260   FOR Y=3 TO -3 STEP -1
270     PRINT Row$(Y)
280   NEXT Y
290   DISP "Type LIST to see this program, EDIT to change it."
300   END
310   DEF FNPrimes(Limit)
320     INTEGER N,Multiple,Count
330     ALLOCATE INTEGER Struck(2:Limit)
340     FOR N=2 TO Limit
350       IF NOT Struck(N) THEN
360         Count=Count+1
370         FOR Multiple=N+N TO Limit STEP N
380           Struck(Multiple)=1
390         NEXT Multiple
400       END IF
410     NEXT N
420     RETURN Count
430   FNEND
