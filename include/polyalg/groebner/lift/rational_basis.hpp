#pragma once

// Reduced bases over Q in any order, probable or proved.

#include <polyalg/groebner/f4/route.hpp>
#include <polyalg/groebner/fglm/fglm.hpp>
#include <polyalg/groebner/lift/exact.hpp>
#include <polyalg/groebner/lift/multimodular.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail {

/// Does what a route has left undone, if anything.
inline Packed<mpq_class> finish_route(Packed<mpq_class> basis, f4::Route route,
                                      const WeightRows& order, const GroebnerOptions& options) {
  if (route != f4::Route::fglm) return basis;
  return fglm_over_q(basis, GrevLex::weight_rows(basis.shape.variables), order, options);
}

/// The reduced basis, from a monic Gröbner basis.
inline Packed<mpq_class> reduce_exactly(Packed<mpq_class> basis, const WeightRows& order,
                                        ThreadPool& pool, const Control& control) {
  const Shape& shape = basis.shape;
  f4::WorkingBasis leads(shape.variables, 32, order);
  f4::load_elements(leads, shape, control);
  Array<f4::Index> minimal;  // Elements come largest first, and this list ascending.
  Packed<mpq_class> tails{{shape.variables, shape.exponents}};
  for (std::size_t i = leads.elements.size(); i-- > 0;) {
    if (leads.elements[i].retired_by != f4::none) continue;
    const f4::Index which = minimal.push_back(leads.elements[i].polynomial);
    tails.shape.supports.push_back(
        {shape.supports[which].begin() + 1, shape.supports[which].end()});
    tails.coefficients.push_back(
        {basis.coefficients[which].begin() + 1, basis.coefficients[which].end()});
  }
  Packed<mpq_class> reduced = ExactDivision(basis, order, pool, control).remainders(tails);
  Array<Exponent>& table = reduced.shape.exponents;
  for (std::size_t i = 0; i < minimal.size(); ++i) {
    const MonomialView lead = shape.leading(minimal[i]);
    Array<std::uint32_t> support{f4::to_index(table.size() / shape.variables)};
    table.append(lead.begin(), lead.end());
    support.append(reduced.shape.supports[i].begin(), reduced.shape.supports[i].end());
    reduced.shape.supports[i].swap(support);
    Array<mpq_class>& coefficients = reduced.coefficients[i];
    coefficients.push_back(1);
    for (std::size_t j = coefficients.size() - 1; j > 0; --j)
      coefficients[j].swap(coefficients[j - 1]);
  }
  return reduced;
}

/// Proves a lifted basis G of homogeneous generators F. That G is a Gröbner basis which reduces F
/// to zero shows <F> ⊆ <G>. Modulo the first prime, <F> had members with all the leads of G; ranks
/// only fall modulo a prime, so in each degree <F> is as large as <G>, and the two are equal.
inline Packed<mpq_class> proved_homogeneous_basis(MultiModular& method,
                                                  const Packed<mpq_class>& generators,
                                                  const WeightRows& order, const Control& control) {
  while (true) {
    Packed<mpq_class> basis = method.solve(clear_denominators(generators, control), order).basis;
    ExactDivision division(basis, order, method.pool, control);
    if (division.reduces_to_zero(generators) && division.is_groebner_basis()) return basis;
  }
}

/// That argument fails for other generators: {x + y, x + (1 + p)·y + 1} has the basis {1} modulo
/// p, which passes both checks. So their homogenisations are proved, and the rest follows exactly.
inline Packed<mpq_class> proved_grevlex_basis(MultiModular& method, Packed<mpq_class> generators,
                                              const Control& control) {
  const std::size_t n = generators.shape.variables;
  const bool homogeneous = is_homogeneous_shape(generators.shape);
  if (!homogeneous) generators.shape = homogenized_shape(std::move(generators.shape));
  Packed<mpq_class> basis = proved_homogeneous_basis(
      method, generators, GrevLex::weight_rows(generators.shape.variables), control);
  if (homogeneous) return basis;
  basis.shape = dehomogenized_shape(std::move(basis.shape), control);
  return reduce_exactly(std::move(basis), GrevLex::weight_rows(n), method.pool, control);
}

/// In any order, by comparison with the proved grevlex basis.
[[gnu::noinline]] inline Packed<mpq_class> proved_basis(MultiModular& method,
                                                        const Packed<mpq_class>& generators,
                                                        const WeightRows& order,
                                                        const GroebnerOptions& options) {
  const Control& control = options.control;
  if (is_homogeneous_shape(generators.shape))
    return proved_homogeneous_basis(method, generators, order, control);
  const WeightRows grevlex = GrevLex::weight_rows(generators.shape.variables);
  Packed<mpq_class> known = proved_grevlex_basis(method, generators, control);
  if (order == grevlex) return known;
  if (suits_fglm(known.shape, control)) return fglm_over_q(known, grevlex, order, options);

  ExactDivision by_known(known, grevlex, method.pool, control);
  while (true) {
    LiftedBasis lifted = method.solve(clear_denominators(generators, control), order);
    if (lifted.learned.route == f4::Route::fglm) continue;  // Unlucky primes: see just above.
    ExactDivision by_new(lifted.basis, order, method.pool, control);
    if (by_known.reduces_to_zero(lifted.basis) && by_new.reduces_to_zero(generators) &&
        by_new.is_groebner_basis()) {
      return std::move(lifted.basis);
    }
  }
}

/// A basis over Q, and whether a degree bound left it complete.
struct RationalBasis {
  Packed<mpq_class> basis;
  bool complete = true;
};

/// A proof and a degree bound cannot be had together here. `AnyOrder` is false for grevlex, which
/// spares compiling the ways to other orders.
template <bool AnyOrder = true>
RationalBasis rational_basis(MultiModular& method, const Packed<mpq_class>& generators,
                             const WeightRows& order, const GroebnerOptions& options) {
  if (options.certainty == Certainty::proved) {
    if constexpr (AnyOrder) return {proved_basis(method, generators, order, options)};
    return {proved_grevlex_basis(method, generators, options.control)};
  }
  LiftedBasis lifted = method.solve(clear_denominators(generators, options.control), order);
  lifted.learned.stages.clear();
  if constexpr (AnyOrder) {
    lifted.basis = finish_route(std::move(lifted.basis), lifted.learned.route, order, options);
  }
  return {std::move(lifted.basis), lifted.learned.complete};
}

}  // namespace polyalg::detail
