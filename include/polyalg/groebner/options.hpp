#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/modular/cpu.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg {

namespace detail {
class Sharing;
}

/// How sure a result is. The values ascend, so `<` compares them.
enum class Certainty {
  assumed,   ///< From a `GroebnerTrace`: right if the system learned was generic.
  probable,  ///< Random choices were made, and a wrong result is very unlikely.
  proved,    ///< Nothing was left to chance.
};

/// The method that computes a Gröbner basis.
enum class Algorithm {
  automatic,   ///< The fastest known for the field, the order and the input.
  buchberger,  ///< For any field and order.
  f4,          ///< For the library's fields with a `WeightRowOrder`.
};

/// Options for whatever computes a Gröbner basis.
struct GroebnerOptions {
  /// One that does not suit the field or the order is refused.
  Algorithm algorithm = Algorithm::automatic;
  /// How sure this call's own steps must be; `assumed` counts as `probable`. A result is never
  /// surer than its input.
  Certainty certainty = Certainty::probable;
  /// Threads to use, the caller's included. Zero means one for every core that the process may
  /// use, by its affinity and its container's quota.
  std::size_t threads = 1;
  /// Fixes the random choices, which are otherwise fresh for each call.
  std::optional<std::uint64_t> seed{};
  /// Skips critical pairs whose lcm has a larger total degree. See `GroebnerBasis::is_complete`.
  /// A negative one is refused.
  std::optional<std::int64_t> degree_bound{};
  /// A kernel that this processor cannot run is refused.
  Kernel kernel = Kernel::automatic;
  /// A deadline, a stop, a memory limit and progress reports.
  Control control{};
  /// The address of a `Checkpoint`, which keeps finished work over Q for a later run.
  detail::Sharing* checkpoint = nullptr;
  /// @cond
  detail::Sharing* cluster = nullptr;  // Set by `Cluster::run`.
  /// @endcond
};

namespace detail {

inline constexpr std::uint64_t no_degree_bound = ~std::uint64_t{0};

inline std::uint64_t degree_bound_of(const GroebnerOptions& options) {
  if (!options.degree_bound) return no_degree_bound;
  if (*options.degree_bound < 0) throw InvalidArgument("the degree bound is negative");
  return static_cast<std::uint64_t>(*options.degree_bound);
}

/// The certainty of a computation that makes random choices unless asked for a proof.
inline Certainty certainty_reached(const GroebnerOptions& options) {
  return options.certainty == Certainty::proved ? Certainty::proved : Certainty::probable;
}

inline std::uint64_t seed_of(const GroebnerOptions& options) {
  return options.seed ? *options.seed : fresh_seed();
}

}  // namespace detail
}  // namespace polyalg
