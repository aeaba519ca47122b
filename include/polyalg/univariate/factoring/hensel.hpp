#pragma once

// Hensel's lifting of a factorisation modulo p to one modulo a power of p.

#include <polyalg/dense/residue_ring.hpp>
#include <polyalg/univariate/dense/integers_modulo.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

inline mpz_class prime_power(std::uint64_t p, std::size_t exponent) {
  mpz_class result;
  mpz_ui_pow_ui(result.get_mpz_t(), p, exponent);
  return result;
}

/// The product of some polynomials, in a balanced tree.
template <Field F>
std::vector<typename F::Element> product_of(
    Arithmetic<F>& k, std::span<const std::vector<typename F::Element>> factors) {
  if (factors.size() == 1) return factors[0];
  const std::size_t half = factors.size() / 2;
  return k.multiply(product_of(k, factors.first(half)), product_of(k, factors.subspan(half)));
}

/// Makes the monic `h`, which divides `f` modulo `known`, divide it modulo `modulus`, a divisor of
/// the square. `s` inverts f/h modulo h: on entry to half the digits of `known`, and then to all.
template <Field F>
void hensel_step(const IntegerPolynomial& f, std::vector<typename F::Element>& h,
                 std::vector<typename F::Element>& s, const typename F::Element& known,
                 const typename F::Element& modulus, const Control& control) {
  Arithmetic<F> wide(F{modulus}, control);
  Arithmetic<F> k(F{known}, control);
  auto [g, error] = wide.divide(wide.from_integers(f), h);
  for (auto& c : error) k.pacer().tick(element_work(c /= known));
  for (auto& c : g) k.pacer().tick(element_work(c %= known));
  const ResidueRing<F> ring(k, h);
  const auto excess = k.subtract(ring.multiply(s, ring.reduce(std::move(g))), k.one());
  s = k.subtract(s, ring.multiply(s, excess));
  h = wide.add_multiple(std::move(h), ring.multiply(s, error), known);
}

/// The monic factor of `f` modulo p^exponent that reduces to `h`, which is coprime to the rest.
inline IntegerPolynomial lift_factor(WordArithmetic& k, const IntegerPolynomial& f,
                                     WordPolynomial h, std::size_t exponent) {
  const Control& control = k.pacer().control();
  const std::uint64_t p = k.field().modulus();
  WordPolynomial s = *k.inverse_modulo(k.quotient(k.from_integers(f), h), h);
  IntegerPolynomial long_h;
  IntegerPolynomial long_s;
  // Each step doubles the exponent, or falls one short of that.
  Array<std::size_t> exponents{exponent};
  while (exponents.back() > 1) exponents.push_back((exponents.back() + 1) / 2);
  for (std::size_t i = exponents.size() - 1; i > 0; --i) {
    const mpz_class known = prime_power(p, exponents[i]);
    const mpz_class modulus = prime_power(p, exponents[i - 1]);
    if (static_cast<std::size_t>(bit_size(modulus)) <= control.thresholds->dense.word_lift_bits) {
      hensel_step<WordsModulo>(f, h, s, known.get_ui(), modulus.get_ui(), control);
      continue;
    }
    if (long_h.empty()) {
      long_h = to_integers(h);
      long_s = to_integers(s);
    }
    hensel_step<IntegersModulo>(f, long_h, long_s, known, modulus, control);
  }
  return long_h.empty() ? to_integers(h) : long_h;
}

/// Appends the monic factors mod p^exponent of the monic `f` that reduce to its coprime `factors`.
inline void hensel_lift(WordArithmetic& k, Arithmetic<IntegersModulo>& lifted_k,
                        IntegerPolynomial f, std::span<const WordPolynomial> factors,
                        std::size_t exponent, std::vector<IntegerPolynomial>& lifted) {
  if (factors.size() == 1) return lifted.push_back(std::move(f));
  std::size_t count = 1;  // Of the first factors, with about half the degree.
  for (std::size_t degree = factors[0].size() - 1; count + 1 < factors.size(); ++count) {
    degree += factors[count].size() - 1;
    if (2 * degree > f.size()) break;
  }
  IntegerPolynomial h = lift_factor(k, f, product_of(k, factors.first(count)), exponent);
  f = lifted_k.quotient(f, h);
  hensel_lift(k, lifted_k, std::move(h), factors.first(count), exponent, lifted);
  hensel_lift(k, lifted_k, std::move(f), factors.subspan(count), exponent, lifted);
}

}  // namespace polyalg::detail::dense
