#pragma once

// Square-free parts, each in a main variable that it is separable in.

#include <polyalg/factor/gcd/common.hpp>
#include <polyalg/polynomial/derivative.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

template <Field F>
using Powers = std::vector<dense::Power<Poly<F>>>;

/// The monic ones, of a polynomial that is not zero. It is an engine: see factor/engine.hpp.
template <BaseField F>
POLYALG_ENGINE Powers<F> irreducible_factors(Poly<F> f, Pacer& pacer);

/// A square-free polynomial, no factor of which has the derivative zero in the main variable.
template <Field F>
struct Separable {
  Poly<F> polynomial;
  std::size_t multiplicity;
  std::size_t main;
};

/// Of the variables that occur and are not yet `done`, one of the least degree.
inline std::optional<std::size_t> next_main_variable(const Array<Usage>& usage,
                                                     const Array<bool>& done) {
  std::optional<std::size_t> best;
  const auto cost = [&](std::size_t x) {
    return std::pair(usage[x].greatest, usage[x].leading_terms);
  };
  for (std::size_t x = 0; x < usage.size(); ++x) {
    if (!done[x] && usage[x].greatest != 0 && (!best || cost(x) < cost(*best))) best = x;
  }
  return best;
}

/// Over Q one image shows at far less cost that it is 1, as it usually is.
template <Field F>
Poly<F> gcd_with_derivative(const Poly<F>& f, std::size_t variable, Pacer& pacer) {
  if constexpr (std::same_as<F, Rationals>) {
    const Ring<PrimeField, Lex> ring(PrimeField(probing_prime), f.ring().names());
    const Poly<PrimeField> image = Integral<F>(f, pacer).in(ring, pacer);
    if (image.size() == f.size() && is_constant(gcd_with_derivative(image, variable, pacer))) {
      return f.ring().one();
    }
  }
  return sparse::gcd(f, derivative(f, f.ring().variable(variable)), pacer);
}

/// Musser's method. Takes out of `f` the factors q^e whose derivative in a variable is not zero.
template <Field F>
void peel(std::vector<Separable<F>>& parts, Poly<F>& f, std::size_t main, std::size_t scale,
          Pacer& pacer) {
  Poly<F> repeated = gcd_with_derivative(f, main, pacer);
  Poly<F> distinct = is_constant(repeated) ? std::move(f) : cofactor(f, repeated, pacer);
  for (std::size_t multiplicity = scale; !is_constant(distinct); multiplicity += scale) {
    Poly<F> staying = exact_quotient(repeated, distinct, pacer.control())
                          ? distinct
                          : sparse::gcd(repeated, distinct, pacer);
    Poly<F> leaving =
        is_constant(staying) ? std::move(distinct) : cofactor(distinct, staying, pacer);
    if (!is_constant(leaving)) parts.push_back({std::move(leaving), multiplicity, main});
    repeated = cofactor(repeated, staying, pacer);
    distinct = std::move(staying);
  }
  f = std::move(repeated);
}

/// In a field of q elements, the p-th root of c is c^(q/p).
template <Field F>
void take_roots_of_coefficients(Poly<F>& f, Exponent p, Pacer& pacer) {
  const F& field = f.ring().field();
  for (mpz_class exponent = field.order() / p; exponent > 1; exponent /= p) {
    for (auto& c : Terms::coefficients(f)) {
      pacer.tick(4 * element_work(c));
      c = power(field, c, p);
    }
  }
}

/// Coprime parts whose powers make up `f`, which is not zero, but for a constant.
template <Field F>
std::vector<Separable<F>> separable_parts(Poly<F> f, Pacer& pacer) {
  const Ring<F, Lex> ring = f.ring();
  std::vector<Separable<F>> parts;
  const Monomial content = monomial_content(usage_of(f, pacer));
  for (std::size_t x = 0; x < content.size(); ++x) {
    if (content[x] != 0) parts.push_back({ring.variable(x), content[x], x});
  }
  if (!parts.empty()) f = cofactor(f, from_monomial(ring, content), pacer);
  for (std::size_t scale = 1;;) {
    Array<bool> done(ring.variable_count());
    while (const auto main = next_main_variable(usage_of(f, pacer), done)) {
      done[*main] = true;
      peel(parts, f, *main, scale, pacer);
    }
    if (is_constant(f)) return parts;
    // All derivatives of the rest are zero, so it is g(x^p, y^p, ...), which is a p-th power.
    if constexpr (!BaseField<F> && !HasOwnFactors<F>) {
      throw InvalidArgument(
          "the square-free decomposition needs a p-th root here, which is known only for "
          "the library's finite fields");
    }
    const auto p = static_cast<Exponent>(mpz_class(ring.field().characteristic()).get_ui());
    for (Exponent& exponent : Terms::exponents(f)) exponent /= p;
    if constexpr (HasOwnFactors<F> && requires { ring.field().order(); })
      take_roots_of_coefficients(f, p, pacer);
    scale *= p;
  }
}

}  // namespace polyalg::detail::sparse
