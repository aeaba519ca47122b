#pragma once

#include <polyalg/core/random.hpp>
#include <polyalg/core/thresholds.hpp>
#include <polyalg/groebner/f4/working_basis.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstring>

namespace polyalg::detail::f4 {

/// A support times a monomial. The places are in the list of all column indices, and are filled
/// from the end, as far as rows need them.
struct Group {
  Index support;
  Index old_from;   ///< From here on it held columns of the last matrix.
  Index used_from;  ///< From here on this matrix has it.
  Index last;       ///< Or `none`, if it has no places and only its name is remembered.
};

/// The groups of a matrix. Unless a system is homogeneous, the next matrix has many of them again,
/// so they are kept for as long as that pays.
class Groups {
 public:
  Groups(const WorkingBasis& basis, Array<Index>& indices, const Thresholds::F4& limits)
      : basis_(basis), words_(basis.packing.words()), indices_(indices), limits_(limits) {}

  [[nodiscard]] Group& operator[](std::size_t i) { return groups_[i]; }
  [[nodiscard]] std::size_t size() const { return groups_.size(); }
  [[nodiscard]] std::size_t bytes() const {
    return groups_.bytes() + factors_.bytes() + slots_.bytes();
  }

  /// Starts the next matrix. Returns whether any columns of the last one are kept, which needs it
  /// to have been `finished`.
  [[gnu::noinline]] bool start_matrix(bool finished) {
    const bool keeping = finished && met_again_ * limits_.kept_per_reused >= remembered_;
    const bool closing_gaps = indices_.size() - in_use_ > in_use_ / 16;
    met_again_ = remembered_ = in_use_ = 0;
    std::size_t count = 0;
    Index end = 0;
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      const Group old = groups_[g];
      const Index size = basis_.supports[old.support].size;
      const Index used = old.last - old.used_from;
      if (used == 0 || size < limits_.least_kept_support) continue;
      remembered_ += size;
      std::memmove(&factors_[count * words_], &factors_[g * words_], words_ * sizeof(Word));
      groups_[count++] = {old.support, none, none, none};
      if (!keeping) continue;
      end = closing_gaps ? end + size : old.last;
      if (end != old.last)
        std::memmove(&indices_[end - used], &indices_[old.used_from], used * sizeof(Index));
      groups_[count - 1] = {old.support, end - used, end, end};
    }
    groups_.resize_for_overwrite(count);
    factors_.resize_for_overwrite(count * words_);
    indices_.resize_for_overwrite(end);
    index_all(std::max(named_, count));
    return end != 0;
  }

  /// The caller must use some of its places before the next call.
  Index find_or_add(Index support_index, const Word* factor) {
    const Support& support = basis_.supports[support_index];
    if (is_named(support)) {
      if (2 * named_ >= slots_.size()) index_all(named_);
      const Word hash = hash_of(support_index, factor);
      Word& slot = slot_of(hash, support_index, factor);
      if (slot == 0) {
        ++named_;
      } else {
        const Group& group = groups_[static_cast<Index>(slot)];
        const Index first_use = group.used_from == group.last ? support.size : 0;
        met_again_ += first_use;
        if (group.last != none) {
          in_use_ += first_use;
          return static_cast<Index>(slot);
        }
      }
      slot = hash | groups_.size();
    }
    if (indices_.size() + support.size >= none) {
      throw LimitExceeded("a matrix would have over 2^32 column indices");
    }
    indices_.extend(support.size);
    if (support.size >= limits_.least_kept_support) in_use_ += support.size;
    const Index last = to_index(indices_.size());
    groups_.push_back({support_index, last, last, last});
    factors_.append({factor, words_});
    return to_index(groups_.size() - 1);
  }

 private:
  /// Whether its groups may be asked for twice.
  [[nodiscard]] bool is_named(const Support& support) const {
    return support.users > 1 || support.size >= limits_.least_kept_support;
  }

  /// In the top half of a word, and not zero.
  [[nodiscard]] Word hash_of(Index support, const Word* factor) const {
    Word hash = mix(support);
    for (std::size_t w = 0; w < words_; ++w) hash = mix(hash ^ factor[w]);
    return hash << 32 | Word{1} << 63;
  }

  /// The slot of a group, or the vacant one where it belongs.
  Word& slot_of(Word hash, Index support, const Word* factor) {
    for (std::size_t place = hash >> 32;; ++place) {
      Word& slot = slots_[place & (slots_.size() - 1)];
      const auto g = static_cast<Index>(slot);
      if (slot == 0 || (slot - g == hash && groups_[g].support == support &&
                        basis_.packing.equal(&factors_[g * words_], factor))) {
        return slot;
      }
    }
  }

  [[gnu::noinline]] void index_all(std::size_t expected) {
    slots_.assign(std::bit_ceil(2 * expected + 16), 0);
    named_ = 0;
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      if (!is_named(basis_.supports[groups_[g].support])) continue;
      const Word hash = hash_of(groups_[g].support, &factors_[g * words_]);
      Word& slot = slot_of(hash, groups_[g].support, &factors_[g * words_]);
      named_ += slot == 0 ? 1 : 0;
      slot = hash | g;
    }
  }

  const WorkingBasis& basis_;
  std::size_t words_;
  Array<Index>& indices_;
  const Thresholds::F4& limits_;
  Array<Group> groups_;  // Those with places lie in the order of their places.
  Array<Word> factors_;  // For each group.
  Array<Word> slots_;    // A hash above a group, or 0.
  std::size_t named_ = 0;
  std::size_t in_use_ = 0;      // The places of groups that this matrix has and may hand on.
  std::size_t remembered_ = 0;  // The entries of the last matrix's groups,
  std::size_t met_again_ = 0;   // and of those that this one has too.
};

}  // namespace polyalg::detail::f4
