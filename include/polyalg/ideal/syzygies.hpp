#pragma once

// Combinations of the generators: those that give a member, and those that give zero.

#include <polyalg/groebner/cofactors/cofactors.hpp>
#include <polyalg/ideal/eliminate.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// Polynomials c with f = c_1·f_1 + ... + c_m·f_m for the generators f_i, or nothing if `f` is no
/// member. The ideal's type is deduced apart, so that a list in braces means generators.
template <Field F, MonomialOrder O, std::same_as<Ideal<F, O>> I>
std::optional<std::vector<Polynomial<F, O>>> cofactors(const Polynomial<F, O>& f, const I& ideal,
                                                       const GroebnerOptions& options = {}) {
  if (!ideal.contains(f, options)) return std::nullopt;
  const auto graded = detail::grevlex_ring(ideal.ring());
  const auto found =
      cofactors(detail::reordered(f, graded, options.control),
                detail::reordered(ideal.generators(), graded, options.control), options);
  if (!found) return std::nullopt;
  return detail::reordered(*found, ideal.ring(), options.control);
}

/// Vectors (a_1, ..., a_m) with a_1·f_1 + ... + a_m·f_m = 0 for the generators f_i, of which all
/// such vectors are combinations. They form a Gröbner basis, and so need not be the fewest.
template <Field F, MonomialOrder O>
std::vector<std::vector<Polynomial<F, O>>> syzygies(const Ideal<F, O>& ideal,
                                                    const GroebnerOptions& options = {}) {
  // Unit vectors become variables e_0, ..., e_m whose products are zero. A combination of the
  // f_i·e_0 + e_i is a syzygy when it lacks e_0. The variables are e_0, the ring's, then the rest.
  const Ring<F, O>& ring = ideal.ring();
  const std::size_t first = 1 + ring.variable_count();
  const std::size_t count = ideal.generators().size();
  const auto outer =
      detail::auxiliary_ring(ring.field(), first + count, BlockOrder::eliminating(1));
  const detail::Embedding<F, O> embedding(ring, outer, 1);
  const auto e = [&](std::size_t i) { return outer.variable(i == 0 ? 0 : first + i - 1); };
  std::vector<Polynomial<F, BlockOrder>> generators;
  for (std::size_t i = 0; i <= count; ++i) {
    detail::check(options.control);
    if (i > 0)
      generators.push_back(embedding.lift(ideal.generators()[i - 1], options.control) * e(0) +
                           e(i));
    for (std::size_t j = 0; j <= i; ++j) generators.push_back(e(i) * e(j));
    detail::check_memory(options.control, generators.size() * (first + count) * sizeof(Exponent));
  }

  const auto basis = detail::complete_basis(outer, generators, options);
  const std::size_t size = detail::count_free_of_first(basis.leading_monomials(), 1);
  std::vector<std::vector<Polynomial<F, O>>> result;
  detail::Pacer pacer(options.control);
  for (std::size_t k = 0; k < size; ++k) {
    detail::check(options.control);
    if (degree(MonomialView(basis.leading_monomials()[k]).part(first)) != 1) continue;
    std::vector<Polynomial<F, O>> syzygy(count, ring.zero());
    for (const auto [coefficient, monomial] : basis[k]) {
      const MonomialView unit = monomial.part(first);
      const auto i =
          static_cast<std::size_t>(std::find(unit.begin(), unit.end(), 1U) - unit.begin());
      detail::Terms::append(syzygy[i], coefficient, monomial.part(1, first - 1));
    }
    for (Polynomial<F, O>& entry : syzygy) entry = detail::collect_terms(std::move(entry), &pacer);
    result.push_back(std::move(syzygy));
  }
  return result;
}

}  // namespace polyalg
