10 ! The edit distance between two sentences
20 DIM A$[60],B$[60]
30 INTEGER Above(0:60),Here(0:60),I,J,Change
40 A$="set the source to five volts and read the meter"
50 B$="read the counter and set the sweep to nine hertz"
60 T0=TIMEDATE
70 FOR J=0 TO LEN(B$)
80 Above(J)=J
90 NEXT J
100 FOR I=1 TO LEN(A$)
110 Here(0)=I
120 FOR J=1 TO LEN(B$)
130 Change=Above(J-1)+(A$[I;1]<>B$[J;1])
140 IF Above(J)+1<Change THEN Change=Above(J)+1
150 IF Here(J-1)+1<Change THEN Change=Here(J-1)+1
160 Here(J)=Change
170 NEXT J
180 MAT Above=Here
190 NEXT I
200 PRINT Above(LEN(B$))
210 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
220 END
