10 ! A command that fails leaves the program, ERRN and the exit status alone
20 OUTPUT KBD;"1/0"&CHR$(255)&"X";
30 PRINT ERRN
40 END
