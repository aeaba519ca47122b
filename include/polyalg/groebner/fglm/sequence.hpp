#pragma once

// Linearly recurrent sequences mod p, and arithmetic modulo their minimal polynomials.

#include <polyalg/groebner/options.hpp>
#include <polyalg/modular/accumulator.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::zerodim {

/// A dense vector mod p, or a polynomial with its constant term first.
using Residues = Array<std::uint64_t>;

/// A dense vector as `Accumulator::add_shifted` takes it.
inline Residues padded(const Residues& dense) {
  Residues result(dense.size() + 2 * lanes);
  std::copy_n(dense.data(), dense.size(), result.data() + lanes);
  return result;
}

inline std::uint64_t dot_product(const std::uint64_t* a, const std::uint64_t* b, std::size_t size,
                                 const Modulus& modulus) {
  Uint128 sum = 0;
  std::uint64_t carries = 0;
  for (std::size_t i = 0; i < size; ++i) {
    carries += __builtin_add_overflow(sum, Uint128{a[i]} * b[i], &sum) ? 1U : 0U;
  }
  const Uint128 high = modulus.reduce_wide(Uint128{carries} << 64 | sum >> 64);
  return modulus.reduce_product(high << 64 | static_cast<std::uint64_t>(sum));
}

/// Berlekamp and Massey's algorithm: the shortest linear recurrence of the terms given so far.
class Recurrence {
 public:
  /// `scratch` has room for as many entries as there will be terms, and one more.
  void push(std::uint64_t term, Accumulator& scratch) {
    const Modulus& modulus = scratch.modulus();
    terms_.push_back(term);
    const std::size_t size = order() + 1;
    const std::uint64_t error =
        dot_product(current_.data() + lanes, terms_.data() + terms_.size() - size, size, modulus);
    if (error == 0) return;
    const std::size_t next_order = std::max(order(), terms_.size() - order());
    scratch.add_shifted(current_, next_order - order(), 1);
    scratch.add_shifted(previous_, next_order + order() - terms_.size(),
                        modulus.negate(modulus.multiply(error, inverse_error_)));
    Residues next = padded(scratch.take_dense(next_order + 1));
    if (next_order > order()) {
      previous_ = std::move(current_);
      inverse_error_ = modulus.inverse(error);
    }
    current_ = std::move(next);
  }

  [[nodiscard]] std::size_t order() const { return current_.size() - 2 * lanes - 1; }

  /// The minimal polynomial f, which is monic.
  [[nodiscard]] Residues polynomial() const {
    return {current_.begin() + lanes, current_.end() - lanes};
  }

  /// The inverse mod f of the sequence's numerator. The recurrence before the last lengthening
  /// turns the sequence into 0, ..., 0, error, whose numerator is that error.
  [[nodiscard]] Residues inverse_numerator(const Modulus& modulus) const {
    Residues inverse(previous_.begin() + lanes, previous_.end() - lanes);
    for (std::uint64_t& value : inverse) value = modulus.multiply(value, inverse_error_);
    return inverse;
  }

 private:
  Residues terms_;
  Residues current_ = padded({1});
  Residues previous_ = padded({});
  std::uint64_t inverse_error_ = 1;
};

/// F_p[t]/(f) for a monic f of positive degree. Its elements have at most deg f coefficients.
class ResidueRing {
 public:
  ResidueRing(const Residues& f, const Modulus& modulus, const GroebnerOptions& options)
      : degree_(f.size() - 1),
        f_(padded(f)),
        sum_(2 * f.size(), modulus, options.kernel, options.control) {}

  Residues multiply(const Residues& a, const Residues& b) {
    const Residues operand = padded(b);
    for (std::size_t i = 0; i < a.size(); ++i) sum_.add_shifted(operand, i, a[i]);
    for (std::size_t i = degree_; i-- > 0;) {
      sum_.add_shifted(f_, i, sum_.modulus().negate(sum_.at(degree_ + i)));
    }
    return sum_.take_dense(degree_);
  }

  /// The N with N/f = Σ terms[i]/t^(i+1), from the first deg f terms of a sequence that f
  /// annihilates.
  Residues numerator(const Residues& terms) {
    for (std::size_t i = 0; i < degree_; ++i) sum_.add_shifted(f_, degree_ - 1 - i, terms[i]);
    const Residues product = sum_.take_dense(2 * degree_);
    return {product.data() + degree_, product.data() + 2 * degree_};
  }

  /// The inverse of `numerator`, by long division.
  Residues terms(const Residues& numerator) {
    sum_.add_shifted(padded(numerator), degree_, 1);
    Residues result;
    for (std::size_t i = degree_; i-- > 0;) {
      result.push_back(sum_.at(degree_ + i));
      sum_.add_shifted(f_, i, sum_.modulus().negate(result.back()));
    }
    sum_.clear();
    return result;
  }

 private:
  std::size_t degree_;
  Residues f_;
  Accumulator sum_;
};

}  // namespace polyalg::detail::zerodim
