10 ! The conformance case of this name, without the constant that HP gets one bit off
20 ON ERROR GOSUB Oops
30 E=1
40 N=0
50 WHILE 1+E/2>1
60   E=E/2
70   N=N+1
80 END WHILE
90 PRINT N;E
100 PRINT ".1+.2-.3 =";.1+.2-.3
110 PRINT "1-.9 =";1-.9
120 PRINT "1-.9-.1 =";1-.9-.1
130 B=65536.*65536*65536*32
140 PRINT "B+1-B =";B+1-B
150 PRINT "B+2-B =";B+2-B
160 PRINT "B+3-B =";B+3-B
180 FOR I=1 TO 10
190   S=S+.1
200 NEXT I
210 PRINT S;S-1;S=1
220 STOP
230 Oops: PRINT " error";ERRN;"in";ERRLN
240 ERROR RETURN
250 END
