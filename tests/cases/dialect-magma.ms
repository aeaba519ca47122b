Q := RationalField();
P<x,y> := PolynomialRing(Q, 2, "grevlex");
I := ideal<P | x^2-2*y, x*y-1>;
