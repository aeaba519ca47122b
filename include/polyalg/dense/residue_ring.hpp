#pragma once

// Arithmetic modulo a fixed dense polynomial.

#include <polyalg/dense/arithmetic.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// F[x]/(modulus), for a modulus that is not constant. It refers to its `Arithmetic`.
template <Field F>
class ResidueRing {
 public:
  using Poly = typename Arithmetic<F>::Poly;

  ResidueRing(Arithmetic<F>& k, Poly modulus) : k_(&k), modulus_(std::move(modulus)) {
    // Modulo a word even the schoolbook product is faster than a division, which is serial.
    if (k.on_words || degree() > k.schoolbook_limit())
      reciprocal_ = k.reciprocal(modulus_, degree());
  }

  [[nodiscard]] Arithmetic<F>& arithmetic() const { return *k_; }
  [[nodiscard]] std::size_t degree() const { return modulus_.size() - 1; }

  [[nodiscard]] const Poly& modulus() const { return modulus_; }

  [[nodiscard]] Poly reduce(Poly a) const {
    if (a.size() > degree() + reciprocal_.size()) return k_->remainder(std::move(a), modulus_);
    const Poly quotient = k_->quotient(a, modulus_, reciprocal_);
    return k_->remainder(std::move(a), modulus_, quotient);
  }

  [[nodiscard]] Poly multiply(const Poly& a, const Poly& b) const {
    return reduce(k_->multiply(a, b));
  }

  [[nodiscard]] Poly power(const Poly& base, const mpz_class& exponent) const {
    if (sgn(exponent) == 0) return k_->one();
    Poly result = reduce(base);
    for (auto bit = static_cast<mp_bitcnt_t>(bit_size(exponent) - 1); bit-- > 0;) {
      result = multiply(result, result);
      if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) result = multiply(result, base);
    }
    return result;
  }

 private:
  Arithmetic<F>* k_;
  Poly modulus_;
  Poly reciprocal_;
};

/// The map g -> g(h) on a `ResidueRing`, by Brent and Kung's table of the first powers of h.
template <Field F>
class Composition {
 public:
  using Poly = typename Arithmetic<F>::Poly;

  /// The table is sized for about `uses` calls, and made at the first.
  Composition(const ResidueRing<F>& ring, Poly h, std::size_t uses)
      : ring_(&ring), leap_(std::move(h)) {
    const std::size_t n = ring.degree();
    const std::size_t most = ring.arithmetic().pacer().thresholds().dense.composition_entries / n;
    while (block_ < std::min(n, most) && block_ * block_ < uses * n) ++block_;
  }

  Poly operator()(const Poly& g) {
    Arithmetic<F>& k = ring_->arithmetic();
    const std::size_t n = ring_->degree();
    if (table_.empty()) tabulate(k, n);
    std::vector<Poly> sums((g.size() + block_ - 1) / block_, k.zeros(n));
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t b = 0; b < sums.size(); ++b) {
        sums[b][i] =
            k.dot(&table_[i * block_], &g[b * block_], std::min(block_, g.size() - b * block_));
      }
    }
    Poly result;
    for (std::size_t b = sums.size(); b-- > 0;)
      result = k.add(std::move(sums[b]), ring_->multiply(result, leap_));
    return result;
  }

 private:
  void tabulate(Arithmetic<F>& k, std::size_t n) {
    const std::size_t bytes = element_bytes(k.field().negate(k.field().one()));
    check_memory(k.pacer().control(), n * (block_ + n / block_) * bytes);
    table_ = k.zeros(n * block_);
    Poly power = k.one();
    for (std::size_t j = 0; j < block_; ++j) {
      for (std::size_t i = 0; i < power.size(); ++i) table_[i * block_ + j] = power[i];
      power = ring_->multiply(power, leap_);
    }
    leap_ = std::move(power);
  }

  const ResidueRing<F>* ring_;
  std::size_t block_ = 1;
  Poly table_;  // Row i has coefficient i of each power below `block_`.
  Poly leap_;   // h, and once there is a table h^block_.
};

}  // namespace polyalg::detail::dense
