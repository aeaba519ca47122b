#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/field/concept.hpp>
#include <polyalg/field/modulus.hpp>

#include <cstdint>
#include <string>

namespace polyalg {

/// The field F_p for a prime p below 2^64. Its members are those of the `Field` concept.
class PrimeField {
 public:
  /// A residue in [0, p).
  using Element = std::uint64_t;

  /// Throws `InvalidArgument` unless `p` is prime.
  template <MachineInteger T>
  explicit PrimeField(T p) : modulus_(checked(p)) {}

  /// The prime p.
  [[nodiscard]] std::uint64_t modulus() const { return modulus_.value(); }

  /// @name The members of a Field
  /// @{

  /// As the concept `Field` describes it.
  static Element zero() { return 0; }
  static Element one() { return 1; }
  static bool is_zero(Element a) { return a == 0; }
  static std::string to_string(Element a) { return std::to_string(a); }
  [[nodiscard]] Element add(Element a, Element b) const { return modulus_.add(a, b); }
  [[nodiscard]] Element subtract(Element a, Element b) const { return modulus_.subtract(a, b); }
  [[nodiscard]] Element negate(Element a) const { return modulus_.negate(a); }
  [[nodiscard]] Element multiply(Element a, Element b) const { return modulus_.multiply(a, b); }
  [[nodiscard]] mpz_class characteristic() const { return detail::to_mpz(modulus()); }

  [[nodiscard]] Element inverse(Element a) const {
    if (a == 0) throw DivisionByZero("zero has no inverse");
    return modulus_.inverse(a);
  }

  [[nodiscard]] Element from_integer(const mpz_class& integer) const {
    return mpz_fdiv_ui(integer.get_mpz_t(), modulus());
  }
  /// @}

  /// As `from_integer`, without allocating.
  template <MachineInteger T>
  [[nodiscard]] Element from_machine_integer(T integer) const {
    const auto word = static_cast<std::uint64_t>(+integer);
    return detail::is_negative(integer) ? negate(modulus_.reduce(0 - word)) : modulus_.reduce(word);
  }

  /// Whether the moduli are equal.
  friend bool operator==(const PrimeField&, const PrimeField&) = default;

 private:
  template <MachineInteger T>
  static std::uint64_t checked(T p) {
    if (detail::is_negative(p) || !detail::is_prime(static_cast<std::uint64_t>(p))) {
      throw InvalidArgument(
          detail::message({"the modulus ", std::to_string(p), " is not a prime"}));
    }
    return static_cast<std::uint64_t>(p);
  }

  detail::Modulus modulus_;
};

}  // namespace polyalg
