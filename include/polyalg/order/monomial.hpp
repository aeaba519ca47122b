#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/error.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

namespace polyalg {

/// The power of one variable, at most `max_exponent`.
using Exponent = std::uint32_t;

/// The largest exponent. Passing it throws `ExponentOverflow`.
inline constexpr Exponent max_exponent = 0x7fffffff;

/// The exponents of a monomial stored elsewhere, one for each variable of its ring.
class MonomialView {
 public:
  /// The monomial in no variables.
  MonomialView() = default;
  /// So many exponents, from `data` on.
  template <std::convertible_to<const Exponent*> Pointer>
  MonomialView(Pointer data, std::size_t size) : data_(data), size_(size) {}
  /// Valid while `exponents` is unchanged.
  MonomialView(const std::vector<Exponent>& exponents)
      : MonomialView(exponents.data(), exponents.size()) {}

  /// The number of variables.
  [[nodiscard]] std::size_t size() const { return size_; }
  /// The exponent of a variable, which must be below `size()`.
  [[nodiscard]] Exponent operator[](std::size_t variable) const {
    return data_[POLYALG_INDEX(variable, size_)];
  }
  /// The exponents, as an array.
  [[nodiscard]] const Exponent* data() const { return data_; }
  /// The start of the exponents.
  [[nodiscard]] const Exponent* begin() const { return data_; }
  /// The end of the exponents.
  [[nodiscard]] const Exponent* end() const { return data_ + size_; }

  /// The part in `count` variables from `first` on, which must exist.
  [[nodiscard]] MonomialView part(std::size_t first, std::size_t count) const {
    return {data_ + first, count};
  }

  /// The part in all variables from `first` on.
  [[nodiscard]] MonomialView part(std::size_t first) const { return part(first, size_ - first); }

  /// Whether they have the same variables and exponents.
  friend bool operator==(MonomialView a, MonomialView b) {
    if (a.size_ != b.size_) return false;
    std::size_t i = 0;
    while (i < a.size_ && a.data_[i] == b.data_[i]) ++i;  // For a few, faster than memcmp.
    return i == a.size_;
  }

 private:
  const Exponent* data_ = nullptr;
  std::size_t size_ = 0;
};

namespace detail {

struct Exponents;

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_exponent_overflow() {
  throw ExponentOverflow();
}

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_misfit(std::size_t a, std::size_t b) {
  throw InvalidArgument(
      message({"a monomial in ", a, " variables does not fit ", b, " variables"}));
}

inline void require_same_length(std::size_t a, std::size_t b) {
  if (a != b) throw_misfit(a, b);
}

inline void require_valid_exponents(MonomialView monomial) {
  for (const Exponent exponent : monomial) {
    if (exponent > max_exponent) throw_exponent_overflow();
  }
}

inline Exponent checked_exponent(std::uint64_t exponent) {
  if (exponent > max_exponent) throw_exponent_overflow();
  return static_cast<Exponent>(exponent);
}

/// Writes the exponents of a·b, which have equal length, to `product`.
inline void multiply_into(Exponent* product, MonomialView a, MonomialView b) {
  Exponent bits = 0;
  for (std::size_t i = 0; i < a.size(); ++i) bits |= product[i] = a[i] + b[i];
  if (bits > max_exponent) throw_exponent_overflow();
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
  /// @cond
  using MovesAsBytes = Monomial;
  /// @endcond

  /// The monomial in no variables.
  Monomial() = default;
  /// `Monomial{2, 0, 1}` is x²z. Like the others, it throws `ExponentOverflow` past `max_exponent`.
  Monomial(std::initializer_list<Exponent> exponents)
      : Monomial(MonomialView(exponents.begin(), exponents.size())) {}
  /// From an exponent for each variable.
  explicit Monomial(const std::vector<Exponent>& exponents) : Monomial(MonomialView(exponents)) {}
  /// A copy of the exponents in view.
  [[gnu::noinline]] explicit Monomial(MonomialView view) : exponents_(view.begin(), view.end()) {
    detail::require_valid_exponents(view);
  }

  /// The monomial 1 in so many variables.
  static Monomial one(std::size_t variables) {
    Monomial monomial;
    monomial.exponents_.resize(variables);
    return monomial;
  }

  /// The number of variables.
  [[nodiscard]] std::size_t size() const { return exponents_.size(); }
  /// The exponent of a variable, which must be below `size()`.
  [[nodiscard]] Exponent operator[](std::size_t variable) const { return exponents_[variable]; }
  /// The exponents, as an array.
  [[nodiscard]] const Exponent* data() const { return exponents_.data(); }
  /// The start of the exponents.
  [[nodiscard]] const Exponent* begin() const { return data(); }
  /// The end of the exponents.
  [[nodiscard]] const Exponent* end() const { return data() + size(); }
  /// Valid until the monomial changes.
  operator MonomialView() const { return {data(), size()}; }

  /// Whether they have the same variables and exponents.
  friend bool operator==(const Monomial& a, const Monomial& b) {
    return MonomialView(a) == MonomialView(b);
  }

 private:
  friend detail::Exponents;

  detail::Array<Exponent> exponents_;
};

namespace detail {

struct Exponents {
  /// For writing exponents that are known to be valid.
  static Exponent* of(Monomial& monomial) { return monomial.exponents_.data(); }
};

template <std::invocable<Exponent, Exponent> Combine>
Monomial combine_exponents(MonomialView a, MonomialView b, Combine combine) {
  require_same_length(a.size(), b.size());
  Monomial result = Monomial::one(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) Exponents::of(result)[i] = combine(a[i], b[i]);
  require_valid_exponents(result);
  return result;
}

inline Monomial power_of_variable(std::size_t variables, std::size_t variable, std::size_t power) {
  Monomial result = Monomial::one(variables);
  Exponents::of(result)[variable] = checked_exponent(power);
  return result;
}

inline std::size_t monomial_bytes(MonomialView monomial) {
  return monomial.size() * sizeof(Exponent);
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
  return detail::combine_exponents(a, b, [](Exponent x, Exponent y) { return x < y ? y : x; });
}

/// The greatest common divisor.
inline Monomial gcd(MonomialView a, MonomialView b) {
  return detail::combine_exponents(a, b, [](Exponent x, Exponent y) { return x < y ? x : y; });
}

/// @cond
// These win against `std::lcm` and `std::gcd` where both namespaces are open.
inline Monomial lcm(const Monomial& a, MonomialView b) { return lcm(MonomialView(a), b); }
inline Monomial lcm(MonomialView a, const Monomial& b) { return lcm(a, MonomialView(b)); }
inline Monomial lcm(const Monomial& a, const Monomial& b) { return lcm(a, MonomialView(b)); }
inline Monomial gcd(const Monomial& a, MonomialView b) { return gcd(MonomialView(a), b); }
inline Monomial gcd(MonomialView a, const Monomial& b) { return gcd(a, MonomialView(b)); }
inline Monomial gcd(const Monomial& a, const Monomial& b) { return gcd(a, MonomialView(b)); }
/// @endcond

/// A `Monomial` or a `MonomialView`.
template <class T>
concept AnyMonomial = std::same_as<T, Monomial> || std::same_as<T, MonomialView>;

/// The product.
template <AnyMonomial A, AnyMonomial B>
Monomial operator*(const A& a, const B& b) {
  return detail::combine_exponents(a, b, [](Exponent x, Exponent y) { return x + y; });
}

/// The quotient. Throws `InvalidArgument` unless `b` divides `a`.
template <AnyMonomial A, AnyMonomial B>
Monomial operator/(const A& a, const B& b) {
  if (!divides(b, a)) throw InvalidArgument("the monomial is not divisible by the other");
  return detail::combine_exponents(a, b, [](Exponent x, Exponent y) { return x - y; });
}

}  // namespace polyalg

/// Lets monomials be keys of unordered containers.
template <>
struct std::hash<polyalg::Monomial> {
  /// Mixes the exponents.
  std::size_t operator()(const polyalg::Monomial& monomial) const noexcept {
    return polyalg::detail::hash_monomial(monomial);
  }
};
