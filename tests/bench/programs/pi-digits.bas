10 ! Digits of pi by a spigot
20 DIM Rest(0:140),Digits$[60]
30 T0=TIMEDATE
40 MAT Rest=(2000)
50 FOR Terms=140 TO 14 STEP -14
60 Carry=0
70 FOR K=Terms TO 1 STEP -1
80 Carry=Carry*K+Rest(K)*10000
90 Rest(K)=Carry MOD (2*K-1)
100 Carry=Carry DIV (2*K-1)
110 NEXT K
120 Digits$=Digits$&VAL$(Held+Carry DIV 10000)&" "
130 Held=Carry MOD 10000
140 NEXT Terms
150 PRINT Digits$
160 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
170 END
