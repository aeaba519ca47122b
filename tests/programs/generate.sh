#!/usr/bin/env bash
# The generated families: their formulas, their numbers of solutions, and the refusals.
set -euo pipefail
generate=$1/generate
solve=$1/solve
systems=$(dirname "$0")/../../examples/systems

expect() { [[ $1 == "$2" ]] || { printf 'expected %s\nbut got  %s\n' "$2" "$1" && exit 1; }; }
formulas() { "$generate" "$@" | tail -n +3 | tr -d '\n'; }

expect "$(formulas cyclic 3 0)" 'x1+x2+x3,x1*x2+x1*x3+x2*x3,x1*x2*x3-1'
expect "$(formulas katsura 3 0)" 'x1+2*x2+2*x3-1,x1^2+2*x2^2+2*x3^2-x1,2*x1*x2+2*x2*x3-x2'
expect "$(formulas eco 3 0)" 'x1*x2*x3+x1*x3-1,x2*x3-2,x1+x2+1'
expect "$(formulas noon 2 0)" '10*x1*x2^2-11*x1+10,10*x1^2*x2-11*x2+10'
expect "$(formulas reimer 2 7)" '2*x1^2+5*x2^2+6,2*x1^3+5*x2^3+6'

# Known counts: 2^(n-1), 2^(n-2), 3^n-2n, 2^n, the derangements, and the degrees of the varieties
# of 4x4 matrices of rank 1 and of 5x5 matrices of rank 2.
while read -r family size degree; do
  answer=$("$generate" "$family" "$size" 2147483647 | "$solve" --json - | tr -d ' \n')
  expect "$family ${answer%%,\"distinct\"*}" "$family {\"dimension\":0,\"degree\":$degree"
done <<'END'
cyclic 5 70
katsura 6 32
eco 7 32
noon 4 73
reimer 4 36
dense 5 32
nash 5 44
minrank 4 20
minrank 5 175
END

expect "$(formulas dense 3 0 --seed 5)" "$(formulas dense 3 0 --seed 5)"
[[ $(formulas dense 3 0 --seed 5) != "$(formulas dense 3 0 --seed 6)" ]]

expect "$(grep -v '^#' "$systems/cyclic8.ms")" "$("$generate" cyclic 8 2147483647)"

while IFS='|' read -r arguments cause; do
  status=0
  # shellcheck disable=SC2086
  message=$("$generate" $arguments 2>&1) || status=$?
  expect "$arguments: $status" "$arguments: 2"
  [[ $message == *"$cause"* ]] || expect "$message" "a message with '$cause'"
done <<'END'
cyclic 5|expected NAME SIZE CHARACTERISTIC
spiral 5 0|no family 'spiral'
cyclic 0 0|from 2 to 100
minrank 40 0|from 3 to 9
cyclic five 0|found 'five'
cyclic 5 6|not a prime
END
