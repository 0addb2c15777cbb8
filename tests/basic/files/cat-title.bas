10 ! The heading names the volume as the statement did
20 DIM A$(9)[80]
30 INITIALIZE ":,0,1",20
40 CAT ":,0,1"
50 CAT ":,702" TO A$(*)
60 PRINT A$(0)
70 MASS STORAGE IS ":,0,1"
80 CAT
90 END
