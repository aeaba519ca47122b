#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/builder.hpp>

#include <vector>

namespace polyalg {

/// The product f·g, under a deadline, a stop or a memory limit.
template <Field F, MonomialOrder O>
Polynomial<F, O> multiply(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                          const Control& control = {}) {
  detail::require_same_ring(f.ring(), g.ring());
  detail::Pacer pacer(control);
  Polynomial<F, O> loose(f.ring());
  std::vector<Exponent> product(f.ring().variable_count());
  for (const auto a : f) {
    pacer.tick(g.size());
    for (const auto b : g) {
      detail::multiply_into(product.data(), a.monomial, b.monomial);
      detail::Terms::append(loose, f.ring().field().multiply(a.coefficient, b.coefficient),
                            product);
    }
  }
  return detail::collect_terms(std::move(loose));
}

}  // namespace polyalg
