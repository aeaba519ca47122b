#pragma once

// Faugère's F4 algorithm modulo a prime.

#include <polyalg/groebner/f4/batch.hpp>
#include <polyalg/groebner/f4/grading.hpp>
#include <polyalg/groebner/f4/transfer.hpp>
#include <polyalg/groebner/options.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace polyalg::detail::f4 {

/// Polynomials modulo the prime of a run.
using System = Packed<Digit>;

inline constexpr std::size_t unlimited = ~std::size_t{0};

/// What all runs at one prime share.
struct Session {
  Session(std::uint64_t prime, const GroebnerOptions& options, ThreadPool& threads,
          std::optional<std::uint64_t> first_seed)
      : algebra{Residues(prime), {}, options.control},
        pool(threads),
        seed(first_seed),
        exact(options.certainty == Certainty::proved),
        degree_bound(options.degree_bound) {
    algebra.kernels = kernels_for(algebra.residues, options.kernel);
  }

  /// A seed for one matrix. Asking the system for entropy takes as long as a tiny run, so it waits.
  std::uint64_t next_seed() {
    seed = Random(seed ? *seed : fresh_seed()).next();
    return mix(*seed);
  }

  Algebra algebra;
  ThreadPool& pool;
  std::optional<std::uint64_t> seed;
  bool exact;
  std::optional<std::uint64_t> degree_bound;
};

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
        workers_(1 + session.pool.size()),
        trace_(trace) {
    scratch_.resize(basis_.packing.words());
  }

  /// Starts from generators, whose terms may come in any order.
  void add_generators(const System& generators) {
    load_polynomials(basis_, generators.shape, control_);
    basis_.coefficients = generators.coefficients;
    inputs_ = generators.size();
    for (Index i = 0; i < inputs_; ++i) {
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
      if (session_.degree_bound) apply_degree_bound(*session_.degree_bound);
    }
    return selected_.empty() ? std::nullopt : std::optional(selected_[0].degree);
  }

  /// Drops the selected pairs, which the caller knows to reduce to zero.
  void skip_round() { selected_.clear(); }

  /// Reduces the selected pairs, of which at most `rank_limit` give something new. After
  /// `OverBudget` they are still selected.
  [[gnu::noinline]] void run_round(std::size_t budget, std::size_t rank_limit) {
    const auto start = control_.progress ? Clock::now() : Clock::time_point();
    std::vector<Batch> batches;
    while (batches.empty()) {
      try {
        batches = split(selected_, {.rank_limit = rank_limit});
        reduce(batches, budget);
      } catch (const TooSparse& refused) {
        pair_cap_ = refused.pairs / 2;
        batches.clear();
      }
    }
    pair_cap_ = std::min<std::size_t>(none, pair_cap_ + pair_cap_ / 4);
    for (const Pair& pair : deferred_) queue_.add(pair);
    const std::size_t known = basis_.elements.size();
    update(batches);
    if (control_.progress) report_round(batches, basis_.elements.size() - known, start);
    selected_.clear();
  }

  /// The reduced basis, by ascending lead. This is the engine's last act.
  [[gnu::noinline]] System reduced_basis() {
    reduce_tails();
    workers_.clear();
    Buffer<Word> leads;
    for (const Index element : basis_.active) leads.append(basis_.lead(element), words());
    MonomialSorter sorter;
    const auto& sorted =
        sorter.sort(basis_.keys, leads.data(), words(), basis_.active.size(), control_);
    ShapeWriter writer(basis_);
    System result;
    for (std::size_t i = sorted.size(); i-- > 0;) {
      check(control_);
      const Index element = basis_.active[sorted[i].index];
      const Index polynomial = basis_.elements[element].polynomial;
      writer.add(basis_.lead(element), polynomial);
      result.coefficients.push_back(std::move(basis_.coefficients[polynomial]));
      if (trace_ != nullptr) trace_->outputs.push_back(polynomial);
    }
    result.shape = writer.finish();
    return result;
  }

  /// The remainders of `polynomials` by the basis. Some may have no terms.
  System remainders(const System& polynomials) {
    const Index first = to_index(basis_.tails.size());
    load_polynomials(basis_, polynomials.shape, control_);
    std::vector<Index> ids(polynomials.size());
    for (Index i = 0; i < ids.size(); ++i) {
      basis_.coefficients[ids[i] = first + i] = polynomials.coefficients[i];
    }
    replace_by_remainders(ids);
    ShapeWriter writer(basis_);
    System result;
    for (const Index id : ids) {
      writer.add(nullptr, id);
      const Coefficients& monic = basis_.coefficients[id];
      const auto digits = static_cast<std::ptrdiff_t>(session_.algebra.residues.digits());
      result.coefficients.emplace_back(monic.begin() + digits, monic.end());
    }
    result.shape = writer.finish();
    return result;
  }

  [[nodiscard]] const WorkingBasis& basis() const { return basis_; }
  /// False once the degree bound has dropped a pair.
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// The work of all matrices so far, in units of one entry.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::size_t pairs_worth_grading = 24;
  static constexpr std::size_t variables_worth_grading = 512;
  static constexpr std::size_t remainders_per_batch = 512;

  [[nodiscard]] std::size_t words() const { return basis_.packing.words(); }

  /// A pair's lcm, or some monomial of a polynomial; null if it has none.
  const Word* monomial_of(const Pair& pair) {
    if (pair.newer != none) {
      basis_.packing.lcm(scratch_.data(), basis_.lead(pair.older), basis_.lead(pair.newer));
      return scratch_.data();
    }
    const Support& support = basis_.supports[basis_.tails[pair.older].support];
    return support.size == 0 ? nullptr : basis_.monomial(support, support.size - 1);
  }

  void apply_degree_bound(std::uint64_t bound) {
    const Pair* end = std::remove_if(selected_.begin(), selected_.end(), [&](const Pair& pair) {
      return pair.newer != none && basis_.packing.degree(monomial_of(pair)) > bound;
    });
    complete_ = complete_ && end == selected_.end();
    selected_.resize(static_cast<std::size_t>(end - selected_.begin()));
  }

  void find_grading() {
    graded_ = true;
    if (inputs_ == 0 || basis_.packing.variables() > variables_worth_grading) return;
    Pacer pacer(control_);
    for (std::size_t i = 0; i < inputs_; ++i) {
      const Support& support = basis_.supports[i];
      for (std::size_t t = 1; t < support.size; ++t) {
        pacer.tick(basis_.packing.variables());
        grading_.relate(basis_.packing, basis_.monomial(support, t - 1),
                        basis_.monomial(support, t));
        if (!grading_.is_fine(basis_.packing)) return;
      }
    }
    grading_.solve(basis_.packing.variables());
  }

  /// A batch for each grade. Their pairs lie in `by_grade_`, where `places_` tells whence they
  /// came.
  std::vector<Batch> split(const Buffer<Pair>& pairs, Reduction reduction) {
    if (!graded_ && pairs.size() >= pairs_worth_grading) find_grading();
    places_.clear();
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const Word* monomial = monomial_of(pairs[i]);
      places_.push_back(
          Word{monomial == nullptr ? 0 : grading_.grade(basis_.packing, monomial)} << 32 | i);
    }
    std::sort(places_.begin(), places_.end());
    by_grade_.clear();
    for (const Word place : places_) by_grade_.push_back(pairs[static_cast<Index>(place)]);
    reduction.bytes_held =
        basis_.bytes() + queue_.bytes() + (trace_ != nullptr ? trace_->bytes() : 0);
    const std::size_t largest = reduction.echelonise ? pair_cap_ : remainders_per_batch;
    deferred_.clear();
    std::vector<Batch> batches;
    for (std::size_t i = 0, j = 0; i < pairs.size(); i = j) {
      while (j < pairs.size() && j - i < largest && places_[j] >> 32 == places_[i] >> 32) ++j;
      // A pair gives at most two rows, and the rows of one sweep need no combining.
      const bool combine =
          !session_.exact && reduction.echelonise && 2 * (j - i) > session_.algebra.kernels.rows;
      reduction.seed = combine ? std::optional(session_.next_seed()) : std::nullopt;
      batches.push_back({{&by_grade_[i], j - i}, reduction});
      // Two batches of one grade could find the same lead, so the rest wait for the next round.
      for (; reduction.echelonise && j < pairs.size() && places_[j] >> 32 == places_[i] >> 32;
           ++j) {
        deferred_.push_back(by_grade_[j]);
      }
    }
    return batches;
  }

  /// Many batches go to a thread each; a few have all threads in turn.
  void reduce(std::vector<Batch>& batches, std::size_t budget) {
    const auto run = [&](Batch& batch, std::size_t which, ThreadPool* pool) {
      std::unique_ptr<BatchWorker>& worker = workers_[which];
      if (!worker) worker = std::make_unique<BatchWorker>(basis_, session_.algebra, pool);
      worker->run(batch, budget, trace_ != nullptr);
    };
    if (session_.pool.size() > 1 && batches.size() >= 4 * session_.pool.size()) {
      session_.pool.for_each(batches.size(), [&](std::size_t i, std::size_t thread) {
        run(batches[i], 1 + thread, nullptr);
      });
    } else {
      for (Batch& batch : batches) run(batch, 0, &session_.pool);
    }
    for (const Batch& batch : batches) work_ += batch.work;
  }

  /// Adds the polynomials of a batch to the store, in order.
  void store(Batch& batch) {
    if (batch.coefficients.empty()) return;
    const Harvest& harvest = batch.step.harvest;
    const Index first_support = to_index(basis_.supports.size());
    const Word* monomials = batch.monomials.data();
    for (const Buffer<Index>& support : harvest.supports) {
      std::copy_n(monomials, support.size() * words(), basis_.add_support(support.size()));
      monomials += support.size() * words();
    }
    for (std::size_t r = 0; r < batch.coefficients.size(); ++r) {
      basis_.add_polynomial({first_support + harvest.tails[r].support, harvest.tails[r].start},
                            std::move(batch.coefficients[r]));
    }
    if (trace_ != nullptr) trace_->steps.push_back(std::move(batch.step));
  }

  void update(std::vector<Batch>& batches) {
    const Index first_polynomial = to_index(basis_.tails.size());
    const Index first_element = to_index(basis_.elements.size());
    const std::uint64_t older_degree = top_degree_;
    Buffer<Word> leads;
    for (Batch& batch : batches) {
      leads.append(batch.leads.data(), batch.leads.size());
      for (std::size_t i = 0; i < batch.monomials.size(); i += words()) {
        top_degree_ = std::max(top_degree_, basis_.packing.degree(&batch.monomials[i]));
      }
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

  void report_round(const std::vector<Batch>& batches, std::size_t new_elements,
                    Clock::time_point start) const {
    Progress round{.stage = "f4",
                   .degree = selected_[0].degree,
                   .pairs = selected_.size() - deferred_.size(),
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
  void replace_by_remainders(std::vector<Index>& polynomials) {
    Buffer<Pair> tails;
    for (const Index polynomial : polynomials) tails.push_back({polynomial, none, 0});
    std::vector<Batch> batches = split(tails, {.echelonise = false});
    reduce(batches, unlimited);
    Index next = to_index(basis_.tails.size());
    for (const Word place : places_) {
      basis_.discard(std::exchange(polynomials[static_cast<Index>(place)], next++));
    }
    for (Batch& batch : batches) store(batch);
  }

  void reduce_tails() {
    Pacer pacer(control_);
    Buffer<Index> reduced_from;  // For each support, where its irreducible end begins.
    reduced_from.assign(basis_.supports.size(), none);
    std::vector<Index> elements;
    std::vector<Index> polynomials;
    for (Index element = 0; element < unreduced_; ++element) {
      if (basis_.elements[element].retired_by != none) continue;
      const auto [which, start] = basis_.tails[basis_.elements[element].polynomial];
      const Support& support = basis_.supports[which];
      Index& from = reduced_from[which];
      if (from == none) {
        from = support.size;
        for (; from > 0 && basis_.find_divisor(basis_.monomial(support, from - 1)) == none;
             --from) {
          pacer.tick();
        }
      }
      if (start >= from) continue;
      elements.push_back(element);
      polynomials.push_back(basis_.elements[element].polynomial);
    }
    replace_by_remainders(polynomials);
    for (std::size_t i = 0; i < elements.size(); ++i) {
      basis_.elements[elements[i]].polynomial = polynomials[i];
    }
    unreduced_ = 0;
  }

  Session& session_;
  const Control& control_;
  WorkingBasis basis_;
  PairQueue queue_;
  Grading grading_;
  std::vector<std::unique_ptr<BatchWorker>> workers_;
  Trace* trace_;
  Buffer<Pair> selected_;
  Buffer<Pair> by_grade_;
  Buffer<Pair> deferred_;
  std::size_t pair_cap_ = none;
  Buffer<Word> places_;
  Buffer<Word> scratch_;
  std::size_t inputs_ = 0;
  std::size_t unreduced_ = 0;     // Elements from this one on have reduced tails.
  std::uint64_t top_degree_ = 0;  // Of any term of a tail.
  std::size_t work_ = 0;
  bool graded_ = false;
  bool complete_ = true;
};

}  // namespace polyalg::detail::f4
