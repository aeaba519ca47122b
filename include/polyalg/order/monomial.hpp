#pragma once

#include <polyalg/core/error.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// The power of one variable, at most `max_exponent`.
using Exponent = std::uint32_t;

/// The largest exponent. Passing it throws `ExponentOverflow`.
inline constexpr Exponent max_exponent = 0x7fffffff;

/// The exponents of a monomial stored elsewhere, one for each variable of its ring.
using MonomialView = std::span<const Exponent>;

namespace detail {

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_misfit(std::size_t a, std::size_t b) {
  throw InvalidArgument(
      message({"a monomial in ", a, " variables does not fit ", b, " variables"}));
}

inline void require_same_length(std::size_t a, std::size_t b) {
  if (a != b) throw_misfit(a, b);
}

inline void require_valid_exponents(MonomialView monomial) {
  for (const Exponent exponent : monomial) {
    if (exponent > max_exponent) throw ExponentOverflow();
  }
}

inline Exponent checked_exponent(std::uint64_t exponent) {
  if (exponent > max_exponent) throw ExponentOverflow();
  return static_cast<Exponent>(exponent);
}

/// Writes the exponents of a·b, which have equal length, to `product`.
inline void multiply_into(Exponent* product, MonomialView a, MonomialView b) {
  Exponent bits = 0;
  for (std::size_t i = 0; i < a.size(); ++i) bits |= product[i] = a[i] + b[i];
  if (bits > max_exponent) throw ExponentOverflow();
}

inline std::size_t hash_monomial(MonomialView monomial) {
  std::uint64_t hash = 0;
  for (const Exponent exponent : monomial) hash = (hash + exponent + 1) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 32);
}

}  // namespace detail

/// A power product, as its exponents. It belongs to no ring and has no order of its own.
class Monomial {
 public:
  /// The monomial in no variables.
  Monomial() = default;
  /// `Monomial{2, 0, 1}` is x²z.
  Monomial(std::initializer_list<Exponent> exponents) : Monomial(std::vector(exponents)) {}
  explicit Monomial(std::vector<Exponent> exponents) : exponents_(std::move(exponents)) {
    detail::require_valid_exponents(exponents_);
  }
  explicit Monomial(MonomialView view)
      : Monomial(std::vector<Exponent>(view.begin(), view.end())) {}

  /// The monomial 1 in so many variables.
  static Monomial one(std::size_t variables) { return Monomial(std::vector<Exponent>(variables)); }

  /// The number of variables.
  [[nodiscard]] std::size_t size() const { return exponents_.size(); }
  [[nodiscard]] Exponent operator[](std::size_t variable) const { return exponents_[variable]; }
  [[nodiscard]] const Exponent* data() const { return exponents_.data(); }
  [[nodiscard]] const Exponent* begin() const { return data(); }
  [[nodiscard]] const Exponent* end() const { return data() + size(); }

  friend bool operator==(const Monomial&, const Monomial&) = default;
  friend bool operator==(const Monomial& a, MonomialView b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  std::vector<Exponent> exponents_;
};

namespace detail {

template <std::invocable<Exponent, Exponent> Combine>
Monomial combine_exponents(MonomialView a, MonomialView b, Combine combine) {
  require_same_length(a.size(), b.size());
  std::vector<Exponent> result(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) result[i] = combine(a[i], b[i]);
  return Monomial(std::move(result));
}

inline bool same_monomial(MonomialView a, MonomialView b) {
  if (a.size() != b.size()) return false;
  std::size_t i = 0;
  while (i < a.size() && a[i] == b[i]) ++i;  // For a few variables, faster than calling memcmp.
  return i == a.size();
}

}  // namespace detail

/// The sum of the exponents.
inline std::int64_t degree(MonomialView monomial) {
  std::int64_t sum = 0;
  for (const Exponent exponent : monomial) sum += exponent;
  return sum;
}

/// Whether `a` divides `b`.
inline bool divides(MonomialView a, MonomialView b) {
  detail::require_same_length(a.size(), b.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] > b[i]) return false;
  }
  return true;
}

/// Whether no variable occurs in both.
inline bool coprime(MonomialView a, MonomialView b) {
  detail::require_same_length(a.size(), b.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] != 0 && b[i] != 0) return false;
  }
  return true;
}

/// The least common multiple.
inline Monomial lcm(MonomialView a, MonomialView b) {
  return detail::combine_exponents(a, b, [](Exponent x, Exponent y) { return std::max(x, y); });
}

/// The greatest common divisor.
inline Monomial gcd(MonomialView a, MonomialView b) {
  return detail::combine_exponents(a, b, [](Exponent x, Exponent y) { return std::min(x, y); });
}

// With a view as an argument, look-up also finds `std::lcm` and `std::gcd`. These win against them.
inline Monomial lcm(const Monomial& a, MonomialView b) { return lcm(MonomialView(a), b); }
inline Monomial lcm(MonomialView a, const Monomial& b) { return lcm(a, MonomialView(b)); }
inline Monomial lcm(const Monomial& a, const Monomial& b) { return lcm(a, MonomialView(b)); }
inline Monomial gcd(const Monomial& a, MonomialView b) { return gcd(MonomialView(a), b); }
inline Monomial gcd(MonomialView a, const Monomial& b) { return gcd(a, MonomialView(b)); }
inline Monomial gcd(const Monomial& a, const Monomial& b) { return gcd(a, MonomialView(b)); }

/// The product. One operand at least must be a `Monomial`, for the operator to be found.
inline Monomial operator*(MonomialView a, MonomialView b) {
  return detail::combine_exponents(a, b, [](Exponent x, Exponent y) { return x + y; });
}

/// The quotient. Throws `InvalidArgument` unless `b` divides `a`.
inline Monomial operator/(MonomialView a, MonomialView b) {
  if (!divides(b, a)) throw InvalidArgument("the monomial is not divisible by the other");
  return detail::combine_exponents(a, b, [](Exponent x, Exponent y) { return x - y; });
}

}  // namespace polyalg

template <>
struct std::hash<polyalg::Monomial> {
  std::size_t operator()(const polyalg::Monomial& monomial) const noexcept {
    return polyalg::detail::hash_monomial(monomial);
  }
};
