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
struct Conversion {
  Array<Monomial> standard{};
  Array<Monomial> leading{};
  /// For each leading monomial, its tail in the standard monomials.
  Array<SparseVector> tails{};
  /// For each leading monomial, how many standard monomials are smaller.
  Residues ranks{};

  /// The basis, with no zero coefficient. Its table holds the standard monomials, then the leading.
  [[nodiscard]] Packed<std::uint64_t> pack() const {
    Packed<std::uint64_t> basis{{standard[0].size()}};
    Array<Exponent>& table = basis.shape.exponents;
    for (const auto* monomials : {&standard, &leading}) {
      for (const Monomial& m : *monomials) table.append(m.begin(), m.end());
    }
    for (std::size_t i = 0; i < leading.size(); ++i) {
      auto& support = basis.shape.supports.push_back({});
      Residues& coefficients = basis.coefficients.push_back({});
      const auto add_term = [&](std::size_t place, std::uint64_t value) {
        support.push_back(static_cast<std::uint32_t>(place));
        coefficients.push_back(value);
      };
      tails[i].for_each(add_term);
      add_term(standard.size() + i, 1);
      std::reverse(support.begin(), support.end());
      std::reverse(coefficients.begin(), coefficients.end());
    }
    return basis;
  }
};

/// The basis {f(t), x - g(t), ...} for the least variable t, if it has that shape and luck holds.
inline std::optional<Conversion> convert_in_shape_position(ModularQuotient& quotient,
                                                           const WeightRows& to,
                                                           const Modulus& modulus,
                                                           const GroebnerOptions& options) {
  const std::size_t n = quotient.staircase().variables();
  const std::size_t dimension = quotient.staircase().size();
  const Thresholds::Quotients& limits = options.control.thresholds->quotients;
  if (dimension < limits.least_for_sequences) return std::nullopt;
  const auto power = [n](std::size_t k, std::size_t e) { return power_of_variable(n, k, e); };
  const Array<std::size_t> ascending = sorted_indices(n, [&](std::size_t a, std::size_t b) {
    return compare_by_rows(to, power(a, 1), power(b, 1)) < 0;
  });
  const std::size_t t = ascending[0];
  if (n == 1 || compare_by_rows(to, power(t, dimension), power(ascending[1], 1)) > 0) {
    return std::nullopt;
  }

  Residues form(n);
  form[t] = 1;
  const TransposedProduct times_t(quotient, form, modulus, options);
  // Sequences take D² steps even where elimination, on vectors this sparse, takes about D.
  if (dimension > limits.most_for_sparse_sequences && times_t.columns() < dimension)
    return std::nullopt;
  const Parametrization shape = parametrize(quotient, times_t, modulus, options);
  if (shape.polynomial.size() <= dimension) return std::nullopt;
  const Array<Residues> coordinates = shape.coordinates({1}, modulus, options);

  Conversion result;
  for (std::size_t i = 0; i < dimension; ++i) result.standard.push_back(power(t, i));
  for (const std::size_t k : ascending) {
    result.leading.push_back(power(k, k == t ? dimension : 1));
    result.ranks.push_back(dimension);
    SparseVector& tail = result.tails.push_back({});
    for (std::size_t i = 0; i < dimension; ++i) {
      tail.append(i, k == t ? shape.polynomial[i] : modulus.negate(coordinates[k][i]));
    }
  }
  return result;
}

/// Finds linear relations among vectors that come one at a time.
class Eliminator {
 public:
  Eliminator(std::size_t dimension, const Modulus& modulus, const GroebnerOptions& options)
      : pivots_(dimension),
        rest_(dimension, modulus, options.kernel, options.control),
        combination_(dimension, modulus, options.kernel, options.control) {}

  /// The combination of the vectors kept so far that cancels this one. If none does, it is kept.
  std::optional<SparseVector> relate(const SparseVector& vector, ModularQuotient& quotient) {
    const Modulus& modulus = rest_.modulus();
    rest_.add(vector, 1);
    for (std::size_t i = rest_.end(); i-- > rest_.begin();) {
      const std::uint64_t value = rest_.at(i);
      if (value == 0) continue;
      Pivot& pivot = pivots_[i];
      if (pivot.scale == 0) {
        combination_.add_entry(kept_++, 1);
        pivot = {rest_.take(), combination_.take(), modulus.negate(modulus.inverse(value))};
        quotient.charge(vector.bytes() + pivot.row.bytes() + pivot.combination.bytes());
        return std::nullopt;
      }
      const std::uint64_t factor = modulus.multiply(value, pivot.scale);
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

    SparseVector row{};
    SparseVector combination{};
    std::uint64_t scale = 0;
  };

  Array<Pivot> pivots_;
  Accumulator rest_;
  Accumulator combination_;
  std::size_t kept_ = 0;
};

/// Visits monomials in ascending order: each is standard, or gives an element by its relation.
inline Conversion convert_by_elimination(ModularQuotient& quotient, const WeightRows& to,
                                         const Modulus& modulus, const GroebnerOptions& options) {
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

  Conversion result;
  Array<SparseVector> forms;
  Eliminator eliminator(quotient.staircase().size(), modulus, options);
  while (!heap.empty()) {
    pacer.tick(n * n);
    Monomial monomial(monomials[heap[0]]);
    const Candidate origin = candidates[heap[0]];
    heap_pop(heap, later);
    // Unless every divisor is standard, this is a multiple of a leading monomial.
    std::size_t divisors = 0;
    for (const Exponent exponent : monomial) divisors += exponent != 0 ? 1U : 0U;
    if (origin.ways < divisors) continue;
    SparseVector form =
        forms.empty() ? quotient.one() : quotient.multiply(origin.variable, forms[origin.parent]);
    if (std::optional<SparseVector> tail = eliminator.relate(form, quotient)) {
      quotient.charge(3 * tail->bytes());
      result.leading.push_back(std::move(monomial));
      result.tails.push_back(std::move(*tail));
      result.ranks.push_back(forms.size());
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

inline Conversion convert(ModularQuotient& quotient, const WeightRows& to, const Modulus& modulus,
                          const GroebnerOptions& options) {
  std::optional<Conversion> shape = convert_in_shape_position(quotient, to, modulus, options);
  return shape ? std::move(*shape) : convert_by_elimination(quotient, to, modulus, options);
}

}  // namespace polyalg::detail::zerodim
