10 ! Dijkstra's shortest paths in a made-up network
20 OPTION BASE 1
30 INTEGER Length(30,30),Distance(30),Done(30),From,Near,I,J
40 T0=TIMEDATE
50 FOR I=1 TO 30
60 FOR J=1 TO 30
70 Length(I,J)=(I*17+J*31) MOD 53+1
80 NEXT J
90 NEXT I
100 FOR From=1 TO 4
110 MAT Distance=(9999)
120 MAT Done=(0)
130 Distance(From)=0
140 LOOP
150 Near=0
160 Least=9999
170 FOR I=1 TO 30
180 IF NOT Done(I) AND Distance(I)<Least THEN
190 Near=I
200 Least=Distance(I)
210 END IF
220 NEXT I
230 EXIT IF Near=0
240 Done(Near)=1
250 FOR J=1 TO 30
260 Distance(J)=MIN(Distance(J),Distance(Near)+Length(Near,J))
270 NEXT J
280 END LOOP
290 NEXT From
300 PRINT SUM(Distance)
310 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
320 END
