#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/wide_integer.hpp>
#include <polyalg/groebner/packed.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace polyalg::detail {

/// `copies` equal slices of the staircase, in which the variables from `free` on are fixed and
/// only these elements can still divide.
struct Slice {
  using MovesAsBytes = Slice;

  std::size_t free;
  std::size_t copies;
  Array<std::size_t> elements;
};

/// How many monomials no leading monomial divides, unless that is infinite or above `limit`. With
/// `without_last`, only those that lack the last variable count.
inline std::optional<std::size_t> quotient_dimension(const Shape& shape, std::size_t limit,
                                                     bool without_last = false) {
  Array<Slice> slices;
  slices.push_back({shape.variables, 1, {}});
  Array<std::size_t> first_variable;
  for (std::size_t i = 0; i < shape.supports.size(); ++i) {
    std::size_t first = 0;
    while (first < shape.variables && shape.leading(i)[first] == 0) ++first;
    if (first == shape.variables) return 0;
    first_variable.push_back(first);
    slices[0].elements.push_back(i);
  }
  std::size_t count = 0;
  while (!slices.empty()) {
    Slice slice = std::move(slices.back());
    slices.pop_back();
    if (slice.free == 0) {
      if (slice.copies > limit - count) return std::nullopt;
      count += slice.copies;
      continue;
    }
    const std::size_t variable = slice.free - 1;
    // Each pass takes the exponents from `low` up to the next at which another element divides.
    for (Exponent low = 0;;) {
      Slice next{variable, 0, {}};
      Exponent high = max_exponent + 1;
      bool inside = false;
      for (const std::size_t element : slice.elements) {
        const Exponent exponent = shape.leading(element)[variable];
        if (exponent > low) {
          high = std::min(high, exponent);
        } else {
          inside = inside || first_variable[element] == variable;
          next.elements.push_back(element);
        }
      }
      if (inside) break;
      if (without_last && slice.free == shape.variables) {
        next.copies = 1;
        slices.push_back(std::move(next));
        break;
      }
      if (high > max_exponent || Uint128{slice.copies} * (high - low) > limit) return std::nullopt;
      next.copies = slice.copies * (high - low);
      slices.push_back(std::move(next));
      low = high;
    }
  }
  return count;
}

/// Whether a power of every variable leads.
inline bool has_finite_staircase(const Shape& basis) {
  std::size_t powers = 0;
  for (std::size_t i = 0; i < basis.supports.size(); ++i) {
    const MonomialView lead = basis.leading(i);
    if (degree(lead) == 0) return true;
    powers += *std::max_element(lead.begin(), lead.end()) == degree(lead) ? 1U : 0U;
  }
  return powers == basis.variables;
}

/// Whether the leading monomials leave finitely many standard ones, and few enough for FGLM. Its
/// matrix has a column for each, and a row for each that lacks the last variable.
inline bool suits_fglm(const Shape& basis, const Control& control) {
  const std::size_t side = control.thresholds->quotients.most_for_fglm;
  const std::optional<std::size_t> columns = quotient_dimension(basis, 16 * side);
  return columns &&
         quotient_dimension(basis, side * side / std::max<std::size_t>(*columns, 1), true);
}

}  // namespace polyalg::detail
