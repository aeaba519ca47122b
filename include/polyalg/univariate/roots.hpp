#pragma once

// Roots in the coefficient field.

#include <polyalg/field/base_field.hpp>
#include <polyalg/univariate/convert.hpp>
#include <polyalg/univariate/engine.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

/// The fields over which polynomials can be factored.
template <class F>
concept FactoringField = BaseField<F> || detail::HasOwnFactors<F>;

/// A root in the coefficient field.
template <Field F>
struct Root {
  typename F::Element value;     ///< The root.
  std::size_t multiplicity = 1;  ///< How many times it is one.

  /// Compares member by member.
  friend bool operator==(const Root&, const Root&) = default;
};

/// The roots in the coefficient field of a polynomial in one variable, ascending. Throws
/// `InvalidArgument` for zero.
template <FactoringField F, MonomialOrder O>
std::vector<Root<F>> roots(const Polynomial<F, O>& f, const Control& control = {}) {
  namespace dense = detail::dense;
  dense::require_finitely_many_roots(f);
  const dense::Line line(f, control);
  const Exponent zeros = line.valuation(f);
  const auto find = [] {
    if constexpr (detail::HasOwnFactors<F>) {
      return &F::Methods::roots;
    } else {
      return &dense::Factoring<F>::roots;
    }
  }();
  std::vector<Root<F>> result;
  for (auto& [value, exponent] :
       find(f.ring().field(), line.coefficients(f, zeros), zeros, control)) {
    result.push_back({std::move(value), exponent});
  }
  return result;
}

}  // namespace polyalg
