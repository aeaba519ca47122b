#pragma once

// Square-free decomposition, factoring, and roots in the coefficient field.

#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/text/print.hpp>
#include <polyalg/univariate/convert.hpp>
#include <polyalg/univariate/factor_integer.hpp>
#include <polyalg/univariate/factor_modular.hpp>
#include <polyalg/univariate/square_free.hpp>

#include <algorithm>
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

template <Field F, MonomialOrder O>
Factorization<F, O> unit_of(const Polynomial<F, O>& f) {
  if (f.is_zero()) throw InvalidArgument("the zero polynomial has no factorisation");
  return {f.ring().constant(f.coefficient_at(0)), {}};
}

/// The square-free parts of f without its factor x^k: primitive over Q, and otherwise monic.
template <Field F, MonomialOrder O>
auto parts_off_zero(const Line<F, O>& line, const Polynomial<F, O>& f, Arithmetic<F>& k) {
  const auto coefficients = line.coefficients(f, line.valuation(f));
  if constexpr (std::same_as<F, Rationals>) {
    return square_free_parts(primitive_part(coefficients, k.pacer()), k.pacer());
  } else {
    return square_free_parts(k, k.monic(coefficients));
  }
}

}  // namespace detail::dense

/// A polynomial in one variable as a product of powers of coprime square-free polynomials, one for
/// each multiplicity, ascending. Throws `InvalidArgument` for zero, and over a user's field of
/// characteristic p if a multiplicity is a multiple of p.
template <Field F, MonomialOrder O>
Factorization<F, O> square_free_decomposition(const Polynomial<F, O>& f,
                                              const Control& control = {}) {
  namespace dense = detail::dense;
  Factorization<F, O> result = dense::unit_of(f);
  const dense::Line line(f, control);
  dense::Arithmetic k(f.ring().field(), control);
  std::size_t zeros = line.valuation(f);
  for (const auto& [base, exponent] : dense::parts_off_zero(line, f, k)) {
    std::vector<typename F::Element> part;
    if constexpr (std::same_as<F, Rationals>) {
      part = dense::monic_fractions(base, k.pacer());
    } else {
      part = base;
    }
    if (exponent == zeros) {
      part.insert(part.begin(), k.field().zero());
      zeros = 0;
    }
    result.factors.push_back({line.polynomial(std::move(part)), exponent});
  }
  if (zeros != 0) result.factors.push_back({line.polynomial(k.variable()), zeros});
  std::sort(result.factors.begin(), result.factors.end(),
            [](const auto& a, const auto& b) { return a.multiplicity < b.multiplicity; });
  return result;
}

/// The irreducible factors of a polynomial in one variable, ordered by degree and then by their
/// coefficients from the top. Throws `InvalidArgument` for zero.
template <FactoringField F, MonomialOrder O>
Factorization<F, O> factor(const Polynomial<F, O>& f, const Control& control = {}) {
  namespace dense = detail::dense;
  Factorization<F, O> result = dense::unit_of(f);
  const dense::Line line(f, control);
  dense::Arithmetic k(f.ring().field(), control);
  std::vector<dense::Power<std::vector<typename F::Element>>> found;
  if (line.valuation(f) != 0) found.push_back({k.variable(), line.valuation(f)});
  for (const auto& [base, exponent] : dense::parts_off_zero(line, f, k)) {
    if constexpr (std::same_as<F, Rationals>) {
      for (const auto& g : dense::integer_factors(base, k.pacer())) {
        found.push_back({dense::monic_fractions(g, k.pacer()), exponent});
      }
    } else {
      for (const auto& g : dense::ModularFactoriser(k).factors(base))
        found.push_back({g, exponent});
    }
  }
  std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
    if (a.base.size() != b.base.size()) return a.base.size() < b.base.size();
    return std::lexicographical_compare(a.base.rbegin(), a.base.rend(), b.base.rbegin(),
                                        b.base.rend());
  });
  for (auto& [base, exponent] : found) {
    result.factors.push_back({line.polynomial(std::move(base)), exponent});
  }
  return result;
}

/// The roots in the coefficient field of a polynomial in one variable, ascending. Throws
/// `InvalidArgument` for zero.
template <FactoringField F, MonomialOrder O>
std::vector<Root<F>> roots(const Polynomial<F, O>& f, const Control& control = {}) {
  namespace dense = detail::dense;
  dense::require_finitely_many_roots(f);
  const dense::Line line(f, control);
  dense::Arithmetic k(f.ring().field(), control);
  std::vector<Root<F>> result;
  if (line.valuation(f) != 0) result.push_back({k.field().zero(), line.valuation(f)});
  for (const auto& [base, exponent] : dense::parts_off_zero(line, f, k)) {
    if constexpr (std::same_as<F, Rationals>) {
      for (const auto& x : dense::rational_roots(base, k.pacer())) result.push_back({x, exponent});
    } else {
      for (const auto& x : dense::modular_roots(k, base)) result.push_back({x, exponent});
    }
  }
  std::sort(result.begin(), result.end(),
            [](const Root<F>& a, const Root<F>& b) { return a.value < b.value; });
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
