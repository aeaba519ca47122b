#pragma once

#include <polyalg/core/sort.hpp>
#include <polyalg/division/reducer.hpp>
#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/textbook/critical_pairs.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// Windows on a `BuchbergerRun`. Any may be empty.
template <Field F, MonomialOrder O>
struct BuchbergerHooks {
  /// A pair was dropped.
  typename CriticalPairs<O>::OnSkip skipped{};
  /// A multiple of an element was subtracted.
  typename Reducer<F, O>::OnStep subtracted{};
  /// A pair or a generator left this remainder. Unless zero, made monic it is the next element.
  std::function<void(const CriticalPair&, const Polynomial<F, O>&)> reduced{};
  /// The tail of this element was reduced, which gave the next member of the result.
  std::function<void(std::size_t element)> finished{};
};

/// One run of Buchberger's algorithm. Its arguments must outlive it.
template <Field F, MonomialOrder O>
class BuchbergerRun {
 public:
  BuchbergerRun(const Ring<F, O>& ring, const GroebnerOptions& options, WorkMeter& meter,
                BuchbergerHooks<F, O> hooks = {})
      : ring_(&ring),
        control_(&options.control),
        meter_(&meter),
        hooks_(std::move(hooks)),
        reducer_(ring, meter),
        pairs_(ring.order(), degree_bound_of(options), meter) {}

  GroebnerBasis<F, O> run(const std::vector<Polynomial<F, O>>& generators) {
    require_ring(*ring_, generators);
    for (std::size_t i = 0; i < generators.size(); ++i) {
      meter_->spend(1 + generators[i].size());
      if (generators[i].is_zero()) continue;
      pairs_.add_generator(i, generators[i].monomial_at(0), degree(generators[i]));
    }
    while (has_work()) run_round(generators);
    const bool complete = pairs_.size() == 0 || found_one();
    return Bases::adopt(*ring_, reduced_elements(), Certainty::proved, complete);
  }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] bool found_one() const {
    return !elements_.empty() && is_constant(elements_.back());
  }
  [[nodiscard]] bool has_work() const { return pairs_.has_next() && !found_one(); }

  /// Handles the pairs of the least sugar.
  void run_round(const std::vector<Polynomial<F, O>>& generators) {
    const Clock::time_point start = control_->progress ? Clock::now() : Clock::time_point();
    const std::int64_t sugar = pairs_.next().sugar;
    const std::size_t known = elements_.size();
    std::size_t handled = 0;
    for (; has_work() && pairs_.next().sugar == sugar; ++handled) handle(pairs_.take(), generators);
    if (!control_->progress) return;
    report(*control_, {.stage = "buchberger",
                       .degree = sugar,
                       .pairs = handled,
                       .pairs_left = found_one() ? 0 : pairs_.size(),
                       .new_elements = elements_.size() - known,
                       .seconds = std::chrono::duration<double>(Clock::now() - start).count()});
  }

  void handle(const CriticalPair& pair, const std::vector<Polynomial<F, O>>& generators) {
    Polynomial<F, O> rest =
        pair.is_generator()
            ? reducer_.reduce(generators[pair.first], hooks_.subtracted)
            : reducer_.reduce_pair(pair.first, pair.second, pair.lcm, hooks_.subtracted);
    if (hooks_.reduced) hooks_.reduced(pair, rest);
    if (rest.is_zero()) return;
    make_monic(rest);
    const Polynomial<F, O>& element = elements_.emplace_back(std::move(rest));
    meter_->keep(polynomial_bytes(element));
    reducer_.add_divisor(element);
    pairs_.add_element(element.monomial_at(0), std::max(pair.sugar, degree(element)),
                       hooks_.skipped);
  }

  void make_monic(Polynomial<F, O>& f) {
    const F& field = ring_->field();
    if (f.coefficient_at(0) == field.one()) return;
    const typename F::Element factor = field.inverse(f.coefficient_at(0));
    for (auto& coefficient : Terms::coefficients(f)) {
      meter_->spend(element_work(coefficient) + element_work(factor));
      coefficient = field.multiply(coefficient, factor);
    }
  }

  std::vector<Polynomial<F, O>> reduced_elements() {
    Array<std::size_t> minimal = pairs_.active();
    sort_indices(minimal, [this](std::size_t a, std::size_t b) {
      return ring_->order().compare(elements_[a].monomial_at(0), elements_[b].monomial_at(0)) < 0;
    });
    std::vector<Polynomial<F, O>> result;
    result.reserve(minimal.size());
    for (const std::size_t index : minimal) {
      result.push_back(reducer_.reduce_tail(elements_[index], hooks_.subtracted));
      meter_->keep(polynomial_bytes(result.back()));
      if (hooks_.finished) hooks_.finished(index);
    }
    return result;
  }

  const Ring<F, O>* ring_;
  const Control* control_;
  WorkMeter* meter_;
  BuchbergerHooks<F, O> hooks_;
  std::deque<Polynomial<F, O>> elements_;  // They stay where they are.
  Reducer<F, O> reducer_;
  CriticalPairs<O> pairs_;
};

}  // namespace polyalg::detail
