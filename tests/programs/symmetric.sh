#!/usr/bin/env bash
# usage: tests/programs/symmetric.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

program=$1/symmetric
# shellcheck source=../support/expect.sh
source "$(dirname "$0")/../support/expect.sh"

prints "e1^3 - 3*e1*e2" "x^3 + y^3"
prints "e1^3 - 3*e1*e2 + 3*e3" - <<<"x1³ + x2³ + x10³"
prints "1/2*p1^2 - 1/2*p2" --to p "x*y"
prints "h1^2 - h2" --to h "x*y"
prints "m[2] + 2*m[1,1]" --to m "(x + y)^2"
prints "s_{2} + s_{1,1}" --to s --latex "(x + y)^2"
prints "e1^2" --characteristic 2 "x^2 + y^2"
prints "-e1*t + e2 + t^2" --variables x,y "(t - x)(t - y)"
prints "leading term x^2: subtract e1^2, leaving -2*x*y
leading term -2*x*y: subtract -2*e2, leaving 0
e1^2 - 2*e2" --steps "x^2 + y^2"
prints "s[3,1] + s[2,2] + s[2,1,1]" --count 40 --to s "s[2, 1]*p1"
prints "-7/16" --at-roots-of "X^3 + 2X^2 + 3X + 4" --over "(a*b*c)^2" "(a*b)^2 + (a*c)^2 + (b*c)^2"
prints "123" --count 2 --at-roots-of "x^2 - x - 1" p10
prints "b^2 - 2*c" --at-roots-of "x^2 + b*x + c" "r^2 + s^2"
prints "(-4*a*c + b^2)/(a^2)" --at-roots-of "a*x^2 + b*x + c" "(r - s)^2"
prints '\frac{-b}{c}' --latex --at-roots-of "a*x^2 + b*x + c" --over "r*s" "r + s"
prints "-3*q + k" --unknown t --at-roots-of "t^3 + p*t + q" --variables u,v,w "u^3 + v^3 + w^3 + k"
refuses 2 "--unknown" --at-roots-of "t^2 + p" "r + s"

# Names are guessed, so what may be a product or a power is refused, with both spellings.
while read -r meant line; do
  read -ra arguments <<<"$line"
  refuses 2 "two readings: write '${meant/=/ }'" "${arguments[@]}"
done <<'END'
x*y xy+yz+zx
x1*x2 x1x2+x1x3+x2x3
X_1*X_2*X_3 X_1X_2X_3
x₁*x₂ x₁x₂
x'*y' x'y'
α*β αβ+βγ+γα
alpha*beta alphabeta+betagamma+gammaalpha
x*y*z*t xyzt
a*b*c abc+abd+abe+acd+ace+ade+bcd+bce+bde+cde
x*y*z --variables x,y,z x^3+y^3+z^3-3xyz
a*x --variables x,y ax+ay
k*a*x --variables x,y kax+kay
a*b --at-roots-of t^2-2 --over ab a+b
t^2 --at-roots-of t2-3t+1 a+b
x^2 x2+y2
3*e1 --count 2 e1^3-3e1e2
2*e+2 2e+2f
--variables=x,y --variables xy x+y
END
prints "e1" "alpha+beta+gamma"
prints "e2" "width*height"
prints "e1" "root1+root2"
prints "e1" "x2+x3"
prints "e1" "цена+вес"
prints "1000*e1" "1e3x+1e3y"
prints "e1" --variables xy,yz,zx "xy+yz+zx"
prints "e1" --whole-names "xy+yz+zx"
prints "e1*tax + e2*theta" --variables x,y "tax*(x+y)+theta*x*y"
prints "e1*ab" --variables x,y --whole-names "ab*(x+y)"

refuses 2 "(x y) takes x to y" "x + 2y"
refuses 2 "line 1, column 4" "x +"
refuses 2 "would divide by 2" --characteristic 2 --to p "x*y"
refuses 2 "not a prime" --characteristic 6 "x"
refuses 2 "3 roots for 2 variables" --at-roots-of "x^3 - 2" "x + y"
refuses 2 "denominator vanishes" --at-roots-of "x^2 - 2" --over "x + y" "1"
refuses 2 "found 'x'" --count 3 "x + e1"
refuses 2 "must not increase" --count 3 "s[1,2]"
refuses 2 "expected one EXPRESSION"
refuses 3 "time limit" --time-limit 0.05 --count 90 "m[90]"

prints "(-2*e1*e3 + e2^2)/(e3^2)" "1/a^2+1/b^2+1/c^2"
prints "-7/16" --at-roots-of "X^3 + 2X^2 + 3X + 4" "1/a^2+1/b^2+1/c^2"
prints "(e2)/(e1)" "1/(1/a + 1/b)"
prints "e1" "a^2/(a - b) + b^2/(b - a)"
prints "(e1^2 - 2*e2)/(e1)" --count 3 "p2/h1"
prints "e1 + 4" --count 3 "e0*e1 + h0 + p0"
refuses 2 "denominator is zero" "1/(a - a)"
refuses 2 "denominator is zero" --count 2 "1/e3"
refuses 2 "denominator vanishes" --at-roots-of "x^2 - x" "1/a + 1/b"
refuses 2 "two readings" "1/a b"
refuses 2 "column 10" "1/a+1/b +"
refuses 2 "(a b) takes" "1/a + 2/b"
