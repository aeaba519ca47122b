#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/product/multiply.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// Each term raised to the power n: f^n if `f` has one term, or if n is the characteristic.
template <Field F, MonomialOrder O>
Polynomial<F, O> termwise_power(Polynomial<F, O> f, std::uint64_t n) {
  for (Exponent& exponent : Terms::exponents(f)) exponent = static_cast<Exponent>(exponent * n);
  for (auto& coefficient : Terms::coefficients(f)) {
    coefficient = power(f.ring().field(), coefficient, n);
  }
  return f;
}

/// The binomial theorem, for two terms and an n below any positive characteristic.
template <Field F, MonomialOrder O>
Polynomial<F, O> binomial_power(const Polynomial<F, O>& f, Exponent n, Pacer& pacer) {
  using Element = typename F::Element;
  const F& field = f.ring().field();
  const Element ratio = quotient(field, f.coefficient_at(1), f.coefficient_at(0));
  Element coefficient = power(field, f.coefficient_at(0), n);
  Monomial monomial = Monomial::one(f.ring().variable_count());
  Polynomial<F, O> result(f.ring());
  std::size_t bytes = 0;
  for (Exponent k = 0; k <= n; ++k) {
    for (std::size_t i = 0; i < monomial.size(); ++i) {
      Exponents::of(monomial)[i] = (n - k) * f.monomial_at(0)[i] + k * f.monomial_at(1)[i];
    }
    if (k > 0) {
      const Element step = quotient(field, to_element(field, n - k + 1), to_element(field, k));
      coefficient = field.multiply(coefficient, field.multiply(step, ratio));
    }
    pacer.tick(element_work(coefficient) + monomial.size());
    bytes += element_bytes(coefficient) + monomial.size() * sizeof(Exponent);
    check_memory(pacer.control(), bytes);
    Terms::append(result, coefficient, monomial);
  }
  return result;
}

/// For n >= 1, below any positive characteristic. From f^k to f^2k it squares while f^k is short;
/// sparse powers grow so fast that k multiplications by f soon cost less.
template <Field F, MonomialOrder O>
Polynomial<F, O> small_power(const Polynomial<F, O>& f, Exponent n, Pacer& pacer) {
  if (f.size() == 2 && n > 1) return binomial_power(f, n, pacer);
  constexpr std::size_t products_per_new_term = 32;
  Polynomial<F, O> result = f;
  std::size_t reached = 1;
  for (auto bit = std::bit_width(n) - 1; bit-- > 0;) {
    if (result.size() / (2 * reached) <= f.size() + products_per_new_term) {
      result = ordered_product(result, result, pacer);
      reached *= 2;
    }
    for (; reached < n >> bit; ++reached) result = ordered_product(f, result, pacer);
  }
  return result;
}

/// GMP aborts when memory runs out, so a power that is sure to be vast is refused beforehand.
template <MonomialOrder O>
void require_feasible_power(const Polynomial<Rationals, O>& f, std::uint64_t n) {
  std::size_t bits = 1;
  for (const mpq_class& c : Terms::coefficients(f)) {
    bits = std::max(bits, mpz_sizeinbase(c.get_num_mpz_t(), 2));
    bits = std::max(bits, mpz_sizeinbase(c.get_den_mpz_t(), 2));
  }
  if (n * n > (std::uint64_t{1} << 38) / bits) {
    throw LimitExceeded("the coefficients of this power would take over 16 GiB");
  }
}

template <Field F, MonomialOrder O>
Polynomial<F, O> polynomial_power(const Polynomial<F, O>& f, std::uint64_t n, Pacer& pacer) {
  if (n == 0) return f.ring().one();
  for (const Exponent exponent : Terms::exponents(f)) {
    if (exponent > max_exponent / n) throw ExponentOverflow();
  }
  if (f.size() <= 1) return termwise_power(f, n);
  if constexpr (std::same_as<F, Rationals>) {
    require_feasible_power(f, n);
  } else if (const mpz_class p = f.ring().field().characteristic(); p != 0 && p <= to_mpz(n)) {
    // In characteristic p the p-th power is additive, so each digit of n in base p is a factor.
    Polynomial<F, O> result = f.ring().one();
    for (Polynomial<F, O> base = f; n != 0; n /= p.get_ui()) {
      const auto digit = static_cast<Exponent>(n % p.get_ui());
      if (digit != 0) result = multiply(result, small_power(base, digit, pacer), pacer.control());
      if (p <= to_mpz(n)) base = termwise_power(std::move(base), p.get_ui());
    }
    return result;
  }
  return small_power(f, static_cast<Exponent>(n), pacer);
}

}  // namespace detail

/// The power, with 0^0 = 1. Throws `InvalidArgument` for a negative exponent, and before any work
/// `ExponentOverflow`, or `LimitExceeded` for rational coefficients beyond any memory.
template <Field F, MonomialOrder O, MachineInteger N>
Polynomial<F, O> pow(const Polynomial<F, O>& f, N exponent, const Control& control = {}) {
  if (detail::is_negative(exponent)) throw InvalidArgument("a polynomial has no negative powers");
  detail::Pacer pacer(control);
  return detail::polynomial_power(f, static_cast<std::uint64_t>(exponent), pacer);
}

}  // namespace polyalg
