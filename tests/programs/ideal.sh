#!/usr/bin/env bash
# usage: tests/programs/ideal.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

examples=$1

"$examples/geometry" | diff -u - <(
  echo "true as stated: false"
  echo "it fails only where a*c = 0"
  echo "true if a*c is not 0: true"
)

# The Petersen graph's chromatic polynomial is 120 at 3.
"$examples/colouring" | diff -u - <(
  echo "colourings with 1: 0"
  echo "colourings with 2: 0"
  echo "colourings with 3: 120"
  echo "one of them: v1=0 v2=1 v3=0 v4=1 v5=2 v6=1 v7=0 v8=2 v9=2 v10=1"
)
