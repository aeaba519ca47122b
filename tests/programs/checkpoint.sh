#!/usr/bin/env bash
# usage: tests/programs/checkpoint.sh FOLDER_OF_THE_EXAMPLES
#
# stored/ holds checkpoints of format 1, which every later release must resume. Never write them
# anew.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
programs=$(cd "$1" && pwd)
program=$programs/groebner
system=$here/../../examples/systems/katsura7.ms
source "$here/../support/expect.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$system" system.ms

# survives SIGNAL PROGRAM ARGUMENT...: runs are killed at random moments, ever later, until one
# ends. Its output is that of a run without a checkpoint.
survives() {
  local signal=$1 run status
  shift
  "$@" >expected
  rm -f run.ck
  for ((run = 1; ; ++run)); do
    status=0
    timeout --foreground --preserve-status -s "$signal" "$((4 + RANDOM % (8 * run)))e-3" \
      "$@" --checkpoint run.ck --threads $((1 + run % 3)) --seed $((run / 2)) >output 2>errors ||
      status=$?
    case $status in
      0) break ;;
      3 | 130 | 137 | 143) ;;
      *) cat errors && exit 1 ;;
    esac
  done
  cmp expected output
  "$@" --checkpoint run.ck --verbose 2>errors | cmp expected -
  if grep -E '^f4|primes' errors; then exit 1; fi
}

RANDOM=17
survives KILL "$program" system.ms
survives KILL "$program" --order lex system.ms
survives INT "$program" --order elim:3 system.ms
survives TERM "$programs/solve" --json system.ms
survives KILL "$programs/solve" system.ms

# A time limit keeps what is finished, so short runs add up to a long one.
"$program" --order lex system.ms >expected
for ((limit = 20; ; limit += limit / 4)); do
  if "$program" --order lex --checkpoint limit.ck --time-limit ${limit}e-3 system.ms >output 2>errors; then
    break
  fi
  grep -q 'time limit' errors
done
cmp expected output

stored=$here/stored
for name in finished halfway; do
  cp "$stored/$name.ck" .
  chmod u+w $name.ck
  "$program" --algorithm f4 --checkpoint $name.ck --verbose "$stored/system.ms" 2>$name.log |
    cmp - <("$program" --algorithm buchberger "$stored/system.ms")
  grep -q '^resume' $name.log
done
cmp finished.ck "$stored/finished.ck"
if grep -E '^f4|primes' finished.log; then exit 1; fi
# The other has most of the images, and they are not computed again.
(($(wc -c <halfway.ck) < $(wc -c <finished.ck) * 5 / 4))

# keeps FILE STATUS TEXT ARGUMENT...: the checkpoint is refused, and stays as it was.
keeps() {
  cp "$1" before
  refuses "$2" "$3" --checkpoint "$1" "${@:4}"
  cmp "$1" before
}
keeps finished.ck 2 'another input' system.ms
keeps finished.ck 2 'another input' --order lex "$stored/system.ms"
keeps finished.ck 2 'another input' --characteristic 7 "$stored/system.ms"
keeps finished.ck 2 'would overwrite' -o ./finished.ck "$stored/system.ms"
program=$programs/solve keeps finished.ck 2 'another input' "$stored/system.ms"
keeps system.ms 2 'some other file' system.ms
head -c 1000 finished.ck >short.ck
keeps short.ck 2 'truncated' "$stored/system.ms"
refuses 1 "cannot write the checkpoint 'nowhere/a.ck'" --checkpoint nowhere/a.ck system.ms
refuses 2 'not a regular file' --checkpoint /dev/null system.ms
if command -v flock >/dev/null; then
  (flock 9 && keeps finished.ck 2 'in use' "$stored/system.ms") 9<finished.ck
fi

# A full disk ends the run, and what was written before still serves.
(ulimit -f 64 && refuses 1 'cannot write the checkpoint' --order lex --checkpoint full.ck system.ms)
"$program" --order lex --checkpoint full.ck system.ms | cmp expected -

# The text of the input may change, as long as the system does not.
sed 's/+/ + /g; s/$/\r/' "$stored/system.ms" | "$program" --checkpoint finished.ck - >/dev/null

"$program" --characteristic 7 --checkpoint seven.ck system.ms 2>errors |
  cmp - <("$program" --characteristic 7 system.ms)
grep -q 'nothing to keep' errors
