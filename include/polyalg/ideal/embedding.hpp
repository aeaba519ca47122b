#pragma once

// Auxiliary rings. All have a `BlockOrder`, so that the engines are instantiated only once more.

#include <polyalg/order/block_order.hpp>
#include <polyalg/polynomial.hpp>

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// `f` in a ring that differs from its own in the order alone.
template <Field F, MonomialOrder O, MonomialOrder P>
Polynomial<F, P> reordered(const Polynomial<F, O>& f, const Ring<F, P>& ring,
                           const Control& control) {
  Polynomial<F, P> loose(ring);
  Terms::reserve(loose, f.size());
  Pacer pacer(control);
  for (const auto [coefficient, monomial] : f) {
    pacer.tick();
    Terms::append(loose, coefficient, monomial);
  }
  return collect_terms(std::move(loose), &pacer);
}

template <Field F, MonomialOrder O, MonomialOrder P>
std::vector<Polynomial<F, P>> reordered(const std::vector<Polynomial<F, O>>& polynomials,
                                        const Ring<F, P>& ring, const Control& control) {
  std::vector<Polynomial<F, P>> result;
  result.reserve(polynomials.size());
  for (const Polynomial<F, O>& f : polynomials) result.push_back(reordered(f, ring, control));
  return result;
}

/// A ring whose variables need no names of their own.
template <Field F>
Ring<F, BlockOrder> auxiliary_ring(const F& field, std::size_t variables, BlockOrder order) {
  return {field, numbered_names("v", variables), std::move(order)};
}

/// A user's ring inside an auxiliary one.
template <Field F, MonomialOrder O>
class Embedding {
 public:
  using Outer = Polynomial<F, BlockOrder>;

  /// Variable i of `inner` is variable `places[i]` of `outer`.
  Embedding(const Ring<F, O>& inner, const Ring<F, BlockOrder>& outer,
            std::vector<std::size_t> places)
      : inner_(inner), outer_(outer), places_(std::move(places)) {}

  /// The variables of `inner` stand side by side in `outer`, from `first` on.
  Embedding(const Ring<F, O>& inner, const Ring<F, BlockOrder>& outer, std::size_t first)
      : inner_(inner), outer_(outer), places_(inner.variable_count()) {
    std::iota(places_.begin(), places_.end(), first);
  }

  [[nodiscard]] const Ring<F, O>& inner() const { return inner_; }
  [[nodiscard]] const Ring<F, BlockOrder>& outer() const { return outer_; }

  [[nodiscard]] Outer lift(const Polynomial<F, O>& f, const Control& control) const {
    require_same_ring(inner_, f.ring());
    Outer loose(outer_);
    std::vector<Exponent> exponents(outer_.variable_count());
    Pacer pacer(control);
    for (const auto [coefficient, monomial] : f) {
      pacer.tick();
      for (std::size_t i = 0; i < places_.size(); ++i) exponents[places_[i]] = monomial[i];
      Terms::append(loose, coefficient, exponents);
    }
    return collect_terms(std::move(loose), &pacer);
  }

  [[nodiscard]] std::vector<Outer> lift(const std::vector<Polynomial<F, O>>& polynomials,
                                        const Control& control) const {
    std::vector<Outer> result;
    result.reserve(polynomials.size());
    for (const Polynomial<F, O>& f : polynomials) result.push_back(lift(f, control));
    return result;
  }

  /// `f` with all variables that are not of the inner ring set to 1.
  [[nodiscard]] Polynomial<F, O> project(const Outer& f, const Control& control) const {
    Polynomial<F, O> loose(inner_);
    std::vector<Exponent> exponents(places_.size());
    Pacer pacer(control);
    for (const auto [coefficient, monomial] : f) {
      pacer.tick();
      for (std::size_t i = 0; i < places_.size(); ++i) exponents[i] = monomial[places_[i]];
      Terms::append(loose, coefficient, exponents);
    }
    return collect_terms(std::move(loose), &pacer);
  }

 private:
  Ring<F, O> inner_;
  Ring<F, BlockOrder> outer_;
  std::vector<std::size_t> places_;
};

/// `ring` with one new variable in front, in an order that eliminates it.
template <Field F, MonomialOrder O>
Embedding<F, O> with_new_variable(const Ring<F, O>& ring) {
  return {ring, auxiliary_ring(ring.field(), ring.variable_count() + 1, BlockOrder::eliminating(1)),
          1};
}

}  // namespace polyalg::detail
