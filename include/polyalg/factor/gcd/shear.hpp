#pragma once

#include <polyalg/factor/renaming.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// Multiplies each variable but the main one by a power of that. It keeps divisibility, up to such
/// powers, and spreads the terms over many more coefficients, so that each has few.
class Shear {
 public:
  explicit Shear(std::vector<Exponent> weights) : weights_(std::move(weights)) {}

  /// The image, which the main variable does not divide.
  template <Field F>
  [[nodiscard]] Poly<F> forward(const Poly<F>& f, Pacer& pacer) const {
    return moved(f, 1, 0, pacer);
  }

  /// The polynomial with this image that the main variable divides so many times.
  template <Field F>
  [[nodiscard]] Poly<F> back(const Poly<F>& f, Exponent valuation, Pacer& pacer) const {
    return moved(f, -1, valuation, pacer);
  }

 private:
  template <Field F>
  Poly<F> moved(Poly<F> f, std::int64_t sign, Exponent valuation, Pacer& pacer) const {
    Array<std::int64_t> heights;
    for (const auto term : f) {
      pacer.tick(weights_.size());
      std::int64_t& height = heights.push_back(term.monomial[0]);
      for (std::size_t x = 1; x < weights_.size(); ++x)
        height += sign * weights_[x] * term.monomial[x];
    }
    const std::int64_t lowest = *std::min_element(heights.begin(), heights.end());
    for (std::size_t i = 0; i < f.size(); ++i) {
      Terms::exponents(f)[i * weights_.size()] =
          checked_exponent(static_cast<std::uint64_t>(heights[i] - lowest) + valuation);
    }
    Renaming same;
    for (std::size_t x = 0; x < weights_.size(); ++x) same.add(x);
    return same.pull(f, f.ring(), pacer);
  }

  std::vector<Exponent> weights_;
};

}  // namespace polyalg::detail::sparse
