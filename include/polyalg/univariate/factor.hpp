#pragma once

// Square-free decomposition, factoring, and roots in the coefficient field.

#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/text/print.hpp>
#include <polyalg/univariate/convert.hpp>
#include <polyalg/univariate/engine.hpp>

#include <concepts>
#include <cstddef>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// The fields over which polynomials can be factored.
template <class F>
concept FactoringField = std::same_as<F, Rationals> || detail::dense::PrimeFieldType<F>;

/// A monic polynomial, and how often it divides another.
template <Field F, MonomialOrder O = GrevLex>
struct Factor {
  Polynomial<F, O> polynomial;   ///< Monic, and not constant.
  std::size_t multiplicity = 1;  ///< Its exponent.

  /// Compares member by member.
  friend bool operator==(const Factor&, const Factor&) = default;
};

/// A polynomial as a constant times powers of coprime monic polynomials.
template <Field F, MonomialOrder O = GrevLex>
struct Factorization {
  Polynomial<F, O> unit;              ///< The leading coefficient, as a constant.
  std::vector<Factor<F, O>> factors;  ///< None for a constant.

  /// Compares member by member.
  friend bool operator==(const Factorization&, const Factorization&) = default;
};

/// A root in the coefficient field.
template <Field F>
struct Root {
  typename F::Element value;     ///< The root.
  std::size_t multiplicity = 1;  ///< How many times it is one.

  /// Compares member by member.
  friend bool operator==(const Root&, const Root&) = default;
};

namespace detail::dense {

/// `f` in the parts that an engine finds.
template <Field F, MonomialOrder O>
Factorization<F, O> decompose(const Polynomial<F, O>& f, decltype(&Euclid<F>::square_free) engine,
                              const Control& control) {
  if (f.is_zero()) throw InvalidArgument("the zero polynomial has no factorisation");
  Factorization<F, O> result{f.ring().constant(f.coefficient_at(0)), {}};
  const Line line(f, control);
  const Exponent zeros = line.valuation(f);
  for (auto& [base, exponent] :
       engine(f.ring().field(), line.coefficients(f, zeros), zeros, control)) {
    result.factors.push_back({line.polynomial(std::move(base)), exponent});
  }
  return result;
}

}  // namespace detail::dense

/// A polynomial in one variable as a product of powers of coprime square-free polynomials, one for
/// each multiplicity, ascending. Throws `InvalidArgument` for zero, and over a user's field of
/// characteristic p if a multiplicity is a multiple of p.
template <Field F, MonomialOrder O>
Factorization<F, O> square_free_decomposition(const Polynomial<F, O>& f,
                                              const Control& control = {}) {
  return detail::dense::decompose(f, detail::dense::Euclid<F>::square_free, control);
}

/// The irreducible factors of a polynomial in one variable, ordered by degree and then by their
/// coefficients from the top. Throws `InvalidArgument` for zero.
template <FactoringField F, MonomialOrder O>
Factorization<F, O> factor(const Polynomial<F, O>& f, const Control& control = {}) {
  return detail::dense::decompose(f, detail::dense::Factoring<F>::factors, control);
}

/// The roots in the coefficient field of a polynomial in one variable, ascending. Throws
/// `InvalidArgument` for zero.
template <FactoringField F, MonomialOrder O>
std::vector<Root<F>> roots(const Polynomial<F, O>& f, const Control& control = {}) {
  namespace dense = detail::dense;
  dense::require_finitely_many_roots(f);
  const dense::Line line(f, control);
  const Exponent zeros = line.valuation(f);
  std::vector<Root<F>> result;
  for (auto& [value, exponent] :
       dense::Factoring<F>::roots(f.ring().field(), line.coefficients(f, zeros), zeros, control)) {
    result.push_back({std::move(value), exponent});
  }
  return result;
}

/// As `2*x*(x - 1)^2*(x^2 + 1)`, which `Ring::parse` reads back.
template <Field F, MonomialOrder O>
std::string to_string(const Factorization<F, O>& factorization) {
  const auto& [unit, factors] = factorization;
  std::string text = unit == 1 && !factors.empty() ? "" : to_string(unit);
  if (!factors.empty() && text.find_first_of("+- ", 1) != std::string::npos) {
    text = '(' + text + ')';
  }
  for (const auto& [polynomial, multiplicity] : factors) {
    if (!text.empty()) text += '*';
    text += polynomial.size() == 1 ? to_string(polynomial) : '(' + to_string(polynomial) + ')';
    if (multiplicity != 1) text += '^' + std::to_string(multiplicity);
  }
  return text;
}

/// Writes `to_string(factorization)`.
template <Field F, MonomialOrder O>
std::ostream& operator<<(std::ostream& stream, const Factorization<F, O>& factorization) {
  return stream << to_string(factorization);
}

}  // namespace polyalg
