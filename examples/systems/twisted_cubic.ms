# The twisted cubic. Eliminating t, by --order elim:1, gives its equations.
t,x,y,z
0
x - t,
y - t^2,
z - t^3
