#pragma once

// What the typed front asks of the solver, on plain data. A basis is a reduced basis of a
// zero-dimensional ideal other than the whole ring.

#include <polyalg/core/engine.hpp>
#include <polyalg/groebner/engine.hpp>
#include <polyalg/ideal/basis_cache.hpp>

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
  engine::Basis<mpq_class> proved_radical{};
  /// The ideal's own basis, if some solution is multiple.
  engine::Basis<mpq_class> multiple{};
  /// What `multiplicities` gives, once it has been asked for.
  std::shared_ptr<BasisCache<Finding<IntegerPolynomial>>> multiplicities{};
};

/// A file compiles only those of these that it calls.
template <std::same_as<Rationals> Q>
struct OverRationals {
  /// The number of distinct solutions.
  POLYALG_ENGINE static mpz_class count(const engine::Basis<mpq_class>& basis,
                                        const GroebnerOptions& options);
  /// The solutions, each once, of `equations`, which generate the ideal of `basis`.
  POLYALG_ENGINE static Representation represent(const engine::Basis<mpq_class>& basis,
                                                 const engine::OverQ& equations,
                                                 const GroebnerOptions& options);
  /// If some is multiple, the polynomial that, over the denominator, gives each solution's
  /// multiplicity.
  POLYALG_ENGINE static IntegerPolynomial multiplicities(const Representation& points,
                                                         const GroebnerOptions& options);
};

/// What the quotient ring tells, once it is known as F[t]/(f).
template <PrimeFieldType F>
struct Census {
  std::size_t degree = 0;
  std::size_t distinct = 0;
  std::vector<typename F::Element> polynomial{};                ///< f.
  std::vector<std::vector<typename F::Element>> coordinates{};  ///< Each variable, in t.
};

template <PrimeFieldType F>
struct ModuloPrime {
  using System = Packed<typename F::Element>;

  /// Those in F, ascending.
  POLYALG_ENGINE static std::vector<std::vector<typename F::Element>> points(
      const F& field, const Census<F>& census, const Control& control);
  /// If the equations give all variables but one, each by those before it.
  POLYALG_ENGINE static std::optional<Census<F>> by_substitution(const F& field,
                                                                 const System& equations,
                                                                 const GroebnerOptions& options);
  /// If the powers of some small linear form span the quotient ring.
  POLYALG_ENGINE static std::optional<Census<F>> by_sequences(const F& field, const System& basis,
                                                              const GroebnerOptions& options);
};

#ifdef POLYALG_COMPILED
extern template struct OverRationals<Rationals>;
extern template struct ModuloPrime<PrimeField>;
extern template struct ModuloPrime<BigPrimeField>;
#endif

}  // namespace polyalg::detail::zerodim

#ifndef POLYALG_COMPILED
#include <polyalg/solve/engine.ipp>
#endif
