#pragma once

// An expansion falls into independent blocks where the generators have some grading or symmetry.
// A sweep then passes only the columns that its relations can reach.

#include <polyalg/groebner/f4/linear/matrix.hpp>

#include <cstddef>
#include <vector>

namespace polyalg::detail::f4 {

/// Some rows of a matrix, which share no column with the others.
struct Block {
  Matrix matrix;       ///< Its rows point into the indices of the whole.
  Array<Index> lower;  ///< Where its lower rows stand in the whole, ascending.
  Array<Index> free;   ///< Where its free columns stand among those of the whole, ascending.
};

/// The classes of columns that the rows of a matrix join, by union and find.
template <class = void>
class ColumnClasses {
 public:
  ColumnClasses(const Matrix& matrix, Pacer& pacer) : parents_(matrix.columns) {
    for (Index i = 0; i < matrix.columns; ++i) parents_[i] = i;
    Array<Index> joined_from(matrix.groups, none);
    for (const Array<Row>* rows : {&matrix.lower, &matrix.reducers}) {
      for (const Row& row : *rows) {
        const Index root = find(matrix.indices[row.last - 1]);
        if (row.lead != none) parents_[find(row.lead)] = root;
        Index& from = joined_from[row.group];
        pacer.tick(from == none ? row.last - row.first : 1);
        for (from = std::min(from, row.last); from > row.first;)
          parents_[find(matrix.indices[--from])] = root;
      }
    }
  }

  Index find(Index column) {
    while (parents_[column] != column) column = parents_[column] = parents_[parents_[column]];
    return column;
  }

 private:
  Array<Index> parents_;
};

/// For a matrix in which no row is empty, and the lower rows have no leads. Its indices are
/// renumbered within each block, and it keeps nothing else.
template <class = void>
std::vector<Block> split_into_blocks(Matrix& whole, const Control& control) {
  Pacer pacer(control);
  ColumnClasses<> classes(whole, pacer);
  std::vector<Block> blocks;
  Array<Index> block_of(whole.columns, none);
  Array<Index> number(whole.columns);
  for (Index column = 0; column < whole.columns; ++column) {
    Index& block = block_of[classes.find(column)];
    if (block == none) {
      block = to_index(blocks.size());
      Matrix& part = blocks.emplace_back().matrix;
      part.slots = whole.slots;
      part.longest = whole.longest;
    }
    number[column] = blocks[block_of[column] = block].matrix.columns++;
  }
  for (Index i = 0; i < whole.lower.size(); ++i) {
    Block& block = blocks[block_of[whole.indices[whole.lower[i].first]]];
    block.matrix.lower.push_back(whole.lower[i]);
    block.lower.push_back(i);
  }
  for (const Row& row : whole.reducers)
    blocks[block_of[row.lead]].matrix.reducers.push_back(row).lead = number[row.lead];
  for (Index i = 0; i < whole.free.size(); ++i) {
    Block& block = blocks[block_of[whole.free[i]]];
    block.matrix.free.push_back(number[whole.free[i]]);
    block.free.push_back(i);
  }
  check(control);
  for (Index& column : whole.indices) column = number[column];
  whole.lower = whole.reducers = Array<Row>();
  whole.free = Array<Index>();
  return blocks;
}

}  // namespace polyalg::detail::f4
