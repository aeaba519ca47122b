#pragma once

// What the typed front asks of F4's trace, on plain data.

#include <polyalg/groebner/engine.hpp>

#include <cstddef>
#include <optional>

namespace polyalg::detail::engine {

/// Combinations of generators. A file compiles only those of these that it calls.
template <BaseField F>
struct Combinations {
  using System = Packed<typename F::Element>;

  /// The inputs are so many generators, at least one, and then members of their ideal. The result
  /// has a row of cofactors for each member, or else a row for each of some syzygies, perhaps zero,
  /// which with the trivial ones generate all. A term's first exponent is its generator's number.
  /// Terms ascend by that, and then descend in `order`. Every identity is exact. There is no result
  /// if a member seems to be none.
  POLYALG_ENGINE static std::optional<System> of(const F& field, const System& inputs,
                                                 std::size_t generators, const WeightRows& order,
                                                 const GroebnerOptions& options);

  /// Whether the generators give 1, or nothing if F4 needs more than `budget` to tell. Over Q it
  /// goes by one random prime of 62 bits.
  POLYALG_ENGINE static std::optional<bool> give_one(const F& field, System generators,
                                                     std::size_t budget,
                                                     const GroebnerOptions& options);
};

#ifdef POLYALG_COMPILED
extern template struct Combinations<Rationals>;
extern template struct Combinations<PrimeField>;
extern template struct Combinations<BigPrimeField>;
#endif

}  // namespace polyalg::detail::engine

#ifndef POLYALG_COMPILED
#include <polyalg/groebner/cofactors/engine.ipp>
#endif
