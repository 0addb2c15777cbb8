10 ! An omitted OPTIONAL parameter may be neither used nor passed on
20 DIM A(2)
30 Show(1)
40 Show(1,"s")
50 Show(1,"s",A(*))
60 END
70 SUB Show(N,OPTIONAL S$,V(*))
80 ON ERROR GOSUB Oops
90 PRINT NPAR;
100 PRINT S$;
110 PRINT V(1);
120 Other(S$)
130 PRINT
140 SUBEXIT
150 Oops: PRINT ERRN;
160 ERROR RETURN
170 SUBEND
180 SUB Other(T$)
190 SUBEND
