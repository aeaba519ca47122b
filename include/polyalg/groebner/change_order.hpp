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
    const auto packed = pack_basis(basis, options.control);
    const WeightRows from = weight_rows_of(basis.ring());
    const WeightRows to = weight_rows_of(target);
    if constexpr (std::same_as<F, Rationals>) {
      return wrap_basis(target, fglm_over_q(packed, from, to, options), certainty_reached(options));
    } else {
      const f4::Residues residues(target.field().modulus());
      return wrap_basis(
          target, f4::encode(fglm_mod_p(packed, from, to, residues.modulus(), options), residues),
          residues, Certainty::proved);
    }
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
      detail::suits_fglm(basis.leading_monomials(), target.variable_count())
          ? detail::convert_finite(basis, target, options)
          : groebner_basis(target,
                           change_ring(detail::Bases::elements(basis, options.control), target),
                           options);
  return detail::Bases::at_most(changed, basis.certainty());
}

}  // namespace polyalg
