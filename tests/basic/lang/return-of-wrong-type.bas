10 ! A RETURN of the wrong type is an error only when it is reached
20 PRINT FNA
30 END
40 DEF FNA
50 ON ERROR GOTO Failed
60 RETURN "a"
70 Failed: RETURN ERRN
80 FNEND
