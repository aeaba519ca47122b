#pragma once

// Reduced bases over Q in any order, probable or proved.

#include <polyalg/groebner/fglm/fglm.hpp>
#include <polyalg/groebner/modular/exact.hpp>
#include <polyalg/groebner/modular/multimodular.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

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
  std::vector<f4::Index> minimal;  // Elements come largest first, and this list ascending.
  Packed<mpq_class> tails{{shape.variables, shape.exponents}};
  for (std::size_t i = leads.elements.size(); i-- > 0;) {
    if (leads.elements[i].retired_by != f4::none) continue;
    const f4::Index which = minimal.emplace_back(leads.elements[i].polynomial);
    tails.shape.supports.emplace_back(shape.supports[which].begin() + 1,
                                      shape.supports[which].end());
    tails.coefficients.emplace_back(basis.coefficients[which].begin() + 1,
                                    basis.coefficients[which].end());
  }
  Packed<mpq_class> reduced = ExactDivision(basis, order, pool, control).remainders(tails);
  std::vector<Exponent>& table = reduced.shape.exponents;
  for (std::size_t i = 0; i < minimal.size(); ++i) {
    const MonomialView lead = shape.leading(minimal[i]);
    std::vector<std::uint32_t>& support = reduced.shape.supports[i];
    support.insert(support.begin(), f4::to_index(table.size() / shape.variables));
    table.insert(table.end(), lead.begin(), lead.end());
    reduced.coefficients[i].emplace(reduced.coefficients[i].begin(), 1);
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
[[gnu::noinline]] inline Packed<mpq_class> proved_basis(MultiModular& method,
                                                        Packed<mpq_class> generators,
                                                        const WeightRows& order,
                                                        const GroebnerOptions& options) {
  const Control& control = options.control;
  if (is_homogeneous_shape(generators.shape))
    return proved_homogeneous_basis(method, generators, order, control);
  const std::size_t n = generators.shape.variables;
  const WeightRows grevlex = GrevLex::weight_rows(n);
  generators.shape = homogenized_shape(std::move(generators.shape));
  Packed<mpq_class> known =
      proved_homogeneous_basis(method, generators, GrevLex::weight_rows(n + 1), control);
  known.shape = dehomogenized_shape(std::move(known.shape));
  known = reduce_exactly(std::move(known), grevlex, method.pool, control);
  if (order == grevlex) return known;
  if (quotient_dimension(known.shape, f4::fglm_limit))
    return fglm_over_q(known, grevlex, order, options);
  generators.shape = dehomogenized_shape(std::move(generators.shape));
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

/// A proof and a degree bound cannot be had together here.
inline RationalBasis rational_basis(MultiModular& method, const Packed<mpq_class>& generators,
                                    const WeightRows& order, const GroebnerOptions& options) {
  if (options.certainty == Certainty::proved)
    return {proved_basis(method, generators, order, options)};
  LiftedBasis lifted = method.solve(clear_denominators(generators, options.control), order);
  lifted.learned.stages.clear();
  return {finish_route(std::move(lifted.basis), lifted.learned.route, order, options),
          lifted.learned.complete};
}

}  // namespace polyalg::detail
