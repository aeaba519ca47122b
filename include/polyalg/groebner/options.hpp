#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg {

/// How sure a result is.
enum class Certainty {
  assumed,   ///< From a `GroebnerTrace`: right if the system is as generic as the one learned.
  probable,  ///< Random choices were made, and a wrong result is very unlikely.
  proved,    ///< Nothing was left to chance.
};

/// The method that computes a Gröbner basis.
enum class Algorithm {
  automatic,   ///< The fastest known for the field, the order and the input.
  buchberger,  ///< For any field and order.
  f4,          ///< For `PrimeField` and `Rationals` with a `LinearOrder`.
};

/// The machine code of F4's inner loops. The result does not depend on it.
enum class Kernel {
  automatic,  ///< The fastest that this processor runs.
  portable,   ///< Plain C++.
  avx2,       ///< x86-64 with AVX2 and FMA.
  avx512,     ///< x86-64 with AVX-512 F, BW, DQ, VL and IFMA.
};

/// Options for whatever computes a Gröbner basis.
struct GroebnerOptions {
  Algorithm algorithm = Algorithm::automatic;
  /// The least certainty to accept.
  Certainty certainty = Certainty::probable;
  /// Threads to use, the caller's included. Zero means one for every core.
  std::size_t threads = 1;
  /// Fixes the random choices, which are otherwise fresh for each call.
  std::optional<std::uint64_t> seed{};
  /// Skips critical pairs whose lcm has a larger total degree. See `GroebnerBasis::is_complete`.
  std::optional<std::uint64_t> degree_bound{};
  /// A kernel that this processor cannot run is refused.
  Kernel kernel = Kernel::automatic;
  Control control{};
};

namespace detail {

inline std::uint64_t seed_of(const GroebnerOptions& options) {
  return options.seed ? *options.seed : fresh_seed();
}

}  // namespace detail
}  // namespace polyalg
