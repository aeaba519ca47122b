#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/groebner/fglm/staircase.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/modular/accumulator.hpp>
#include <polyalg/modular/limbs/accumulator.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// Multiplication by variables in a zero-dimensional quotient ring, on vectors of coordinates in
/// the standard monomials. Normal forms of the border are computed when first needed. `Sum` does
/// the arithmetic, as `Accumulator` does mod p.
template <class Sum>
class Quotient {
 public:
  using Vector = typename Sum::Vector;
  /// Adds minus the tail of an element of the basis to a sum that is zero.
  using Loader = std::function<void(std::size_t element, Sum&)>;

  Quotient(const Staircase& staircase, Sum sum, Loader load, const Control& control)
      : staircase_(&staircase),
        sum_(std::move(sum)),
        load_(std::move(load)),
        control_(&control),
        forms_(staircase.border().size()) {}

  [[nodiscard]] const Staircase& staircase() const { return *staircase_; }

  /// Counts more working data against the memory limit.
  void charge(std::size_t bytes) { check_memory(*control_, bytes_ += bytes); }

  Vector one() {
    sum_.add_entry(0, 1);
    return sum_.take();
  }

  Vector multiply(std::size_t variable, const Vector& vector) {
    demand_products(variable, vector);
    satisfy_demands();
    return multiply_known(variable, vector);
  }

  /// The normal form of a monomial of the border, by its number.
  const Vector& normal_form(std::size_t number) {
    demands_.push_back(number);
    satisfy_demands();
    return *form(number);
  }

 private:
  std::optional<Vector>& form(std::size_t number) { return forms_[number - staircase_->size()]; }

  void demand_products(std::size_t variable, const Vector& vector) {
    vector.for_each([&](std::size_t index, const auto&) {
      const std::size_t product = staircase_->product(variable, index);
      if (product >= staircase_->size() && !form(product)) demands_.push_back(product);
    });
  }

  /// A monomial waits only for smaller ones, so this ends.
  void satisfy_demands() {
    while (!demands_.empty()) {
      const std::size_t waiting = demands_.size();
      const Staircase::Border& border = staircase_->border()[demands_.back() - staircase_->size()];
      std::optional<Vector>& wanted = form(demands_.back());
      if (wanted) {
        demands_.pop_back();
      } else if (border.element != Staircase::none) {
        load_(border.element, sum_);
        charge(wanted.emplace(sum_.take()).bytes());
      } else if (const std::optional<Vector>& parent = form(border.parent)) {
        demand_products(border.variable, *parent);
        if (demands_.size() > waiting) continue;
        charge(wanted.emplace(multiply_known(border.variable, *parent)).bytes());
      } else {
        demands_.push_back(border.parent);
      }
    }
  }

  Vector multiply_known(std::size_t variable, const Vector& vector) {
    vector.for_each([&](std::size_t index, const auto& value) {
      const std::size_t product = staircase_->product(variable, index);
      if (product < staircase_->size()) {
        sum_.add_entry(product, value);
      } else {
        sum_.add(*form(product), value);
      }
    });
    if constexpr (requires { vector.denominator; }) sum_.divide(vector.denominator);
    return sum_.take();
  }

  const Staircase* staircase_;
  Sum sum_;
  Loader load_;
  const Control* control_;
  std::vector<std::optional<Vector>> forms_;
  Array<std::size_t> demands_;
  std::size_t bytes_ = 0;
};

template <PrimeFieldType F>
using AccumulatorFor =
    std::conditional_t<std::same_as<F, PrimeField>, Accumulator, limbs::Accumulator>;
template <PrimeFieldType F>
using ModularQuotient = Quotient<AccumulatorFor<F>>;

/// The quotient ring of a basis mod p. It refers to the basis, its staircase and `options`.
template <PrimeFieldType F>
ModularQuotient<F> modular_quotient(const Packed<typename F::Element>& basis,
                                    const Staircase& staircase, const F& field,
                                    const GroebnerOptions& options) {
  const auto load = [&basis, &staircase](std::size_t i, AccumulatorFor<F>& sum) {
    const auto& element = basis.coefficients[i];
    for (std::size_t j = 1; j < element.size(); ++j) {
      if (element[j] != 0) sum.add_entry(staircase.term(i, j), sum.field().negate(element[j]));
    }
  };
  return {staircase, AccumulatorFor<F>(staircase.size(), field, options.kernel, options.control),
          load, options.control};
}

}  // namespace polyalg::detail::zerodim
