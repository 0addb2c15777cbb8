10 ! Parsing an instrument's replies, and their statistics
20 DIM Reply$[60],Unit$[20]
30 T0=TIMEDATE
40 FOR I=1 TO 300
50 OUTPUT Reply$ USING "K,SD.5DE,K";"DCV",1+I/777,",RANGE 10"
60 ENTER Reply$;Volts,Unit$
70 IF Unit$[1,5]<>"RANGE" THEN STOP
80 Total=Total+Volts
90 Squares=Squares+Volts*Volts
100 High=MAX(High,Volts)
110 Span=VAL(Unit$[7])
120 NEXT I
130 PRINT DROUND(SQR(Squares/300-(Total/300)^2),4)
140 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
150 END
