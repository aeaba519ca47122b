#pragma once

#include <polyalg/groebner/conversion.hpp>
#include <polyalg/groebner/fglm/substitution.hpp>
#include <polyalg/ideal/monomial/hilbert_series.hpp>
#include <polyalg/solve/engine.hpp>
#include <polyalg/solve/represent/lift.hpp>
#include <polyalg/solve/represent/radical.hpp>
#include <polyalg/univariate/dense/finite_factor.hpp>
#include <polyalg/univariate/dense/square_free.hpp>

#include <algorithm>
#include <memory>
#include <utility>

namespace polyalg::detail::zerodim {

/// Whether the basis has so few terms for its many solutions that its radical is likely to cost
/// less than its trace.
inline bool is_large_and_sparse(const Shape& basis, const Control& control) {
  std::size_t terms = 0;
  for (const auto& support : basis.supports) terms += support.size();
  return !quotient_dimension(
      basis, std::max(terms, control.thresholds->quotients.most_for_sparse_sequences));
}

/// Whether a matrix can be had for it. One that is dense had room as a basis already.
inline bool suits_sequences(const Shape& basis, const Control& control) {
  return !is_large_and_sparse(basis, control) || suits_fglm(basis, control);
}

inline bool needs_radical(const Shape& basis, const GroebnerOptions& options) {
  return options.certainty == Certainty::proved || is_large_and_sparse(basis, options.control);
}

template <std::same_as<Rationals> Q>
mpz_class OverRationals<Q>::count(const engine::Basis<mpq_class>& basis,
                                  const GroebnerOptions& options) {
  if (suits_sequences(*basis.shape, options.control)) {
    PrimeSource primes(seed_of(options));
    const IntegerBasis integers(basis, options.control);
    const auto t = find_separator(integers, primes, needs_radical(*basis.shape, options), options);
    if (t && (!t->spans || t->solutions == integers.staircase().size()))
      return to_mpz(t->solutions);
    if (t)
      return to_mpz(lift_representation(integers, *t, {}, primes, options).polynomial.size() - 1);
  }
  const auto radical = radical_basis(basis, options).shape;
  return degree(MonomialIdeal(radical->variables, leading_monomials_of(*radical), options.control),
                options.control);
}

template <std::same_as<Rationals> Q>
Representation OverRationals<Q>::represent(const engine::Basis<mpq_class>& given,
                                           const engine::OverQ& equations,
                                           const GroebnerOptions& options) {
  PrimeSource primes(seed_of(options));
  auto basis =
      suits_sequences(*given.shape, options.control) ? given : radical_basis(given, options);
  for (;; basis = radical_basis(basis, options)) {
    const IntegerBasis integers(basis, options.control);
    const auto t = find_separator(integers, primes, needs_radical(*basis.shape, options), options);
    if (!t) continue;
    Representation points = lift_representation(integers, *t, equations, primes, options);
    if (options.certainty == Certainty::proved) points.proved_radical = basis;
    if (!quotient_dimension(*given.shape, points.polynomial.size() - 1)) {
      points.multiple = given;
      points.multiplicities = std::make_shared<BasisCache<Finding<IntegerPolynomial>>>();
    }
    return points;
  }
}

/// The numerator of the traces of the powers of t is Σ μ·f/(T - t), which has integer coefficients.
template <std::same_as<Rationals> Q>
IntegerPolynomial OverRationals<Q>::multiplicities(const Representation& points,
                                                   const GroebnerOptions& options) {
  const IntegerBasis integers(points.multiple, options.control);
  const std::size_t size = points.polynomial.size() - 1;
  const auto image_at = [&](Image& image, const PrimeField& field, const GroebnerOptions& local) {
    dense::WordArithmetic k(field, local.control);
    const WordPolynomial f = k.from_integers(points.polynomial);
    auto quotient = integers.modulo(field, local);
    if (!quotient || f.size() <= size) return false;
    const WordPolynomial trace = FunctionalSum<PrimeField>(*quotient, field, local).trace();
    Krylov<PrimeField> krylov(*quotient, in_field(points.form, field), field, local);
    WordPolynomial numerator =
        dense::numerator_of(k, f, krylov.sequences(trace, (size + 1) / 2).of_one);
    numerator.resize(size);
    image.add_row(numerator);
    return true;
  };
  PrimeSource primes(seed_of(options));
  const Fractions lifted =
      lift_in_quotient(image_at, [](const Fractions&) { return true; }, primes, options);
  IntegerPolynomial numerator;
  for (const mpq_class& c : lifted[0]) numerator.push_back(c.get_num());
  return numerator;
}

template <PrimeFieldType F>
Census<F> census_of(ShapeForm<F> shape, dense::Arithmetic<F>& k) {
  std::size_t distinct = 0;
  for (const auto& part : dense::square_free_parts(k, shape.polynomial))
    distinct += part.base.size() - 1;
  return {shape.polynomial.size() - 1, distinct, std::move(shape.polynomial),
          std::move(shape.coordinates)};
}

template <PrimeFieldType F>
std::vector<std::vector<typename F::Element>> ModuloPrime<F>::points(const F& field,
                                                                     const Census<F>& census,
                                                                     const Control& control) {
  dense::Arithmetic<F> k(field, control);
  std::vector<Dense<F>> found;
  for (const auto& t : dense::modular_roots(k, census.polynomial)) {
    check_memory(control, found.size() * census.coordinates.size() * element_bytes(t));
    Dense<F>& point = found.emplace_back();
    for (const Dense<F>& x : census.coordinates) point.push_back(k.evaluate(x, t));
  }
  dense::sort_by(found, [&](std::size_t a, std::size_t b) { return found[a] < found[b]; });
  return found;
}

template <PrimeFieldType F>
std::optional<Census<F>> ModuloPrime<F>::by_substitution(const F& field, const System& equations,
                                                         const GroebnerOptions& options) {
  dense::Arithmetic<F> k(field, options.control);
  for (std::size_t t = equations.shape.variables; t-- > 0;) {
    if (auto shape = solve_chain(equations, t, k)) return census_of(std::move(*shape), k);
  }
  return std::nullopt;
}

template <PrimeFieldType F>
std::optional<Census<F>> ModuloPrime<F>::by_sequences(const F& field, const System& basis,
                                                      const GroebnerOptions& options) {
  if (!suits_sequences(basis.shape, options.control)) return std::nullopt;
  // In a field with fewer elements than there are solutions, sums of variables seldom do better.
  const bool small = !quotient_dimension(basis.shape, field.characteristic() >> 32 == 0
                                                          ? field.characteristic().get_ui()
                                                          : ~std::size_t{0});
  const std::size_t attempts = small ? 4 : 16;
  const Staircase staircase(basis.shape, options.control);
  auto quotient = modular_quotient(basis, staircase, field, options);
  dense::Arithmetic<F> k(field, options.control);
  ShapeForm<F> shape;
  if (!find_spanning_form(quotient, k, attempts, options, &shape)) return std::nullopt;
  return census_of(std::move(shape), k);
}

#ifdef POLYALG_COMPILED
template struct OverRationals<Rationals>;
template struct ModuloPrime<PrimeField>;
template struct ModuloPrime<BigPrimeField>;
#endif

}  // namespace polyalg::detail::zerodim
