#pragma once

// Sequences Σ c_j·r_j^i: their ratios r_j by Prony's method, and then their weights c_j.

#include <polyalg/factor/points/large_field.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace polyalg::detail::sparse {

/// Berlekamp and Massey's algorithm: the shortest linear recurrence of the terms given so far.
template <Field K>
class Recurrence {
 public:
  explicit Recurrence(const K& field) : polynomial_{field.one()}, scale_(field.one()) {}

  void push(Space<K>& k, const typename K::Element& term) {
    const K& field = k.field();
    terms_.push_back(term);
    const std::size_t old = order();
    const auto error = k.dot(polynomial_.data(), &terms_[terms_.size() - old - 1], old + 1);
    if (field.is_zero(error)) return;
    const std::size_t longer = std::max(old, terms_.size() - old);
    Dense<K> next(longer - old, field.zero());
    next.insert(next.end(), polynomial_.begin(), polynomial_.end());
    k.accumulate(next.data() + (longer + old - terms_.size()), previous_,
                 field.negate(field.multiply(error, scale_)));
    polynomial_.swap(next);
    if (longer == old) return;
    previous_.swap(next);
    scale_ = field.inverse(error);
  }

  [[nodiscard]] std::size_t order() const { return polynomial_.size() - 1; }
  /// Whether it has foretold a term, and so is likely to be the last.
  [[nodiscard]] bool has_held() const { return terms_.size() >= 2 * order() + 2; }
  /// Monic. Its roots are the ratios.
  [[nodiscard]] const Dense<K>& polynomial() const { return polynomial_; }
  [[nodiscard]] const Dense<K>& terms() const { return terms_; }

 private:
  Dense<K> terms_;
  Dense<K> polynomial_;
  Dense<K> previous_;
  typename K::Element scale_;  // The inverse of the error that `previous_` made.
};

/// The product of the x - r.
template <Field K>
Dense<K> with_roots(Space<K>& k, Span<const typename K::Element> roots) {
  if (roots.empty()) return k.one();
  if (roots.size() == 1) return {k.field().negate(roots[0]), k.field().one()};
  return k.multiply(with_roots(k, roots.first(roots.size() / 2)),
                    with_roots(k, roots.subspan(roots.size() / 2)));
}

/// A polynomial at each of some points.
template <Field K>
Dense<K> values_at(Space<K>& k, const Dense<K>& f, const Dense<K>& points) {
  const K& field = k.field();
  Dense<K> values(points.size(), field.zero());
  for (std::size_t i = f.size(); i-- > 0;) {
    k.pacer().tick(points.size() * element_work(f[i]));
    for (std::size_t j = 0; j < points.size(); ++j) {
      values[j] = field.add(field.multiply(values[j], points[j]), f[i]);
    }
  }
  return values;
}

/// Finds the weights of sequences with known ratios: a transposed Vandermonde system.
template <Field K>
class PowerSums {
 public:
  PowerSums(Space<K>& k, Dense<K> ratios)
      : k_(&k),
        ratios_(std::move(ratios)),
        polynomial_(with_roots<K>(k, ratios_)),
        scales_(values_at(k, k.derivative(polynomial_), ratios_)) {
    for (auto& scale : scales_) {
      distinct_ = distinct_ && !k.field().is_zero(scale);
      if (distinct_) scale = k.field().inverse(scale);
    }
  }

  /// The weights, from as many terms as there are ratios. Nothing if two ratios are equal, or if
  /// one more term is given and does not fit.
  [[nodiscard]] std::optional<Dense<K>> weights(const Dense<K>& terms) const {
    const std::size_t count = ratios_.size();
    if (!distinct_) return std::nullopt;
    if (terms.size() > count &&
        !k_->field().is_zero(k_->dot(polynomial_.data(), terms.data(), count + 1))) {
      return std::nullopt;
    }
    // Σ c_j / (x - r_j) is this numerator over the polynomial of the ratios.
    Dense<K> numerator;
    for (std::size_t i = 0; i < count; ++i) {
      numerator.push_back(k_->dot(&polynomial_[i + 1], terms.data(), count - i));
    }
    Dense<K> found = values_at(*k_, numerator, ratios_);
    for (std::size_t j = 0; j < count; ++j) multiply_in_place(k_->field(), found[j], scales_[j]);
    return found;
  }

 private:
  Space<K>* k_;
  Dense<K> ratios_;
  Dense<K> polynomial_;
  Dense<K> scales_;
  bool distinct_ = true;
};

}  // namespace polyalg::detail::sparse
