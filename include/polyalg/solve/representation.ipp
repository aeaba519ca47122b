#pragma once

#include <polyalg/solve/representation.hpp>

#include <utility>

namespace polyalg {

POLYALG_ENGINE Polynomial<Rationals> UnivariateRepresentation::in_t(
    const std::vector<mpz_class>& coefficients) {
  PolynomialBuilder<Rationals> builder(Ring<Rationals>(Rationals{}, {"t"}));
  for (auto i = static_cast<Exponent>(coefficients.size()); i-- > 0;) {
    builder.add(coefficients[i], Monomial{i});
  }
  return builder.build();
}

POLYALG_ENGINE std::vector<Polynomial<Rationals>> UnivariateRepresentation::numerators() const {
  std::vector<Polynomial<Rationals>> result;
  result.reserve(data_->numerators.size());
  for (const auto& numerator : data_->numerators) result.push_back(in_t(numerator));
  return result;
}

#ifdef POLYALG_COMPILED
template UnivariateRepresentation univariate_representation(const Ideal<Rationals, GrevLex>&,
                                                            const GroebnerOptions&);
template UnivariateRepresentation univariate_representation(const Ideal<Rationals, Lex>&,
                                                            const GroebnerOptions&);
template UnivariateRepresentation univariate_representation(const Ideal<Rationals, BlockOrder>&,
                                                            const GroebnerOptions&);
#endif

POLYALG_ENGINE UnivariateRepresentation::UnivariateRepresentation(
    detail::zerodim::Representation data, Certainty certainty)
    : data_(std::make_shared<const detail::zerodim::Representation>(std::move(data))),
      certainty_(certainty) {}

}  // namespace polyalg
