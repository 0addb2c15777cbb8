10 ! The Mandelbrot set, as rows of characters
20 DIM Row$[40]
30 T0=TIMEDATE
40 FOR Ci=-1.1 TO 1.1 STEP .2
50 Row$=""
60 FOR Cr=-2 TO .6 STEP .1
70 Zr=0
80 Zi=0
90 Count=0
100 WHILE Count<15 AND Zr*Zr+Zi*Zi<4
110 Next_r=Zr*Zr-Zi*Zi+Cr
120 Zi=2*Zr*Zi+Ci
130 Zr=Next_r
140 Count=Count+1
150 END WHILE
160 Row$=Row$&CHR$(64+Count)
170 NEXT Cr
180 NEXT Ci
190 PRINT Row$
200 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
210 END
