#!/usr/bin/env bash
# usage: tests/programs/triangle.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

examples=$1

# The law of cosines, Heron's formula, and 4·area·radius = a·b·c.
"$examples/triangle" | diff -u - <(
  echo "x = (-1/2*a^2 + 1/2*b^2 + 1/2*c^2)/c"
  echo "y = 2/c*area"
  echo "16*area^2 = -1*(a - b - c)*(a - b + c)*(a + b - c)*(a + b + c)"
  echo "16*area^2*radius^2 = a^2*b^2*c^2"
  echo "unless c*(a - b - c)*(a - b + c)*(a + b - c)*(a + b + c) = 0"
  echo "with the sides 3, 4 and 5:"
  printf '  %s\n' "area^2 - 36" "y - 2/5*area" "x - 16/5" "v" "R - 25/4"
)
