10 ! CONT may name a line of the main program from a subprogram
20 GOSUB Calling
30 STOP
40 Calling: S
50 PRINT "skipped"
60 Back: PRINT "main"
70 RETURN
80 END
90 SUB S
100 PAUSE
110 PRINT "sub"
120 SUBEND
