10 ! The keys that edit the input line
20 Press("abcdef~H~>~>~-~+XY~+Z")
30 Press("abcdef~<~<~<~%")
40 Press("ab~>~>c")
50 Press("abc~B~Bx~G!")
60 Press("    ~]~#a~)b~(c~[")
70 Press("1+~D")
80 END
90 SUB Press(Keys$)
100 WHILE POS(Keys$,"~")
110 Keys$[POS(Keys$,"~");1]=CHR$(255)
120 END WHILE
130 OUTPUT KBD;Keys$;
140 PRINT "<"&SYSTEM$("KBD LINE")&">"
150 CLEAR LINE
160 SUBEND
