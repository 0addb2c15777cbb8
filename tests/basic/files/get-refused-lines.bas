10 ! Lines that GET refuses are listed, and become comments, as in BASIC 5.1
20 CREATE ASCII "T",1
30 ASSIGN @F TO "T"
40 OUTPUT @F;"10 PRINT 1","20   A=(","no number","60 SUB A","55 SUB B","70 SUBEND"
50 END
