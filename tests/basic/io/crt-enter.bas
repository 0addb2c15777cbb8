10 ! ENTER reads the screen from the print position on
20 DIM A$[80],B$[80]
30 CLEAR SCREEN
40 OUTPUT CRT;"volts 12.5   "
50 OUTPUT CRT;"second line"
60 CONTROL CRT;1,1
70 ENTER CRT USING "#,5A";A$
80 STATUS CRT;Column,Row
90 ENTER CRT;X
100 ENTER CRT;B$
110 PRINT A$;Column;Row;X;B$
120 END
