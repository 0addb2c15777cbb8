10 ! Sizes are compared from the last dimension before the ranks are
20 ON ERROR GOSUB Failed
30 DIM V(1:3),Wide(1:1,1:3),Tall(1:3,1:1)
40 MAT V(1:3)=Wide
50 MAT V(1:3)=Tall
60 STOP
70 Failed: PRINT "error";ERRN;"in";ERRLN
80 ERROR RETURN
90 END
