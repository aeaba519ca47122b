#pragma once

#include <polyalg/groebner/groebner_basis.hpp>

#include <algorithm>
#include <concepts>
#include <utility>

namespace polyalg {

namespace detail {

template <Field F, MonomialOrder From, MonomialOrder To>
GroebnerBasis<F, To> convert_finite(const GroebnerBasis<F, From>& basis, const Ring<F, To>& target,
                                    const GroebnerOptions& options) {
  if constexpr (SupportsF4<F, From> && SupportsF4<F, To>) {
    return wrap_basis(
        target,
        engine::Over<F>::convert(target.field(), pack_basis(basis, options.control),
                                 weight_rows_of(basis.ring()), weight_rows_of(target), options),
        std::same_as<F, Rationals> ? certainty_reached(options) : Certainty::proved);
  } else {
    return fglm(basis, target, options.control);
  }
}

}  // namespace detail

/// The reduced basis of the same ideal in another order: by FGLM if the ideal is
/// zero-dimensional, else as `groebner_basis` would. It is no more certain than `basis`, which
/// must be complete.
template <Field F, MonomialOrder From, MonomialOrder To>
[[nodiscard]] GroebnerBasis<F, To> change_order(const GroebnerBasis<F, From>& basis,
                                                const To& order,
                                                const GroebnerOptions& options = {}) {
  detail::require_complete(basis);
  const Ring<F, To> target(basis.ring().field(), basis.ring().names(), order);
  const GroebnerBasis<F, To> changed =
      detail::engine::suits_fglm(basis.leading_monomials(), target.variable_count(),
                                 options.control)
          ? detail::convert_finite(basis, target, options)
          : groebner_basis(target,
                           change_ring(detail::Bases::elements(basis, options.control), target),
                           options);
  return detail::Bases::at_most(changed, basis.certainty());
}

}  // namespace polyalg
