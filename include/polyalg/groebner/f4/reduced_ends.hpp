#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/groebner/f4/monomials/table.hpp>
#include <polyalg/groebner/f4/working_basis.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Finds the end of each support that no lead divides. Supports share most of their monomials, so
/// a table spares most searches for a divisor.
class ReducedEnds {
 public:
  /// The caller holds `bytes_held`, for the memory limit.
  ReducedEnds(const WorkingBasis& basis, std::size_t bytes_held, const Control& control)
      : basis_(basis),
        bytes_held_(bytes_held),
        pacer_(control),
        table_(basis.packing),
        one_(basis.packing.words()),
        starts_(basis.supports.size(), none) {}

  /// Where it begins.
  Index start(Index support) {
    if (starts_[support] == none) starts_[support] = find_start(basis_.supports[support]);
    return starts_[support];
  }

 private:
  enum class Verdict : char { unknown, reduced, reducible };

  [[gnu::noinline]] Index find_start(const Support& support) {
    Index numbers[MonomialTable::batch];
    for (Index start = support.size; start != 0;) {
      const std::size_t count = std::min<std::size_t>(start, MonomialTable::batch);
      pacer_.tick(count);
      table_.insert({numbers, one_.data(), basis_.monomial(support, start - count), count});
      verdicts_.resize(table_.size());
      check_memory(pacer_.control(), bytes_held_ + table_.bytes());
      for (std::size_t i = count; i-- > 0; --start) {
        Verdict& verdict = verdicts_[numbers[i]];
        if (verdict == Verdict::unknown) {
          verdict = basis_.find_divisor(table_[numbers[i]]) == none ? Verdict::reduced
                                                                    : Verdict::reducible;
        }
        if (verdict == Verdict::reducible) return start;
      }
    }
    return 0;
  }

  const WorkingBasis& basis_;
  std::size_t bytes_held_;
  Pacer pacer_;
  MonomialTable table_;
  Array<Word> one_;
  Array<Index> starts_;      // For each support, once it is known.
  Array<Verdict> verdicts_;  // For each monomial of the table.
};

}  // namespace polyalg::detail::f4
