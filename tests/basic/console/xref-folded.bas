5 ! XREF folds long rows, and lists labels and SUBs among the numeric variables
10 COM /B/ Q
20 Top: A=B
30 CALL W(A)
31 A=1
32 A=1
33 A=1
34 A=1
35 A=1
36 A=1
37 A=1
38 A=1
39 A=1
40 A=1
41 A=1
42 ALLOCATE Z(3)
44 GOTO Missing
50 END
60 SUB W(P)
70 P=FNX(1)
80 SUBEND
90 DEF FNX(Y)
100 RETURN 1
110 FNEND
