#pragma once

// Homogenising plain shapes. The new variable comes last, and terms keep their places, so the
// coefficients need no change.

#include <polyalg/core/invariant.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/order/concept.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

[[gnu::noinline]] inline bool is_homogeneous_shape(const Shape& shape) {
  for (const Array<std::uint32_t>& support : shape.supports) {
    for (const std::uint32_t place : support) {
      if (degree(shape.monomial(place)) != degree(shape.monomial(support[0]))) return false;
    }
  }
  return true;
}

/// The greatest degree of a term.
[[gnu::noinline]] inline std::size_t top_degree(const Shape& shape,
                                                const Array<std::uint32_t>& support) {
  std::int64_t top = 0;
  for (const std::uint32_t place : support) top = std::max(top, degree(shape.monomial(place)));
  return static_cast<std::size_t>(top);
}

inline Shape homogenized_shape(Shape shape) {
  Array<Exponent> exponents;
  std::uint32_t places = 0;
  for (Array<std::uint32_t>& support : shape.supports) {
    const auto top = static_cast<std::int64_t>(top_degree(shape, support));
    for (std::uint32_t& place : support) {
      const MonomialView monomial = shape.monomial(place);
      if (top - degree(monomial) > max_exponent) throw ExponentOverflow();
      exponents.append(monomial.begin(), monomial.end());
      exponents.push_back(static_cast<Exponent>(top - degree(monomial)));
      place = places++;
    }
  }
  return {shape.variables + 1, std::move(exponents), std::move(shape.supports)};
}

/// Sets the last variable of homogeneous polynomials to 1.
inline Shape dehomogenized_shape(Shape shape, const Control& control) {
  require_invariant(!checks_invariants(control) || is_homogeneous_shape(shape),
                    "the stored zeros of a homogeneous polynomial have its degree");
  std::size_t kept = 0;
  for (std::size_t i = 0; i < shape.exponents.size(); ++i) {
    if ((i + 1) % shape.variables != 0) shape.exponents[kept++] = shape.exponents[i];
  }
  shape.exponents.resize(kept);
  --shape.variables;
  return shape;
}

/// By degree in all `variables` + 1, then as `order` has the first `variables`. A basis in this
/// order dehomogenises to a basis in `order`, with the same leading terms.
inline WeightRows homogenized_order(const WeightRows& order, std::size_t variables) {
  return with_first_row({0, std::vector<std::int32_t>(variables + 1, 1)}, order);
}

}  // namespace polyalg::detail
