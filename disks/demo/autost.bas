10    ! Runs at power-on. It lists the disc's programs and puts each on a softkey.
20    ! A program's first line is a comment that says what it does.
30    OPTION BASE 1
40    DIM Name$(32)[80],Title$[256],Clear_line$[2],Enter$[2]
50    Clear_line$=CHR$(255)&"#"
60    Enter$=CHR$(255)&"E"
70    STATUS CRT,9;Columns
80    CAT TO Name$(*);NAMES,COUNT Files
84    KEY LABELS ON
86    GCLEAR
90    PRINT "The hp9k demonstration disc"
100   PRINT
110   FOR I=1 TO Files
120     N$=TRIM$(Name$(I))
130     IF N$<>"AUTOST" AND POS(N$,"SYS")<>1 THEN GOSUB Offer
140   NEXT I
150   PRINT
160   PRINT "Press a softkey, or type GET ""NAME"" and RUN."
170   PRINT "LOAD ""AUTOST"",1 brings this menu back."
180   STOP
190 Offer: Key=Key+1
200   ASSIGN @File TO N$
210   ENTER @File;Title$
220   ASSIGN @File TO *
230   Title$=TRIM$(Title$[POS(Title$,"!")+1])
240   PRINT USING "2D,2X,11A,K";Key,N$,Title$[1,MIN(LEN(Title$),Columns-16)]
250   ! The key shows its first characters, and then erases them before it types the command.
260   IF Key<=8 THEN SET KEY Key,N$&RPT$(" ",16-LEN(N$))&Clear_line$&"GET """&N$&""",10,10"&Enter$
270   RETURN
280   END
