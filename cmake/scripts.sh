# shellcheck shell=bash
# What the project's scripts share. It writes only to standard error and reads no input.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
builds=${POLYALG_BUILD_ROOT:-$root/build}
jobs=${POLYALG_JOBS:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

say() { echo "polyalg: $*" >&2; }
die() {
  say "$@"
  exit 2
}

# Prints the comment at the top of the running script.
usage() { sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"; }

# Prints the names of the .cpp files in a folder of the project.
programs_in() { (cd "$root/$1" && for file in *.cpp; do echo "${file%.cpp}"; done); }

has() { command -v "$1" >/dev/null; }
has_header() {
  printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" |
    "${CXX:-c++}" -idirafter /opt/homebrew/include -E -x c++ - >/dev/null 2>&1
}

# Whether a dependency is there. One that is not in this list is the name of a command.
is_installed() {
  case $1 in
    compiler) has "${CXX:-c++}" ;;
    gmp) has_header gmpxx.h ;;
    catch2) has_header catch2/catch.hpp || has_header catch2/catch_test_macros.hpp ;;
    benchmark) has_header benchmark/benchmark.h ;;
    *) has "$1" ;;
  esac
}

# The package that holds a dependency: package_of MANAGER DEPENDENCY.
package_of() {
  case $1:$2 in
    apt-get:compiler) echo g++ ;;
    dnf:compiler) echo gcc-c++ ;;
    *:compiler) echo gcc ;;
    apt-get:ninja | dnf:ninja) echo ninja-build ;;
    apt-get:gmp) echo libgmp-dev ;;
    dnf:gmp) echo gmp-devel ;;
    dnf:catch2) echo catch-devel ;;
    apt-get:benchmark) echo libbenchmark-dev ;;
    dnf:benchmark) echo google-benchmark-devel ;;
    brew:benchmark) echo google-benchmark ;;
    pacman:python3 | brew:python3) echo python ;;
    *) echo "$2" ;;
  esac
}

package_manager() {
  local manager
  for manager in apt-get dnf pacman brew; do
    if has $manager; then echo $manager && return; fi
  done
}

# Installs packages, or ends the script with the command that would.
install_packages() {
  local manager command
  manager=$(package_manager)
  case $manager in
    apt-get) command="apt-get update && apt-get install -y --no-install-recommends $*" ;;
    dnf) command="dnf install -y $*" ;;
    pacman) command="pacman -S --needed --noconfirm $*" ;;
    brew) command="brew install $*" ;;
    *) die "found no package manager that it knows; please install: $*" ;;
  esac

  local shell=(env DEBIAN_FRONTEND=noninteractive sh -c) advice=$command
  if [[ $manager != brew && $EUID != 0 ]]; then
    advice="sudo sh -c '$command'"
    has sudo || die "some packages are missing; as root, run: $command"
    if [[ -t 2 ]]; then shell=(sudo "${shell[@]}"); else shell=(sudo -n "${shell[@]}"); fi
  fi
  say "installing $* with $manager"
  "${shell[@]}" "$command" </dev/null >&2 || die "could not install them; please run: $advice"
}

# Installs the tools that every build needs, and the dependencies named, if they are missing.
need() {
  local dependency missing=()
  if [[ -n ${CXX:-} ]] && ! has "$CXX"; then die "CXX is '$CXX', which is no command"; fi
  for dependency in compiler cmake ninja gmp "$@"; do
    is_installed "$dependency" || missing+=("$(package_of "$(package_manager)" "$dependency")")
  done
  if ((${#missing[@]})); then install_packages "${missing[@]}"; fi
}

# The same by Debian's package names, for the checks that are tied to its tools.
need_debian() {
  local package missing=()
  has dpkg-query || die "this needs Debian or a relative, with the packages: $*"
  for package in "$@"; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  if ((${#missing[@]})); then install_packages "${missing[@]}"; fi
}

# Runs a command while no other works in the folder: both ends of a pipe may be examples/run.
locked() {
  local folder=$builds/$1
  shift
  mkdir -p "$folder"
  if has flock; then flock "$folder" "$@"; else "$@"; fi </dev/null >&2
}

# configure FOLDER [CMAKE-OPTION...] sets up build/FOLDER, which keeps its earlier options.
configure() {
  local folder=$1
  shift
  if [[ $# == 0 && -f $builds/$folder/build.ninja ]]; then return; fi
  locked "$folder" cmake -S "$root" -B "$builds/$folder" -G Ninja --log-level=WARNING "$@"
}

# build FOLDER TARGET... is silent if they are up to date.
build() {
  local folder=$1
  shift
  locked "$folder" cmake --build "$builds/$folder" -j "$jobs" --target "$@" 2>&1 |
    { grep --line-buffered -vE 'Re-checking globbed|GLOB mismatch|no work to do' || true; } >&2
}
