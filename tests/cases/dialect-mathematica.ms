(* a comment *)
eqs = {x^2 == 2 y, x y == 10*^-1};
