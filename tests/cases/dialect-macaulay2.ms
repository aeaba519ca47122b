R = QQ[x..y, MonomialOrder => GRevLex] -- a comment
I = ideal(x^2-2*y, x*y-1)
