#pragma once

// Arithmetic modulo a fixed dense polynomial.

#include <polyalg/univariate/dense/arithmetic.hpp>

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
    if (degree() > 4 * k.schoolbook_limit()) {
      reciprocal_ = k.inverse_series(k.reverse(modulus_, modulus_.size()), degree());
    }
  }

  [[nodiscard]] Arithmetic<F>& arithmetic() const { return *k_; }
  [[nodiscard]] std::size_t degree() const { return modulus_.size() - 1; }

  [[nodiscard]] Poly reduce(Poly a) const {
    if (reciprocal_.empty() || a.size() > 2 * degree() || a.size() < degree() + 8) {
      return k_->remainder(std::move(a), modulus_);
    }
    return k_->divide(std::move(a), modulus_, reciprocal_).remainder;
  }

  [[nodiscard]] Poly multiply(const Poly& a, const Poly& b) const {
    return reduce(k_->multiply(a, b));
  }

  [[nodiscard]] Poly power(const Poly& base, const mpz_class& exponent) const {
    Poly result = k_->one();
    for (auto bit = static_cast<mp_bitcnt_t>(bit_size(exponent)); bit-- > 0;) {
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

  /// The table is sized for about `uses` calls.
  Composition(const ResidueRing<F>& ring, const Poly& h, std::size_t uses)
      : ring_(&ring), powers_{ring.arithmetic().one(), h} {
    std::size_t bytes = 0;
    while (powers_.size() <= ring.degree() &&
           powers_.size() * powers_.size() <= uses * ring.degree()) {
      powers_.push_back(ring.multiply(powers_.back(), h));
      for (const auto& c : powers_.back()) bytes += element_bytes(c);
      check_memory(ring.arithmetic().pacer().control(), bytes);
    }
  }

  Poly operator()(const Poly& g) const {
    const std::size_t block = powers_.size() - 1;
    Poly result;
    for (std::size_t count = (g.size() + block - 1) / block; count-- > 0;) {
      result = ring_->multiply(result, powers_.back());
      for (std::size_t i = 0; i < block && count * block + i < g.size(); ++i) {
        result =
            ring_->arithmetic().add_multiple(std::move(result), powers_[i], g[count * block + i]);
      }
    }
    return result;
  }

 private:
  const ResidueRing<F>* ring_;
  std::vector<Poly> powers_;
};

}  // namespace polyalg::detail::dense
