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
