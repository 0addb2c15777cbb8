10 ! Parentheses take the value before a function changes it
20 X=1
30 PRINT X+FNF(X);(X)+FNF(X)
40 END
50 DEF FNF(X)
60 X=X+10
70 RETURN 0
80 FNEND
