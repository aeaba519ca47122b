#pragma once

// Faugère's F4 algorithm modulo a prime.

#include <polyalg/groebner/f4/batch_runner.hpp>
#include <polyalg/groebner/f4/field_equations.hpp>
#include <polyalg/groebner/f4/reduced_ends.hpp>
#include <polyalg/groebner/f4/session.hpp>
#include <polyalg/groebner/f4/transfer.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg::detail::f4 {

/// Any member may throw `FieldsTooNarrow`.
class Engine {
 public:
  /// Records what it does in `trace`, unless that is null.
  Engine(Session& session, std::size_t variables, unsigned bits, const WeightRows& order,
         Trace* trace)
      : session_(session),
        control_(session.algebra.control),
        basis_(variables, bits, order),
        queue_(basis_.packing, order, session.pool.size()),
        runner_(session, basis_, trace != nullptr),
        trace_(trace) {}

  /// Starts from generators, whose terms may come in any order.
  void add_generators(const System& generators) {
    load_polynomials(basis_, generators.shape, control_);
    basis_.coefficients = generators.coefficients;
    // A trace could meet other coefficients at the places of the field equations.
    if (session_.algebra.residues.arithmetic() == Arithmetic::bits && trace_ == nullptr) {
      const Array<Index> equations = find_field_equations(generators);
      if (!equations.empty()) adopt_field_equations(basis_, equations, control_);
    }
    if (basis_.field_equations == 0) runner_.grade_by_generators(generators.size());
    top_degree_ = basis_.field_equations != 0 ? 1 : 0;
    for (Index i = 0; i < generators.size(); ++i) {
      std::uint64_t degree = 0;
      for (std::size_t t = 0; t < basis_.supports[i].size; ++t) {
        degree = std::max(degree, queue_.degree(basis_.monomial(basis_.supports[i], t)));
      }
      if (basis_.supports[i].size != 0) queue_.add({i, none, degree});
    }
  }

  /// Starts from a monic Gröbner basis.
  void adopt_basis(const System& elements) {
    load_elements(basis_, elements.shape, control_);
    basis_.coefficients = elements.coefficients;
    unreduced_ = basis_.elements.size();
  }

  /// Selects the pairs of the next round, and returns their degree; nothing when none are left.
  std::optional<std::uint64_t> select() {
    while (selected_.empty() && queue_.size() != 0) {
      queue_.select(basis_, selected_, control_);
      if (session_.degree_bound != no_degree_bound) apply_degree_bound(session_.degree_bound);
    }
    return selected_.empty() ? std::nullopt : std::optional(selected_[0].degree);
  }

  /// Drops the selected pairs, which the caller knows to reduce to zero.
  void skip_round() { selected_.clear(); }

  /// If at least `count` generators are selected, the S-pairs among them go back to wait.
  void prefer_generators(std::size_t count) {
    std::size_t kept = 0;
    for (const Pair& pair : selected_) kept += pair.newer == none ? 1 : 0;
    if (kept < count) return;
    kept = 0;
    for (const Pair& pair : selected_) {
      if (pair.newer == none) {
        selected_[kept++] = pair;
      } else {
        queue_.add(pair);
      }
    }
    selected_.resize_for_overwrite(kept);
  }

  /// Reduces the selected pairs, of which at most `rank_limit` give something new. After
  /// `OverBudget` they are still selected.
  [[gnu::noinline]] void run_round(std::size_t budget, std::size_t rank_limit) {
    const auto start = control_.progress ? Clock::now() : Clock::time_point();
    Array<Batch> batches =
        runner_.run(selected_, {.rank_limit = rank_limit, .bytes_held = bytes()}, budget);
    for (const Pair& pair : runner_.deferred()) queue_.add(pair);
    const std::size_t known = basis_.elements.size();
    update(batches);
    if (control_.progress) report_round(batches, basis_.elements.size() - known, start);
    selected_.clear();
  }

  /// The reduced basis, by ascending lead. This is the engine's last act.
  [[gnu::noinline]] System reduced_basis() {
    const Array<Index> elements = by_ascending_lead();
    reduce_tails(elements);
    runner_.release_memory();
    Array<Index> polynomials;
    Array<const Word*> leads;
    for (const Index element : elements) {
      polynomials.push_back(basis_.elements[element].polynomial);
      leads.push_back(basis_.lead(element));
    }
    if (trace_ != nullptr) {
      trace_->outputs.append(polynomials);
      trace_->find_last_uses(basis_.tails.size());
    }
    return take_system(polynomials, leads);
  }

  /// The remainders of `polynomials` by the basis. Some may have no terms. A 1 stands before
  /// the coefficients of each.
  System remainders(const System& polynomials) {
    const Index first = to_index(basis_.tails.size());
    load_polynomials(basis_, polynomials.shape, control_);
    Array<Index> ids(polynomials.size());
    for (Index i = 0; i < ids.size(); ++i) {
      basis_.coefficients[ids[i] = first + i] = polynomials.coefficients[i];
    }
    replace_by_remainders(ids);
    return take_system(ids, {});
  }

  /// Divides some pairs and some new polynomials by the elements so far, for the trace alone.
  void trace_division(Array<Pair> pairs, const System& polynomials) {
    const Index first = to_index(basis_.tails.size());
    load_polynomials(basis_, polynomials.shape, control_);
    for (Index i = 0; i < polynomials.size(); ++i) {
      basis_.coefficients[first + i] = polynomials.coefficients[i];
      pairs.push_back({first + i, none, 0});
    }
    for (Batch& batch : runner_.run(pairs, {.echelonise = false, .bytes_held = bytes()}, unlimited))
      store(batch);
  }

  [[nodiscard]] const Array<Pair>& selected() const { return selected_; }
  [[nodiscard]] std::size_t pairs_left() const { return selected_.size() + queue_.size(); }
  [[nodiscard]] const WorkingBasis& basis() const { return basis_; }
  /// False once the degree bound has dropped a pair.
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// The work of all matrices so far, in units of one entry.
  [[nodiscard]] std::size_t work() const { return runner_.work(); }
  /// What it holds between rounds.
  [[nodiscard]] std::size_t idle_bytes() const { return own_bytes() + runner_.bytes(); }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] std::size_t words() const { return basis_.packing.words(); }
  [[nodiscard]] std::size_t own_bytes() const {
    return basis_.bytes() + queue_.bytes() + (trace_ != nullptr ? trace_->bytes : 0);
  }
  [[nodiscard]] std::size_t bytes() const { return own_bytes() + session_.bytes_elsewhere; }

  /// The coefficients leave the basis.
  System take_system(Span<const Index> polynomials, Span<const Word* const> leads) {
    System result{write_shape(basis_, polynomials, leads, session_.pool, control_), {}};
    for (const Index polynomial : polynomials)
      result.coefficients.push_back(std::move(basis_.coefficients[polynomial]));
    return result;
  }

  void apply_degree_bound(std::uint64_t bound) {
    std::size_t kept = 0;
    for (const Pair& pair : selected_) {
      if (pair.newer == none || basis_.packing.degree(runner_.monomial_of(pair)) <= bound) {
        selected_[kept++] = pair;
      }
    }
    complete_ = complete_ && kept == selected_.size();
    selected_.resize_for_overwrite(kept);
  }

  /// Adds the polynomials of a batch to the store, in order.
  void store(Batch& batch) {
    if (batch.coefficients.empty()) return;
    const Harvest& harvest = batch.step.harvest;
    const Index first_support = to_index(basis_.supports.size());
    Word* monomials = basis_.keep(std::move(batch.monomials));
    for (const Array<Index>& support : harvest.supports) {
      basis_.supports.push_back({monomials, to_index(support.size()), 0});
      monomials += support.size() * words();
    }
    for (std::size_t r = 0; r < batch.coefficients.size(); ++r) {
      basis_.add_polynomial({first_support + harvest.tails[r].support, harvest.tails[r].start},
                            std::move(batch.coefficients[r]));
    }
    if (trace_ != nullptr) trace_->add(std::move(batch.step));
  }

  void update(Array<Batch>& batches) {
    const Index first_polynomial = to_index(basis_.tails.size());
    const Index first_element = to_index(basis_.elements.size());
    const std::uint64_t older_degree = top_degree_;
    Array<Word> leads;
    for (Batch& batch : batches) {
      leads.append(batch.leads);
      top_degree_ = std::max(top_degree_, batch.top_degree);
      store(batch);
    }
    if (leads.empty()) return;
    basis_.add_elements(leads, first_polynomial, control_);
    std::uint64_t least = unlimited;
    for (std::size_t i = 0; i < leads.size(); i += words()) {
      least = std::min(least, basis_.packing.degree(&leads[i]));
    }
    // Only a lead of no greater degree can divide a term of an older tail.
    if (least <= older_degree) unreduced_ = first_element;
    if (least < top_degree_) unreduced_ = basis_.elements.size();
    if (least == 0) {
      complete_ = true;
      return queue_.clear();
    }
    queue_.add_pairs(basis_, first_element, session_.pool, control_);
  }

  void report_round(const Array<Batch>& batches, std::size_t new_elements,
                    Clock::time_point start) const {
    Progress round{.stage = "f4",
                   .degree = static_cast<std::int64_t>(selected_[0].degree),
                   .pairs = selected_.size() - runner_.deferred().size(),
                   .pairs_left = queue_.size(),
                   .new_elements = new_elements};
    for (const Batch& batch : batches) {
      round.rows += batch.rows;
      round.columns += batch.columns;
      round.density += static_cast<double>(batch.entries);
    }
    round.density /= static_cast<double>(round.rows) * static_cast<double>(round.columns);
    round.seconds = std::chrono::duration<double>(Clock::now() - start).count();
    report(control_, round);
  }

  /// Replaces each polynomial by a new one: 1, then the remainder of its tail.
  void replace_by_remainders(Array<Index>& polynomials, std::size_t budget = unlimited) {
    Array<Pair> tails;
    for (const Index polynomial : polynomials) tails.push_back({polynomial, none, 0});
    Array<Batch> batches = runner_.run(tails, {.echelonise = false, .bytes_held = bytes()}, budget);
    Index next = to_index(basis_.tails.size());
    for (std::size_t i = 0; i < polynomials.size(); ++i) {
      basis_.discard(std::exchange(polynomials[runner_.origin(i)], next++));
    }
    for (Batch& batch : batches) store(batch);
  }

  [[nodiscard]] Array<Index> with_reducible_tails(Span<const Index> elements) const {
    ReducedEnds reduced_ends(basis_, bytes(), control_);
    Array<Index> found;
    for (const Index element : elements) {
      if (element >= unreduced_) continue;
      const auto [which, start] = basis_.tails[basis_.elements[element].polynomial];
      if (start < reduced_ends.start(which)) found.push_back(element);
    }
    return found;
  }

  void reduce_tails(Span<const Index> ascending) {
    const Array<Index> elements = with_reducible_tails(ascending);
    std::size_t entries = 0;
    for (const Index element : elements) {
      const auto [which, start] = basis_.tails[basis_.elements[element].polynomial];
      entries += basis_.supports[which].size - start;
    }
    const Thresholds::F4& limits = session_.algebra.thresholds();
    reduce_tails_within(elements, limits.least_tail_work +
                                      limits.tail_work_ratio * (work() + column_work * entries));
    unreduced_ = 0;
  }

  /// By reducers that are not reduced themselves, a chain of substitutions expands exponentially.
  /// So if one matrix is too large, the elements with the smaller leads go first.
  // NOLINTNEXTLINE(misc-no-recursion): it halves.
  [[gnu::noinline]] void reduce_tails_within(Span<const Index> elements, std::size_t budget) {
    Array<Index> polynomials;
    for (const Index element : elements) polynomials.push_back(basis_.elements[element].polynomial);
    try {
      replace_by_remainders(polynomials, elements.size() > 1 ? budget : unlimited);
    } catch (const OverBudget&) {
      const std::size_t half = elements.size() / 2;
      reduce_tails_within({elements.data(), half}, budget + budget / 2);
      return reduce_tails_within(elements.subspan(half), budget + budget / 2);
    }
    for (std::size_t i = 0; i < elements.size(); ++i)
      basis_.elements[elements[i]].polynomial = polynomials[i];
  }

  [[nodiscard]] Array<Index> by_ascending_lead() const {
    Array<Word> leads;
    for (const Index element : basis_.active) leads.append({basis_.lead(element), words()});
    MonomialSorter sorter;
    const auto& sorted =
        sorter.sort(basis_.keys, leads.data(), words(), basis_.active.size(), control_);
    Array<Index> elements;
    for (std::size_t i = sorted.size(); i-- > 0;)
      elements.push_back(basis_.active[sorted[i].index]);
    return elements;
  }

  Session& session_;
  const Control& control_;
  WorkingBasis basis_;
  PairQueue queue_;
  BatchRunner runner_;
  Trace* trace_;
  Array<Pair> selected_;
  std::size_t unreduced_ = 0;     // Elements from this one on have reduced tails.
  std::uint64_t top_degree_ = 0;  // Of any term of a tail.
  bool complete_ = true;
};

}  // namespace polyalg::detail::f4
