#pragma once

// The choice among the methods.

#include <polyalg/factor/engine.hpp>
#include <polyalg/factor/gcd/rational.hpp>
#include <polyalg/factor/interpolate/resultant.hpp>
#include <polyalg/factor/split/rational.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

template <BaseField F>
POLYALG_ENGINE bool has_monomial_gcd(const F& field, const TermList<F>& f, const TermList<F>& g,
                                     Pacer& pacer) {
  std::uint64_t degrees = 0;
  for (std::size_t x = 0; x < f.usage.size(); ++x) degrees += f.usage[x].span() + g.usage[x].span();
  // It spares sorting and copying the terms, which is worth it only if they outweigh the images.
  const std::size_t terms = f.coefficients.size() + g.coefficients.size();
  if (terms < pacer.thresholds().sparse.terms_per_degree * degrees || degrees > dense::max_degree)
    return false;
  const auto attempt = [&]<Field K>(Space<K>& k) {
    const std::vector<Exponent> bounds = degree_bounds(k, f, g);
    bool holds = true;
    for (std::size_t x = 0; x < bounds.size(); ++x)
      holds &= bounds[x] == std::min(f.usage[x].least, g.usage[x].least);
    return std::optional(holds);
  };
  if constexpr (std::same_as<F, Rationals>) {
    Space k(PrimeField(probing_prime), pacer.control(), 0);
    try {
      return *attempt(k);
    } catch (const DivisionByZero&) {
      return false;  // The prime divides a denominator.
    }
  } else {
    return in_large_field(field, degrees, 0, pacer.control(), attempt);
  }
}

template <BaseField F>
POLYALG_ENGINE Poly<F> fast_gcd(const Poly<F>& a, const Poly<F>& b, Pacer& pacer) {
  if (!suits_images(a, b, pacer.thresholds())) return generic_gcd(a, b, pacer);
  if constexpr (std::same_as<F, Rationals>) {
    return rational_gcd(a, b, pacer);
  } else {
    return finite_gcd(a, b, pacer);
  }
}

/// The factors of a separable part.
template <BaseField F>
std::vector<Poly<F>> split(const Poly<F>& f, Pacer& pacer) {
  const F& field = f.ring().field();
  if (f.ring().variable_count() == 1) {
    const auto line = dense::Line(f, pacer.control()).coefficients(f);
    std::vector<Poly<F>> factors;
    for (const auto& factor : dense::Factoring<F>::factors(field, line, 0, pacer.control())) {
      factors.push_back(from_dense(f.ring(), factor.base));
    }
    return factors;
  }
  if constexpr (std::same_as<F, Rationals>) {
    return RationalSplit<F>(f, pacer).run();
  } else {
    return finite_split(f, pacer);
  }
}

template <BaseField F>
POLYALG_ENGINE Powers<F> irreducible_factors(Poly<F> f, Pacer& pacer) {
  const Ring<F, Lex> ring = f.ring();
  return *split_parts(std::move(f), ring, pacer,
                      [&](const Poly<F>& part) { return std::optional(split(part, pacer)); });
}

/// Subresultants suit few terms in many variables, but their cost cannot be told beforehand. So
/// they get a share of what the grid would cost.
template <BaseField F>
POLYALG_ENGINE Poly<F> fast_resultant(const Poly<F>& a, const Poly<F>& b, Pacer& pacer) {
  const Control& control = pacer.control();
  const Output output = resultant_bounds(a, b);
  double points = 1;
  double nanoseconds_each = 300 + main_degree(a) * (40 + 2.0 * main_degree(b));
  for (const Exponent degree : output.degrees) {
    points *= degree + 1.0;
    nanoseconds_each += 25 + degree;
  }
  if (main_degree(a) > pacer.thresholds().most_dense_degree || points > 0x1p27) {
    return generic_resultant(a, b, control);
  }
  if (a.ring().variable_count() == 1)
    return from_dense(a.ring(), {polyalg::resultant(a, b, control)});
  const auto by_either = [&](std::size_t grids, const auto& by_grid) {
    const double budget = static_cast<double>(grids) * points * nanoseconds_each / 20 *
                          pacer.thresholds().sparse.share_for_subresultants;
    try {
      return generic_resultant(a, b, control, static_cast<std::uint64_t>(std::min(budget, 0x1p62)));
    } catch (const BudgetSpent&) {
      return by_grid();
    }
  };
  if constexpr (std::same_as<F, Rationals>) {
    const Integral<F> f(a, pacer);
    const Integral<F> g(b, pacer);
    return by_either(2 + resultant_bits(f, g) / PrimeSource::least_bits,
                     [&] { return rational_resultant(f, g, output, pacer); });
  } else {
    return by_either(element_work(a.ring().field().negate(1)),
                     [&] { return finite_resultant(a, b, output, pacer); });
  }
}

#ifdef POLYALG_COMPILED
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define POLYALG_INSTANTIATE(F)                                                              \
  template bool has_monomial_gcd(const F&, const TermList<F>&, const TermList<F>&, Pacer&); \
  template Poly<F> fast_gcd(const Poly<F>&, const Poly<F>&, Pacer&);                        \
  template Powers<F> irreducible_factors(Poly<F>, Pacer&);                                  \
  template Poly<F> fast_resultant(const Poly<F>&, const Poly<F>&, Pacer&);
// NOLINTEND(bugprone-macro-parentheses)
POLYALG_INSTANTIATE(Rationals)
POLYALG_INSTANTIATE(PrimeField)
POLYALG_INSTANTIATE(BigPrimeField)
#undef POLYALG_INSTANTIATE
#endif

}  // namespace polyalg::detail::sparse
