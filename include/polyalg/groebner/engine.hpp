#pragma once

// What the typed front asks of F4 and FGLM, on plain data. Each function comes for both fields.
// Bases come and go reduced, monic and by ascending leading monomial.

#include <polyalg/core/engine.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/order/concept.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace polyalg::detail::engine {

/// A basis that stays in the engine's form until an element's coefficients are asked for.
template <class Element>
struct Basis {
  std::shared_ptr<const Shape> shape;
  std::function<Array<Element>(std::size_t)> coefficients;  ///< Safe from any thread.
  bool complete = true;
};

using ModP = Packed<std::uint64_t>;
using OverQ = Packed<mpq_class>;

/// Over Q, a proof and a degree bound cannot be had together.
POLYALG_ENGINE Basis<std::uint64_t> basis(const PrimeField& field, ModP generators,
                                          const WeightRows& order, const GroebnerOptions& options);
POLYALG_ENGINE Basis<mpq_class> basis(const Rationals& field, const OverQ& generators,
                                      const WeightRows& order, const GroebnerOptions& options);

/// The same in grevlex. A file that calls only these compiles no route to another order.
POLYALG_ENGINE Basis<std::uint64_t> grevlex_basis(const PrimeField& field, ModP generators,
                                                  const GroebnerOptions& options);
POLYALG_ENGINE Basis<mpq_class> grevlex_basis(const Rationals& field, const OverQ& generators,
                                              const GroebnerOptions& options);

/// Whether the leading monomials leave finitely many standard ones, and few enough for FGLM.
POLYALG_ENGINE bool suits_fglm(const std::vector<Monomial>& leading, std::size_t variables,
                               const Control& control);

/// A zero-dimensional basis in another order. Modulo p it is always proved.
POLYALG_ENGINE Basis<std::uint64_t> convert(const PrimeField& field, const ModP& basis,
                                            const WeightRows& from, const WeightRows& to,
                                            const GroebnerOptions& options);
POLYALG_ENGINE Basis<mpq_class> convert(const Rationals& field, const OverQ& basis,
                                        const WeightRows& from, const WeightRows& to,
                                        const GroebnerOptions& options);

/// The remainders by a basis. Some may have no terms.
POLYALG_ENGINE ModP remainders(const PrimeField& field, ModP basis, ModP polynomials,
                               const WeightRows& order, const GroebnerOptions& options);
POLYALG_ENGINE OverQ remainders(const Rationals& field, const OverQ& basis,
                                const OverQ& polynomials, const WeightRows& order,
                                const GroebnerOptions& options);

/// The steps from the coefficients of some generators to those of their basis.
struct Steps;

POLYALG_ENGINE std::shared_ptr<const Steps> learn(const PrimeField& field, ModP generators,
                                                  const WeightRows& order,
                                                  const GroebnerOptions& options);
POLYALG_ENGINE std::shared_ptr<const Steps> learn(const Rationals& field, const OverQ& generators,
                                                  const WeightRows& order,
                                                  const GroebnerOptions& options);

/// The basis for other coefficients at the same places, or nothing if they do not fit the steps.
POLYALG_ENGINE std::optional<Basis<std::uint64_t>> apply(const PrimeField& field,
                                                         const Steps& steps, ModP generators,
                                                         const GroebnerOptions& options);
POLYALG_ENGINE std::optional<Basis<mpq_class>> apply(const Rationals& field, const Steps& steps,
                                                     const OverQ& generators,
                                                     const GroebnerOptions& options);

}  // namespace polyalg::detail::engine

#ifndef POLYALG_COMPILED
#include <polyalg/groebner/engine.ipp>
#endif
