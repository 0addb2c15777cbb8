10 ! OFF in a subprogram hides the caller's timers, which go on counting
20 ON CYCLE .5 GOSUB Tick
30 ON DELAY .8 GOSUB Late
40 Inner
50 T=TIMEDATE
60 REPEAT
70 UNTIL TIMEDATE-T>1.1
80 PRINT Ticks;Lates
90 STOP
100 Tick: Ticks=Ticks+1
110 RETURN
120 Late: Lates=Lates+1
130 RETURN
140 END
150 SUB Inner
160 OFF CYCLE
170 OFF DELAY
180 WAIT .6
190 SUBEND
