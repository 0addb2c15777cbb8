10 ! A loan's repayments, printed on the screen by the year
20 PRINTER IS CRT
30 T0=TIMEDATE
40 FOR Percent=6 TO 12 STEP 2
50 Rate=Percent/1200
60 Owed=50000
70 Payment=PROUND(Owed*Rate/(1-(1+Rate)^(-180)),-2)
80 PRINT "At";Percent;"percent, pay";Payment
90 FOR Year=1 TO 15
100 Paid=0
110 FOR Month=1 TO 12
120 Interest=PROUND(Owed*Rate,-2)
130 Paid=Paid+Interest
140 Owed=Owed+Interest-Payment
150 NEXT Month
160 PRINT Year;TAB(8);Paid;TAB(24);PROUND(Owed,0)
170 NEXT Year
180 NEXT Percent
190 PRINTER IS 701
200 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
210 END
