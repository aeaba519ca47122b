#!/usr/bin/env bash
# usage: tests/programs/fields.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

program=$1/groebner
# shellcheck source=../support/expect.sh
source "$(dirname "$0")/../support/expect.sh"

lines=$'x,a,y,b\n0\nx + a*y - 1, x + y/b'
basis=$'x,y,a,b\n0\ny*a*b-y-b,\nx*a*b-x+1'
prints "$basis" --parameters a,b - <<<"$lines"
prints "$basis" --parameters a,b - <<<"$basis"
[[ $("$program" --parameters a - <<<$'x,a\n0\na*x' 2>&1 >/dev/null) == *'(a) != 0' ]]
prints $'x,t\n7\nx*t+6' - <<<'ring r = (7,t),(x),dp; ideal I = t*x^2 - x, t^2*x^2 - 1;'
refuses 2 "no variable 'c'" --parameters c - <<<"$lines"

prints $'x,y,i\n0\nx+y*i,\ny^2-i' --extension 'i^2+1' - <<<$'x,y\n0\nx/i + y, x*y - 1'
prints $'x,a\n2\nx+a' --extension 'a^2+a+1' - <<<$'x,a\n2\nx^2+x+1, x^2+a*x'
refuses 2 "reducible" --extension 'a^2+1' - <<<$'x\n2\nx'
refuses 2 "exclude" --extension 'a^2+1' --parameters b - <<<"$lines"
