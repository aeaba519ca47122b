// a parabola and a hyperbola
ring r = 0,(x,y),dp;
poly f = x2-2y;
ideal i = f, xy-1;
std(i);
