#pragma once

// The algorithm of Faugère, Gianni, Lazard and Mora, for any field and any orders.

#include <polyalg/groebner/basis.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// The reduced basis in `target`, a ring with the same field and variables. `basis` must be
/// complete and zero-dimensional, or {1}.
template <Field F, MonomialOrder From, MonomialOrder To>
GroebnerBasis<F, To> fglm(const GroebnerBasis<F, From>& basis, const Ring<F, To>& target,
                          const Control& control = {}) {
  const Ring<F, From>& source = basis.ring();
  const F& field = source.field();
  // A polynomial of the target ring and its normal form in the source ring.
  struct Image {
    Polynomial<F, To> polynomial;
    Polynomial<F, From> form;
  };
  const auto ascending = [&](const Monomial& a, const Monomial& b) {
    return target.order().compare(a, b) < 0;
  };
  const auto descending = [&](const Monomial& a, const Monomial& b) {
    return source.order().compare(a, b) > 0;
  };
  // Monomials to visit, each with a polynomial that is congruent to it.
  std::map<Monomial, Polynomial<F, From>, decltype(ascending)> waiting(ascending);
  // Combinations of the standard monomials so far, by their forms' distinct leading monomials.
  std::map<Monomial, Image, decltype(descending)> echelon(descending);
  std::vector<Polynomial<F, To>> elements;
  Pacer pacer(control);
  std::size_t bytes = 0;

  waiting.emplace(Monomial::one(source.variable_count()), source.one());
  for (; !waiting.empty(); waiting.erase(waiting.begin())) {
    const Monomial& monomial = waiting.begin()->first;
    pacer.tick(elements.size() + 1);
    const auto leads_it = [&](const auto& g) { return divides(g.monomial_at(0), monomial); };
    if (std::any_of(elements.begin(), elements.end(), leads_it)) continue;

    const Polynomial<F, From> form = basis.normal_form(waiting.begin()->second, control);
    Image rest{target.term(field.one(), monomial), form};
    while (!rest.form.is_zero()) {
      const auto pivot = echelon.find(leading_monomial(rest.form));
      if (pivot == echelon.end()) break;
      const Image& row = pivot->second;
      const auto factor = quotient(field, rest.form.coefficient_at(0), row.form.coefficient_at(0));
      rest.polynomial -= scaled(row.polynomial, factor);
      rest.form -= scaled(row.form, factor);
      pacer.tick(16 * (row.form.size() + row.polynomial.size()));
    }
    bytes += polynomial_bytes(rest.polynomial) + 2 * polynomial_bytes(form);
    check_memory(control, bytes);
    if (rest.form.is_zero()) {
      elements.push_back(std::move(rest.polynomial));
      continue;
    }
    Monomial leading = leading_monomial(rest.form);
    echelon.emplace(std::move(leading), std::move(rest));
    for (const Polynomial<F, From>& x : variables(source)) {
      waiting.insert_or_assign(monomial * x.monomial_at(0), x * form);
    }
  }
  return Bases::adopt(target, std::move(elements), basis.certainty());
}

}  // namespace polyalg::detail
