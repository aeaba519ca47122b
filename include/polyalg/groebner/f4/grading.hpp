#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/field/modulus.hpp>
#include <polyalg/groebner/f4/working_basis.hpp>

#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// Weights modulo a prime for which every generator is homogeneous, and so all that follows from
/// them. Rows of different grade have no monomial in common: one huge sparse matrix falls apart
/// into small ones, which fit in cache and can go to different threads.
class Grading {
 public:
  /// Takes in that two monomials share a polynomial.
  void relate(const Packing& packing, const Word* a, const Word* b) {
    const std::size_t n = packing.variables();
    Word* row = rows_.extend(n);
    for (std::size_t i = 0; i < n; ++i) {
      row[i] = p_.subtract(p_.reduce(packing.exponent(a, i)), p_.reduce(packing.exponent(b, i)));
    }
    for (std::size_t r = 0; r < pivots_.size(); ++r) {
      const Word factor = p_.negate(row[pivots_[r]]);
      for (std::size_t i = 0; factor != 0 && i < n; ++i) {
        row[i] = p_.reduce(row[i] + factor * rows_[r * n + i]);
      }
    }
    std::size_t pivot = 0;
    while (pivot < n && row[pivot] == 0) ++pivot;
    if (pivot == n) return rows_.resize_for_overwrite(rows_.size() - n);
    const Word inverse = p_.inverse(row[pivot]);
    for (std::size_t i = 0; i < n; ++i) row[i] = p_.multiply(row[i], inverse);
    pivots_.push_back(to_index(pivot));
  }

  /// Whether the relations so far leave room for more than one independent grading.
  [[nodiscard]] bool is_fine(const Packing& packing) const {
    return pivots_.size() + 1 < packing.variables();
  }

  /// Picks generic weights that satisfy all relations.
  void solve(std::size_t variables) {
    weights_.resize_for_overwrite(variables);
    for (std::size_t i = 0; i < variables; ++i) weights_[i] = p_.reduce(mix(i + 1));
    for (std::size_t r = pivots_.size(); r-- > 0;) {
      Word sum = weights_[pivots_[r]] = 0;
      for (std::size_t i = 0; i < variables; ++i) {
        sum = p_.reduce(sum + rows_[r * variables + i] * weights_[i]);
      }
      weights_[pivots_[r]] = p_.negate(sum);
    }
  }

  /// Zero for all monomials until `solve` is called.
  [[nodiscard]] Index grade(const Packing& packing, const Word* monomial) const {
    Uint128 sum = 0;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      sum += weights_[i] * packing.exponent(monomial, i);
    }
    return static_cast<Index>(p_.reduce_wide(sum));
  }

 private:
  Modulus p_{4294967291U};
  Array<Word> rows_;
  Array<Index> pivots_;
  Array<Word> weights_;
};

}  // namespace polyalg::detail::f4
