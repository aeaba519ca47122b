#pragma once

#include <polyalg/groebner/conversion.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

/// `basis.normal_form` of each polynomial. Where `SupportsF4<F, O>` they share one matrix, which is
/// much faster for many. No step is random.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> normal_forms(const GroebnerBasis<F, O>& basis,
                                           const std::vector<Polynomial<F, O>>& polynomials,
                                           const GroebnerOptions& options = {}) {
  detail::require_complete(basis);
  const Ring<F, O>& ring = basis.ring();
  std::vector<Polynomial<F, O>> forms;
  forms.reserve(polynomials.size());
  if constexpr (SupportsF4<F, O>) {
    auto rests = detail::engine::Over<F>::remainders(
        ring.field(), detail::pack_basis(basis, options.control),
        detail::pack_polynomials(ring, polynomials, options.control), detail::weight_rows_of(ring),
        options);
    for (std::size_t i = 0; i < rests.size(); ++i) {
      forms.push_back(
          detail::unpack_polynomial(ring, rests.shape, i, std::move(rests.coefficients[i])));
    }
  } else {
    for (const Polynomial<F, O>& f : polynomials)
      forms.push_back(basis.normal_form(f, options.control));
  }
  return forms;
}

}  // namespace polyalg
