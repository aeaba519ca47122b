with(Groebner):
T := tdeg(x, y):
F := [x^2 = 2*y, x*y-1]:
