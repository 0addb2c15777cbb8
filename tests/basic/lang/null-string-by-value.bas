10 ! A null string passed by value has room for one character
20 CALL Mark("")
30 END
40 SUB Mark(S$)
50 S$[1,1]="*"
60 PRINT MAXLEN(S$);S$
70 SUBEND
