#pragma once

// Symbolic preprocessing: from pairs to a matrix.

#include <polyalg/core/control.hpp>
#include <polyalg/core/invariant.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/columns/groups.hpp>
#include <polyalg/groebner/f4/columns/old_columns.hpp>
#include <polyalg/groebner/f4/columns/product_queue.hpp>
#include <polyalg/groebner/f4/linear/matrix.hpp>
#include <polyalg/groebner/f4/pairs.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Thrown when a matrix would take more work than was allowed. The basis is unchanged.
struct OverBudget {};

class MatrixBuilder {
 public:
  MatrixBuilder(const WorkingBasis& basis, ThreadPool& pool, const Control& control)
      : basis_(basis),
        words_(basis.packing.words()),
        pool_(pool),
        control_(control),
        limits_(control.thresholds->f4),
        table_(basis.packing, basis.field_equations != 0),
        queue_(table_, matrix_.indices, words_, pool, limits_),
        old_columns_(table_, matrix_.indices, words_, pool, limits_),
        groups_(basis, matrix_.indices, limits_) {
    one_.assign(words_, 0);
    matrix_.ascending = basis.field_equations == 0;
    scratch_.resize_for_overwrite(words_);
  }

  /// The matrix that reduces `pairs`, valid until the next call. Without S-pairs, its lower rows
  /// are the polynomials in the order given; else they come by ascending lead column.
  [[gnu::noinline]] Matrix& build(Span<const Pair> pairs, std::size_t budget,
                                  std::size_t bytes_held) {
    budget_ = budget;
    bytes_held_ = bytes_held;
    next_check_ = 0;
    start_matrix();
    add_pair_rows(pairs);
    for (std::size_t done = 0; done < table_.size() || !queue_.empty() || !old_columns_.empty();) {
      check_limits();
      const std::size_t count = std::min(table_.size() - done, limits_.wave_columns);
      add_reducers(done, count);
      done += count;
      if (done < table_.size()) continue;
      old_columns_.flush();
      queue_.flush();
    }
    order_columns();
    finished_ = true;
    if (checks_invariants(control_) && matrix_.ascending) require_ascending_columns(matrix_);
    return matrix_;
  }

  /// The monomial of a column of the last matrix.
  [[nodiscard]] const Word* monomial(Index column) const {
    return table_[(*sorted_)[column].index];
  }

  [[nodiscard]] std::size_t bytes() const {
    return matrix_.bytes() + table_.bytes() + sorter_.bytes() + reducers_.bytes() +
           groups_.bytes() + reducer_of_.bytes() + old_columns_.bytes() + rank_.bytes();
  }

 private:
  static constexpr std::size_t entries_per_check = 100'000;

  /// Hands on what is worth keeping of the last matrix, and empties the rest.
  void start_matrix() {
    const std::size_t kept =
        groups_.start_matrix(std::exchange(finished_, false)) ? matrix_.columns : 0;
    Word* next = old_columns_.reset(kept);
    for (Index column = 0; column < kept; ++column) {
      for (const Word word : Span<const Word>(monomial(column), words_)) *next++ = word;
    }
    table_.clear();
    queue_.clear();
    matrix_.lower.clear();
    matrix_.entries = 0;
    matrix_.longest = 0;
    reducers_.clear();
    reducer_of_.clear();
  }

  void check_limits() {
    check(control_);
    check_memory(control_, bytes_held_ + bytes());
    if (matrix_.entries + column_work * table_.size() > budget_) throw OverBudget{};
    next_check_ = matrix_.entries + entries_per_check;
  }

  Index column_of(const Word* a, const Word* b) {
    Index column = 0;
    table_.insert({&column, a, b, 1});
    return column;
  }

  static Index& entry(Array<Index>& by_column, Index column) {
    while (by_column.size() <= column) by_column.push_back(none);
    return by_column[column];
  }

  /// Of the rows that lead with one lcm, the cheapest reduces and the others are lower rows.
  void add_pair_rows(Span<const Pair> pairs) {
    Pacer pacer(control_);
    halves_.clear();
    for (const Pair& pair : pairs) {
      pacer.tick();
      if (pair.newer == none) continue;
      basis_.packing.lcm(scratch_.data(), basis_.lead(pair.older), basis_.lead(pair.newer));
      if (pair.older < basis_.field_equations) {
        add_field_pair(pair.newer);
        continue;
      }
      const Index column = column_of(scratch_.data(), one_.data());
      halves_.push_back(Uint128{column} << 64 | basis_.cost(pair.older));
      halves_.push_back(Uint128{column} << 64 | basis_.cost(pair.newer));
    }
    sort_keys(halves_.data(), halves_.size());
    for (std::size_t i = 0; i < halves_.size(); ++i) {
      const auto column = static_cast<Index>(halves_[i] >> 64);
      const auto element = static_cast<Index>(halves_[i]);
      if (i == 0 || column != halves_[i - 1] >> 64) {
        add_reducer(element, column);
      } else if (halves_[i] != halves_[i - 1]) {
        matrix_.lower.push_back(multiple_of(element, column));
      }
    }
    pair_rows_ = matrix_.lower.size();
    for (const Pair& pair : pairs) {
      if (pair.newer == none) matrix_.lower.push_back(make_row(pair.older, none, one_.data()));
    }
  }

  /// The pair of f and x² + x, whose lcm is in `scratch_`, is x·f.
  void add_field_pair(Index element) {
    for (std::size_t w = 0; w < words_; ++w) scratch_[w] -= basis_.lead(element)[w];
    const Index column = column_of(basis_.lead(element), one_.data());
    matrix_.lower.push_back(make_row(basis_.elements[element].polynomial, column, scratch_.data()));
  }

  void add_reducers(std::size_t first, std::size_t count) {
    if (count == 0) return;
    entry(reducer_of_, to_index(first + count - 1));
    divisors_.resize_for_overwrite(count);
    const std::size_t parts = 1 + count / limits_.parallel_columns;
    pool_.for_each(parts, [&](std::size_t part, std::size_t) {
      for (std::size_t i = count * part / parts; i < count * (part + 1) / parts; ++i) {
        divisors_[i] =
            reducer_of_[first + i] != none ? none : basis_.find_divisor(table_[first + i]);
      }
    });
    for (std::size_t i = 0; i < count; ++i) {
      if (divisors_[i] != none) add_reducer(divisors_[i], to_index(first + i));
    }
  }

  void add_reducer(Index element, Index column) {
    entry(reducer_of_, column) = to_index(reducers_.size());
    reducers_.push_back(multiple_of(element, column));
  }

  Row multiple_of(Index element, Index column) {
    for (std::size_t w = 0; w < words_; ++w)
      scratch_[w] = table_[column][w] - basis_.lead(element)[w];
    return make_row(basis_.elements[element].polynomial, column, scratch_.data());
  }

  [[gnu::noinline]] Row make_row(Index polynomial, Index lead, const Word* factor) {
    const auto [support_index, start] = basis_.tails[polynomial];
    const Support& support = basis_.supports[support_index];
    const Index length = support.size - start;
    matrix_.entries += length + (lead != none ? 1 : 0);
    matrix_.longest = std::max(matrix_.longest, length);
    if (matrix_.entries > next_check_) check_limits();
    if (length == 0) return {polynomial, lead, 0, 0, 0, 0, 0};
    const Index group_index = groups_.find_or_add(support_index, factor);
    Group& group = groups_[group_index];
    const Index first = group.last - length;
    if (first < group.used_from) {
      const Index old_from = std::clamp(group.old_from, first, group.used_from);
      if (first < old_from)
        queue_.add(first, factor, basis_.monomial(support, start), old_from - first);
      if (old_from < group.used_from) old_columns_.add(old_from, group.used_from);
      group.used_from = first;
    }
    return {polynomial, lead, first, group.last, group_index, group.last, 0};
  }

  /// Renumbers the columns by descending monomial, and lays out the rows for sweeping.
  void order_columns() {
    const std::size_t columns = table_.size();
    sorted_ = &sorter_.sort(basis_.keys, table_[0], words_, columns, control_);
    rank_.resize_for_overwrite(columns);
    matrix_.columns = to_index(columns);
    matrix_.groups = to_index(groups_.size());
    matrix_.reducers.clear();
    matrix_.free.clear();
    for (Index column = 0; column < columns; ++column) {
      const Index old = (*sorted_)[column].index;
      rank_[old] = column;
      if (reducer_of_[old] == none) {
        matrix_.free.push_back(column);
      } else {
        matrix_.reducers.push_back(reducers_[reducer_of_[old]]);
        matrix_.reducers.back().lead = column;
      }
    }
    renumber_indices();
    order_lower_rows();
    const Index lower_slots = scheduler_.schedule(matrix_.lower, matrix_.groups);
    matrix_.slots = std::max(lower_slots, scheduler_.schedule(matrix_.reducers, matrix_.groups));
  }

  void renumber_indices() {
    for (Index& number : old_columns_.numbers) number = number == none ? none : rank_[number];
    const auto renumber = [&](const Index* rank, std::size_t first, std::size_t end) {
      Index* const indices = matrix_.indices.data();
#pragma GCC unroll 4
      for (std::size_t i = first; i < end; ++i) indices[i] = rank[indices[i]];
    };
    const std::size_t parts = 1 + matrix_.indices.size() / limits_.queued_products;
    pool_.for_each(parts, [&](std::size_t part, std::size_t) {
      check(control_);
      for (std::size_t g = groups_.size() * part / parts; g < groups_.size() * (part + 1) / parts;
           ++g) {
        const Group group = groups_[g];
        renumber(rank_.data(), group.used_from, group.old_from);
        renumber(old_columns_.numbers.data(), std::max(group.used_from, group.old_from),
                 group.last);
      }
    });
  }

  void order_lower_rows() {
    reducers_.clear();
    reducers_.append({matrix_.lower.data(), pair_rows_});
    keys_.clear();
    for (std::size_t i = 0; i < pair_rows_; ++i)
      keys_.push_back(Word{rank_[reducers_[i].lead]} << 32 | i);
    sort_keys(keys_.data(), keys_.size());
    for (std::size_t i = 0; i < pair_rows_; ++i) {
      matrix_.lower[i] = reducers_[static_cast<Index>(keys_[i])];
      matrix_.lower[i].lead = static_cast<Index>(keys_[i] >> 32);
    }
  }

  const WorkingBasis& basis_;
  std::size_t words_;
  ThreadPool& pool_;
  const Control& control_;
  const Thresholds::F4& limits_;
  Matrix matrix_;
  MonomialTable table_;
  ProductQueue queue_;
  OldColumns old_columns_;
  Groups groups_;
  MonomialSorter sorter_;
  PanelScheduler scheduler_;
  const Array<MonomialSorter::Item>* sorted_ = nullptr;
  Array<Word> one_;
  Array<Word> scratch_;
  Array<Word> keys_;
  Array<Uint128> halves_;  // For each side of a pair: the column of the lcm, then the cost.
  Array<Row> reducers_;
  Array<Index> reducer_of_;  // For each column.
  Array<Index> rank_;        // For each column.
  Array<Index> divisors_;
  std::size_t budget_ = 0;
  std::size_t bytes_held_ = 0;
  std::size_t next_check_ = 0;
  std::size_t pair_rows_ = 0;
  bool finished_ = false;
};

}  // namespace polyalg::detail::f4
