#pragma once

#include <polyalg/field/concept.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <sstream>
#include <string>

namespace polyalg {

/// An exact number type with `+ - * / ==`, a constructor from `int`, and `<<` for streams.
template <class T>
concept ExactNumber =
    std::copyable<T> && std::equality_comparable<T> && !std::is_arithmetic_v<T> &&
    std::constructible_from<T, int> && requires(const T& a, std::ostream& stream) {
      { a + a } -> std::convertible_to<T>;
      { a - a } -> std::convertible_to<T>;
      { a* a } -> std::convertible_to<T>;
      { a / a } -> std::convertible_to<T>;
      stream << a;
    };

/// Makes a `Field` of a type that has the operators already. Only `T(0)` and `T(1)` are built.
template <ExactNumber T, std::uint64_t Characteristic = 0>
class OperatorField {
 public:
  /// The type with the operators.
  using Element = T;

  /// @name The members of a Field
  /// @{

  /// As the concept `Field` describes it.
  static T zero() { return T(0); }
  static T one() { return T(1); }
  static bool is_zero(const T& a) { return a == zero(); }
  static T add(const T& a, const T& b) { return a + b; }
  static T subtract(const T& a, const T& b) { return a - b; }
  static T negate(const T& a) { return zero() - a; }
  static T multiply(const T& a, const T& b) { return a * b; }
  static T inverse(const T& a) { return one() / a; }
  static mpz_class characteristic() { return detail::to_mpz(Characteristic); }

  static T from_integer(const mpz_class& integer) {
    const mpz_class size = abs(integer);
    T result = zero();
    for (std::size_t bit = mpz_sizeinbase(size.get_mpz_t(), 2); bit-- > 0;) {
      result = add(result, result);
      if (mpz_tstbit(size.get_mpz_t(), bit) != 0) result = add(result, one());
    }
    return integer < 0 ? negate(result) : result;
  }

  static std::string to_string(const T& a) {
    if constexpr (std::same_as<T, mpq_class>) {
      return a.get_str();  // GMP's own `<<` links only with the standard library it was built for.
    } else {
      std::ostringstream stream;
      stream << a;
      return stream.str();
    }
  }
  /// @}

  /// Always true: the type is the field.
  friend bool operator==(const OperatorField&, const OperatorField&) = default;
};

}  // namespace polyalg
