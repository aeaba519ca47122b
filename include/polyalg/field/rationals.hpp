#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/field/concept.hpp>

#include <algorithm>
#include <cstdint>
#include <string>

namespace polyalg {

/// The field Q. Its members are those of the `Field` concept.
class Rationals {
 public:
  /// A fraction in lowest terms.
  using Element = mpq_class;

  /// @name The members of a Field
  /// @{

  /// As the concept `Field` describes it.
  static Element zero() { return {}; }
  static Element one() { return 1; }
  static Element from_integer(const mpz_class& integer) { return integer; }
  static bool is_zero(const Element& a) { return sgn(a) == 0; }
  static Element add(const Element& a, const Element& b) { return a + b; }
  static Element subtract(const Element& a, const Element& b) { return a - b; }
  static Element negate(const Element& a) { return -a; }
  static Element multiply(const Element& a, const Element& b) { return a * b; }
  static mpz_class characteristic() { return 0; }
  static std::string to_string(const Element& a) { return a.get_str(); }

  static Element inverse(const Element& a) {
    if (is_zero(a)) throw DivisionByZero("zero has no inverse");
    Element result;
    mpq_inv(result.get_mpq_t(), a.get_mpq_t());
    return result;
  }

  static void multiply_in_place(Element& a, const Element& b) {
    mpq_mul(a.get_mpq_t(), a.get_mpq_t(), b.get_mpq_t());
  }

  static void add_product(Element& sum, const Element& a, const Element& b) {
    if (sum.get_den() == 1 && a.get_den() == 1 && b.get_den() == 1) {
      mpz_addmul(sum.get_num_mpz_t(), a.get_num_mpz_t(), b.get_num_mpz_t());
    } else {
      sum += a * b;
    }
  }
  /// @}

  /// Throws `LimitExceeded` for a result of over 2^33 bits, as GMP would soon abort.
  static Element power(const Element& a, std::uint64_t exponent) {
    const std::uint64_t bits =
        std::max(mpz_sizeinbase(a.get_num_mpz_t(), 2), mpz_sizeinbase(a.get_den_mpz_t(), 2)) - 1;
    if (bits != 0 && exponent > (std::uint64_t{1} << 33) / bits) {
      throw LimitExceeded("a power of a rational number would have over 2^33 bits");
    }
    Element result;
    mpz_pow_ui(result.get_num_mpz_t(), a.get_num_mpz_t(), exponent);
    mpz_pow_ui(result.get_den_mpz_t(), a.get_den_mpz_t(), exponent);
    return result;
  }

  /// Always true.
  friend bool operator==(const Rationals&, const Rationals&) = default;
};

}  // namespace polyalg
