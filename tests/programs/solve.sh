#!/usr/bin/env bash
# usage: tests/programs/solve.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail
solve=$1/solve
generate=$1/generate
robot_arm=$1/robot_arm
cases=$(dirname "$0")/../cases

same() { [[ $1 == "$2" ]] || { printf 'expected %s\nbut got  %s\n' "$2" "$1" && exit 1; }; }
table() { printf '%b' "$1" | "$solve" "${@:2}" -; }
json() { table "$@" --json | tr -d ' \n'; }

same "$(table 'x,y\n0\nx^2=2,3y=1' --precision 20)" '2 solutions, 2 real.

          x    y
  -1.414214  1/3
   1.414214  1/3'
same "$(table 'x\n0\nx^2=2/10^20,x^3=2x/10^20' --precision 20 | tail -1)" '   0.000000000141421356'
same "$(table 'x\n0\n(x^2+1)^2')" '2 solutions (4 with multiplicity), 0 real.'
same "$(table 'x,y\n0\nx,x-1')" 'No solution.'
same "$(table 'x,y\n5\nx*y')" 'Infinitely many solutions: dimension 1, degree 2.'

same "$(json 'x,y\n0\n(2x-1)^2,y+3')" \
  '{"dimension":0,"degree":2,"distinct":1,"solutions":[[["1/2","1/2"],["-3","-3"]]]}'
same "$(json 'x\n7\nx^3-1')" '{"dimension":0,"degree":3,"distinct":3,"solutions":[[1],[2],[4]]}'
same "$(json 'x\n170141183460469231731687303715884105727\nx+1')" \
  '{"dimension":0,"degree":1,"distinct":1,"solutions":[[170141183460469231731687303715884105726]]}'
same "$(table 'x\n2305843009213693951\nx+1' --json-strings | tr -d ' \n')" \
  '{"dimension":0,"degree":"1","distinct":"1","solutions":[["2305843009213693950"]]}'
same "$(json 'x\n0\n2x-1' --json-strings)" \
  '{"dimension":0,"degree":"1","distinct":"1","solutions":[[["1/2","1/2"]]]}'
same "$(json 'x\n0\n1')" '{"dimension":-1,"degree":0,"distinct":0,"solutions":[]}'
same "$(json 'x,y\n0\nx*y-1')" '{"dimension":1,"degree":2}'

if command -v python3 >/dev/null; then
  table 'x\n0\nx^2-2' --json --precision 500 --proved | python3 -c '
import json, sys
from fractions import Fraction
low, high = map(Fraction, json.load(sys.stdin)["solutions"][1][0])
assert low * low < 2 < high * high and 0 < low and (high - low) * 2**500 <= 1'
fi

while read -r family size summary; do
  same "$("$generate" "$family" "$size" 0 | "$solve" - | sed -n 1p)" "$summary"
done <<'END'
cyclic 6 156 solutions, 24 real.
katsura 9 256 solutions, 84 real.
END

while read -r name summary; do
  same "$name: $("$solve" --proved "$cases/$name.ms" | sed -n 1p)" "$name: $summary"
done <<'END'
close-real-roots 2 solutions, 2 real.
non-radical-extra-variable 2 solutions (4 with multiplicity), 2 real.
char-seven-univariate 3 solutions, 3 in F_7.
char-two-unit-ideal No solution.
END

# fails STATUS TEXT COMMAND...
fails() {
  local status=0 message
  message=$("${@:3}" 2>&1) || status=$?
  same "$status" "$1"
  [[ $message == *"$2"* ]] || same "$message" "a message with '$2'"
}
fails 2 'line 3' table 'x\n0\nx+w'
fails 2 '--precision' table 'x\n0\nx' --precision -1
fails 3 'time limit' table 'x\n0\nx^2-2' --precision 100000000 --time-limit 0.2

same "$("$robot_arm")" 'links 3 and 2, target (3, 1):
  shoulder 56.20, elbow -104.48 degrees
  shoulder -19.33, elbow 104.48 degrees
links 3 and 2, target (3, 4):
  shoulder 53.13, elbow 0.00 degrees
links 3 and 2, target (6, 0):
  out of reach
links 2 and 2, target (0, 0):
  infinitely many poses'
