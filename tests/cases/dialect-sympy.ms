from sympy import *
x, y = symbols('x y')
F = [Eq(Rational(1, 2)*x**2, y), x*y - 1]
