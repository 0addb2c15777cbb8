10 ! Polynomials fitted by least squares, with MAT statements
20 OPTION BASE 1
30 DIM X(40,4),Xt(4,40),Y(40),Normal(4,4),Inverse(4,4),Right(4),Fit(4),Miss(40)
40 T0=TIMEDATE
50 FOR Trial=1 TO 6
60 FOR I=1 TO 40
70 V=I/13
80 X(I,1)=1
90 FOR K=2 TO 4
100 X(I,K)=X(I,K-1)*V
110 NEXT K
120 Y(I)=EXP(-V/Trial)+RND/100
130 NEXT I
140 MAT Xt=TRN(X)
150 MAT Normal=Xt*X
160 MAT Inverse=INV(Normal)
170 MAT Right=Xt*Y
180 MAT Fit=Inverse*Right
190 MAT Miss=X*Fit
200 MAT Miss=Miss-Y
210 Worst=MAX(Worst,SQR(DOT(Miss,Miss)/40))
220 NEXT Trial
230 PRINT DROUND(Worst,3)
240 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
250 END
