#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/field/integer.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// An object that does the arithmetic of a field on its `Element` type.
///
/// Equal elements must compare equal. A built-in integer always stands for that integer, so an
/// `Element` that is a mere code needs a type of its own. `inverse` is never called on zero. A
/// field may also offer `add_product(sum, a, b)`, which adds a·b to `sum` in place,
/// `multiply_in_place(a, b)`, `power(a, n)` for a `std::uint64_t` n, and `from_machine_integer(n)`.
/// One whose elements are written with names offers those as `symbols()`, and each element that a
/// name stands for as `symbol(index)`.
template <class F>
concept Field =
    std::copyable<F> && std::equality_comparable<F> && std::copyable<typename F::Element> &&
    std::equality_comparable<typename F::Element> && !std::floating_point<typename F::Element> &&
    !std::same_as<typename F::Element, mpf_class> &&
    requires(const F& field, const typename F::Element& a, const mpz_class& integer) {
      { field.zero() } -> std::convertible_to<typename F::Element>;
      { field.one() } -> std::convertible_to<typename F::Element>;
      { field.from_integer(integer) } -> std::convertible_to<typename F::Element>;
      { field.is_zero(a) } -> std::convertible_to<bool>;
      { field.add(a, a) } -> std::convertible_to<typename F::Element>;
      { field.subtract(a, a) } -> std::convertible_to<typename F::Element>;
      { field.negate(a) } -> std::convertible_to<typename F::Element>;
      { field.multiply(a, a) } -> std::convertible_to<typename F::Element>;
      { field.inverse(a) } -> std::convertible_to<typename F::Element>;
      { field.characteristic() } -> std::convertible_to<mpz_class>;
      { field.to_string(a) } -> std::convertible_to<std::string>;
    };

/// A value that names an element of `F` exactly: an integer, a fraction or an element.
template <class T, class F>
concept ScalarOf = Field<F> && (MachineInteger<T> || detail::is_gmp_integer<T> ||
                                detail::is_gmp_rational<T> || std::same_as<T, typename F::Element>);

namespace detail {

template <class F>
concept HasSymbols = requires(const F& field) {
  { field.symbols() } -> std::convertible_to<std::vector<std::string>>;
  { field.symbol(std::size_t{}) } -> std::convertible_to<typename F::Element>;
};

/// a / b. Throws `DivisionByZero`.
template <Field F>
typename F::Element quotient(const F& field, const typename F::Element& a,
                             const typename F::Element& b) {
  if (field.is_zero(b)) throw DivisionByZero("division by zero in the coefficient field");
  return field.multiply(a, field.inverse(b));
}

/// sum += a·b.
template <Field F>
void add_product(const F& field, typename F::Element& sum, const typename F::Element& a,
                 const typename F::Element& b) {
  if constexpr (requires { field.add_product(sum, a, b); }) {
    field.add_product(sum, a, b);
  } else {
    sum = field.add(sum, field.multiply(a, b));
  }
}

/// a *= b.
template <Field F>
void multiply_in_place(const F& field, typename F::Element& a, const typename F::Element& b) {
  if constexpr (requires { field.multiply_in_place(a, b); }) {
    field.multiply_in_place(a, b);
  } else {
    a = field.multiply(a, b);
  }
}

template <Field F>
typename F::Element power(const F& field, const typename F::Element& a, std::uint64_t exponent) {
  if constexpr (requires { field.power(a, exponent); }) {
    return field.power(a, exponent);
  } else {
    typename F::Element base = a;
    typename F::Element result = field.one();
    for (; exponent != 0; exponent >>= 1) {
      if ((exponent & 1) != 0) result = field.multiply(result, base);
      if (exponent > 1) base = field.multiply(base, base);
    }
    return result;
  }
}

/// The bytes that an element takes, for memory limits.
template <class Element>
std::size_t element_bytes(const Element& element) {
  if constexpr (std::same_as<Element, mpq_class>) {
    return 64 + 8 * (mpz_size(element.get_num_mpz_t()) + mpz_size(element.get_den_mpz_t()));
  } else if constexpr (std::same_as<Element, mpz_class>) {
    return 32 + 8 * mpz_size(element.get_mpz_t());
  } else if constexpr (requires { std::size_t{element.heap_bytes()}; }) {
    return sizeof(Element) + element.heap_bytes();
  } else {
    return sizeof(Element);
  }
}

/// The cost of one operation on elements of this size, in units of some 20 nanoseconds.
template <class Element>
std::size_t element_work(const Element& element) {
  const std::size_t limbs = element_bytes(element) / 8;
  return std::max<std::size_t>(1, limbs + limbs * limbs / 32);
}

}  // namespace detail

/// The element of `field` that `value` names. Throws `DivisionByZero` if a denominator vanishes.
template <Field F, ScalarOf<F> T>
typename F::Element to_element(const F& field, const T& value) {
  if constexpr (MachineInteger<T>) {
    if constexpr (requires { field.from_machine_integer(value); }) {
      return field.from_machine_integer(value);
    } else {
      return field.from_integer(detail::to_mpz(value));
    }
  } else if constexpr (detail::is_gmp_integer<T>) {
    return field.from_integer(mpz_class(value));
  } else if constexpr (detail::is_gmp_rational<T>) {
    mpq_class fraction(value);
    if (fraction.get_den() == 1) return field.from_integer(fraction.get_num());
    if (fraction.get_den() == 0) throw DivisionByZero("a fraction has the denominator 0");
    fraction.canonicalize();
    if constexpr (std::same_as<typename F::Element, mpq_class>) {
      return fraction;
    } else {
      const typename F::Element denominator = field.from_integer(fraction.get_den());
      if (field.is_zero(denominator)) {
        throw DivisionByZero(detail::message({"the denominator ", fraction.get_den().get_str(),
                                              " is zero in the coefficient field"}));
      }
      return field.multiply(field.from_integer(fraction.get_num()), field.inverse(denominator));
    }
  } else {
    return value;
  }
}

}  // namespace polyalg
