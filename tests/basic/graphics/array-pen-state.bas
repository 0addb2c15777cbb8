10 ! Where the pen is after operation selectors have closed a polygon
20 DIM A(1:7,1:3)
30 DATA 1,1,-2, 2,1,-1, 2,2,-1, 0,0,9, 3,3,-1, 4,3,-1, 4,4,-1
40 READ A(*)
50 FOR Operation=5 TO 13
60 A(4,3)=Operation
70 MOVE 0,0
80 IPLOT A(*),EDGE
90 WHERE X,Y,S$
100 PRINT Operation;X;Y;S$
110 NEXT Operation
120 END
