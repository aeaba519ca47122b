#!/usr/bin/env bash
# usage: tests/programs/cluster.sh FOLDER_OF_THE_EXAMPLES
#
# Runs `cluster` under Open MPI, on this machine alone. Skipped where there is none.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
programs=$(cd "$1" && pwd)
cluster=$programs/cluster
source "$here/../support/expect.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$here/../../examples/systems/katsura7.ms" system.ms

program=$cluster refuses 2 'expected groebner or solve' factor
[[ $(mpirun --version 2>&1) == *"Open MPI"* ]] || exit 77

# Shared memory and the loopback interface only.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 \
  OMPI_MCA_btl=^tcp,openib,ofi,uct OMPI_MCA_oob_tcp_if_include=127.0.0.0/8 OMPI_MCA_odls_base_sigkill_timeout=0
launch() { timeout 300 mpirun --oversubscribe --bind-to none "$@"; }
program=launch
[[ $(launch -n 1 "$cluster" solve --version 2>&1) != *"without MPI"* ]] || exit 77

# agrees RANKS NAME ARGUMENT...: the output is that of the program NAME.
agrees() {
  "$programs/$2" "${@:3}" <system.ms >expected
  launch -n "$1" "$cluster" "${@:2}" --threads 1 --statistics <system.ms >output 2>errors ||
    { cat errors && exit 1; }
  cmp expected output
  grep -qx "ranks: $1" errors
}
agrees 1 groebner system.ms
grep -qx 'bytes sent: 0' errors
agrees 2 groebner --characteristic 32003 system.ms
agrees 4 solve --json -
agrees 3 groebner --order lex system.ms

# A checkpoint passes between runs with any number of ranks, and none.
"$programs/groebner" --order lex --checkpoint run.ck --time-limit 0.05 system.ms >output 2>&1 || true
launch -n 2 "$cluster" groebner --order lex --checkpoint run.ck -o output system.ms </dev/null
cmp expected output
"$programs/groebner" --order lex --checkpoint run.ck --verbose system.ms 2>errors | cmp expected -
if grep -E '^f4|primes' errors; then exit 1; fi

exec </dev/null
refuses 2 "groebner: cannot read 'absent.ms'" -n 2 "$cluster" groebner absent.ms
refuses 2 'another input' -n 2 "$cluster" solve --checkpoint run.ck system.ms
refuses 2 "rank 1: its input is 'other.ms'" \
  -n 1 "$cluster" groebner system.ms : -n 1 "$cluster" groebner other.ms
# This basis takes far longer than rank 1 does to fail.
sed 's/^2147483647$/0/' "$here/../../examples/systems/cyclic8.ms" >long.ms
long=("$cluster" groebner long.ms)
refuses 3 'groebner: rank 1: the memory limit' -n 1 "${long[@]}" : -n 1 "${long[@]}" --memory-limit 1M
