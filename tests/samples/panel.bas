10 ! A dial that follows the knob, and a softkey that resets it
20 INPUT "Label",Label$
30 GRAPHICS ON
40 ON KEY 1 LABEL "Zero" GOSUB Zero
50 ON KEY 2 LABEL "Done" GOTO Done
60 ON KNOB .05 GOSUB Turn
70 GOSUB Show
80 WAIT .05
90 GOTO 80
100 Zero: Level=0
110 GOTO Show
120 Turn: Level=Level+KNOBX
130 Show: GCLEAR
140 MOVE 20,40
150 RECTANGLE 10+Level,10,FILL
160 DISP Label$;" is ";VAL$(Level);"."
170 RETURN
180 Done: PRINT "Left at";Level
190 END
