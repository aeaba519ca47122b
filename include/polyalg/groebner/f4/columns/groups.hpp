#pragma once

#include <polyalg/core/random.hpp>
#include <polyalg/groebner/f4/working_basis.hpp>

#include <bit>
#include <cstddef>

namespace polyalg::detail::f4 {

/// A support times a monomial. Its places in the list of all column indices are filled from the
/// end, as far as rows need them.
struct Group {
  Index support;
  Index filled_from;
  Index last;
};

/// The groups of a matrix.
class Groups {
 public:
  explicit Groups(const WorkingBasis& basis) : basis_(basis), words_(basis.packing.words()) {}

  [[nodiscard]] Group& operator[](std::size_t i) { return groups_[i]; }
  [[nodiscard]] std::size_t size() const { return groups_.size(); }
  /// How many column indices they have room for.
  [[nodiscard]] std::size_t places() const { return groups_.empty() ? 0 : groups_.back().last; }
  [[nodiscard]] std::size_t bytes() const {
    return groups_.bytes() + shared_.bytes() + factors_.bytes() + slots_.bytes();
  }

  /// Must be called before the first group is added.
  void clear() {
    groups_.clear();
    slots_.assign(std::bit_ceil(2 * shared_.size() + 16), 0);
    shared_.clear();
    factors_.clear();
  }

  Index find_or_add(Index support_index, const Word* factor) {
    const Support& support = basis_.supports[support_index];
    if (support.users > 1) {
      if (2 * shared_.size() >= slots_.size()) double_slots();
      const Word hash = hash_of(support_index, factor);
      Word& slot = slot_of(hash, support_index, factor);
      if (slot != 0) return shared_[static_cast<Index>(slot)];
      slot = hash | shared_.size();
      shared_.push_back(to_index(groups_.size()));
      factors_.append({factor, words_});
    }
    if (places() + support.size >= none) {
      throw LimitExceeded("a matrix would have over 2^32 column indices");
    }
    const Index last = to_index(places() + support.size);
    groups_.push_back({support_index, last, last});
    return to_index(groups_.size() - 1);
  }

 private:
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
      const auto i = static_cast<Index>(slot);
      if (slot == 0 || (slot - i == hash && groups_[shared_[i]].support == support &&
                        basis_.packing.equal(&factors_[i * words_], factor))) {
        return slot;
      }
    }
  }

  [[gnu::noinline]] void double_slots() {
    slots_.assign(2 * slots_.size(), 0);
    for (std::size_t i = 0; i < shared_.size(); ++i) {
      const Index support = groups_[shared_[i]].support;
      const Word hash = hash_of(support, &factors_[i * words_]);
      slot_of(hash, support, &factors_[i * words_]) = hash | i;
    }
  }

  const WorkingBasis& basis_;
  std::size_t words_;
  Array<Group> groups_;
  Array<Index> shared_;  // The groups whose support has several users, so may be asked for again.
  Array<Word> factors_;  // For each of those.
  Array<Word> slots_;    // A hash above a place in `shared_`, or 0.
};

}  // namespace polyalg::detail::f4
