#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/refused.hpp>
#include <polyalg/polynomial/polynomial.hpp>

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace polyalg {

namespace detail {

/// Any `ScalarOf<F>`, so that a list in braces may mix them and still refuse a `double`.
template <Field F>
class AnyScalar {
 public:
  template <ScalarOf<F> T>
  AnyScalar(const T& value) {
    if constexpr (MachineInteger<T>) {
      fraction_ = to_mpz(value);
    } else if constexpr (is_gmp_integer<T> || is_gmp_rational<T>) {
      fraction_ = value;
    } else {
      element_ = value;
    }
  }

  template <std::floating_point T>
  AnyScalar(const T&) POLYALG_REFUSED((!ScalarOf<T, F>));

  [[nodiscard]] typename F::Element in(const F& field) const {
    return element_ ? *element_ : to_element(field, fraction_);
  }

 private:
  mpq_class fraction_;
  std::optional<typename F::Element> element_;
};

/// The powers of one element. The small ones are remembered.
template <Field F>
class PowerTable {
 public:
  using Element = typename F::Element;

  explicit PowerTable(const Element& base) : powers_{base} {}

  /// product *= base^exponent.
  void multiply(const F& field, Element& product, Exponent exponent) {
    if (exponent == 0) return;
    if (exponent > powers_.size() + 16 || exponent > 256) {
      product = field.multiply(product, power(field, powers_[0], exponent));
      return;
    }
    while (powers_.size() < exponent) powers_.push_back(field.multiply(powers_.back(), powers_[0]));
    product = field.multiply(product, powers_[exponent - 1]);
  }

 private:
  std::vector<Element> powers_;
};

}  // namespace detail

/// The value of `f` at a point, which has a coordinate for each variable.
template <Field F, MonomialOrder O, ScalarOf<F> T>
typename F::Element evaluate(const Polynomial<F, O>& f, const std::vector<T>& point,
                             const Control& control = {}) {
  const F& field = f.ring().field();
  if (point.size() != f.ring().variable_count()) {
    throw InvalidArgument(
        detail::message({"a point with ", point.size(), " coordinates does not fit ",
                         f.ring().variable_count(), " variables"}));
  }
  std::vector<detail::PowerTable<F>> powers;
  powers.reserve(point.size());
  for (const T& coordinate : point) powers.emplace_back(to_element(field, coordinate));
  detail::Pacer pacer(control);
  typename F::Element sum = field.zero();
  for (const auto [coefficient, monomial] : f) {
    typename F::Element term = coefficient;
    for (std::size_t i = 0; i < point.size(); ++i) powers[i].multiply(field, term, monomial[i]);
    pacer.tick(point.size() + detail::element_work(term));
    sum = field.add(sum, term);
  }
  return sum;
}

/// The same for a point in braces, which may mix integers, fractions and elements.
template <Field F, MonomialOrder O>
typename F::Element evaluate(
    const Polynomial<F, O>& f,
    std::initializer_list<detail::AnyScalar<std::type_identity_t<F>>> point,
    const Control& control = {}) {
  std::vector<typename F::Element> elements;
  for (const auto& coordinate : point) elements.push_back(coordinate.in(f.ring().field()));
  return evaluate(f, elements, control);
}

}  // namespace polyalg
