#pragma once

// Divisors under gcd and lcm. Those of polynomials need polynomial_divisors.hpp as well.

#include <polyalg/core/engine.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/lattice/arithmetic/factor_integer.hpp>
#include <polyalg/lattice/named_lattices.hpp>
#include <polyalg/lattice/properties.hpp>

#include <gmpxx.h>

#include <concepts>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg {

/// A `MachineInteger`, an `mpz_class`, or a GMP expression that gives one.
template <class N>
concept AnyInteger = MachineInteger<N> || detail::is_gmp_integer<N>;

namespace detail::poset {

template <class T>
using PrimePowers = std::vector<std::pair<T, std::size_t>>;

/// What divisor lattices need of their kind of number.
template <class T>
struct Divisibility;

template <>
struct Divisibility<mpz_class> {
  using Options = Control;

  static Control control(const Options& options) { return options; }
  static mpz_class one(const mpz_class&) { return 1; }
  static std::size_t bytes(const mpz_class& n) { return mpz_sizeinbase(n.get_mpz_t(), 256); }
  static mpz_class times(const mpz_class& a, const mpz_class& b, const Control&) { return a * b; }

  /// The one among the associates of `n` that stands for them all.
  static mpz_class normalized(const mpz_class& n) {
    if (n <= 0)
      throw InvalidArgument("a divisor lattice needs a positive integer, not " + n.get_str());
    return n;
  }

  /// n / d, if d is normalized and divides n.
  POLYALG_ENGINE static std::optional<mpz_class> cofactor(const mpz_class& n, const mpz_class& d,
                                                          const Options&);

  static mpz_class meet(const mpz_class& a, const mpz_class& b, const Options&) {
    return gcd(a, b);
  }
  static mpz_class join(const mpz_class& a, const mpz_class& b, const Options&) {
    return lcm(a, b);
  }

  POLYALG_LAZY_ENGINE static PrimePowers<mpz_class> prime_powers(const mpz_class& n,
                                                                 const Options& options);

  /// A divisor that shares a factor with its cofactor, unless `n` is square-free.
  POLYALG_LAZY_ENGINE static std::optional<mpz_class> uncomplemented(const mpz_class& n,
                                                                     const Options& options);
};

template <class N>
using DivisorType = std::conditional_t<AnyInteger<N>, mpz_class, N>;

template <AnyInteger N>
mpz_class as_mpz(const N& n) {
  if constexpr (MachineInteger<N>) {
    return to_mpz(n);
  } else {
    return n;
  }
}

/// The lengths of the chains whose product is the lattice, if that can be listed.
template <class T>
std::vector<std::size_t> chain_lengths(const PrimePowers<T>& factors) {
  std::vector<std::size_t> lengths;
  std::size_t size = 1;
  for (const auto& factor : factors) {
    check_size(factor.second);
    check_size(size *= lengths.emplace_back(factor.second + 1));
  }
  return lengths;
}

/// Every product of powers, in the numbering of `chain_product_covers`.
template <class T>
std::vector<T> list_divisors(const T& one, const PrimePowers<T>& factors, const Control& control) {
  const std::vector<std::size_t> lengths = poset::chain_lengths(factors);
  std::vector<T> divisors(1, one);
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    const std::size_t stride = divisors.size();
    while (divisors.size() < stride * lengths[i]) {
      check(control);
      const T& smaller = divisors[divisors.size() - stride];
      divisors.push_back(Divisibility<T>::times(smaller, factors[i].first, control));
      check_memory(control, bytes += sizeof(T) + Divisibility<T>::bytes(divisors.back()));
    }
  }
  return divisors;
}

/// For distinct primes. The divisors are numbered in ascending order.
POLYALG_LAZY_ENGINE Lattice<mpz_class> integer_divisor_lattice(
    const PrimePowers<mpz_class>& factors, const Control& control);

}  // namespace detail::poset

/// What has a divisor lattice: `mpz_class` and every `Polynomial`.
template <class T>
concept DivisorElement = requires { typename detail::poset::Divisibility<T>::Options; };

/// The positive divisors of an integer, or the monic ones of a polynomial, under gcd and lcm.
/// Nothing is factored or listed until asked for. An argument that is no such divisor throws.
template <DivisorElement T>
class Divisors {
  using Arithmetic = detail::poset::Divisibility<T>;

 public:
  /// `mpz_class` or a `Polynomial`.
  using Element = T;
  /// `Control` for integers and `GroebnerOptions` for polynomials. Kept for every later operation.
  using Options = typename Arithmetic::Options;

  /// The divisors of a positive integer, or of a polynomial that is not zero.
  template <std::same_as<T> N>
  explicit Divisors(const N& n, Options options = {})
      : top_(Arithmetic::normalized(n)), options_(std::move(options)) {}

  /// The divisors of a positive integer of another type.
  template <AnyInteger N>
    requires(std::same_as<T, mpz_class> && !std::same_as<N, T>)
  explicit Divisors(const N& n, Options options = {})
      : Divisors(detail::poset::as_mpz(n), std::move(options)) {}

  /// One.
  [[nodiscard]] T bottom() const { return Arithmetic::one(top_); }
  /// The number itself, or the polynomial made monic.
  [[nodiscard]] T top() const { return top_; }
  /// The greatest common divisor.
  [[nodiscard]] T meet(const T& a, const T& b) const {
    return Arithmetic::meet(own(a), own(b), options_);
  }
  /// The least common multiple.
  [[nodiscard]] T join(const T& a, const T& b) const {
    return Arithmetic::join(own(a), own(b), options_);
  }
  /// Whether `a` divides `b`.
  [[nodiscard]] bool leq(const T& a, const T& b) const {
    return Arithmetic::cofactor(own(b), own(a), options_).has_value();
  }

  /// The prime divisors, by factoring. A polynomial must be in one variable.
  [[nodiscard]] std::vector<T> atoms() const {
    std::vector<T> primes;
    for (auto& factor : Arithmetic::prime_powers(top_, options_)) {
      primes.push_back(std::move(factor.first));
    }
    return primes;
  }

  /// All divisors, by factoring. A polynomial must be in one variable.
  [[nodiscard]] std::vector<T> elements() const {
    return detail::poset::list_divisors(bottom(), Arithmetic::prime_powers(top_, options_),
                                        Arithmetic::control(options_));
  }

 protected:
  /// The top divided by `a`.
  [[nodiscard]] T cofactor(const T& a) const {
    std::optional<T> quotient = Arithmetic::cofactor(top_, a, options_);
    if (!quotient) {
      throw InvalidArgument(detail::element_text::of(a) + " is not among the positive or monic " +
                            "divisors of " + detail::element_text::of(top_));
    }
    return std::move(*quotient);
  }

 private:
  template <DivisorElement U>
  friend Verdict<U> is_boolean(const Divisors<U>& divisors);

  [[nodiscard]] T own(const T& a) const {
    static_cast<void>(cofactor(a));
    return a;
  }

  T top_;
  Options options_;
};

/// `Divisors(n)` holds `mpz_class` for any integer, and else the type of `n`.
template <class N, DivisorElement T = detail::poset::DivisorType<N>>
Divisors(const N&, typename Divisors<T>::Options = {}) -> Divisors<T>;

/// Whether the top is square-free, which is when its divisors are a Boolean algebra.
/// A polynomial may have any number of variables: it is not factored.
template <DivisorElement T>
Verdict<T> is_boolean(const Divisors<T>& divisors) {
  const auto a = detail::poset::Divisibility<T>::uncomplemented(divisors.top(), divisors.options_);
  return a ? detail::poset::lacks_complement(*a) : Verdict<T>{};
}

/// The divisors of a positive integer, ascending, ordered by divisibility. Throws `LimitExceeded`
/// if there are too many, or if two distinct primes of more than about 14 digits divide it.
template <AnyInteger N>
Lattice<mpz_class> divisor_lattice(const N& n, const Control& control = {}) {
  return detail::poset::integer_divisor_lattice(
      detail::poset::factor_integer(Divisors(n).top(), control), control);
}

/// The divisors of the number with these pairs (prime, exponent), whose primes are distinct.
POLYALG_LAZY_ENGINE Lattice<mpz_class> divisor_lattice(
    const std::vector<std::pair<mpz_class, std::size_t>>& factors, const Control& control = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/divisors.ipp>
#endif
