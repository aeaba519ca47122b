#pragma once

// The three orders of the textbook. In each, the ring's first variable is the largest.

#include <polyalg/order/concept.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg {

/// The lexicographic order: the first exponent that differs decides.
struct Lex {
  /// Which monomial is the larger.
  static std::strong_ordering compare(MonomialView a, MonomialView b) {
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (a[i] != b[i]) return a[i] <=> b[i];
    }
    return std::strong_ordering::equal;
  }

  /// The order as a matrix: see `WeightRowOrder`.
  static std::vector<WeightRow> weight_rows(std::size_t variables) {
    std::vector<WeightRow> rows(variables);
    for (std::size_t i = 0; i < variables; ++i) rows[i] = {i, std::vector<std::int32_t>(1, 1)};
    return rows;
  }

  /// Always true.
  friend bool operator==(const Lex&, const Lex&) = default;
};

/// The graded lexicographic order: by degree, then as `Lex`.
struct GrLex {
  /// Which monomial is the larger.
  static std::strong_ordering compare(MonomialView a, MonomialView b) {
    const auto by_degree = degree(a) <=> degree(b);
    return by_degree != 0 ? by_degree : Lex::compare(a, b);
  }

  /// The order as a matrix: see `WeightRowOrder`.
  static std::vector<WeightRow> weight_rows(std::size_t variables) {
    std::vector<WeightRow> rows(variables);
    if (variables > 0) rows[0].weights = std::vector<std::int32_t>(variables, 1);
    for (std::size_t i = 1; i < variables; ++i) rows[i] = {i - 1, std::vector<std::int32_t>(1, 1)};
    return rows;
  }

  /// Always true.
  friend bool operator==(const GrLex&, const GrLex&) = default;
};

/// The graded reverse lexicographic order: by degree, then the smaller last exponent wins.
struct GrevLex {
  /// Which monomial is the larger.
  static std::strong_ordering compare(MonomialView a, MonomialView b) {
    if (const auto by_degree = degree(a) <=> degree(b); by_degree != 0) return by_degree;
    for (std::size_t i = a.size(); i-- > 0;) {
      if (a[i] != b[i]) return b[i] <=> a[i];
    }
    return std::strong_ordering::equal;
  }

  /// The order as a matrix: see `WeightRowOrder`.
  static std::vector<WeightRow> weight_rows(std::size_t variables) {
    std::vector<WeightRow> rows(variables);
    if (variables > 0) rows[0].weights = std::vector<std::int32_t>(variables, 1);
    for (std::size_t i = 1; i < variables; ++i)
      rows[i] = {variables - i, std::vector<std::int32_t>(1, -1)};
    return rows;
  }

  /// Always true.
  friend bool operator==(const GrevLex&, const GrevLex&) = default;
};

}  // namespace polyalg
