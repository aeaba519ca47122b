#pragma once

// Symbolic preprocessing: from pairs to a matrix.

#include <polyalg/core/control.hpp>
#include <polyalg/core/invariant.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/linear/matrix.hpp>
#include <polyalg/groebner/f4/monomials/table.hpp>
#include <polyalg/groebner/f4/pairs.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Thrown when a matrix would take more work than was allowed. The basis is unchanged.
struct OverBudget {};

/// The work of one column, in units of one entry.
inline constexpr std::size_t column_work = 64;

class MatrixBuilder {
 public:
  MatrixBuilder(const WorkingBasis& basis, ThreadPool& pool, const Control& control)
      : basis_(basis),
        words_(basis.packing.words()),
        pool_(pool),
        control_(control),
        limits_(control.thresholds->f4),
        table_(basis.packing, basis.field_equations != 0) {
    one_.assign(words_, 0);
    scratch_.resize_for_overwrite(words_);
  }

  /// The matrix that reduces `pairs`, valid until the next call. Without S-pairs, its lower rows
  /// are the polynomials in the order given; else they come by ascending lead column.
  [[gnu::noinline]] Matrix& build(Span<const Pair> pairs, std::size_t budget,
                                  std::size_t bytes_held) {
    budget_ = budget;
    bytes_held_ = bytes_held;
    next_check_ = 0;
    matrix_.longest = 0;
    table_.clear();
    matrix_.indices.clear();
    matrix_.lower.clear();
    matrix_.entries = 0;
    reducers_.clear();
    reducer_of_.clear();
    groups_.clear();
    groups_ending_.clear();
    fills_.clear();
    factors_.clear();
    waiting_ = 0;
    add_pair_rows(pairs);
    for (std::size_t done = 0; done < table_.size() || !fills_.empty();) {
      check_limits();
      const std::size_t count = std::min(table_.size() - done, limits_.wave_columns);
      add_reducers(done, count);
      done += count;
      if (done == table_.size()) flush();
    }
    order_columns();
    if (checks_invariants(control_) && basis_.field_equations == 0)
      require_ascending_columns(matrix_);
    return matrix_;
  }

  /// The monomial of a column of the last matrix.
  [[nodiscard]] const Word* monomial(Index column) const {
    return table_[(*sorted_)[column].index];
  }

  [[nodiscard]] std::size_t bytes() const {
    return matrix_.bytes() + table_.bytes() + sorter_.bytes() + reducers_.bytes() +
           groups_.bytes() + reducer_of_.bytes() + groups_ending_.bytes() + rank_.bytes();
  }

 private:
  static constexpr std::size_t entries_per_check = 100'000;

  /// A support times a monomial. Its columns are looked up from the end, as far as rows need them.
  struct Group {
    Index support;
    Index known_from;  // A place in `Matrix::indices`, as `last` is.
    Index last;
    Index next;  // Another group that ends in the same column.
  };

  /// Products whose columns are still to be looked up.
  struct Fill {
    const Word* monomials;
    Index place;
    Index count;
  };

  void check_limits() {
    check(control_);
    check_memory(control_, bytes_held_ + bytes());
    if (matrix_.entries + column_work * table_.size() > budget_) throw OverBudget{};
    next_check_ = matrix_.entries + entries_per_check;
  }

  Index column_of(const Word* a, const Word* b) {
    Index column = 0;
    table_.insert(&column, a, b, 1);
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
    const std::size_t parts = count < limits_.parallel_columns ? 1 : pool_.size();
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
    const Index group_index = find_group(support_index, factor);
    Group& group = groups_[group_index];
    const Index first = group.last - length;
    if (first < group.known_from) {
      fill({basis_.monomial(support, start), first, group.known_from - first}, factor);
      group.known_from = first;
    }
    return {polynomial, lead, first, group.last, group_index, group.last, 0};
  }

  /// A support and the column of its last product determine the multiplier, and so the group.
  /// Square-free products do not, so there the multiplier gets a column itself.
  Index find_group(Index support_index, const Word* factor) {
    const Support& support = basis_.supports[support_index];
    Index next = none;
    if (support.users > 1) {
      const Word* last_monomial =
          basis_.field_equations != 0 ? one_.data() : basis_.monomial(support, support.size - 1);
      Index& head = entry(groups_ending_, column_of(factor, last_monomial));
      for (Index g = head; g != none; g = groups_[g].next) {
        if (groups_[g].support == support_index) return g;
      }
      next = std::exchange(head, to_index(groups_.size()));
    }
    if (matrix_.indices.size() + support.size >= none) {
      throw LimitExceeded("a matrix would have over 2^32 column indices");
    }
    matrix_.indices.extend(support.size);
    const Index last = to_index(matrix_.indices.size());
    groups_.push_back({support_index, last, last, next});
    return to_index(groups_.size() - 1);
  }

  /// With threads, long lists wait to be looked up together.
  void fill(const Fill& products, const Word* factor) {
    if (pool_.size() == 1 || products.count < limits_.parallel_tail ||
        matrix_.indices.size() < limits_.parallel_products) {
      return table_.insert(&matrix_.indices[products.place], factor, products.monomials,
                           products.count);
    }
    fills_.push_back(products);
    factors_.append({factor, words_});
    waiting_ += products.count;
    if (waiting_ > limits_.parallel_products) flush();
  }

  /// Most products are known already: threads find those, and then this one inserts the rest.
  void flush() {
    constexpr std::size_t batch = 8;
    pool_.for_each((fills_.size() + batch - 1) / batch, [&](std::size_t part, std::size_t) {
      for (std::size_t f = part * batch; f < std::min(fills_.size(), (part + 1) * batch); ++f) {
        Fill& fill = fills_[f];
        Index* columns = &matrix_.indices[fill.place];
        table_.find(columns, &factors_[f * words_], fill.monomials, fill.count);
        while (fill.count > 0 && columns[fill.count - 1] != none) --fill.count;
      }
    });
    for (std::size_t f = 0; f < fills_.size(); ++f) {
      const Fill& fill = fills_[f];
      Index* columns = &matrix_.indices[fill.place];
      for (std::size_t i = 0; i < fill.count; ++i) {
        if (columns[i] != none) continue;
        table_.insert(columns + i, &factors_[f * words_], fill.monomials + i * words_, 1);
      }
    }
    fills_.clear();
    factors_.clear();
    waiting_ = 0;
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
    const std::size_t parts = 1 + matrix_.indices.size() / limits_.parallel_products;
    pool_.for_each(parts, [&](std::size_t part, std::size_t) {
      check(control_);
      Index* const indices = matrix_.indices.data();
      const Index* const rank = rank_.data();
      for (std::size_t g = groups_.size() * part / parts; g < groups_.size() * (part + 1) / parts;
           ++g) {
        const std::size_t last = groups_[g].last;
        for (std::size_t i = groups_[g].known_from; i < last; ++i) indices[i] = rank[indices[i]];
      }
    });
    order_lower_rows();
    const Index lower_slots = scheduler_.schedule(matrix_.lower, matrix_.groups);
    matrix_.slots = std::max(lower_slots, scheduler_.schedule(matrix_.reducers, matrix_.groups));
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
  MonomialSorter sorter_;
  PanelScheduler scheduler_;
  const Array<MonomialSorter::Item>* sorted_ = nullptr;
  Array<Word> one_;
  Array<Word> scratch_;
  Array<Word> keys_;
  Array<Uint128> halves_;  // For each side of a pair: the column of the lcm, then the cost.
  Array<Row> reducers_;
  Array<Index> reducer_of_;     // For each column.
  Array<Index> groups_ending_;  // For each column.
  Array<Index> rank_;           // For each column.
  Array<Index> divisors_;
  Array<Group> groups_;
  Array<Fill> fills_;
  Array<Word> factors_;  // For each fill.
  std::size_t budget_ = 0;
  std::size_t bytes_held_ = 0;
  std::size_t next_check_ = 0;
  std::size_t waiting_ = 0;
  std::size_t pair_rows_ = 0;
};

}  // namespace polyalg::detail::f4
