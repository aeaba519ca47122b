#pragma once

// Products in F[a]/(m), on the coefficients of 1, a, a², ...

#include <polyalg/dense/residue_ring.hpp>
#include <polyalg/extension/algebraic/element.hpp>
#include <polyalg/polynomial/cleared.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// The modulus m is monic, and need not be irreducible. Results may end in zeros.
template <BaseField F>
class PowerBasis {
 public:
  using Scalar = typename F::Element;
  using Vector = std::vector<Scalar>;

  PowerBasis(F base, Vector modulus) : base_(std::move(base)), modulus_(std::move(modulus)) {
    for (std::size_t i = 0; i < degree(); ++i) {
      if (!F::is_zero(modulus_[i])) top_power_.push_back({i, base_.negate(modulus_[i])});
      if constexpr (std::same_as<F, Rationals>) integral_ &= modulus_[i].get_den() == 1;
    }
  }

  [[nodiscard]] const F& base() const { return base_; }
  [[nodiscard]] const Vector& modulus() const { return modulus_; }
  [[nodiscard]] std::size_t degree() const { return modulus_.size() - 1; }

  /// The remainder of a polynomial of any degree.
  [[nodiscard]] Vector reduce(Vector a) const {
    if constexpr (PrimeFieldType<F>) {
      if (top_power_.size() > longest_by_terms && a.size() > degree() + longest_by_terms) {
        const Control unbounded;
        dense::Arithmetic<F> k(base_, unbounded);
        k.trim(a);
        return k.remainder(std::move(a), modulus_);
      }
    }
    fold_down(a, [&](Scalar& sum, const Scalar& c, const Scalar& factor) {
      add_product(base_, sum, c, factor);
    });
    return a;
  }

  [[nodiscard]] Vector multiply(const Vector& a, const Vector& b) const {
    if (a.size() < b.size()) return multiply(b, a);
    if (b.empty()) return {};
    if (b.size() == 1) {
      Vector product = a;
      for (Scalar& c : product) multiply_in_place(base_, c, b[0]);
      return product;
    }
    if constexpr (std::same_as<F, Rationals>) {
      return multiply_fractions(a, b);
    } else {
      return reduce(multiply_residues(a, b));
    }
  }

 private:
  /// Beyond it, the set-up of the vector kernels and transforms is repaid.
  static constexpr std::size_t longest_by_terms = 40;

  struct Term {
    std::size_t exponent;
    Scalar coefficient;
  };

  /// Rewrites the powers from the degree on, highest first.
  template <class T, std::invocable<T&, const T&, const Scalar&> AddProduct>
  void fold_down(std::vector<T>& a, const AddProduct& add) const {
    for (; a.size() > degree(); a.pop_back()) {
      if (a.back() == 0) continue;
      T* const target = &a[a.size() - 1 - degree()];
      for (const auto& [exponent, factor] : top_power_) add(target[exponent], a.back(), factor);
    }
  }

  [[nodiscard]] Vector multiply_residues(const Vector& a, const Vector& b) const {
    if (b.size() > longest_by_terms) {
      const Control unbounded;
      return dense::Arithmetic<F>(base_, unbounded).multiply(a, b);
    }
    Vector product(a.size() + b.size() - 1);
    if constexpr (std::same_as<F, PrimeField>) {
      if (base_.modulus() >> 29 == 0) {  // A word holds the sum of 64 products.
        convolve(a, b, product, [](auto& sum, auto x, auto y) { sum += x * y; });
        for (Scalar& c : product) c = base_.from_machine_integer(c);
      } else {
        convolve(a, b, product, [&](auto& sum, auto x, auto y) { add_product(base_, sum, x, y); });
      }
    } else {
      convolve(a, b, product, add_integer_product);
      for (Scalar& c : product) c %= base_.modulus();
    }
    return product;
  }

  /// Over one denominator, which spares a gcd for each product of coordinates.
  [[nodiscard]] Vector multiply_fractions(const Vector& a, const Vector& b) const {
    const Control unbounded;
    Pacer pacer(unbounded);
    const Cleared u = clear_denominators(a, pacer);
    const Cleared v = clear_denominators(b, pacer);
    std::vector<mpz_class> numerators(a.size() + b.size() - 1);
    convolve(u.numerators, v.numerators, numerators, add_integer_product);
    if (integral_) {
      fold_down(numerators, [](mpz_class& sum, const mpz_class& c, const mpq_class& factor) {
        add_integer_product(sum, c, factor.get_num());
      });
    }
    const mpz_class denominator = u.denominator * v.denominator;
    Vector product(numerators.size());
    for (std::size_t i = 0; i < product.size(); ++i) {
      product[i].get_num().swap(numerators[i]);
      if (denominator == 1) continue;
      product[i].get_den() = denominator;
      product[i].canonicalize();
    }
    return reduce(std::move(product));
  }

  static void add_integer_product(mpz_class& sum, const mpz_class& a, const mpz_class& b) {
    mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  }

  template <class List, class T, std::invocable<T&, const T&, const T&> AddProduct>
  static void convolve(const List& a, const List& b, std::vector<T>& sums, const AddProduct& add) {
    for (std::size_t i = 0; i < b.size(); ++i) {
      if (b[i] == 0) continue;
      for (std::size_t j = 0; j < a.size(); ++j) add(sums[i + j], b[i], a[j]);
    }
  }

  F base_;
  Vector modulus_;
  std::vector<Term> top_power_;  // a^degree, in the lower powers.
  bool integral_ = true;         // Whether the modulus has no denominators.
};

}  // namespace polyalg::detail::algebraic
