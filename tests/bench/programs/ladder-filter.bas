10 ! The loss of a ladder filter, in COMPLEX arithmetic
20 COMPLEX S,Volts,Amps
30 INTEGER Section
40 T0=TIMEDATE
50 FOR Hertz=1000 TO 150000 STEP 1000
60 S=CMPLX(0,2*PI*Hertz)
70 Volts=1
80 Amps=Volts/50
90 FOR Section=1 TO 3
100 Amps=Amps+Volts*S*4.7E-8
110 Volts=Volts+Amps*(S*.00012+.3)
120 NEXT Section
130 Loss=20*LGT(ABS(Volts))
140 IF Loss<3 THEN Corner=Hertz
150 NEXT Hertz
160 PRINT Corner
170 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
180 END
