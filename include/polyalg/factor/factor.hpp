#pragma once

// Square-free decomposition and factoring, in any number of variables. Every result is proved.

#include <polyalg/factor/engine.hpp>
#include <polyalg/factor/factorization.hpp>
#include <polyalg/univariate/roots.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::sparse {

/// The unit of `f`, and as yet no factors.
template <Field F, MonomialOrder O>
Factorization<F, O> unit_of(const Polynomial<F, O>& f) {
  if (f.is_zero()) throw InvalidArgument("the zero polynomial has no factorisation");
  return {f.ring().constant(f.coefficient_at(0)), {}};
}

/// The variables that occur.
template <Field F, MonomialOrder O>
Renaming rename_occurring(const Polynomial<F, O>& f) {
  Renaming renaming;
  const std::vector<Exponent> degrees = variable_degrees(f);
  for (std::size_t x = 0; x < degrees.size(); ++x) {
    if (degrees[x] != 0) renaming.add(x);
  }
  return renaming;
}

/// A polynomial in one variable, in the parts that an engine finds.
template <Field F, MonomialOrder O>
std::vector<Factor<F, O>> on_a_line(const Polynomial<F, O>& f,
                                    decltype(&dense::Euclid<F>::square_free) engine,
                                    const Control& control) {
  const dense::Line line(f, control);
  const Exponent zeros = line.valuation(f);
  std::vector<Factor<F, O>> parts;
  for (auto& [base, exponent] :
       engine(f.ring().field(), line.coefficients(f, zeros), zeros, control)) {
    parts.push_back({line.polynomial(std::move(base)), exponent});
  }
  return parts;
}

/// The monic irreducible factors of a polynomial that is not zero.
template <FactoringField F>
Powers<F> factors_of(Poly<F> f, Pacer& pacer) {
  if constexpr (HasOwnFactors<F>) {
    return F::Methods::factors(std::move(f), pacer);
  } else {
    return irreducible_factors(std::move(f), pacer);
  }
}

/// By degree, then by the coefficient of the largest monomial at which they differ.
template <Field F, MonomialOrder O>
bool precedes(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
  if (degree(f) != degree(g)) return degree(f) < degree(g);
  const Polynomial<F, O> difference = f - g;
  if (difference.is_zero()) return false;
  return coefficient(f, difference.monomial_at(0)) < coefficient(g, difference.monomial_at(0));
}

}  // namespace detail::sparse

/// A polynomial as a product of powers of coprime square-free polynomials, one for each
/// multiplicity, ascending. Throws `InvalidArgument` for zero, and over a user's field of
/// characteristic p if it would need a p-th root.
template <Field F, MonomialOrder O>
Factorization<F, O> square_free_decomposition(const Polynomial<F, O>& f,
                                              const Control& control = {}) {
  namespace sparse = detail::sparse;
  Factorization<F, O> result = sparse::unit_of(f);
  const sparse::Renaming renaming = sparse::rename_occurring(f);
  if constexpr (detail::HasOwnFactors<F>) {
    if (renaming.size() == 0) return result;
  } else if (renaming.size() <= 1) {
    result.factors = sparse::on_a_line(f, detail::dense::Euclid<F>::square_free, control);
    return result;
  }
  detail::Pacer pacer(control);
  const auto ring = sparse::plain_ring(f.ring().field(), renaming.size());
  for (const auto& part : sparse::separable_parts(renaming.pull(f, ring, pacer), pacer)) {
    auto place = result.factors.begin();
    while (place != result.factors.end() && place->multiplicity < part.multiplicity) ++place;
    if (place == result.factors.end() || place->multiplicity != part.multiplicity) {
      place = result.factors.insert(place, {f.ring().one(), part.multiplicity});
    }
    place->polynomial = multiply(place->polynomial,
                                 monic(renaming.push(part.polynomial, f.ring(), pacer)), control);
  }
  return result;
}

/// The irreducible factors, ordered by degree and then by their coefficients from the top. Throws
/// `InvalidArgument` for zero.
template <FactoringField F, MonomialOrder O>
Factorization<F, O> factor(const Polynomial<F, O>& f, const Control& control = {}) {
  namespace sparse = detail::sparse;
  Factorization<F, O> result = sparse::unit_of(f);
  const sparse::Renaming renaming = sparse::rename_occurring(f);
  if constexpr (detail::HasOwnFactors<F>) {
    if (renaming.size() == 0) return result;
  } else if (renaming.size() <= 1) {
    result.factors = sparse::on_a_line(f, detail::dense::Factoring<F>::factors, control);
    return result;
  }
  detail::Pacer pacer(control);
  std::vector<Factor<F, O>> found;
  for (const auto& [base, exponent] : sparse::factors_of(
           renaming.pull(f, sparse::plain_ring(f.ring().field(), renaming.size()), pacer), pacer)) {
    found.push_back({monic(renaming.push(base, f.ring(), pacer)), exponent});
  }
  const auto before = [&](std::size_t a, std::size_t b) {
    pacer.tick(found[a].polynomial.size());
    return sparse::precedes(found[a].polynomial, found[b].polynomial);
  };
  for (const std::size_t i : detail::sorted_indices(found.size(), before)) {
    result.factors.push_back(std::move(found[i]));
  }
  return result;
}

}  // namespace polyalg
