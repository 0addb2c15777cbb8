10 ! A table with pairs, doubles, accents and an ignored character; then unsound ones
20 INTEGER T(0:330),U(0:256)
30 DIM R(300)
40 ON ERROR GOSUB Oops
50 FOR I=0 TO 255
60 T(I)=SHIFT(I,-8)
70 NEXT I
80 T(256)=4
90 T(257)=1
100 T(258)=SHIFT(NUM("H"),-8)+NUM("D")
110 T(259)=SHIFT(NUM("1"),-8)+NUM("2")
120 T(NUM("C"))=SHIFT(NUM("C"),-8)+64
130 T(NUM("Q"))=SHIFT(NUM("R"),-8)+130
140 T(NUM("q"))=SHIFT(NUM("r"),-8)+130
150 T(NUM("x"))=SHIFT(NUM("a"),-8)+193
160 T(NUM("y"))=SHIFT(NUM("a"),-8)+194
170 T(NUM("-"))=1
180 LEXICAL ORDER IS T(*)
190 PRINT "CH"="D";"C"<"D";"x">"a";"y">"x";"yb"<"xc";"yx">"xy";"y"<"xa";"a-"="a"
200 PRINT "Q"="R1";"QA"="R1A";"Qa"="R2a";"qA"="r2A";"Q-a"="R2a"
210 T(256)=65
220 LEXICAL ORDER IS T(*)
230 T(256)=2
240 LEXICAL ORDER IS T(*)
250 T(256)=4
260 T(257)=4
270 LEXICAL ORDER IS T(*)
280 T(257)=1
290 T(5)=2
300 LEXICAL ORDER IS T(*)
310 U(256)=1
320 LEXICAL ORDER IS U(*)
330 LEXICAL ORDER IS R(*)
340 STOP
350 Oops: PRINT "error";ERRN;"in";ERRLN
360 ERROR RETURN
370 END
