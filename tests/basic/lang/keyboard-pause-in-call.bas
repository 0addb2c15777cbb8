10 ! A subprogram called from the keyboard may pause; the program under it is still there
20 X=1
30 PAUSE
40 PRINT "main";X
50 END
60 SUB Stops(P)
70 Y=5
80 PAUSE
90 P=P+Y
100 PRINT "sub";P
110 SUBEND
