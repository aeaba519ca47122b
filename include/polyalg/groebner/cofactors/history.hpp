#pragma once

// The run of F4 that cofactors are read from. It is on the homogenised generators, so that its
// degrees are those of the cofactors, and each member is found in the least degree that serves.

#include <polyalg/groebner/f4/engine.hpp>
#include <polyalg/groebner/hilbert/homogenize.hpp>
#include <polyalg/order/classic.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::f4 {

/// A trace that knows which multiple of which polynomial each row is.
struct History {
  struct Step {
    using MovesAsBytes = Step;

    TraceStep traced;
    Index first;  ///< The number of the polynomial that its first lower row gives.
    /// The monomial factor of each row, lower rows first, without the homogenising variable.
    Array<Exponent> shifts;

    [[nodiscard]] bool is_division() const { return traced.harvest.pivots[0] == none; }
    [[nodiscard]] const Row& row(std::size_t place) const {
      const Matrix& matrix = traced.matrix;
      return place < matrix.lower.size() ? matrix.lower[place]
                                         : matrix.reducers[place - matrix.lower.size()];
    }
    [[nodiscard]] std::size_t rows() const {
      return traced.matrix.lower.size() + traced.matrix.reducers.size();
    }
  };

  std::size_t variables = 0;
  std::size_t generators = 0;
  Array<Step> steps{};
  /// For each polynomial, its place among the generators and then the members; or `none`.
  Array<Index> inputs{};
  /// Remainders that are zero. Each is a relation among the inputs.
  Array<Index> relations{};
  std::size_t bytes = 0;
};

/// Makes one `History`. Any member may throw `FieldsTooNarrow`.
template <class = void>
class HistoryWriter {
 public:
  /// The inputs, which must outlive it, are so many generators and then the members.
  HistoryWriter(Session& session, const System& inputs, std::size_t generators, unsigned bits)
      : inputs_(inputs),
        engine_(session, inputs.shape.variables + 1, bits,
                GrevLex::weight_rows(inputs.shape.variables + 1), &trace_),
        history_{inputs.shape.variables, generators} {
    session.repeatable = trace_.keeps_leads = true;
    for (const Array<Index>& support : inputs.shape.supports) {
      std::uint64_t& top = degrees_.push_back(0);
      for (const Index place : support)
        top = std::max(top, static_cast<std::uint64_t>(degree(inputs.shape.monomial(place))));
    }
    System homogeneous{{history_.variables + 1}};
    for (Index i = 0; i < generators; ++i) load(homogeneous, i, degrees_[i]);
    engine_.add_generators(homogeneous);
  }

  /// With a relation for each member, in their order. Nothing if one is no member after all.
  [[gnu::noinline]] std::optional<History> of_members() {
    history_.relations.assign(inputs_.size() - history_.generators, none);
    missing_ = history_.relations.size();
    for (std::uint64_t done = 0; missing_ != 0;) {
      const std::optional<std::uint64_t> next = engine_.select();
      if (!next || *next > done) try_members(done, 0, next.value_or(unlimited));
      if (!next || missing_ == 0) break;
      run_round();
      done = *next;
    }
    // In grevlex, the homogenising variable divides an element as often as its lead.
    const WorkingBasis& basis = engine_.basis();
    Exponent power = 0;
    for (std::size_t i = 0; i < basis.elements.size(); ++i)
      power = std::max(power, basis.packing.exponent(basis.lead(i), history_.variables));
    try_members(0, power, unlimited);
    return missing_ == 0 ? std::optional(finish()) : std::nullopt;
  }

  /// By Schreyer's theorem, with the relations that generate all syzygies of the generators but
  /// for the trivial ones, which the pairs of coprime leads would give.
  [[gnu::noinline]] History of_syzygies() {
    Array<Word> keys;
    while (engine_.select()) {
      for (const Pair& pair : engine_.selected()) {
        if (pair.newer != none) keys.push_back(Word{pair.newer} << 32 | pair.older);
      }
      run_round();
    }
    sort_keys(keys.data(), keys.size());
    Array<Pair> pairs;
    for (Index i = 0; i < history_.generators; ++i) pairs.push_back({i, none, 0});
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (i > 0 && keys[i] == keys[i - 1]) continue;  // It was put off, and selected again.
      pairs.push_back({static_cast<Index>(keys[i]), static_cast<Index>(keys[i] >> 32), 0});
    }
    engine_.trace_division(std::move(pairs), {});
    for (auto i = to_index(history_.inputs.size()); i < engine_.basis().tails.size(); ++i)
      history_.relations.push_back(i);
    take_steps();
    return finish();
  }

 private:
  /// Adds an input to `system`, homogenised to this degree.
  void load(System& system, Index input, std::uint64_t to_degree) {
    Shape& shape = system.shape;
    Array<Index>& support = shape.supports.push_back({});
    for (const Index place : inputs_.shape.supports[input]) {
      const MonomialView monomial = inputs_.shape.monomial(place);
      support.push_back(to_index(shape.exponents.size() / shape.variables));
      shape.exponents.append(monomial.begin(), monomial.end());
      shape.exponents.push_back(
          checked_exponent(to_degree - static_cast<std::uint64_t>(degree(monomial))));
    }
    system.coefficients.push_back(inputs_.coefficients[input]);
    history_.inputs.push_back(input);
  }

  void run_round() {
    engine_.run_round(unlimited, none);
    take_steps();
  }

  /// Divides the missing members of a degree below `end`, raised by `extra` and to at least
  /// `least`.
  void try_members(std::uint64_t least, std::uint64_t extra, std::uint64_t end) {
    System tried{{history_.variables + 1}};
    for (std::size_t i = 0; i < history_.relations.size(); ++i) {
      const auto input = to_index(history_.generators + i);
      if (history_.relations[i] == none && degrees_[input] < end)
        load(tried, input, std::max(least, degrees_[input] + extra));
    }
    if (tried.size() == 0) return;
    engine_.trace_division({}, tried);
    const std::size_t known = history_.steps.size();
    take_steps();
    for (const History::Step& step :
         Span(history_.steps.data(), history_.steps.size()).subspan(known)) {
      for (Index r = 0; r < step.traced.matrix.lower.size(); ++r) {
        if (engine_.basis().tail_length(step.first + r) != 0) continue;
        const Index input = history_.inputs[step.row(r).polynomial];
        history_.relations[input - history_.generators] = step.first + r;
        --missing_;
      }
    }
  }

  /// Moves the latest steps from the trace to the history.
  void take_steps() {
    const WorkingBasis& basis = engine_.basis();
    element_of_.resize(basis.tails.size());
    for (; elements_ < basis.elements.size(); ++elements_)
      element_of_[basis.elements[elements_].polynomial] = elements_;
    const std::size_t n = history_.variables;
    for (TraceStep& traced : trace_.steps) {
      History::Step& step =
          history_.steps.push_back({std::move(traced), to_index(history_.inputs.size()), {}});
      step.shifts.resize(step.rows() * n);
      const Word* lead = step.traced.leads.data();
      for (std::size_t j = 0; j < step.rows(); ++j) {
        if (step.row(j).lead == none) continue;
        const Word* own = basis.lead(element_of_[step.row(j).polynomial]);
        for (std::size_t x = 0; x < n; ++x)
          step.shifts[j * n + x] = basis.packing.exponent(lead, x) - basis.packing.exponent(own, x);
        lead += basis.packing.words();
      }
      step.traced.leads = Array<Word>();
      trace_.bytes += step.shifts.bytes();
      for (std::size_t r = 0; r < step.traced.matrix.lower.size(); ++r)
        history_.inputs.push_back(none);
    }
    trace_.steps.clear();
  }

  /// Drops the steps that lead to no relation.
  History finish() {
    Array<bool> needed(history_.inputs.size());
    for (const Index relation : history_.relations) needed[relation] = true;
    Array<History::Step> steps = std::move(history_.steps);
    for (std::size_t s = steps.size(); s-- > 0;) {
      const bool* results = &needed[steps[s].first];
      const bool* end = results + steps[s].traced.matrix.lower.size();
      if (std::find(results, end, true) == end) steps[s].first = none;
      for (std::size_t j = 0; steps[s].first != none && j < steps[s].rows(); ++j)
        needed[steps[s].row(j).polynomial] = true;
    }
    for (History::Step& step : steps) {
      if (step.first != none) history_.steps.push_back(std::move(step));
    }
    history_.bytes = trace_.bytes;
    return std::move(history_);
  }

  const System& inputs_;
  Trace trace_;
  Engine engine_;
  History history_;
  Array<std::uint64_t> degrees_;  // For each input.
  Array<Index> element_of_;       // For each polynomial that is an element.
  Index elements_ = 0;
  std::size_t missing_ = 0;  // Members without a relation.
};

}  // namespace polyalg::detail::f4
