#pragma once

#include <polyalg/polynomial/inspect.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

/// The partial derivative with respect to a variable.
template <Field F, MonomialOrder O>
Polynomial<F, O> derivative(const Polynomial<F, O>& f, const Polynomial<F, O>& variable) {
  const std::size_t index = detail::variable_index(f.ring(), variable);
  const F& field = f.ring().field();
  Polynomial<F, O> result(f.ring());
  std::vector<Exponent> lowered;
  for (const auto [coefficient, monomial] : f) {
    if (monomial[index] == 0) continue;
    typename F::Element product = field.multiply(coefficient, to_element(field, monomial[index]));
    if (field.is_zero(product)) continue;
    lowered.assign(monomial.begin(), monomial.end());
    --lowered[index];
    detail::Terms::append(result, std::move(product), lowered);
  }
  return result;
}

}  // namespace polyalg
