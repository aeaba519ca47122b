#pragma once

// The rational univariate representation over plain data: its images and their lifting.

#include <polyalg/groebner/fglm/images.hpp>
#include <polyalg/solve/represent/prove.hpp>
#include <polyalg/solve/represent/separate.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// What the trace's sequences tell, from as few terms as so many solutions need.
inline Parametrization<PrimeField> parametrize_by_trace(ModularQuotient<PrimeField>& quotient,
                                                        const Separator& t,
                                                        dense::WordArithmetic& k,
                                                        const GroebnerOptions& options) {
  const WordPolynomial trace = FunctionalSum<PrimeField>(quotient, k.field(), options).trace();
  Krylov<PrimeField> krylov(quotient, in_field(t.form, k.field()), k.field(), options);
  Parametrization found(k, krylov.sequences(trace, std::min(t.solutions + 1, trace.size())));
  if (found.polynomial().size() <= t.solutions + 1) return found;
  return {k, krylov.sequences(trace, trace.size())};  // The first primes were unlucky.
}

/// The monic polynomial, then the numerators, each from its top term down: denominators then grow
/// little by little, and need no primes of their own. Solutions can only merge mod p, so the more
/// there are, the luckier the prime.
inline bool representation_image(Image& image, const IntegerBasis& basis, const Separator& t,
                                 const PrimeField& field, const GroebnerOptions& options) {
  auto quotient = basis.modulo(field, options);
  if (!quotient) return false;
  dense::WordArithmetic k(field, options.control);
  const auto shape = t.spans ? parametrize(*quotient, in_field(t.form, field), k, options)
                             : parametrize_by_trace(*quotient, t, k, options);
  WordPolynomial f = shape.polynomial();
  if (f.size() <= (t.spans ? basis.staircase().size() : t.solutions)) return false;
  if (t.spans && t.solutions != basis.staircase().size())
    f = k.quotient(f, k.gcd(f, k.derivative(f)));
  image.luck = {f.size()};
  const auto add_row = [&](WordPolynomial g, std::size_t length) {
    g.resize(length);
    std::reverse(g.begin(), g.end());
    image.add_row(g);
  };
  add_row(f, f.size());
  for (WordPolynomial& numerator : shape.coordinates(k.derivative(f)))
    add_row(k.remainder(std::move(numerator), f), f.size() - 1);
  return true;
}

/// Brings what `representation_image` gives, lifted to Q, to one denominator.
inline Representation over_integers(const LinearForm& form, Fractions lifted, Pacer& pacer) {
  Array<mpq_class> fractions;
  const std::size_t solutions = lifted[0].size() - 1;
  for (auto& part : lifted) {
    for (mpq_class& c : part) fractions.push_back(std::move(c));
  }
  Array<mpz_class> integers = clear_denominators(fractions, pacer).numerators;
  Representation result{form};
  std::size_t next = 0;
  for (std::size_t i = 0; i < lifted.size(); ++i) {
    IntegerPolynomial& part = i == 0 ? result.polynomial : result.numerators.emplace_back();
    part.resize(solutions + (i == 0 ? 1 : 0));
    for (std::size_t j = part.size(); j-- > 0;) part[j].swap(integers[next++]);
    while (!part.empty() && sgn(part.back()) == 0) part.pop_back();
  }
  result.denominator = dense::derivative(result.polynomial, pacer);
  return result;
}

/// The representation by the form `t`. `equations` have the same solutions as `basis`. Only for a
/// radical ideal can it be proved.
inline Representation lift_representation(const IntegerBasis& basis, const Separator& t,
                                          const Packed<mpq_class>& equations, PrimeSource& primes,
                                          const GroebnerOptions& options) {
  std::int64_t top = 0;
  for (const auto& support : equations.shape.supports) {
    for (const auto place : support) top = std::max(top, degree(equations.shape.monomial(place)));
  }
  // Substitution swells with the square of the equations' degree, normal forms with the ideal's.
  const bool substitute = Int128{top} * top <= Int128{basis.staircase().size()};
  Pacer pacer(options.control);
  Representation result;
  const auto image_at = [&](Image& image, const PrimeField& field, const GroebnerOptions& local) {
    return representation_image(image, basis, t, field, local);
  };
  const auto accept = [&](Fractions& lifted) {
    result = over_integers(t.form, std::move(lifted), pacer);
    if (options.certainty != Certainty::proved) return true;
    report(options.control, {.stage = "proof"});
    return substitute ? solves(result, equations, pacer)
                      : follows_from(result, basis, options.control);
  };
  lift_in_quotient(image_at, accept, primes, options);
  return result;
}

}  // namespace polyalg::detail::zerodim
