#pragma once

// What the typed front asks of the solver, on plain data. A basis is the reduced grevlex basis of a
// zero-dimensional ideal other than the whole ring.

#include <polyalg/core/engine.hpp>
#include <polyalg/groebner/engine.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace polyalg::detail::zerodim {

/// Constant term first, with no zero at the end.
using IntegerPolynomial = std::vector<mpz_class>;
/// A coefficient for each variable.
using LinearForm = std::vector<std::int64_t>;

/// The solutions are numerators(t)/denominator(t) at the roots t of `polynomial`, which is
/// square-free. `denominator` is its derivative, and t is the value of `form`.
struct Representation {
  LinearForm form{};
  IntegerPolynomial polynomial{};
  IntegerPolynomial denominator{};
  std::vector<IntegerPolynomial> numerators{};
  /// The basis of all that vanishes on them, if they are proved.
  std::shared_ptr<const engine::OverQ> proved_radical{};
};

/// The number of distinct solutions, if a separating form gives it sooner than the radical would.
POLYALG_ENGINE std::optional<std::size_t> count_by_separating(const PrimeField& field,
                                                              const Packed<std::uint64_t>& basis,
                                                              const GroebnerOptions& options);
POLYALG_ENGINE std::optional<std::size_t> count_by_separating(const Rationals& field,
                                                              const engine::OverQ& basis,
                                                              const GroebnerOptions& options);

/// The solutions, each once, of `equations`, which generate the ideal of `basis`.
POLYALG_ENGINE Representation represent(engine::OverQ basis, const engine::OverQ& equations,
                                        const GroebnerOptions& options);

}  // namespace polyalg::detail::zerodim

#ifndef POLYALG_COMPILED
#include <polyalg/solve/engine.ipp>
#endif
