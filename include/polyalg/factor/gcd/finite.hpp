#pragma once

// The gcd over a prime field, from its images in the main variable.

#include <polyalg/factor/gcd/bounds.hpp>
#include <polyalg/factor/gcd/shear.hpp>
#include <polyalg/factor/interpolate/dense.hpp>
#include <polyalg/factor/interpolate/sparse.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// One try at the gcd of `a` and `b`, with random points from K. A result is proved: it divides
/// both, and no common divisor can have a higher degree than an image has.
template <Field F, Field K>
class GcdByImages {
 public:
  GcdByImages(Space<K>& k, const Poly<F>& a, const Poly<F>& b, bool may_shear = true)
      : k_(k), pacer_(k.pacer()), a_(a), b_(b), may_shear_(may_shear) {}

  std::optional<Poly<F>> run() {
    const Array<Usage> in_a = usage_of(a_, pacer_);
    const Array<Usage> in_b = usage_of(b_, pacer_);
    bounds_ = degree_bounds(k_, term_list(a_, in_a), term_list(b_, in_b));
    std::vector<std::size_t> absent;
    for (std::size_t x = 0; x < bounds_.size(); ++x) {
      if (bounds_[x] == 0) absent.push_back(x);
    }
    if (absent.size() == bounds_.size()) return a_.ring().one();
    for (const auto& [divisor, other] : {std::pair(&a_, &b_), std::pair(&b_, &a_)}) {
      if (variable_degrees(*divisor) == bounds_ && divide(*other, *divisor)) return *divisor;
    }
    const auto occurs = [&](std::size_t x) { return in_a[x].greatest + in_b[x].greatest != 0; };
    if (std::any_of(absent.begin(), absent.end(), occurs) || bounds_[0] == 0) {
      return content({&a_, &b_}, absent, pacer_);
    }
    std::optional<Poly<F>> part = primitive_part();
    if (widest_shear_ != 0) return by_shear(std::min(in_a[0].least, in_b[0].least));
    if (!part || main_degree(*part) != bounds_[0]) return std::nullopt;
    const std::optional<Poly<F>> a_rest = divide(a_, *part);
    const std::optional<Poly<F>> b_rest = a_rest ? divide(b_, *part) : std::nullopt;
    if (!b_rest) return std::nullopt;
    if (variable_degrees(*part) == bounds_) return part;
    return multiply(*part, content({&*a_rest, &*b_rest}, {0}, pacer_), pacer_.control());
  }

 private:
  std::optional<Poly<F>> divide(const Poly<F>& f, const Poly<F>& g) {
    return exact_quotient(f, g, pacer_.control());
  }

  std::optional<Poly<F>> by_shear(Exponent valuation) {
    std::vector<Exponent> weights(bounds_.size());
    for (Exponent& weight : weights) weight = static_cast<Exponent>(k_.below(widest_shear_ + 1));
    const Shear shear(std::move(weights));
    const Poly<F> a = shear.forward(a_, pacer_);
    const Poly<F> b = shear.forward(b_, pacer_);
    const std::optional<Poly<F>> common = GcdByImages(k_, a, b, false).run();
    return common ? shear.back(*common, valuation, pacer_) : common;
  }

  /// The gcd times a polynomial in the other variables, then the same of each cofactor. The third
  /// input is a multiple of the gcd's leading coefficient, and gives its images their scale.
  std::optional<Dense<K>> rule(std::vector<Dense<K>>& images) {
    if (k_.field().is_zero(images[0].back()) || k_.field().is_zero(images[1].back()))
      return std::nullopt;
    const Dense<K> common = k_.gcd(images[0], images[1]);
    if (common.size() != bounds_[0] + std::size_t{1}) return std::nullopt;
    Dense<K> values = k_.scale(common, images[2][0]);
    for (std::size_t i = 0; i < cofactors_; ++i) {
      const Dense<K> rest = k_.quotient(std::move(images[i]), common);
      values.insert(values.end(), rest.begin(), rest.end());
    }
    return values;
  }

  /// Most likely the gcd's primitive part. The gcd or a cofactor is interpolated, whichever is the
  /// least, and by its terms while that promises to cost less than a grid. If a shear promises to
  /// cost less than both, it sets `widest_shear_` instead.
  std::optional<Poly<F>> primitive_part() {
    towers_.emplace_back(k_.field(), a_, pacer_);
    towers_.emplace_back(k_.field(), b_, pacer_);
    towers_.emplace_back(k_.field(), sparse::gcd(main_lead(a_), main_lead(b_), pacer_), pacer_);
    const std::vector<Output> outputs = list_outputs();
    const auto apply = [this](std::vector<Dense<K>>& images) { return rule(images); };
    const double degrees = main_degree(a_) + main_degree(b_) + 0.0;
    BlackBox<K> box{std::move(towers_), apply, 500 + degrees * std::min(40 + degrees / 4, 2000.0)};
    std::size_t chosen = 0;
    for (std::size_t i = 1; i < outputs.size(); ++i) {
      if (2 * dense_cost(box, outputs[i]) < dense_cost(box, outputs[chosen])) chosen = i;
    }
    const Ring<K, Lex> ring(k_.field(), a_.ring().names());
    using Search = typename SparseInterpolation<K>::Search;
    SparseInterpolation<K> by_terms(k_, box, outputs);
    const double grid_cost = dense_cost(box, outputs[chosen]);
    // After a shear, the gcd of two images should cost about as much as making them.
    const auto terms = static_cast<double>(a_.size() + b_.size());
    const double widest = k_.limits().shear_scale * std::sqrt(terms) /
                          static_cast<double>(std::max(degree(a_), degree(b_)));
    const double shear_cost =
        terms * k_.limits().shear_cost / (std::same_as<K, PrimeField> ? 1 : 3);
    const bool shears = may_shear_ && widest >= 2 && grid_cost > 4 * shear_cost;
    const double budget = grid_cost * k_.limits().share_for_terms;
    const Search search = by_terms.search(shears ? std::min(budget, shear_cost) : budget);
    if (shears && (search == Search::too_long || search == Search::too_crowded)) {
      widest_shear_ = static_cast<std::size_t>(widest);
      return std::nullopt;
    }
    std::optional<Poly<K>> found;
    if (search == Search::found) {
      found = by_terms.recover(ring);
      chosen = by_terms.chosen();
    } else if (search == Search::too_long) {
      cofactors_ = chosen;
      found = DenseInterpolation<K>(k_, box, outputs[chosen], false).run(ring);
    }
    std::optional<Poly<F>> result = found ? restrict_all(*found, a_.ring(), pacer_) : std::nullopt;
    if (!result || result->is_zero()) return std::nullopt;
    if (chosen != 0) result = divide(chosen == 1 ? a_ : b_, main_primitive_part(*result, pacer_));
    return result ? main_primitive_part(*result, pacer_) : result;
  }

  [[nodiscard]] std::vector<Output> list_outputs() const {
    std::vector<Output> outputs(3, {0, bounds_});
    for (std::size_t x = 0; x < bounds_.size(); ++x) {
      const Exponent a = towers_[0].degree(x);
      const Exponent b = towers_[1].degree(x);
      const Exponent scale = towers_[2].degree(x);
      outputs[0].degrees[x] = std::min({bounds_[x] + scale, a, b});
      outputs[1].degrees[x] = std::min(a - bounds_[x] + scale, a);
      outputs[2].degrees[x] = std::min(b - bounds_[x] + scale, b);
    }
    outputs[1].first = outputs[0].rows();
    outputs[2].first = outputs[1].first + outputs[1].rows();
    return outputs;
  }

  Space<K>& k_;
  Pacer& pacer_;
  const Poly<F>& a_;
  const Poly<F>& b_;
  bool may_shear_;
  std::size_t widest_shear_ = 0;
  std::vector<Tower<K>> towers_;
  std::vector<Exponent> bounds_;  // On the gcd's degrees, and most likely exact.
  std::size_t cofactors_ = 2;     // How many the rule gives.
};

template <Field F>
Poly<F> finite_gcd(const Poly<F>& a, const Poly<F>& b, Pacer& pacer) {
  const auto degree = static_cast<std::uint64_t>(std::max(polyalg::degree(a), polyalg::degree(b)));
  return in_large_field(a.ring().field(), degree, a.size() + b.size(), pacer.control(),
                        [&]<Field K>(Space<K>& k) { return GcdByImages<F, K>(k, a, b).run(); });
}

}  // namespace polyalg::detail::sparse
