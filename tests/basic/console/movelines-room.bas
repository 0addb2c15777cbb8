5 ! MOVELINES takes every reference along, those to missing lines too
10 GOTO 30
20 GOTO 35
30 GOTO 20
40 GOTO 70
50 GOTO 25
60 GOTO 10
62 GOTO 40
70 GOTO 62
100 END
