10 ! A COM block keeps its values only while it keeps its shape
20 COM /Kept/ A,S$[4]
30 COM /Changed/ B(1:2)
40 A=A+1
50 B(1)=B(1)+1
60 PRINT A;B(1)
70 END
