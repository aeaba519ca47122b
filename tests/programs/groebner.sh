#!/usr/bin/env bash
# usage: tests/programs/groebner.sh FOLDER_OF_THE_EXAMPLES
#
# Beside a case tests/cases/NAME.ms lies NAME.ORDER, its basis, or NAME.error, the texts (one a
# line) that the refusal must hold.
set -euo pipefail

groebner=$(cd "$1" && pwd)/groebner
cases=$(cd "$(dirname "$0")/../cases" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "line ${BASH_LINENO[-2]}: $*"
  cat errors
  exit 1
}

# prints FILE ARGUMENT...: the program succeeds and prints what FILE holds.
prints() {
  "$groebner" "${@:2}" >output 2>errors || fail "status $? from: ${*:2}"
  cmp -s output "$1" || fail "other output from: ${*:2}"
}

# ends STATUS TEXT COMMAND...: the command fails with that message, and prints nothing.
ends() {
  local status=0
  "${@:3}" >output 2>errors || status=$?
  ((status == $1)) || fail "status $status instead of $1 from: ${*:3}"
  grep -qF -- "$2" errors || fail "no '$2' in the message of: ${*:3}"
  [[ ! -s output ]] || fail "output from: ${*:3}"
}

for answer in "$cases"/*; do
  input=${answer%.*}.ms
  order=${answer##*.}
  if [[ $order == error ]]; then
    while read -r text; do ends 2 "$text" "$groebner" "$input"; done <"$answer"
  elif [[ $order != ms ]]; then
    prints "$answer" --order "${order/-/:}" "$input"
    prints "$answer" --order "${order/-/:}" --proved "$answer"
  fi
done

# Options.
circle=$cases/form-brackets.ms
basis=$cases/form-brackets.grevlex
prints "$basis" - <"$circle"
prints "$basis" --algorithm=buchberger --threads 2 --seed 18446744073709551615 -- "$circle"
prints "$basis" "$circle" --algorithm f4 --kernel portable --time-limit 600 --memory-limit 1.5GiB
prints <(printf 'x,y\n0\nx*y,\nx^2,\ny^3\n') --leading "$circle"
prints "$cases/prime-near-2-31.grevlex" --verbose "$cases/prime-near-2-31.ms"
grep -q 'degree.*pairs.*matrix.*density.*new.*seconds' errors || fail "no table of rounds"
prints <(printf 'x\n18446744073709551629\nx+9223372036854775814\n') <(printf 'x\n18446744073709551629\n2x=1')
prints "$basis" --variables x,y --characteristic 0 "$circle"
prints <(printf 'y,x[1,2]\n7\ny+3*x[1,2]\n') --variables 'y, x[1,2]' --characteristic 2^3-1 - <<<'2y = x[1,2]'
declared='ring r = 0,(x,y),lp; ideal i = y2+x;'
prints <(printf 'x,y\n0\nx+y^2\n') - <<<"$declared"
prints <(printf 'x,y\n0\ny^2+x\n') --order grevlex - <<<"$declared"
prints <(printf 'x,y\n0\nx+y^2\n') --order lex - <<<"${declared/lp/ds}"
ends 2 "'ds' is not lex" "$groebner" - <<<"${declared/lp/ds}"
ends 2 "declares the characteristic 7" "$groebner" --characteristic 5 - <<<$'x\n7\nx'
[[ $("$groebner" --help) == *--max-expansion* ]] || fail "no help"
[[ $("$groebner" --version) == *polyalg* ]] || fail "no version"

ends 2 "expected a FILE" "$groebner"
ends 2 "expected one FILE" "$groebner" "$circle" "$circle"
ends 2 "cannot read 'missing.ms'" "$groebner" missing.ms
ends 2 "cannot read '.'" "$groebner" .
ends 2 "unknown option '--oder'" "$groebner" --oder lex "$circle"
ends 2 "--order needs a value" "$groebner" "$circle" --order
ends 2 "--proved takes no value" "$groebner" --proved=no "$circle"
ends 2 "2 variables" "$groebner" --order elim:3 "$circle"
ends 2 "limit of size" "$groebner" --max-size 0 - <<<$'x\n0\nx,x,x'
ends 2 "nesting" "$groebner" --max-nesting 1 "$cases/form-parentheses.ms"
for option in --order={drl,elim:,elim:-1} --algorithm=f5 --kernel=sse --format=c --variables=2 --threads={-1,2x,9999} \
  --characteristic={4,,x} --seed=18446744073709551616 --time-limit={0,nan,inf,1m,} \
  --memory-limit={G,-1M,1X,1e30,}; do
  ends 2 "${option%%=*}: expected" "$groebner" "$option" "$circle"
done

# A file of -o changes only on success, and keeps its mode and the links to it.
echo old >kept
chmod 640 kept
ln -s kept link
ends 2 "line 3" "$groebner" -o kept "$cases/bad-division-by-zero.ms"
[[ $(<kept) == old ]] || fail "a failed run changed its output file"
prints /dev/null -o link "$circle"
cmp -s kept "$basis" || fail "-o wrote something else"
[[ -L link && $(find kept -perm 640) ]] || fail "-o lost a link or a mode"
mkdir links
ln -s ../second links/first
ln -s "$PWD/not-yet" second
prints /dev/null -o links/first "$circle"
[[ -L links/first && -L second ]] || fail "-o replaced a dangling link"
cmp -s not-yet "$basis" || fail "-o did not write behind a dangling link"
ln -s loop loop
ends 1 "cannot write 'loop'" "$groebner" -o loop "$circle"
ends 1 "cannot write 'nowhere/basis'" "$groebner" -o nowhere/basis "$circle"

# Limits and signals, on a system that is far too hard: 20 quartics in 20 variables.
{
  echo x{1..19}, x20
  echo 32003
  for i in {1..20}; do echo "(x$i + $i*x$((i % 20 + 1)) + x$((i * 7 % 20 + 1)) + 1)^4 - x1 x$((21 - i)),"; done
} >hard.ms
ends 3 "time limit" "$groebner" --time-limit 0.2 -o kept hard.ms
ends 3 "memory limit" "$groebner" --memory-limit 1M hard.ms
mkfifo silent
ends 3 "time limit" "$groebner" --time-limit 0.01 - <>silent
interrupt() {
  set -m # Or else the shell would start the job with SIGINT ignored.
  "$groebner" -o kept silent &
  set +m
  cat hard.ms >silent # This waits until the program has set its handlers.
  kill "-$1" $!
  wait $!
}
ends 3 interrupted interrupt INT
ends 3 interrupted interrupt TERM

# Output that cannot be finished is taken back.
printf 'x,y,z\n32003\n(x+y+z+1)^45' >long.ms
with_small_disk() (ulimit -f 100 && exec "$groebner" "$@")
into_closed_pipe() { "$groebner" "$@" | head -c 1 >/dev/null; }
ends 1 "cannot write the output" with_small_disk long.ms
ends 1 "cannot write 'kept'" with_small_disk -o kept long.ms
ends 1 "cannot write the output" into_closed_pipe long.ms
if [[ -w /dev/full ]]; then ends 1 "cannot write '/dev/full'" "$groebner" -o /dev/full "$circle"; fi
cmp -s kept "$basis" || fail "a failed run changed its output file"
[[ -z $(find . -name '.partial-*') ]] || fail "a draft was left behind"
