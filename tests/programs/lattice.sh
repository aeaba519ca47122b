#!/usr/bin/env bash
# usage: tests/programs/lattice.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

examples=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# expect STATUS TEXT COMMAND...
expect() {
  local wanted=$1 text=$2 status=0
  shift 2
  "$@" >"$scratch/output" 2>&1 || status=$?
  if ((status != wanted)) || ! grep -qF -- "$text" "$scratch/output"; then
    cat "$scratch/output"
    echo "expected status $wanted and '$text', got status $status, from: $*"
    exit 1
  fi
}

expect 0 "Kleene chain:  1 2 4 8" "$examples/lattice" --pictures "$scratch/pictures"
expect 0 "2 -> 4;" cat "$scratch/pictures/divisors-30.dot"
if command -v dot >/dev/null; then
  expect 0 "The pentagon N5" dot -Tsvg "$scratch"/pictures/*.dot
fi
expect 0 "complements fails for a = 3" "$examples/lattice" 045
expect 2 "positive integer, not 0" "$examples/lattice" 0
expect 2 "'1.5' is no positive integer" "$examples/lattice" 1.5
expect 2 "needs a value" "$examples/lattice" --pictures
expect 3 "too many elements" "$examples/lattice" 32589158477190044730
expect 3 "time limit" "$examples/lattice" --time-limit 0.05 1427247692705959880439315947500961989719490561
expect 1 "lattice: " "$examples/lattice" --pictures "$scratch/pictures/diamond.dot"

expect 0 "Line 2 is useless" "$examples/dataflow"
expect 0 "needs n as input" "$examples/dataflow"

expect 0 "atoms:         x-1 x+1" "$examples/lattice" "x^2 - 1"
expect 0 "elements:      3" "$examples/lattice" --characteristic 2 "x^2 + 1"
expect 0 "elements:      6" "$examples/lattice" "(x^2 - y^2)*(x + y)"
expect 2 "two readings" "$examples/lattice" "xy + x + y"
printf '0 < x\nx<=z # N5\nz 1\r\n0, {a, b}\n\n{a, b} -> 1\n1 1\n' >"$scratch/pairs"
expect 0 "modularity fails for a = x, b = {a, b}, c = z" "$examples/lattice" --poset "$scratch/pairs"
expect 0 "maximal:       b c" "$examples/lattice" --poset - <<<$'a b\nc'
expect 2 "antisymmetry" "$examples/lattice" --poset - <<<$'a b\nb a'
for line in "a > b" "a b c" "a <" "(a, b)" "{a b"; do
  expect 2 "line 1" "$examples/lattice" --poset - <<<"$line"
done
