#pragma once

// FGLM in a quotient ring mod p.

#include <polyalg/core/heap.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/groebner/fglm/krylov.hpp>
#include <polyalg/groebner/fglm/monomial_index.hpp>
#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/order/concept.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::zerodim {

/// The result of a change of order. All lists ascend.
template <PrimeFieldType F>
struct Conversion {
  Array<Monomial> standard{};
  Array<Monomial> leading{};
  /// For each leading monomial, how many standard monomials are smaller.
  Array<std::uint64_t> ranks{};
  /// The tails, by ascending place among the standard monomials, with no zero coefficient.
  Packed<typename F::Element> basis{};

  void add_element(Monomial lead, std::size_t rank) {
    leading.push_back(std::move(lead));
    ranks.push_back(rank);
    basis.shape.supports.push_back({});
    basis.coefficients.push_back({});
  }

  void add_term(std::size_t place, const typename F::Element& value) {
    if (value == 0) return;
    basis.shape.supports.back().push_back(static_cast<std::uint32_t>(place));
    basis.coefficients.back().push_back(value);
  }

  /// Takes the basis. Its table holds the standard monomials, then the leading.
  [[nodiscard]] Packed<typename F::Element> pack() {
    basis.shape.variables = leading[0].size();
    for (const auto* monomials : {&standard, &leading}) {
      for (const Monomial& m : *monomials) basis.shape.exponents.append(m.begin(), m.end());
    }
    for (std::size_t i = 0; i < leading.size(); ++i) {
      basis.shape.supports[i].push_back(static_cast<std::uint32_t>(standard.size() + i));
      basis.coefficients[i].push_back(1);
      std::reverse(basis.shape.supports[i].begin(), basis.shape.supports[i].end());
      std::reverse(basis.coefficients[i].begin(), basis.coefficients[i].end());
    }
    return std::move(basis);
  }
};

/// The variables in ascending order, if this power of the least is less than the others.
inline std::optional<Array<std::size_t>> order_for_shape(const WeightRows& order, std::size_t n,
                                                         std::size_t power) {
  const auto is_less = [&](std::size_t a, std::size_t exponent, std::size_t b) {
    return compare_by_rows(order, power_of_variable(n, a, exponent), power_of_variable(n, b, 1)) <
           0;
  };
  Array<std::size_t> ascending =
      sorted_indices(n, [&](std::size_t a, std::size_t b) { return is_less(a, 1, b); });
  if (n < 2 || !is_less(ascending[0], power, ascending[1])) return std::nullopt;
  return ascending;
}

/// The basis {f(t), x - g(t), ...}, where t is the first of the `ascending` variables.
template <PrimeFieldType F>
Conversion<F> shape_basis(const ShapeForm<F>& shape, const Array<std::size_t>& ascending,
                          const F& field) {
  const std::size_t n = ascending.size();
  const std::size_t t = ascending[0];
  const std::size_t degree = shape.polynomial.size() - 1;
  Conversion<F> result;
  for (std::size_t i = 0; i < degree; ++i) result.standard.push_back(power_of_variable(n, t, i));
  for (const std::size_t k : ascending) {
    result.add_element(power_of_variable(n, k, k == t ? degree : 1), degree);
    if (degree == 0) break;
    for (std::size_t i = 0; i < (k == t ? degree : shape.coordinates[k].size()); ++i)
      result.add_term(i, k == t ? shape.polynomial[i] : field.negate(shape.coordinates[k][i]));
  }
  return result;
}

/// That basis, if it has that shape and luck holds.
template <PrimeFieldType F>
std::optional<Conversion<F>> convert_in_shape_position(ModularQuotient<F>& quotient,
                                                       const WeightRows& to, const F& field,
                                                       const GroebnerOptions& options) {
  const std::size_t dimension = quotient.staircase().size();
  if (dimension < options.control.thresholds->quotients.least_for_sequences) return std::nullopt;
  const auto ascending = order_for_shape(to, quotient.staircase().variables(), dimension);
  if (!ascending) return std::nullopt;
  Dense<F> form(ascending->size());
  form[(*ascending)[0]] = 1;
  dense::Arithmetic<F> k(field, options.control);
  const Parametrization<F> found = parametrize(quotient, form, k, options);
  if (found.polynomial().size() <= dimension) return std::nullopt;
  return shape_basis<F>({found.polynomial(), found.coordinates(k.one())}, *ascending, field);
}

/// Finds linear relations among vectors that come one at a time.
template <PrimeFieldType F>
class Eliminator {
 public:
  using Vector = typename AccumulatorFor<F>::Vector;

  Eliminator(std::size_t dimension, const F& field, const GroebnerOptions& options)
      : pivots_(dimension),
        rest_(dimension, field, options.kernel, options.control),
        combination_(dimension, field, options.kernel, options.control) {}

  /// The combination of the vectors kept so far that cancels this one. If none does, it is kept.
  std::optional<Vector> relate(const Vector& vector, ModularQuotient<F>& quotient) {
    const F& field = rest_.field();
    rest_.add(vector, 1);
    for (std::size_t i = rest_.end(); i-- > rest_.begin();) {
      const typename F::Element value = rest_.at(i);
      if (value == 0) continue;
      Pivot& pivot = pivots_[i];
      if (pivot.scale == 0) {
        combination_.add_entry(kept_++, 1);
        pivot = {rest_.take(), combination_.take(), field.negate(field.inverse(value))};
        quotient.charge(vector.bytes() + pivot.row.bytes() + pivot.combination.bytes());
        return std::nullopt;
      }
      const typename F::Element factor = field.multiply(value, pivot.scale);
      rest_.add(pivot.row, factor);
      combination_.add(pivot.combination, factor);
    }
    rest_.clear();
    return combination_.take();
  }

 private:
  /// `row` is `combination` of the vectors kept, and `scale` takes its last entry to -1.
  struct Pivot {
    using MovesAsBytes = Pivot;

    Vector row{};
    Vector combination{};
    typename F::Element scale = 0;
  };

  Array<Pivot> pivots_;
  AccumulatorFor<F> rest_;
  AccumulatorFor<F> combination_;
  std::size_t kept_ = 0;
};

/// Visits monomials in ascending order: each is standard, or gives an element by its relation.
template <PrimeFieldType F>
Conversion<F> convert_by_elimination(ModularQuotient<F>& quotient, const WeightRows& to,
                                     const F& field, const GroebnerOptions& options) {
  const std::size_t n = quotient.staircase().variables();
  // A variable times a standard monomial, and in how many ways the monomial is such a product.
  struct Candidate {
    std::size_t variable = 0;
    std::size_t parent = 0;
    std::size_t ways = 0;
  };
  Pacer pacer(options.control);
  MonomialIndex monomials(n);
  Array<Candidate> candidates{Candidate{}};
  Array<std::size_t> heap{monomials.add(Monomial::one(n), pacer)};
  const auto later = [&](std::size_t a, std::size_t b) {
    return compare_by_rows(to, monomials[a], monomials[b]) > 0;
  };

  using Vector = typename Eliminator<F>::Vector;
  Conversion<F> result;
  Array<Vector> forms;
  Eliminator<F> eliminator(quotient.staircase().size(), field, options);
  while (!heap.empty()) {
    pacer.tick(n * n);
    Monomial monomial(monomials[heap[0]]);
    const Candidate origin = candidates[heap[0]];
    heap_pop(heap, later);
    // Unless every divisor is standard, this is a multiple of a leading monomial.
    std::size_t divisors = 0;
    for (const Exponent exponent : monomial) divisors += exponent != 0 ? 1U : 0U;
    if (origin.ways < divisors) continue;
    Vector form =
        forms.empty() ? quotient.one() : quotient.multiply(origin.variable, forms[origin.parent]);
    if (std::optional<Vector> tail = eliminator.relate(form, quotient)) {
      quotient.charge(3 * tail->bytes());
      result.add_element(std::move(monomial), forms.size());
      tail->for_each([&](std::size_t i, const auto& value) { result.add_term(i, value); });
      continue;
    }
    for (std::size_t k = 0; k < n; ++k) {
      const std::size_t next = monomials.add(monomial * power_of_variable(n, k, 1), pacer);
      if (next == candidates.size()) {
        candidates.push_back({});
        heap_push(heap, next, later);
      }
      candidates[next] = {k, forms.size(), candidates[next].ways + 1};
    }
    result.standard.push_back(std::move(monomial));
    forms.push_back(std::move(form));
  }
  return result;
}

template <PrimeFieldType F>
Conversion<F> convert(ModularQuotient<F>& quotient, const WeightRows& to, const F& field,
                      const GroebnerOptions& options) {
  std::optional<Conversion<F>> shape = convert_in_shape_position(quotient, to, field, options);
  return shape ? std::move(*shape) : convert_by_elimination(quotient, to, field, options);
}

}  // namespace polyalg::detail::zerodim
