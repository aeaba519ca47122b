#pragma once

// What the typed front asks of F4 and FGLM, on plain data.
// Bases come and go reduced, monic and by ascending leading monomial.

#include <polyalg/core/engine.hpp>
#include <polyalg/field/base_field.hpp>
#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/order/concept.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace polyalg::detail::engine {

using OverQ = Packed<mpq_class>;

/// Whether the leading monomials leave finitely many standard ones, and few enough for FGLM.
POLYALG_ENGINE bool suits_fglm(const std::vector<Monomial>& leading, std::size_t variables,
                               const Control& control);

/// The steps from the coefficients of some generators to those of their basis.
struct Steps;

/// A file compiles only those of these that it calls.
template <BaseField F>
struct Over {
  using Element = typename F::Element;
  using System = Packed<Element>;
  /// Modulo p an input is used up as it is encoded. Over Q it is only read.
  using Input = std::conditional_t<std::same_as<F, Rationals>, const System&, System>;

  /// Over Q, a proof and a degree bound cannot be had together.
  POLYALG_ENGINE static Basis<Element> basis(const F& field, Input generators,
                                             const WeightRows& order,
                                             const GroebnerOptions& options);
  /// The same with no detour through another order.
  POLYALG_ENGINE static Basis<Element> direct_basis(const F& field, Input generators,
                                                    const WeightRows& order,
                                                    const GroebnerOptions& options);
  /// The same in grevlex, which compiles no way to another order. Where `leads_suffice`, a basis
  /// over Q with infinitely many solutions may lack its coefficients.
  POLYALG_ENGINE static Basis<Element> grevlex_basis(const F& field, Input generators,
                                                     const GroebnerOptions& options,
                                                     bool leads_suffice = false);

  /// A zero-dimensional basis in another order. Modulo p it is always proved.
  POLYALG_ENGINE static Basis<Element> convert(const F& field, const System& basis,
                                               const WeightRows& from, const WeightRows& to,
                                               const GroebnerOptions& options);

  /// The remainders by a basis. Some may have no terms.
  POLYALG_ENGINE static System remainders(const F& field, Input basis, Input polynomials,
                                          const WeightRows& order, const GroebnerOptions& options);

  POLYALG_ENGINE static std::shared_ptr<const Steps> learn(const F& field, Input generators,
                                                           const WeightRows& order,
                                                           const GroebnerOptions& options);
  /// The basis for other coefficients at the same places, or nothing if they do not fit the steps.
  POLYALG_ENGINE static std::optional<Basis<Element>> apply(const F& field, const Steps& steps,
                                                            Input generators,
                                                            const GroebnerOptions& options);
};

#ifdef POLYALG_COMPILED
extern template struct Over<Rationals>;
extern template struct Over<PrimeField>;
extern template struct Over<BigPrimeField>;
#endif

}  // namespace polyalg::detail::engine

#ifndef POLYALG_COMPILED
#include <polyalg/groebner/engine.ipp>
#endif
