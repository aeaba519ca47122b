#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/polynomial/polynomial.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// Sorts terms that were appended in any order, adds like terms and drops zeros.
template <Field F, MonomialOrder O>
Polynomial<F, O> collect_terms(Polynomial<F, O> loose, Pacer* pacer = nullptr) {
  const F& field = loose.ring().field();
  const auto before = [&](std::size_t a, std::size_t b) {
    if (pacer != nullptr) pacer->tick();
    return loose.ring().order().compare(loose.monomial_at(a), loose.monomial_at(b)) > 0;
  };
  bool finished = true;
  for (std::size_t i = 0; finished && i < loose.size(); ++i) {
    finished = !field.is_zero(loose.coefficient_at(i)) && (i == 0 || before(i - 1, i));
  }
  if (finished) return loose;

  const Array<std::size_t> order = sorted_indices(loose.size(), before);
  Polynomial<F, O> result(loose.ring());
  Terms::reserve(result, loose.size());
  for (std::size_t i = 0; i < order.size();) {
    if (pacer != nullptr) pacer->tick();
    const MonomialView monomial = loose.monomial_at(order[i]);
    typename F::Element sum = std::move(Terms::coefficients(loose)[order[i]]);
    for (++i; i < order.size() && loose.monomial_at(order[i]) == monomial; ++i) {
      sum = field.add(sum, loose.coefficient_at(order[i]));
    }
    if (!field.is_zero(sum)) Terms::append(result, std::move(sum), monomial);
  }
  return result;
}

}  // namespace detail

/// Builds a polynomial from n terms in any order, in time n log n.
template <Field F, MonomialOrder O = GrevLex>
class PolynomialBuilder {
 public:
  /// Starts from the zero of `ring`.
  explicit PolynomialBuilder(const Ring<F, O>& ring) : loose_(ring) {}

  /// Adds the term `coefficient`·`monomial`.
  template <ScalarOf<F> T>
  void add(const T& coefficient, MonomialView monomial) {
    detail::require_same_length(monomial.size(), loose_.ring().variable_count());
    detail::require_valid_exponents(monomial);
    detail::Terms::append(loose_, to_element(loose_.ring().field(), coefficient), monomial);
  }

  /// Adds every term of `f`.
  void add(const Polynomial<F, O>& f) {
    detail::require_same_ring(loose_.ring(), f.ring());
    for (const auto [coefficient, monomial] : f)
      detail::Terms::append(loose_, coefficient, monomial);
  }

  /// The sum of what was added. The builder starts again from zero.
  [[nodiscard]] Polynomial<F, O> build() {
    return detail::collect_terms(std::exchange(loose_, loose_.ring().zero()));
  }

 private:
  Polynomial<F, O> loose_;
};

}  // namespace polyalg
