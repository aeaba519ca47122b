#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/polynomial/polynomial.hpp>

#include <compare>
#include <cstddef>
#include <utility>

namespace polyalg::detail {

/// f + g, or f - g.
template <Field F, MonomialOrder O>
[[gnu::noinline]] POLYALG_ENGINE Polynomial<F, O> merge_terms(const Polynomial<F, O>& f,
                                                              const Polynomial<F, O>& g,
                                                              bool subtract) {
  require_same_ring(f.ring(), g.ring());
  const F& field = f.ring().field();
  Polynomial<F, O> sum(f.ring());
  Terms::reserve(sum, f.size() + g.size());
  for (std::size_t i = 0, j = 0; i < f.size() || j < g.size();) {
    const std::strong_ordering side =
        j == g.size()   ? std::strong_ordering::greater
        : i == f.size() ? std::strong_ordering::less
                        : f.ring().order().compare(f.monomial_at(i), g.monomial_at(j));
    const bool in_f = std::is_gteq(side);
    const bool in_g = std::is_lteq(side);
    typename F::Element c = in_f ? f.coefficient_at(i) : g.coefficient_at(j);
    if (in_f && in_g) {
      c = subtract ? field.subtract(c, g.coefficient_at(j)) : field.add(c, g.coefficient_at(j));
    } else if (in_g && subtract) {
      c = field.negate(c);
    }
    if (!field.is_zero(c))
      Terms::append(sum, std::move(c), in_f ? f.monomial_at(i) : g.monomial_at(j));
    i += in_f ? 1 : 0;
    j += in_g ? 1 : 0;
  }
  return sum;
}

}  // namespace polyalg::detail
