#pragma once

// Interpolation in a number of points that follows the terms, after Ben-Or and Tiwari. Along a
// geometric progression of points each coefficient is a sum of powers, whose ratios are the values
// of its monomials. No logarithm is taken of those: starting the progression elsewhere multiplies
// each weight by a small power that a table turns into exponents. So any large field will do.

#include <polyalg/core/hash_index.hpp>
#include <polyalg/factor/interpolate/black_box.hpp>
#include <polyalg/factor/interpolate/power_sums.hpp>
#include <polyalg/factor/points/progression.hpp>
#include <polyalg/univariate/dense/finite_factor.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// The logarithms of the first powers of a random element.
template <Field K>
class SmallLogarithms {
 public:
  SmallLogarithms(Space<K>& k, std::size_t count) {
    check_memory(k.pacer().control(), count * (48 + element_bytes(k.field().one())));
    do {
      powers_ = powers_of(k.field(), k.unit(), count - 1, k.pacer());
    } while (std::count(powers_.begin(), powers_.end(), k.field().one()) > 1);
    for (std::size_t i = 0; i < count; ++i) index_.insert(hash(powers_[i]), i, k.pacer());
  }

  [[nodiscard]] const typename K::Element& power(std::size_t exponent) const {
    return powers_[exponent];
  }

  /// `HashIndex::none` for any other element.
  [[nodiscard]] std::size_t operator()(const typename K::Element& a) const {
    return index_.find(hash(a), [&](std::size_t i) { return powers_[i] == a; });
  }

 private:
  static std::uint64_t hash(const typename K::Element& a) {
    if constexpr (std::same_as<typename K::Element, mpz_class>) {
      return a.get_ui();
    } else if constexpr (std::is_class_v<typename K::Element>) {
      return std::hash<typename K::Element>{}(a);
    } else {
      return static_cast<std::uint64_t>(a);
    }
  }

  Dense<K> powers_;
  HashIndex index_;
};

/// Interpolates whichever of some outputs has the fewest terms. The result is only likely right.
template <Field K>
class SparseInterpolation {
 public:
  enum class Search { found, too_long, too_crowded, failed };

  SparseInterpolation(Space<K>& k, BlackBox<K>& box, const std::vector<Output>& outputs)
      : k_(k), box_(box), outputs_(outputs), start_(k.point(outputs[0].degrees.size())) {}

  /// Looks for the number of terms, for about so many nanoseconds.
  Search search(double budget) {
    double cost = box_.rule_cost + 1000 * static_cast<double>(outputs_[0].rows());
    for (const Tower<K>& tower : box_.inputs) terms_ += tower.size(tower.variables() - 1);
    cost += static_cast<double>(terms_) * (takes_vectors(k_.field()) ? 0.4 : 2);
    if (budget < 4 * cost + 20 * static_cast<double>(terms_)) return Search::too_long;
    const Dense<K> ratio = k_.point(start_.size());
    for (const Tower<K>& tower : box_.inputs)
      probes_.push_back(line_progressions(k_, tower, ratio));
    restart(start_);
    // Two monomials are likely to meet once their pairs outnumber the field's elements.
    const double most_pairs = k_.order() >> 32 == 0 ? 2 * k_.order().get_d() : __builtin_inf();
    for (std::size_t count = 1; budget > 0; budget -= cost, ++count) {
      const std::optional<Dense<K>> values = probe();
      if (!values) return Search::failed;
      check_memory(k_.pacer().control(), 2 * count * values->size() * element_bytes(start_[0]));
      rows_.resize(values->size(), Recurrence(k_.field()));
      bool has_room = false;
      for (chosen_ = 0; chosen_ < outputs_.size(); ++chosen_) {
        bool done = true;
        double pairs = 0;
        const Output& output = outputs_[chosen_];
        for (std::size_t r = output.first; r < output.first + output.rows(); ++r) {
          if (!rows_[r].has_held()) rows_[r].push(k_, (*values)[r]);
          done = done && rows_[r].has_held();
          pairs += static_cast<double>(rows_[r].order() * rows_[r].order()) / 2;
        }
        if (done) return Search::found;
        has_room = has_room || pairs < most_pairs;
      }
      if (!has_room) return Search::too_crowded;
    }
    return Search::too_long;
  }

  /// After a search that found it: which output has the fewest terms.
  [[nodiscard]] std::size_t chosen() const { return chosen_; }

  /// That output, unless the points prove to have been special.
  std::optional<Poly<K>> recover(const Ring<K, Lex>& ring) {
    const Output& output = outputs_[chosen_];
    Poly<K> loose(ring);
    for (std::size_t r = 0; r < output.rows(); ++r) {
      const Recurrence<K>& row = rows_[output.first + r];
      Dense<K> ratios = dense::modular_roots(k_, row.polynomial());
      if (ratios.size() != row.order()) return std::nullopt;
      const auto weights = systems_.emplace_back(k_, std::move(ratios)).weights(row.terms());
      if (!weights) return std::nullopt;
      for (const auto& weight : *weights) {
        if (k_.field().is_zero(weight)) return std::nullopt;
        Terms::append(loose, weight, power_of_variable(start_.size(), 0, r));
      }
      longest_ = std::max(longest_, row.order());
    }
    if (loose.is_zero() || !find_exponents(loose)) return std::nullopt;
    // The weights are the terms at the start.
    const K& field = k_.field();
    for (std::size_t j = 1; j < start_.size(); ++j) {
      const Dense<K> powers =
          powers_of(field, field.inverse(start_[j]), output.degrees[j], k_.pacer());
      k_.pacer().tick(loose.size());
      for (std::size_t i = 0; i < loose.size(); ++i) {
        multiply_in_place(field, Terms::coefficients(loose)[i], powers[loose.monomial_at(i)[j]]);
      }
    }
    return collect_terms(std::move(loose), &k_.pacer());
  }

 private:
  void restart(const Dense<K>& point) {
    for (std::size_t i = 0; i < probes_.size(); ++i) {
      probes_[i].start(box_.inputs[i].terms(point.size() - 1, point));
    }
  }

  std::optional<Dense<K>> probe() {
    std::vector<Dense<K>> images;
    images.reserve(probes_.size());
    for (Progressions<K>& input : probes_) images.push_back(input.next());
    return box_.rule(images);
  }

  /// Takes as many variables at a time as the table can tell apart, as digits of one exponent.
  bool find_exponents(Poly<K>& loose) {
    const std::vector<Exponent>& degrees = outputs_[chosen_].degrees;
    const std::size_t room = k_.order() >> 32 == 0 ? k_.order().get_ui() - 1 : ~std::size_t{0};
    std::size_t limit =
        std::min({room / 2, k_.limits().most_logarithms, 64 + longest_ * terms_ / 64});
    for (std::size_t j = 1; j < degrees.size(); ++j)
      limit = std::max<std::size_t>(limit, degrees[j] + 1);
    if (limit > room) return false;
    const SmallLogarithms<K> logarithm(k_, limit);
    for (std::size_t first = 1, end = 1; first < degrees.size(); first = end) {
      Dense<K> point = start_;
      for (std::size_t place = 1; end < degrees.size() && place * (degrees[end] + 1) <= limit;
           ++end) {
        if (degrees[end] != 0) multiply_in_place(k_.field(), point[end], logarithm.power(place));
        place *= degrees[end] + 1;
      }
      const std::optional<Dense<K>> weights = weights_from(point);
      if (!weights) return false;
      for (std::size_t i = 0; i < loose.size(); ++i) {
        k_.pacer().tick(16);
        std::size_t digits =
            logarithm(quotient(k_.field(), (*weights)[i], loose.coefficient_at(i)));
        if (digits == HashIndex::none) return false;
        for (std::size_t j = first; j < end; digits /= degrees[j++] + 1) {
          Terms::exponents(loose)[i * degrees.size() + j] =
              static_cast<Exponent>(digits % (degrees[j] + 1));
        }
      }
    }
    return true;
  }

  /// The weights of all terms when the progression starts at this point.
  std::optional<Dense<K>> weights_from(const Dense<K>& point) {
    restart(point);
    std::vector<Dense<K>> sequences(systems_.size());
    while (sequences[0].size() < longest_) {
      const std::optional<Dense<K>> values = probe();
      if (!values) return std::nullopt;
      for (std::size_t r = 0; r < sequences.size(); ++r) {
        sequences[r].push_back((*values)[outputs_[chosen_].first + r]);
      }
    }
    Dense<K> all;
    for (std::size_t r = 0; r < sequences.size(); ++r) {
      const std::optional<Dense<K>> weights = systems_[r].weights(sequences[r]);
      if (!weights) return std::nullopt;
      all.insert(all.end(), weights->begin(), weights->end());
    }
    return all;
  }

  Space<K>& k_;
  BlackBox<K>& box_;
  const std::vector<Output>& outputs_;
  Dense<K> start_;
  std::size_t terms_ = 0;  // Of the inputs.
  std::vector<Progressions<K>> probes_;
  std::vector<Recurrence<K>> rows_;  // For each coefficient of each output.
  std::size_t chosen_ = 0;
  std::vector<PowerSums<K>> systems_;  // For each coefficient of the chosen one.
  std::size_t longest_ = 0;
};

}  // namespace polyalg::detail::sparse
