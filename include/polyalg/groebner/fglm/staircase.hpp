#pragma once

// The standard monomials of a zero-dimensional basis and their border: all of a quotient ring
// that does not depend on the coefficients.

#include <polyalg/core/control.hpp>
#include <polyalg/groebner/fglm/dimension.hpp>
#include <polyalg/groebner/fglm/monomial_index.hpp>
#include <polyalg/groebner/packed.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::zerodim {

/// Numbers the standard monomials from 0 by ascending degree, so 1 is number 0. The products of a
/// variable and a standard monomial that are not standard follow, from `size()` on.
class Staircase {
 public:
  static constexpr std::uint32_t none = 0xffffffff;

  /// A monomial of the border leads an element, or is a variable times another of the border.
  struct Border {
    std::uint32_t element = none;
    std::uint32_t variable = none;
    std::uint32_t parent = none;
  };

  /// For a reduced zero-dimensional basis other than {1}, which must outlive the staircase.
  Staircase(const Shape& shape, const Control& control) : shape_(&shape) {
    const std::size_t n = shape.variables;
    const auto dimension = quotient_dimension(shape, (std::size_t{1} << 31) / (n + 1));
    if (!dimension) throw LimitExceeded("the quotient ring is too large for linear algebra");
    size_ = *dimension;
    check_memory(control, size_ * (n + 1) * (4 * n + 96));

    Pacer pacer(control);
    MonomialIndex leading(n);
    for (std::size_t i = 0; i < shape.supports.size(); ++i) leading.add(shape.leading(i), pacer);
    Seen seen{MonomialIndex(n), {0}};
    Array<std::size_t> standard{seen.monomials.add(Monomial::one(n), pacer)};
    for (std::size_t j = 0; j < standard.size(); ++j) {
      Monomial product(seen.monomials[standard[j]]);
      for (std::size_t variable = 0; variable < n; ++variable) {
        pacer.tick(n);
        ++Exponents::of(product)[variable];
        const std::size_t place = seen.monomials.add(product, pacer);
        if (place == seen.numbers.size()) {
          const auto element = static_cast<std::uint32_t>(leading.find(product));
          const Border border = element != none ? Border{element} : find_parent(product, seen);
          const bool is_standard = border.element == none && border.parent == none;
          seen.numbers.push_back(
              static_cast<std::uint32_t>(is_standard ? standard.size() : size_ + border_.size()));
          if (is_standard) {
            standard.push_back(place);
          } else {
            border_.push_back(border);
          }
        }
        products_.push_back(seen.numbers[place]);
        --Exponents::of(product)[variable];
      }
    }
    for (std::size_t place = 0; n != 0 && place < shape.exponents.size() / n; ++place) {
      pacer.tick(n);
      numbers_.push_back(seen.number_of(shape.monomial(place)));
    }
  }
  Staircase(Shape&&, const Control&) = delete;

  /// The number of standard monomials.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t variables() const { return shape_->variables; }
  [[nodiscard]] const Array<Border>& border() const { return border_; }

  /// The number of a variable times a standard monomial.
  [[nodiscard]] std::size_t product(std::size_t variable, std::size_t standard) const {
    return products_[standard * variables() + variable];
  }

  /// The number of a monomial in the tail of an element.
  [[nodiscard]] std::size_t term(std::size_t element, std::size_t index) const {
    return numbers_[shape_->supports[element][index]];
  }
  /// The numbers of the monomials in the basis's table.
  [[nodiscard]] const std::uint32_t* numbers() const { return numbers_.data(); }

 private:
  /// The monomials numbered so far.
  struct Seen {
    MonomialIndex monomials;
    Array<std::uint32_t> numbers;

    [[nodiscard]] std::uint32_t number_of(MonomialView monomial) const {
      const std::size_t place = monomials.find(monomial);
      return place != MonomialIndex::none ? numbers[place] : none;
    }
  };

  /// Tries the last variables first: under grevlex, multiplying by them is cheapest.
  Border find_parent(Monomial& monomial, const Seen& seen) const {
    for (auto variable = static_cast<std::uint32_t>(monomial.size()); variable-- > 0;) {
      if (monomial[variable] == 0) continue;
      --Exponents::of(monomial)[variable];
      const std::uint32_t parent = seen.number_of(monomial);
      ++Exponents::of(monomial)[variable];
      if (parent >= size_) return {none, variable, parent};
    }
    return {};
  }

  const Shape* shape_;
  std::size_t size_ = 0;
  Array<std::uint32_t> products_;
  Array<Border> border_;
  Array<std::uint32_t> numbers_;
};

}  // namespace polyalg::detail::zerodim
