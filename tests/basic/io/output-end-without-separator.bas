10 ! END may follow the last item directly
20 DIM A$[9],V(1)
30 OUTPUT A$;"a" END
40 PRINT A$;LEN(A$)
50 OUTPUT A$;V(*) END
60 PRINT A$;LEN(A$)
70 OUTPUT A$ USING "K";1 END
80 PRINT LEN(A$)
90 END
