10 ! With register 12 set, CTRL-E in ENTER KBD stands for EOI
20 CONTROL KBD,12;1
30 ENTER KBD USING "%,K";A$,B$
40 PRINT A$;"/";B$
50 END
