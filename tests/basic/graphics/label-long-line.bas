10 ! A label wraps after 256 characters, counted across statements
20 CSIZE .1
30 FOR I=1 TO 3
40 MOVE 10,50
50 LABEL RPT$(" ",200);
60 WHERE X,Y
70 PRINT PROUND(X,-3);PROUND(Y,-3)
80 NEXT I
90 END
