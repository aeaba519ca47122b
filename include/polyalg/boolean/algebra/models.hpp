#pragma once

// Boolean algebras besides `PowerSet`, `DualLattice` and `ProductLattice`, which are lattices too.

#include <polyalg/boolean/algebra/concept.hpp>
#include <polyalg/boolean/algebra/truth_table.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/lattice/divisors.hpp>
#include <polyalg/lattice/properties.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// The algebra Z₂ of the truth values.
struct TwoElementAlgebra {
  /// A truth value.
  using Element = bool;

  /// False.
  [[nodiscard]] bool bottom() const { return false; }
  /// True.
  [[nodiscard]] bool top() const { return true; }
  /// And.
  [[nodiscard]] bool meet(bool a, bool b) const { return a && b; }
  /// Or.
  [[nodiscard]] bool join(bool a, bool b) const { return a || b; }
  /// Not.
  [[nodiscard]] bool complement(bool a) const { return !a; }
  /// True alone.
  [[nodiscard]] std::vector<bool> atoms() const { return {true}; }
  /// False and true.
  [[nodiscard]] std::vector<bool> elements() const { return {false, true}; }
};

/// The 2^(2^n) Boolean functions of n variables. A table of another size throws `InvalidArgument`.
class BooleanFunctions {
 public:
  /// A function, as its values.
  using Element = TruthTable;

  /// Throws `LimitExceeded` past `TruthTable::max_variables`.
  explicit BooleanFunctions(std::size_t variable_count) : variable_count_(variable_count) {
    detail::truth_table_words(variable_count);
  }

  /// The number n of variables.
  [[nodiscard]] std::size_t variable_count() const { return variable_count_; }
  /// The function whose value is that of the variable `index`. These generate the algebra.
  [[nodiscard]] TruthTable variable(std::size_t index) const {
    return TruthTable::variable(variable_count_, index);
  }

  /// Always false.
  [[nodiscard]] TruthTable bottom() const { return TruthTable(variable_count_, false); }
  /// Always true.
  [[nodiscard]] TruthTable top() const { return TruthTable(variable_count_, true); }
  /// And, row by row.
  [[nodiscard]] TruthTable meet(const TruthTable& a, const TruthTable& b) const {
    return own(a) & b;
  }
  /// Or, row by row.
  [[nodiscard]] TruthTable join(const TruthTable& a, const TruthTable& b) const {
    return own(a) | b;
  }
  /// Not, row by row.
  [[nodiscard]] TruthTable complement(const TruthTable& a) const { return ~own(a); }

  /// The 2^n minterms, by row. Throws `LimitExceeded` past `max_poset_size`.
  [[nodiscard]] POLYALG_ENGINE std::vector<TruthTable> atoms() const;

  /// All functions, of up to three variables. Throws `LimitExceeded` for more.
  [[nodiscard]] POLYALG_ENGINE std::vector<TruthTable> elements() const;

 private:
  [[nodiscard]] TruthTable own(const TruthTable& a) const {
    if (a.variable_count() != variable_count_) {
      throw InvalidArgument("a function of " + std::to_string(a.variable_count()) +
                            " variables was used among those of " +
                            std::to_string(variable_count_));
    }
    return a;
  }

  std::size_t variable_count_;
};

/// A finite lattice that is Boolean, with its complements. It is still a `Lattice`.
template <PosetElement T>
class LatticeAlgebra : public Lattice<T> {
 public:
  /// Throws `LawViolation<T>` unless `lattice` is distributive and complemented.
  explicit LatticeAlgebra(const Lattice<T>& lattice, const Control& control = {})
      : Lattice<T>(lattice) {
    detail::poset::require("not a Boolean algebra", polyalg::is_boolean(lattice, control));
    detail::Pacer pacer(control);
    const auto& order = detail::poset::Access::order(lattice);
    for (std::size_t a = 0; a < order.size(); ++a) {
      complements_.push_back(detail::poset::complements_of(order, a, pacer).first());
    }
  }

  /// The one b with a ∧ b = ⊥ and a ∨ b = ⊤.
  [[nodiscard]] T complement(const T& a) const {
    return this->elements()[complements_[this->index_of(a)]];
  }

  /// The elements that cover the bottom.
  [[nodiscard]] std::vector<T> atoms() const {
    return polyalg::upper_covers(*this, this->bottom());
  }

 private:
  std::vector<std::size_t> complements_;
};

/// The divisors of a square-free integer or polynomial: gcd, lcm, and the cofactor as complement.
template <DivisorElement T>
class DivisorAlgebra : public Divisors<T> {
 public:
  /// Takes what `Divisors` takes. Throws `LawViolation<T>` unless `n` is square-free.
  template <class N>
    requires std::constructible_from<Divisors<T>, const N&, typename Divisors<T>::Options>
  explicit DivisorAlgebra(const N& n, typename Divisors<T>::Options options = {})
      : Divisors<T>(n, std::move(options)) {
    const Divisors<T>& divisors = *this;
    detail::poset::require("the top is not square-free", polyalg::is_boolean(divisors));
  }

  /// The top divided by `a`.
  [[nodiscard]] T complement(const T& a) const { return this->cofactor(a); }
};

/// `DivisorAlgebra(n)` has the elements of `Divisors(n)`.
template <class N, DivisorElement T = detail::poset::DivisorType<N>>
DivisorAlgebra(const N&, typename Divisors<T>::Options = {}) -> DivisorAlgebra<T>;

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/algebra/models.ipp>
#endif
