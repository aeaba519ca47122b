#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/ideal.hpp>
#include <polyalg/solve/engine.hpp>
#include <polyalg/solve/finite.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::zerodim {
struct Access;
}

/// A rational univariate representation: the finitely many complex solutions of a system over Q,
/// one for each root t of `polynomial()`, with coordinates `numerators()[k]`/`denominator()` at t.
/// Copies are cheap, and it never changes.
class UnivariateRepresentation {
 public:
  /// A cheap copy. There is no move, so that it stays usable after `std::move`.
  UnivariateRepresentation(const UnivariateRepresentation&) = default;
  /// Becomes a cheap copy of the other.
  UnivariateRepresentation& operator=(const UnivariateRepresentation&) = default;
  ~UnivariateRepresentation() = default;

  /// The number of distinct solutions, which is the degree of `polynomial()`.
  [[nodiscard]] std::size_t size() const { return data_->polynomial.size() - 1; }
  /// A coefficient for each variable. This linear form is t at the solution that belongs to t.
  [[nodiscard]] std::vector<std::int64_t> separating_form() const { return data_->form; }
  /// A square-free polynomial in Q[t]. Like the others, it has integer coefficients.
  [[nodiscard]] Polynomial<Rationals> polynomial() const { return in_t(data_->polynomial); }
  /// The derivative of `polynomial()`.
  [[nodiscard]] Polynomial<Rationals> denominator() const { return in_t(data_->denominator); }
  /// One polynomial for each variable, in the ring's order.
  [[nodiscard]] POLYALG_ENGINE std::vector<Polynomial<Rationals>> numerators() const;
  /// How sure it is that these are the solutions of the ideal asked for.
  [[nodiscard]] Certainty certainty() const { return certainty_; }

 private:
  friend struct detail::zerodim::Access;

  POLYALG_ENGINE UnivariateRepresentation(detail::zerodim::Representation data,
                                          Certainty certainty);

  POLYALG_ENGINE static Polynomial<Rationals> in_t(const std::vector<mpz_class>& coefficients);

  std::shared_ptr<const detail::zerodim::Representation> data_;
  Certainty certainty_;
};

namespace detail::zerodim {

struct Access {
  static UnivariateRepresentation wrap(Representation data, Certainty certainty) {
    return {std::move(data), certainty};
  }
  static std::shared_ptr<const Representation> data(const UnivariateRepresentation& points) {
    return points.data_;
  }
};

}  // namespace detail::zerodim

/// The representation of the ideal's solutions, each once. With none, its polynomial is 1. Throws
/// `InfinitelyManySolutions` in positive dimension.
template <MonomialOrder O>
[[gnu::noinline]] POLYALG_ENGINE UnivariateRepresentation
univariate_representation(const Ideal<Rationals, O>& ideal, const GroebnerOptions& options = {}) {
  namespace zerodim = detail::zerodim;
  const Certainty certainty = detail::weaker(ideal.certainty(), detail::certainty_reached(options));
  const auto basis = zerodim::finite_basis(ideal, options);
  if (!basis) {
    const std::size_t n = ideal.ring().variable_count();
    return zerodim::Access::wrap(
        {zerodim::LinearForm(n), {1}, {}, std::vector<zerodim::IntegerPolynomial>(n)}, certainty);
  }
  return zerodim::Access::wrap(
      zerodim::OverRationals<Rationals>::represent(
          *basis, detail::pack_polynomials(ideal.ring(), ideal.generators(), options.control),
          options),
      certainty);
}

#ifdef POLYALG_COMPILED
extern template UnivariateRepresentation univariate_representation(const Ideal<Rationals, GrevLex>&,
                                                                   const GroebnerOptions&);
extern template UnivariateRepresentation univariate_representation(const Ideal<Rationals, Lex>&,
                                                                   const GroebnerOptions&);
extern template UnivariateRepresentation univariate_representation(
    const Ideal<Rationals, BlockOrder>&, const GroebnerOptions&);
#endif

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/solve/representation.ipp>
#endif
