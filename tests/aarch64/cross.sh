# shellcheck shell=bash
# What the scripts for aarch64 share. On Debian; arm64 GMP is unpacked into the build folder, not
# installed.
source "$(dirname "${BASH_SOURCE[0]}")/../../cmake/scripts.sh"

gmp=$builds/aarch64/gmp
gmp_libraries=$gmp/usr/lib/aarch64-linux-gnu
emulator=(qemu-aarch64 -L /usr/aarch64-linux-gnu)

# Gets the cross compiler, the emulator, Catch2 and GMP, if they are missing.
need_aarch64() {
  need_debian g++-aarch64-linux-gnu qemu-user catch2
  [[ ! -f $gmp/usr/include/gmpxx.h ]] || return 0

  # apt gets package lists of its own here, so that the system is not given a second architecture.
  say "downloading GMP for arm64 with apt-get"
  mkdir -p "$gmp/lists/partial"
  local apt=(apt-get -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State::Lists="$gmp/lists"
    -o Dir::State::Status=/dev/null -o Dir::Cache="$gmp/cache")
  (cd "$gmp" && "${apt[@]}" update && "${apt[@]}" download libgmp-dev) </dev/null >&2
  dpkg-deb --extract "$gmp"/libgmp-dev_*_arm64.deb "$gmp"
}
