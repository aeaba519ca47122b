#!/usr/bin/env bash
# bench/compare, against the peers on PATH and against stand-ins that are right, wrong and slow.
set -euo pipefail
command -v python3 >/dev/null || exit 77
programs=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

compare() {
  python3 -B "$(dirname "$0")/../../bench/compare/main.py" --programs "$programs" --output "$work" "$@"
}
reports() { grep -qF -- "$1" "$work/comparison.md" || { echo "the table lacks '$1'" && exit 1; }; }

compare cyclic5 katsura4:0 noon3:7
if grep -E 'failed|DIFFERS' "$work/comparison.md"; then exit 1; fi
if command -v Singular >/dev/null; then reports "over the 3 of 3 systems"; fi

printf 'x,y\n0\nx*y+1,y^2-1\n' >"$work/a<b.ms"
with_stand_in() {
  printf '#!/bin/sh\n%s\n' "$1" >"$work/msolve"
  chmod +x "$work/msolve"
  PATH=$work:$PATH compare --peers msolve --time-limit 2 "$work/a<b.ms"
}

with_stand_in "printf '# a basis\n[-2+2*y^2,\n3*y^1+3*x^1]:\n'"
reports "| msolve |"
python3 -c 'import sys, xml.dom.minidom as xml; xml.parse(sys.argv[1])' "$work/comparison.svg"

if with_stand_in "echo '[y^2-1,x-y]:'"; then echo "a wrong basis passed" && exit 1; fi
reports "DIFFERS from msolve"

with_stand_in "sleep 60"
reports "| > 2 |"
reports "| not checked |"
