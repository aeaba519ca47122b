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
same "$(table 'x,y\n5\nx*y' 2>/dev/null)" 'Infinitely many solutions: dimension 1, degree 2.'
[[ $(table 'x,y\n0\nx*y' 2>&1 >/dev/null) == *'program '?'ideal'* ]] || same 'no advice' 'advice'
same "$(table 'x,y\n0\nx*y' --json 2>&1)" '{"dimension": 1, "degree": 2}'

same "$(table 'x,y\n0\nx^3=1,2y=1' --complex --precision 20)" '3 solutions, 1 real.

  x    y
  1  1/2

                      x    y
  -0.500000 - 0.866025i  1/2
  -0.500000 + 0.866025i  1/2'
same "$(table 'x\n0\n10^20x^2+1' --complex --precision 20 | tail -1)" \
  '  0.000000000000000000 + 0.000000000100000000i'
same "$(json 'x\n0\n2x-1' --complex)" '{"dimension":0,"degree":1,"distinct":1,'\
'"solutions":[[["1/2","1/2"]]],"complex_solutions":[[{"re":["1/2","1/2"],"im":["0","0"]}]]}'

big=170141183460469231731687303715884105727
same "$(json "x,y\n$big\n(x-5)^2+(y-7)^2" --any)" '{"status":"found","solutions":[[5,7]]}'
same "$(json "x,y\n$big\nx^2+1" --any)" '{"status":"none","solutions":[]}'
same "$(json "x,y,z\n$big\nx^2+y^2,x*z=1" --any)" '{"status":"notfound"}'
same "$(table 'x,y\n7\nx^2+1' --any)" 'No solution in F_7.'
same "$(json 'x,y\n3\nx*y=1' --all)" '{"dimension":1,"degree":2,"solutions":[[1,1],[2,2]]}'
same "$(table 'x,y\n65537\nx^2+y^2=1' --all | sed -n 1p)" \
  'Infinitely many solutions: dimension 1, degree 2, 65536 in F_65537.'

folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
# dots SYSTEM OPTION... counts those of the picture, the legend's included.
dots() { table "$@" --plot "$folder/plot.svg" >/dev/null 2>&1 && grep -c '<circle' "$folder/plot.svg"; }
same "$(dots 'x,y,z\n0\nx^5=2,y=x,z=1')" 7
same "$(dots 'x,y\n0\nx^4=2,y=x' --plot-variable y)" 6
grep -q '>Im y<' "$folder/plot.svg"
same "$(dots 'x,y\n0\n(x^2+y^2-1)^2,y=x')" 3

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

  # The first curve of the last picture is a whole circle through its two dots.
  python3 - "$folder/plot.svg" <<'END'
import math, re, sys
from xml.dom.minidom import parse
svg = parse(sys.argv[1])
a, b = ([float(dot.getAttribute(c)) for c in ("cx", "cy")] for dot in svg.getElementsByTagName("circle")[:2])
centre, radius = [(u + v) / 2 for u, v in zip(a, b)], math.dist(a, b) / 2
path = next(p for p in svg.getElementsByTagName("path") if p.hasAttribute("stroke-width"))
pieces = [list(map(float, p)) for p in re.findall(r"M(\S+) ([\d.]+)L(\S+) ([\d.]+)", path.getAttribute("d"))]
assert all(abs(math.dist(p[:2], centre) - radius) < 0.5 for p in pieces)
assert abs(sum(math.dist(p[:2], p[2:]) for p in pieces) / radius - 2 * math.pi) < 0.1
END

  # Each root that PARI finds lies in exactly one box.
  if command -v gp >/dev/null; then
    for f in 'x^40-3*x^7+x-5' 'x^15+2*(1000*x-1)^2' '10^40*(x-1)^9+x^20'; do
      table "x\n0\n$f" --complex --json --precision 300 >"$folder/boxes.json"
      echo "foreach(polroots($f), z, print(round(real(z)*2^600), \" \", round(imag(z)*2^600)))" |
        gp -q -f -D realprecision=400 | python3 -c '
import json, sys
from fractions import Fraction
boxes = [row[0] for row in json.load(open(sys.argv[1]))["complex_solutions"]]
roots = [[Fraction(int(n), 2**600) for n in line.split()] for line in sys.stdin]
inside = lambda x, side: Fraction(side[0]) <= x <= Fraction(side[1])
hits = [i for re, im in roots for i, b in enumerate(boxes) if inside(re, b["re"]) and inside(im, b["im"])]
assert sorted(hits) == list(range(len(roots))) and len(roots) == len(boxes) > 0' "$folder/boxes.json"
    done
  fi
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
fails 2 'needs characteristic 0' table 'x\n7\nx' --complex
fails 2 'needs a prime' table 'x\n0\nx' --any
fails 2 'exclude' table 'x\n7\nx' --any --all
fails 2 "no variable 'w'" table 'x\n0\nx' --plot "$folder/no.svg" --plot-variable w
fails 2 'infinitely many' table 'x,y,z\n0\nx' --plot "$folder/no.svg"
fails 1 'cannot write' table 'x\n0\nx' --plot "$folder/missing/no.svg"
[[ ! -e $folder/no.svg ]] || same 'a picture' 'none'
fails 3 '2^26' table "x,y\n$big\nx*y" --all
fails 3 'time limit' table 'x\n0\nx^2+2' --complex --precision 100000000 --time-limit 0.2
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
