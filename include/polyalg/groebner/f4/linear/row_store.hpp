#pragma once

#include <polyalg/groebner/f4/arithmetic/residues.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace polyalg::detail::f4 {

/// Storage for dense rows of one length. Each thread draws on a chunk of its own, so that no two
/// wait for the same fresh page.
class RowStore {
 public:
  explicit RowStore(std::size_t threads) : unused_(threads) {}

  /// Takes back all rows. Storage beyond `most` rows of this length, or lately idle, is freed.
  void reset(std::size_t length, std::size_t most) {
    // The extra cache line keeps the same column of many rows out of a single cache set.
    stride_ = length + 16;
    spare_.clear();
    std::size_t used = 0;
    for (std::size_t i = 0; i < opened_; ++i) used += chunks_[i].size();
    for (Span<Digit>& rest : unused_) used -= std::exchange(rest, {}).size();
    const std::size_t wanted = std::min(used, most * length) + always_kept;
    opened_ = 0;
    std::size_t kept = 0;
    for (std::size_t room = 0; kept < chunks_.size() && room < wanted; ++kept)
      room += chunks_[kept].size();
    chunks_.resize(kept);
  }

  /// A row with no values yet. Only one thread at a time may call it.
  Digit* allocate(std::size_t thread) {
    if (!spare_.empty()) {
      Digit* digits = spare_.back();
      spare_.pop_back();
      return digits;
    }
    Span<Digit>& rest = unused_[thread];
    for (; rest.size() < stride_; rest = chunks_[opened_++]) {
      if (opened_ < chunks_.size()) continue;
      const std::size_t grown = std::size_t{2048} << std::min<std::size_t>(opened_, 8);
      chunks_.push_back({}).resize_for_overwrite(std::max(grown, 4 * stride_));
    }
    return std::exchange(rest, rest.subspan(stride_)).data();
  }

  void release(Digit* digits) { spare_.push_back(digits); }

 private:
  static constexpr std::size_t always_kept = 1 << 16;  // Digits.

  std::size_t stride_ = 0;
  Array<AlignedArray<Digit>> chunks_;
  std::size_t opened_ = 0;     // Chunks.
  Array<Span<Digit>> unused_;  // Of each thread's chunk.
  Array<Digit*> spare_;
};

}  // namespace polyalg::detail::f4
