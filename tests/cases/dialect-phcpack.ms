2
 x**2 - 2.0E+00*y;
 x*y - 1;

TITLE : two curves
