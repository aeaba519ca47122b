#!/usr/bin/env bash
# usage: tests/programs/ideal.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

examples=$1
program=$examples/ideal
# shellcheck source=tests/support/expect.sh
source "$(dirname "$0")/../support/expect.sh"

cubic=$'t,x,y\n0\nx - t^2, y - t^3'
thick=$'x,y\n3\nx^2, x*y'

prints 'dimension 1, degree 3 (proved)' - <<<"$cubic"
prints 'dimension 1, degree 3 (proved)
<x^3 - y^2>
Hilbert series: (1 + t + t^2)/(1 - t)
Hilbert polynomial: 3
Independent sets: {y}' --eliminate t --hilbert --independent - <<<"$cubic"
prints $'x,y\n0\nx^3-y^2' --eliminate t --system - <<<"$cubic"
prints 'dimension 1, degree 1 (proved)
x*y is a member
x is no member, but a power of it is
y is no member, nor is a power of it

Primary components: 2
1. dimension 1, degree 1 (proved)
   <x>
2. dimension 0, degree 2, embedded (proved)
   <y, x^2>
   with the prime <y, x>' --proved --contains 'x*y,x' --contains y --primary - <<<"$thick"
prints $'dimension 1, degree 1 (proved)\n<x>' --radical - <<<"$thick"
prints $'dimension 1, degree 1 (proved)\n<x>' --saturate x,y - <<<"$thick"
prints $'dimension -1, degree 0 (proved)\n<1>\n\nMinimal primes: 0' --saturate x --primes - <<<"$thick"
prints '{"variables": ["x", "y"], "dimension": 1, "degree": 2, "certainty": "proved",
 "hilbert_series": {"numerator": [[0, 1], [1, 1]], "power": 1}, "hilbert_polynomial": "2",
 "contains": [
  {"polynomial": "x", "in_ideal": false, "in_radical": false}],
 "minimal_primes": [
  {"dimension": 1, "degree": 1, "certainty": "proved", "generators": ["x - y"]},
  {"dimension": 1, "degree": 1, "certainty": "proved", "generators": ["x + y"]}],
 "equidimensional_parts": [
  {"dimension": 1, "degree": 2, "certainty": "proved", "generators": ["x^2 - y^2"]}]}' \
  --json --proved --hilbert --contains x --primes --equidimensional - <<<$'x,y\n0\nx^2 = y^2'

refuses 2 "'x*y' is not a variable" --eliminate 'x*y' - <<<"$thick"
refuses 2 'must stay' --eliminate x,y - <<<"$thick"
refuses 2 "--saturate 'w'" --saturate w - <<<"$thick"
refuses 2 "--contains 'x+'" --contains x+ - <<<"$thick"
refuses 2 '--system goes only' --system --primes - <<<"$thick"
refuses 3 'memory' --memory-limit 100 --primes - <<<"$cubic"
[[ $("$examples/solve" - <<<"$cubic" 2>&1) == *'program '?'ideal'* ]]

"$examples/geometry" 2>&1 | diff -u - <(
  echo "fails on a family with <c>"
  echo "fails on a family with <a>"
  echo "holds in general"
  echo "fails on a family with <c, a - b>"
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
