#!/usr/bin/env bash
# usage: tests/programs/graphviz.sh FOLDER_OF_THE_EXAMPLES
# Graphviz draws a title and neighbouring labels of over 20,000 bytes, and loses none of the text.
set -euo pipefail
command -v dot >/dev/null && command -v python3 >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The power of a Mersenne prime is long, and has few divisors.
number=$(python3 -c 'import decimal
decimal.getcontext().prec = 30000
print(2 * decimal.Decimal(2**3217 - 1) ** 21)')
((${#number} > 20000))
"$1/lattice" --pictures "$work" "$number" >/dev/null
dot -Tsvg "$work"/*.dot >"$work/picture.svg"
text=$(sed -n 's/^<text[^>]*>\(.*\)<\/text>$/\1/p' "$work/picture.svg" | tr -d '\n')
[[ $text == *"Divisors of $number"*"$number"* ]]
