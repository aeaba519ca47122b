#pragma once

// Z/m for a prime power m, in the shape of a `Field`. Only units may be inverted.

#include <polyalg/core/error.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/field/modulus.hpp>

#include <cstdint>
#include <string>
#include <utility>

namespace polyalg::detail::dense {

class WordsModulo : public Modulus {
 public:
  using Element = std::uint64_t;
  using Modulus::Modulus;

  [[nodiscard]] std::uint64_t modulus() const { return value(); }
  [[nodiscard]] mpz_class characteristic() const { return to_mpz(value()); }
  static Element zero() { return 0; }
  static Element one() { return 1; }
  static bool is_zero(Element a) { return a == 0; }
  static std::string to_string(Element a) { return std::to_string(a); }
  [[nodiscard]] Element from_integer(const mpz_class& n) const {
    return mpz_fdiv_ui(n.get_mpz_t(), value());
  }
};

class IntegersModulo {
 public:
  using Element = mpz_class;

  explicit IntegersModulo(mpz_class m) : m_(std::move(m)) {}

  [[nodiscard]] const mpz_class& modulus() const { return m_; }
  [[nodiscard]] mpz_class characteristic() const { return m_; }
  static Element zero() { return 0; }
  static Element one() { return 1; }
  static bool is_zero(const Element& a) { return sgn(a) == 0; }
  static std::string to_string(const Element& a) { return a.get_str(); }
  [[nodiscard]] Element add(const Element& a, const Element& b) const { return (a + b) % m_; }
  [[nodiscard]] Element negate(const Element& a) const { return from_integer(-a); }
  [[nodiscard]] Element multiply(const Element& a, const Element& b) const { return a * b % m_; }
  [[nodiscard]] Element subtract(const Element& a, const Element& b) const {
    return from_integer(a - b);
  }

  void add_product(Element& sum, const Element& a, const Element& b) const {
    mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    sum %= m_;
  }

  [[nodiscard]] Element from_integer(mpz_class n) const {
    mpz_mod(n.get_mpz_t(), n.get_mpz_t(), m_.get_mpz_t());
    return n;
  }

  [[nodiscard]] Element inverse(Element unit) const {
    if (mpz_invert(unit.get_mpz_t(), unit.get_mpz_t(), m_.get_mpz_t()) == 0) {
      throw DivisionByZero("a multiple of the prime has no inverse");
    }
    return unit;
  }

  friend bool operator==(const IntegersModulo& a, const IntegersModulo& b) { return a.m_ == b.m_; }

 private:
  mpz_class m_;
};

/// The least prime above `p` that does not divide `avoided`, which is not zero.
inline std::uint64_t prime_after(std::uint64_t p, const mpz_class& avoided) {
  do {
    ++p;
  } while (!is_prime(p) || mpz_divisible_ui_p(avoided.get_mpz_t(), p) != 0);
  return p;
}

}  // namespace polyalg::detail::dense
