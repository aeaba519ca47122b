# The cyclic 5-roots: 70 solutions, 10 of them real.
x1,x2,x3,x4,x5
0
x1+x2+x3+x4+x5,
x1*x2+x2*x3+x3*x4+x1*x5+x4*x5,
x1*x2*x3+x2*x3*x4+x1*x2*x5+x1*x4*x5+x3*x4*x5,
x1*x2*x3*x4+x1*x2*x3*x5+x1*x2*x4*x5+x1*x3*x4*x5+x2*x3*x4*x5,
x1*x2*x3*x4*x5-1
