#pragma once

#include <polyalg/ideal.hpp>
#include <polyalg/solve/finite.hpp>
#include <polyalg/solve/lift_representation.hpp>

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
  [[nodiscard]] std::vector<Polynomial<Rationals>> numerators() const {
    std::vector<Polynomial<Rationals>> result;
    result.reserve(data_->numerators.size());
    for (const auto& numerator : data_->numerators) result.push_back(in_t(numerator));
    return result;
  }
  /// How sure it is that these are the solutions of the ideal asked for.
  [[nodiscard]] Certainty certainty() const { return certainty_; }

 private:
  friend struct detail::zerodim::Access;

  UnivariateRepresentation(detail::zerodim::Representation data, Certainty certainty)
      : data_(std::make_shared<const detail::zerodim::Representation>(std::move(data))),
        certainty_(certainty) {}

  static Polynomial<Rationals> in_t(const std::vector<mpz_class>& coefficients) {
    PolynomialBuilder<Rationals> builder(Ring<Rationals>(Rationals{}, {"t"}));
    for (auto i = static_cast<Exponent>(coefficients.size()); i-- > 0;) {
      builder.add(coefficients[i], Monomial{i});
    }
    return builder.build();
  }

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
UnivariateRepresentation univariate_representation(const Ideal<Rationals, O>& ideal,
                                                   const GroebnerOptions& options = {}) {
  namespace zerodim = detail::zerodim;
  const Certainty certainty = detail::weaker(ideal.certainty(), detail::certainty_reached(options));
  if (!zerodim::has_solutions(ideal, options)) {
    const std::size_t n = ideal.ring().variable_count();
    return zerodim::Access::wrap(
        {zerodim::LinearForm(n), {1}, {}, std::vector<zerodim::IntegerPolynomial>(n)}, certainty);
  }
  detail::PrimeSource primes(detail::seed_of(options));
  const auto equations =
      detail::pack_polynomials(ideal.ring(), ideal.generators(), options.control);
  const bool only_radical = options.certainty == Certainty::proved;
  Ideal<Rationals, O> simple = ideal;
  if (zerodim::is_large_and_sparse(ideal, options)) simple = radical(ideal, options);
  for (;; simple = radical(simple, options)) {
    const detail::Packed<mpq_class> packed = zerodim::packed_basis(simple, options);
    const zerodim::IntegerBasis basis(packed, options.control);
    if (const auto t = zerodim::find_separator(basis, primes, only_radical, options)) {
      return zerodim::Access::wrap(
          zerodim::lift_representation(basis, *t, equations, primes, options), certainty);
    }
  }
}

}  // namespace polyalg
