#pragma once

// Polynomials as plain data, free of the user's types: what the engines take and give.

#include <polyalg/core/array.hpp>
#include <polyalg/order/monomial.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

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
  /// The exponents of all leading monomials, one after another.
  [[gnu::noinline]] [[nodiscard]] Array<Exponent> leads() const {
    Array<Exponent> all;
    for (std::size_t i = 0; i < supports.size(); ++i)
      all.append(leading(i).begin(), leading(i).end());
    return all;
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

namespace engine {

/// A basis that stays in the engine's form until an element's coefficients are asked for.
template <class Element>
struct Basis {
  std::shared_ptr<const Shape> shape;
  std::function<Array<Element>(std::size_t)> coefficients;  ///< Safe from any thread.
  bool complete = true;
  const Packed<Element>* stored = nullptr;  ///< What `coefficients` copies from, if it only copies.

  /// As `coefficients`, but in place if they are stored, and else in `space`.
  Span<const Element> read(std::size_t i, Array<Element>& space) const {
    if (stored != nullptr) return stored->coefficients[i];
    return space = coefficients(i);
  }
};

template <class Element>
Basis<Element> keep(Packed<Element> basis, bool complete = true) {
  const auto kept = std::make_shared<const Packed<Element>>(std::move(basis));
  return {{kept, &kept->shape},
          [kept](std::size_t i) { return kept->coefficients[i]; },
          complete,
          kept.get()};
}

/// `basis` must outlive the result.
template <class Element>
Basis<Element> view_of(const Packed<Element>& basis) {
  return {{std::shared_ptr<const Shape>(), &basis.shape},
          [&basis](std::size_t i) { return basis.coefficients[i]; },
          true,
          &basis};
}

template <class Element>
Packed<Element> copy_of(const Basis<Element>& basis) {
  Packed<Element> copy{*basis.shape};
  while (copy.size() < basis.shape->supports.size())
    copy.coefficients.push_back(basis.coefficients(copy.size()));
  return copy;
}

}  // namespace engine
}  // namespace polyalg::detail
