#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/polynomial/ring.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

struct Terms;

[[gnu::noinline]] inline void append_exponents(std::vector<Exponent>& exponents,
                                               MonomialView monomial) {
  exponents.resize(exponents.size() + monomial.size());
  std::copy_n(monomial.data(), monomial.size(),
              exponents.data() + exponents.size() - monomial.size());
}

}  // namespace detail

/// One term of a polynomial, valid until that polynomial changes.
template <Field F>
struct TermView {
  const typename F::Element& coefficient;  ///< Never zero.
  MonomialView monomial;                   ///< Its exponents.
};

/// A sparse polynomial: its ring, and its non-zero terms in descending order.
template <Field F, MonomialOrder O>
class Polynomial {
 public:
  /// An element of the field.
  using Coefficient = typename F::Element;

  /// Walks the terms, largest first: `for (const auto [coefficient, monomial] : f)`.
  class Iterator {
   public:
    /// @name The members of an iterator
    /// @{

    /// As `std::input_iterator` describes it.
    using iterator_category = std::input_iterator_tag;
    using value_type = TermView<F>;
    using reference = TermView<F>;
    using pointer = void;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    TermView<F> operator*() const {
      return {owner_->coefficient_at(index_), owner_->monomial_at(index_)};
    }
    Iterator& operator++() {
      ++index_;
      return *this;
    }
    Iterator operator++(int) { return Iterator(owner_, index_++); }
    friend bool operator==(const Iterator&, const Iterator&) = default;
    /// @}

   private:
    friend Polynomial;
    Iterator(const Polynomial* owner, std::size_t index) : owner_(owner), index_(index) {}

    const Polynomial* owner_ = nullptr;
    std::size_t index_ = 0;
  };

  /// The zero of `ring`.
  explicit Polynomial(const Ring<F, O>& ring) : ring_(ring) {}

  /// @name Copies and moves
  /// @{

  /// Out of line, these keep the code of every expression small.
  [[gnu::noinline]] Polynomial(const Polynomial&) = default;
  [[gnu::noinline]] Polynomial(Polynomial&&) noexcept = default;
  [[gnu::noinline]] Polynomial& operator=(const Polynomial&) = default;
  [[gnu::noinline]] Polynomial& operator=(Polynomial&&) noexcept = default;
  [[gnu::noinline]] ~Polynomial() = default;
  /// @}

  /// The ring that it belongs to.
  [[nodiscard]] const Ring<F, O>& ring() const& { return ring_; }
  /// A temporary gives a copy.
  [[nodiscard]] Ring<F, O> ring() const&& { return ring_; }
  /// The number of terms.
  [[nodiscard]] std::size_t size() const { return coefficients_.size(); }
  /// Whether it has no terms.
  [[nodiscard]] bool is_zero() const { return coefficients_.empty(); }
  /// The coefficient of the term at `index`, which must be below `size()`. Term 0 leads.
  [[nodiscard]] const Coefficient& coefficient_at(std::size_t index) const& {
    return coefficients_[index];
  }
  /// A temporary gives a copy.
  [[nodiscard]] Coefficient coefficient_at(std::size_t index) const&& {
    return coefficient_at(index);
  }
  /// The monomial of the term at `index`, which must be below `size()`.
  [[nodiscard]] MonomialView monomial_at(std::size_t index) const& {
    return {exponents_.data() + index * width_, width_};
  }
  /// A temporary gives a copy.
  [[nodiscard]] Monomial monomial_at(std::size_t index) const&& {
    return Monomial(monomial_at(index));
  }

  /// The start of its terms, largest first.
  [[nodiscard]] Iterator begin() const { return {this, 0}; }
  /// The end of its terms.
  [[nodiscard]] Iterator end() const { return {this, size()}; }

  /// Polynomials of unequal rings are unequal.
  friend bool operator==(const Polynomial& f, const Polynomial& g) {
    return f.ring_ == g.ring_ && f.exponents_ == g.exponents_ && f.coefficients_ == g.coefficients_;
  }

  /// Whether `f` is this constant.
  template <ScalarOf<F> T>
  friend bool operator==(const Polynomial& f, const T& value) {
    return f == f.ring_.constant(value);
  }

 private:
  friend Ring<F, O>;
  friend struct detail::Terms;

  [[gnu::noinline]] POLYALG_ENGINE Polynomial(const Ring<F, O>& ring, Coefficient coefficient,
                                              MonomialView monomial);

  Ring<F, O> ring_;
  std::size_t width_ = ring_.variable_count();
  std::vector<Coefficient> coefficients_;
  std::vector<Exponent> exponents_;
};

template <Field F, MonomialOrder O>
Polynomial<F, O>::Polynomial(const Ring<F, O>& ring, Coefficient coefficient, MonomialView monomial)
    : ring_(ring) {
  detail::require_same_length(monomial.size(), width_);
  detail::require_valid_exponents(monomial);
  if (ring.field().is_zero(coefficient)) return;
  coefficients_.push_back(std::move(coefficient));
  detail::append_exponents(exponents_, monomial);
}

namespace detail {

/// Unchecked access for algorithms that produce non-zero terms in descending order.
struct Terms {
  template <Field F, MonomialOrder O>
  [[gnu::noinline]] static void reserve(Polynomial<F, O>& f, std::size_t terms) {
    f.coefficients_.reserve(terms);
    f.exponents_.reserve(terms * f.width_);
  }

  template <Field F, MonomialOrder O>
  [[gnu::noinline]] static void append(Polynomial<F, O>& f, typename F::Element coefficient,
                                       MonomialView monomial) {
    append_exponents(f.exponents_, monomial);
    f.coefficients_.push_back(std::move(coefficient));
  }

  template <Field F, MonomialOrder O>
  static std::vector<typename F::Element>& coefficients(Polynomial<F, O>& f) {
    return f.coefficients_;
  }

  template <Field F, MonomialOrder O>
  static const std::vector<typename F::Element>& coefficients(const Polynomial<F, O>& f) {
    return f.coefficients_;
  }

  /// The exponents of all terms, one after another.
  template <Field F, MonomialOrder O>
  static std::vector<Exponent>& exponents(Polynomial<F, O>& f) {
    return f.exponents_;
  }

  template <Field F, MonomialOrder O>
  static const std::vector<Exponent>& exponents(const Polynomial<F, O>& f) {
    return f.exponents_;
  }
};

/// The bytes that a polynomial takes, for memory limits.
template <Field F, MonomialOrder O>
std::size_t polynomial_bytes(const Polynomial<F, O>& f) {
  std::size_t bytes = sizeof f + f.size() * f.ring().variable_count() * sizeof(Exponent);
  for (std::size_t i = 0; i < f.size(); ++i) bytes += element_bytes(f.coefficient_at(i));
  return bytes;
}

template <Field F, MonomialOrder O>
void require_ring(const Ring<F, O>& ring, const std::vector<Polynomial<F, O>>& polynomials) {
  for (const Polynomial<F, O>& f : polynomials) require_same_ring(ring, f.ring());
}

template <Field F, MonomialOrder O>
void require_divisor(const Polynomial<F, O>& divisor) {
  if (divisor.is_zero()) throw DivisionByZero("division by the zero polynomial");
}

/// The ring of a list that is not empty.
template <Field F, MonomialOrder O>
const Ring<F, O>& ring_of(const std::vector<Polynomial<F, O>>& polynomials) {
  if (polynomials.empty()) {
    throw InvalidArgument("an empty list of polynomials has no ring: pass the ring first");
  }
  return polynomials.front().ring();
}

}  // namespace detail

/// All variables of `ring`, largest first.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> variables(const Ring<F, O>& ring) {
  std::vector<Polynomial<F, O>> result;
  result.reserve(ring.variable_count());
  for (std::size_t i = 0; i < ring.variable_count(); ++i) result.push_back(ring.variable(i));
  return result;
}

/// For `const auto [x, y] = variables<2>(ring)`. Throws unless the ring has exactly N variables.
template <std::size_t N, Field F, MonomialOrder O>
std::array<Polynomial<F, O>, N> variables(const Ring<F, O>& ring) {
  if (ring.variable_count() != N) {
    throw InvalidArgument(detail::message(
        {"asked for ", N, " variables of a ring that has ", ring.variable_count()}));
  }
  return [&]<std::size_t... I>(std::index_sequence<I...>) {
    return std::array<Polynomial<F, O>, N>{ring.variable(I)...};
  }(std::make_index_sequence<N>{});
}

}  // namespace polyalg
