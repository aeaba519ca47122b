#pragma once

// Symbolic preprocessing: from pairs to a matrix.

#include <polyalg/core/control.hpp>
#include <polyalg/core/invariant.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/columns/groups.hpp>
#include <polyalg/groebner/f4/columns/layout.hpp>
#include <polyalg/groebner/f4/columns/product_queue.hpp>
#include <polyalg/groebner/f4/linear/matrix.hpp>
#include <polyalg/groebner/f4/pairs.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Thrown when a matrix would take more work than was allowed. The basis is unchanged.
struct OverBudget {};

/// How a matrix is to be built.
struct Building {
  std::size_t budget = unlimited;
  std::size_t bytes_held = 0;  ///< By the caller, for the memory limit.
  /// Whether it keeps the columns and reducers of the last one, whose polynomials must still exist.
  bool grown = false;
  /// Whether its columns are numbered by descending monomial. That repays a few sweeps or more.
  bool sorted = true;
};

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
        groups_(basis),
        layout_(basis, pool, control) {
    one_.assign(words_, 0);
    scratch_.resize_for_overwrite(words_);
  }

  /// The matrix that reduces `pairs`, valid until the next call. Without S-pairs, its lower rows
  /// are the polynomials in the order given; else they come by descending lead.
  [[gnu::noinline]] Matrix& build(Span<const Pair> pairs, const Building& how) {
    how_ = how;
    next_check_ = 0;
    const bool growing = std::exchange(finished_, false) && how.grown;
    growing ? reopen() : clear();
    add_pair_rows(pairs);
    add_reducers();
    matrix_.groups = to_index(groups_.size());
    layout_.arrange(matrix_, table_, {reducers_, reducer_of_, pair_rows_});
    if (checks_invariants(control_) && basis_.field_equations == 0)
      require_descending_monomials(matrix_, layout_.ranks());
    if (how.sorted) renumber_columns();
    renumbered_ = how.sorted;
    matrix_.ascending = how.sorted && basis_.field_equations == 0;
    finished_ = true;
    return matrix_;
  }

  /// The monomial of a column of the last matrix.
  [[nodiscard]] const Word* monomial(Index column) const {
    return table_[renumbered_ ? layout_.column_at(column) : column];
  }

  /// Whether the first and the last column of the last matrix differ in degree.
  [[nodiscard]] bool spans_degrees() const {
    return matrix_.columns != 0 &&
           basis_.packing.degree(table_[layout_.column_at(0)]) !=
               basis_.packing.degree(table_[layout_.column_at(matrix_.columns - 1)]);
  }

  [[nodiscard]] std::size_t bytes() const {
    return matrix_.bytes() + table_.bytes() + layout_.bytes() + reducers_.bytes() +
           groups_.bytes() + reducer_of_.bytes() + divisor_of_.bytes();
  }

 private:
  static constexpr std::size_t entries_per_check = 100'000;

  void clear() {
    groups_.clear();
    table_.clear();
    queue_.clear();
    matrix_.lower.clear();
    matrix_.entries = 0;
    matrix_.longest = 0;
    reducers_.clear();
    reducer_of_.clear();
  }

  /// Takes the lower rows out of the last matrix, and brings the table into line with the rest.
  [[gnu::noinline]] void reopen() {
    for (const Row& row : matrix_.lower) matrix_.entries -= row.entries();
    matrix_.lower.clear();
    if (!renumbered_) return;
    Array<Word> monomials;
    monomials.reserve(matrix_.columns * words_);
    for (Index column = 0; column < matrix_.columns; ++column)
      monomials.append({monomial(column), words_});
    table_.clear();
    divisor_of_.resize_for_overwrite(matrix_.columns);  // As scratch.
    table_.insert({divisor_of_.data(), one_.data(), monomials.data(), matrix_.columns});
    reducers_.swap(matrix_.reducers);
    reducer_of_.assign(matrix_.columns, none);
    for (Index i = 0; i < reducers_.size(); ++i) reducer_of_[reducers_[i].lead] = i;
  }

  void check_limits() {
    check(control_);
    check_memory(control_, how_.bytes_held + bytes());
    if (matrix_.entries + column_work * table_.size() > how_.budget) throw OverBudget{};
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

  /// Of the rows that lead with one lcm, an old reducer or else the cheapest reduces. The others
  /// are lower rows.
  void add_pair_rows(Span<const Pair> pairs) {
    Pacer pacer(control_);
    halves_.clear();
    for (const Pair& pair : pairs) {
      pacer.tick();
      if (pair.newer == none) continue;
      basis_.packing.lcm(scratch_.data(), basis_.lead(pair.older), basis_.lead(pair.newer));
      if (pair.older < basis_.field_equations) {
        add_field_pair(pair.newer);
        relieve_queue();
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
      const Index reducer = entry(reducer_of_, column);
      relieve_queue();
      if (reducer == none) {
        add_reducer(element, column);
      } else if (reducers_[reducer].polynomial != basis_.elements[element].polynomial &&
                 (i == 0 || halves_[i] != halves_[i - 1])) {
        matrix_.lower.push_back(multiple_of(element, column));
      }
    }
    pair_rows_ = matrix_.lower.size();
    for (const Pair& pair : pairs) {
      relieve_queue();
      if (pair.newer == none) matrix_.lower.push_back(make_row(pair.older, none, one_.data()));
    }
  }

  /// The pair of f and x² + x, whose lcm is in `scratch_`, is x·f.
  void add_field_pair(Index element) {
    for (std::size_t w = 0; w < words_; ++w) scratch_[w] -= basis_.lead(element)[w];
    const Index column = column_of(basis_.lead(element), one_.data());
    matrix_.lower.push_back(make_row(basis_.elements[element].polynomial, column, scratch_.data()));
  }

  /// Gives each column a reducer if it can have one, and so for the columns that those bring.
  [[gnu::noinline]] void add_reducers() {
    std::size_t served = 0, searched = 0, end = 0;  // Columns go through these stages in order.
    const auto search = [&](std::size_t part, std::size_t) {
      const std::size_t first = searched + part * limits_.parallel_columns;
      for (std::size_t c = first, last = std::min(end, c + limits_.parallel_columns); c < last; ++c)
        divisor_of_[c] = reducer_of_[c] != none ? none : basis_.find_divisor(table_[c]);
    };
    const auto serve = [&] {
      for (; served < searched && !queue_.is_full(); ++served) {
        if (divisor_of_[served] != none) add_reducer(divisor_of_[served], to_index(served));
      }
    };
    while (served < table_.size() || !queue_.empty()) {
      if (!queue_.is_worth_sharing()) queue_.flush();
      if (searched < table_.size() && searched < served + limits_.wave_columns) {
        check_limits();
        end = std::min(table_.size(), searched + limits_.wave_columns);
        entry(reducer_of_, to_index(end - 1));
        divisor_of_.resize_for_overwrite(end);
      }
      const std::size_t parts =
          (end - searched + limits_.parallel_columns - 1) / limits_.parallel_columns;
      if (queue_.empty()) {
        pool_.for_each(parts, search);
      } else {
        queue_.advance(serve, parts, search);
      }
      searched = end;
      if (queue_.empty()) serve();
    }
  }

  /// Looks up the queued products, if they are many.
  void relieve_queue() {
    if (!queue_.is_full()) return;
    if (!queue_.is_worth_sharing()) return queue_.flush();
    queue_.advance([] {}, 0, [](std::size_t, std::size_t) {});
  }

  void add_reducer(Index element, Index column) {
    reducer_of_[column] = to_index(reducers_.size());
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
    if (first < group.filled_from) {
      queue_.add(first, factor, basis_.monomial(support, start), group.filled_from - first);
      group.filled_from = first;
    }
    return {polynomial, lead, first, group.last, group_index, group.last, 0};
  }

  void renumber_columns() {
    const Index* const rank = layout_.ranks().data();
    for (Row& row : matrix_.reducers) row.lead = rank[row.lead];
    for (Row& row : matrix_.lower) row.lead = row.lead == none ? none : rank[row.lead];
    for (Index& column : matrix_.free) column = rank[column];
    const std::size_t parts = 1 + groups_.places() / limits_.queued_products;
    pool_.for_each(parts, [&](std::size_t part, std::size_t) {
      check(control_);
      Index* const indices = matrix_.indices.data();
      for (std::size_t g = groups_.size() * part / parts; g < groups_.size() * (part + 1) / parts;
           ++g) {
        const Group group = groups_[g];
#pragma GCC unroll 4
        for (std::size_t i = group.filled_from; i < group.last; ++i) indices[i] = rank[indices[i]];
      }
    });
  }

  const WorkingBasis& basis_;
  std::size_t words_;
  ThreadPool& pool_;
  const Control& control_;
  const Thresholds::F4& limits_;
  Matrix matrix_;
  MonomialTable table_;
  ProductQueue queue_;
  Groups groups_;
  MatrixLayout layout_;
  Array<Word> one_;
  Array<Word> scratch_;
  Array<Uint128> halves_;    // For each side of a pair: the column of the lcm, then the cost.
  Array<Row> reducers_;      // As they were found.
  Array<Index> reducer_of_;  // For each column.
  Array<Index> divisor_of_;  // For each column that has been searched: an element, or `none`.
  Building how_;
  std::size_t next_check_ = 0;
  std::size_t pair_rows_ = 0;
  bool finished_ = false;
  bool renumbered_ = false;
};

}  // namespace polyalg::detail::f4
