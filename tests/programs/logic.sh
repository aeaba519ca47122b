#!/usr/bin/env bash
# The example program logic: its reports, its formats and its refusals.
set -euo pipefail
logic=$1/logic
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

says() {
  local status=$1 text=$2 found=0
  shift 2
  "$logic" "$@" >"$work/out" 2>&1 || found=$?
  if [[ $found != "$status" ]] || ! grep -qF -- "$text" "$work/out"; then
    echo "logic $*: expected status $status and '$text', found status $found and:"
    cat "$work/out"
    exit 1
  fi
}

says 0 "minimal DNF:      A & B | A & C | B & C"
says 0 " 1 0 | 0" "A -> B"
says 0 "tautology" "A | A'"
says 0 "only the first is true for A=0 B=1" "A | B" "A"
says 0 '\lnot A' --dont-care "B" --format latex "!A & !B"
says 0 "(too large to show)" "$(seq -s ' ^ ' -f 'x%g' 100)"

"$logic" --format dimacs -o "$work/parity.cnf" "A ^ B ^ C"
says 0 "4 of 2^5" --dimacs "$work/parity.cnf"
printf 'p cnf 3 2\n1 0\n' >"$work/cut.cnf"
says 2 "promises 2 clauses" --dimacs "$work/cut.cnf"
says 0 "4 of 2^3" --ignore-header --dimacs "$work/cut.cnf"

"$logic" --format svg -o "$work/network.svg" '"<a>" & !B'
grep -qF '&#60;a&#62;' "$work/network.svg"

# A name that may be a conjunction is refused, with both spellings.
says 2 "'AB' has two readings: write 'A & B'" --minimal "AB | AB'"
says 2 "write 'x1 & x2'" "x1x2 | x3"
says 2 "write 'A & B & C'" "ABC -> D"
says 2 "write 'p & q'" "p & q" "pq"
says 2 "write 'A & B'" --dont-care "AB" "A | B"
says 0 "tautology" "\"AB\" | AB'"
says 0 "tautology" --whole-names "AB | AB'"
says 0 "1 of 2^7" "rain & door_open & clk & rst & in1 & EN & x2"

says 2 "line 1, column 5" "A & & B"
says 2 "at most two" A B C
says 3 "limit of 2 nodes" --node-limit 2 "A & B"

says 0 "v 1 -2 0" --decide --dimacs - <<<$'p cnf 2 2\n1 2 0\n-2 0\n0'
says 0 "s UNSATISFIABLE" --decide "A & !A"
says 0 "v -1 2 0" --decide "(A ^ B) & B"
says 0 "2 of 2^1" --dimacs - <<<$'p cnf 3 1\nc p show 1 0\n1 2 0'
says 0 "c p show 1 0" --format dimacs --dimacs - <<<$'p cnf 3 1\nc p show 1 0\n1 2 0'
says 2 "'4' is beyond" --dimacs - <<<$'p cnf 3 1\nc p show 4 0\n1 2 0'
says 0 "2 of 2^3" --variables C,B,A "A & B"

says 0 "equivalent" --engineering "(A+B)(A+C)" "A + BC"
says 0 "AB' + B'C" --engineering --minimal --format text "A'B'C + AB'"
says 0 "(A | B) & (A | C)" --minimal-cnf --format text "A | B & C"
says 0 "formula:          z" --minterms "f(x,y,z) = m(1,3,7) + d(5)"
says 2 "no row 4 with 2 variables" --variables A,B --minterms 1,4
says 0 "id='m5'>X<" --format karnaugh --minterms "m(1,3,7) + d(5)"
