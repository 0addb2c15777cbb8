10 ! Moved and copied lines keep the columns of their listing
20 PRINT 1 ! one
30 PRINT 2
40 END
