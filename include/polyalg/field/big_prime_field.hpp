#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/core/refused.hpp>
#include <polyalg/field/concept.hpp>
#include <polyalg/field/prime_field.hpp>

#include <concepts>
#include <string>
#include <utility>

namespace polyalg {

/// The field F_p for a prime of any size. Its members are those of the `Field` concept.
class BigPrimeField {
 public:
  /// A residue in [0, p).
  using Element = mpz_class;

  /// Throws `InvalidArgument` unless `p` passes GMP's Baillie-PSW and Miller-Rabin tests.
  explicit BigPrimeField(mpz_class p) : p_(std::move(p)) {
    if (p_ < 2 || mpz_probab_prime_p(p_.get_mpz_t(), 30) == 0) {
      throw InvalidArgument(detail::message({"the modulus ", p_.get_str(), " is not a prime"}));
    }
  }

  /// Refuses a number that GMP would round.
  template <std::floating_point T>
  explicit BigPrimeField(T p) POLYALG_REFUSED(!MachineInteger<T>);

  /// The prime p.
  [[nodiscard]] const mpz_class& modulus() const& { return p_; }
  /// A temporary gives a copy.
  [[nodiscard]] mpz_class modulus() const&& { return p_; }

  /// @name The members of a Field
  /// @{

  /// As the concept `Field` describes it.
  static Element zero() { return 0; }
  static Element one() { return 1; }
  static bool is_zero(const Element& a) { return sgn(a) == 0; }
  static std::string to_string(const Element& a) { return a.get_str(); }
  [[nodiscard]] mpz_class characteristic() const { return p_; }
  [[nodiscard]] Element multiply(const Element& a, const Element& b) const { return a * b % p_; }
  [[nodiscard]] Element negate(const Element& a) const { return subtract(0, a); }

  [[nodiscard]] Element from_integer(const mpz_class& integer) const {
    Element result;
    mpz_mod(result.get_mpz_t(), integer.get_mpz_t(), p_.get_mpz_t());
    return result;
  }

  [[nodiscard]] Element add(const Element& a, const Element& b) const {
    Element sum = a + b;
    if (sum >= p_) sum -= p_;
    return sum;
  }

  [[nodiscard]] Element subtract(const Element& a, const Element& b) const {
    Element difference = a - b;
    if (difference < 0) difference += p_;
    return difference;
  }

  [[nodiscard]] Element inverse(const Element& a) const {
    Element result;
    if (mpz_invert(result.get_mpz_t(), a.get_mpz_t(), p_.get_mpz_t()) == 0) {
      throw DivisionByZero("zero has no inverse");
    }
    return result;
  }

  void add_product(Element& sum, const Element& a, const Element& b) const {
    mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    sum %= p_;
  }
  /// @}

  /// Whether the moduli are equal.
  friend bool operator==(const BigPrimeField& a, const BigPrimeField& b) { return a.p_ == b.p_; }

 private:
  mpz_class p_;
};

namespace detail {

template <class F>
concept PrimeFieldType = std::same_as<F, PrimeField> || std::same_as<F, BigPrimeField>;

}  // namespace detail
}  // namespace polyalg
