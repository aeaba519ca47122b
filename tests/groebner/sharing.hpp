#pragma once

// What the tests of checkpoints and of ranks have in common.

#include "samples.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>

namespace groebner_sharing {

using namespace groebner_samples;

/// An empty file, for as long as this lives.
struct ScratchFile {
  ScratchFile() { close(mkstemp(path.data())); }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { std::remove(path.c_str()); }

  [[nodiscard]] std::string read() const {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
  }
  void write(const std::string& bytes) const { std::ofstream(path, std::ios::binary) << bytes; }

  std::string path = P_tmpdir "/polyalg-XXXXXX";
};

/// A small system whose basis takes some hundred primes.
inline Generators<Rationals> long_lift(const BlockOrder& order) {
  const Ring ring(Rationals{}, {"x", "y", "z"}, order);
  return parse_all(ring, {"3^150*x^2 + y*z + 5^90*y + 1", "x*y + 7^80*z^2 + x - 2",
                          "11^70*y^2 + x*z - 13^60*z + 3"});
}

inline Generators<Rationals> by_buchberger(const Generators<Rationals>& system) {
  return groebner_basis(system, {.algorithm = Algorithm::buchberger}).polynomials();
}

}  // namespace groebner_sharing
