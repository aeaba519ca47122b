#!/usr/bin/env bash
# usage: tests/programs/factor.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

program=$1/factor
# shellcheck source=../support/expect.sh
source "$(dirname "$0")/../support/expect.sh"

prints "(x - y)*(x + y)" "x^2 - y^2"
prints "3*(2*x - 3)*(2*x + 3)" "12x^2 - 27"
prints "1/4*(2*x + y)^2" "x^2 + x*y + y^2/4"
prints "(x + y + 1)^2" --characteristic 2 "x^2 + y^2 + 1"
prints $'0\n5' 0 5
prints "(x + 2)*(x + 18446744073709551627)" --characteristic 18446744073709551629 "x^2 - 4"
prints "(x^2 - y^2)*(z + 1)^2" --square-free "(x^2 - y^2)(z + 1)^2"
prints "(y - x)*(y + x)" --variables y,x "y^2 - x^2"
prints "x + y + z + 1" --gcd "(x + y + z + 1)(x*y - 2)" "(x + y + z + 1)(x - z)" 0
prints "2*y^2 - 1" --resultant x "x^2 + y^2 - 1" "x - y"
prints "b^2 - 4*a*c" --discriminant x "a*x^2 + b*x + c"
prints $'(x + y)*(x + 6*y)\n(y + 1)*x' - <<<$'x,y\n7\nx^2 - y^2, x*y + x'
prints "x + y" --gcd <(printf 'x,y\n0\nx^2 - y^2,\n(x + y)^3')

refuses 2 "two readings" "x^2 + 2xy + y^2"
refuses 2 "needs 2 polynomials, not 1" --resultant x "x + 1"
refuses 2 "no variable 'z'" --resultant z x y
refuses 2 "only one of" --gcd --resultant x x y
refuses 2 "0 or a prime" --characteristic 6 x
prints "(x + 3)*(x + 4)" --characteristic 7 - <<<"x^2 - 2"
prints "(x - i*y)*(x + i*y)" --extension "i^2 + 1" "x^2 + y^2"
prints "(x + a)*(x + (a + 1))" --characteristic 2 --extension "a^2 + a + 1" "x^2 + x + 1"
refuses 2 "reducible" --extension "a^2 - 1" x
refuses 2 "in one variable" --extension "a^2 + b" x
refuses 2 "absent.ms" absent.ms
refuses 2 "line 1, column 4" "x +"
refuses 2 "expected an EXPRESSION"
refuses 3 "time limit" --time-limit 0.05 --characteristic 2147483647 "x^300000 + x + 7"
