10 ! A driven pendulum, by Runge-Kutta steps and a function
20 COM /Drive/ Damping,Force
30 T0=TIMEDATE
40 Damping=.21
50 Force=.8
60 H=.05
70 Angle=.3
80 FOR T=0 TO 8 STEP H
90 K1=FNAcceleration(T,Angle,Speed)
100 K2=FNAcceleration(T+H/2,Angle+H/2*Speed,Speed+H/2*K1)
110 Angle=Angle+H*(Speed+H/2*K1)
120 Speed=Speed+H*K2
130 NEXT T
140 PRINT DROUND(Angle,5)
150 PRINT "SECONDS";PROUND(TIMEDATE-T0,-2)
160 END
170 DEF FNAcceleration(T,Angle,Speed)
180 COM /Drive/ Damping,Force
190 RETURN Force*COS(.67*T)-Damping*Speed-SIN(Angle)
200 FNEND
