#pragma once

// Polynomials as plain data, free of the user's types: what the engines take and give.

#include <polyalg/core/array.hpp>
#include <polyalg/order/monomial.hpp>

#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// Which monomials each polynomial of a list has. Polynomials may share an entry of the table.
struct Shape {
  std::size_t variables = 0;
  /// The table of monomials: `variables` exponents for each.
  Array<Exponent> exponents{};
  /// For each polynomial, its monomials in descending order, as places in the table.
  Array<Array<std::uint32_t>> supports{};

  [[nodiscard]] MonomialView monomial(std::size_t place) const {
    return {exponents.data() + place * variables, variables};
  }
  [[nodiscard]] MonomialView leading(std::size_t polynomial) const {
    return monomial(supports[polynomial][0]);
  }
};

/// Non-zero polynomials: `coefficients[i][j]` belongs to `shape.supports[i][j]`. A coefficient
/// other than the leading one may be zero.
template <class Coefficient>
struct Packed {
  Shape shape{};
  Array<Array<Coefficient>> coefficients{};

  [[nodiscard]] std::size_t size() const { return coefficients.size(); }
};

}  // namespace polyalg::detail
