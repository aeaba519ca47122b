#pragma once

// A field and an order as a user would write them.

#include <polyalg/field.hpp>
#include <polyalg/order.hpp>

#include <compare>
#include <cstddef>
#include <stdexcept>
#include <string>

namespace support {

/// Thrown by a `FragileField`, and by tests' callbacks.
struct UserError : std::runtime_error {
  UserError() : std::runtime_error("the user's code failed") {}
};

/// F_9 = F_3(i), whose elements have no default constructor. It throws `UserError` in the
/// multiplication that counts `*fuse` down to zero.
struct FragileField {
  struct Element {
    Element(int a, int b) : real((a % 3 + 3) % 3), imaginary((b % 3 + 3) % 3) {}
    friend bool operator==(const Element&, const Element&) = default;
    int real;
    int imaginary;
  };

  static Element zero() { return {0, 0}; }
  static Element one() { return {1, 0}; }
  static bool is_zero(Element a) { return a == zero(); }
  static Element add(Element a, Element b) { return {a.real + b.real, a.imaginary + b.imaginary}; }
  static Element negate(Element a) { return {-a.real, -a.imaginary}; }
  static Element subtract(Element a, Element b) { return add(a, negate(b)); }
  static mpz_class characteristic() { return 3; }
  static Element from_integer(const mpz_class& n) {
    return {static_cast<int>(mpz_fdiv_ui(n.get_mpz_t(), 3)), 0};
  }
  static Element inverse(Element a) {
    const int norm = a.real * a.real + a.imaginary * a.imaginary;
    return {a.real * norm, -a.imaginary * norm};
  }
  static std::string to_string(Element a) {
    return "(" + std::to_string(a.real) + "+" + std::to_string(a.imaginary) + "i)";
  }
  [[nodiscard]] Element multiply(Element a, Element b) const {
    if (fuse != nullptr && --*fuse == 0) throw UserError();
    return {a.real * b.real - a.imaginary * b.imaginary,
            a.real * b.imaginary + a.imaginary * b.real};
  }
  friend bool operator==(const FragileField&, const FragileField&) = default;

  long* fuse = nullptr;
};

/// Lex with the last variable largest. It offers no weight rows.
struct InverseLex {
  static std::strong_ordering compare(polyalg::MonomialView a, polyalg::MonomialView b) {
    for (std::size_t i = a.size(); i-- > 0;) {
      if (a[i] != b[i]) return a[i] <=> b[i];
    }
    return std::strong_ordering::equal;
  }
  friend bool operator==(const InverseLex&, const InverseLex&) = default;
};

/// The prime of the BN254 curve's scalar field.
inline polyalg::BigPrimeField bn254() {
  return polyalg::BigPrimeField(
      mpz_class("21888242871839275222246405745257275088548364400416034343698204186575808495617"));
}

}  // namespace support
