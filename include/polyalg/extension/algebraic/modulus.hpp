#pragma once

// The minimal polynomial of a generator: a check of the user's, or the choice of one.

#include <polyalg/dense/residue_ring.hpp>
#include <polyalg/extension/algebraic/element.hpp>
#include <polyalg/polynomial/text/print.hpp>
#include <polyalg/univariate/convert.hpp>
#include <polyalg/univariate/engine.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// For a polynomial that is not constant. Over F_p it is Ben-Or's test, which is quick to find the
/// small factor that most polynomials have: x^(p^i) - x is a multiple of those of degree i.
template <BaseField F>
bool is_irreducible(const F& field, const std::vector<typename F::Element>& f,
                    const Control& control) {
  if (F::is_zero(f[0])) return f.size() == 2;
  if constexpr (std::same_as<F, Rationals>) {
    const auto factors = dense::Factoring<F>::factors(field, f, 0, control);
    return factors.size() == 1 && factors[0].exponent == 1;
  } else {
    dense::Arithmetic<F> k(field, control);
    const dense::ResidueRing ring(k, f);
    auto conjugate = k.variable();
    for (std::size_t i = 1; 2 * i < f.size(); ++i) {
      conjugate = ring.power(conjugate, field.characteristic());
      if (k.gcd(f, k.subtract(conjugate, k.variable())).size() != 1) return false;
    }
    return true;
  }
}

/// The coefficients of the monic multiple of `f`. Throws unless it is irreducible in one variable.
template <BaseField F, MonomialOrder O>
std::vector<typename F::Element> checked_modulus(const Polynomial<F, O>& f,
                                                 const Control& control) {
  const F& field = f.ring().field();
  auto modulus =
      dense::Arithmetic<F>(field, control).monic(dense::Line(f, control).coefficients(f));
  if (modulus.size() > 1 && is_irreducible(field, modulus, control)) return modulus;
  const std::string text = to_string(f);
  throw InvalidArgument(
      message({"the minimal polynomial ", text.substr(0, 80), text.size() > 80 ? "..." : "",
               modulus.size() > 1 ? " is reducible" : " is constant", ", so it gives no field"}));
}

/// The name of a variable that occurs in `f`, or nothing for a constant.
template <Field F, MonomialOrder O>
std::string name_of_variable(const Polynomial<F, O>& f) {
  for (std::size_t x = 0; !f.is_zero() && x < f.ring().variable_count(); ++x) {
    if (f.monomial_at(0)[x] != 0) return f.ring().names()[x];
  }
  return {};
}

/// The first monic irreducible polynomial of this degree: by its largest coefficient, and then as
/// a numeral. So the search does not dwell on the binomials, which may all be reducible.
template <PrimeFieldType F>
std::vector<typename F::Element> first_irreducible(const F& field, std::size_t degree,
                                                   const Control& control) {
  if (degree == 0 || degree > dense::max_degree)
    throw InvalidArgument("the degree of an extension must be from 1 to 2^20");
  check_memory(control, 4 * degree * element_bytes(field.one()));
  std::vector<typename F::Element> f(degree + 1);
  f.back() = field.one();
  for (std::uint64_t largest = 1; !is_irreducible(field, f, control);) {
    check(control);
    std::size_t place = 0;
    for (; place < degree && f[place] == to_element(field, largest); ++place) f[place] = 0;
    if (place < degree) {
      f[place] = field.add(f[place], field.one());
    } else {
      ++largest;
    }
  }
  return f;
}

/// The prime field and the degree of the field with so many elements.
template <PrimeFieldType F>
std::pair<F, std::size_t> split_order(const mpz_class& order, const Control& control) {
  mpz_class p = order;
  std::size_t degree = 1;
  for (std::size_t k = 2; p > 1 && mpz_perfect_power_p(p.get_mpz_t()) != 0; ++k) {
    check(control);
    for (mpz_class root; mpz_root(root.get_mpz_t(), p.get_mpz_t(), k) != 0; degree *= k) p = root;
  }
  if (p < 2 || mpz_probab_prime_p(p.get_mpz_t(), 30) == 0) {
    throw InvalidArgument(message(
        {"no field has ", order.get_str(), " elements, as that is not a power of a prime"}));
  }
  if constexpr (std::same_as<F, PrimeField>) {
    if (!p.fits_ulong_p()) {
      throw InvalidArgument(
          message({"the characteristic ", p.get_str(),
                   " is over 2^64, and needs AlgebraicExtension<BigPrimeField>"}));
    }
    return {F(p.get_ui()), degree};
  } else {
    return {F(p), degree};
  }
}

}  // namespace polyalg::detail::algebraic
