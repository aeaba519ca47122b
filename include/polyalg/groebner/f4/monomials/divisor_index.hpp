#pragma once

#include <polyalg/groebner/f4/monomials/packing.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// Sums up a monomial in 64 bits, each saying that some exponent reaches some threshold. If a
/// divides b, every bit of a's mask is set in b's.
class DivisorMasks {
 public:
  explicit DivisorMasks(const Packing& packing)
      : packing_(packing), levels_(std::max<std::size_t>(packing.bits(), packing.words())) {}

  /// Spreads each variable's thresholds up to twice its mean positive exponent in `monomials`.
  [[gnu::noinline]] void fit(const Array<Word>& monomials) {
    const std::size_t words = packing_.words();
    tests_.resize_for_overwrite(levels_);
    for (std::size_t i = 0; i < levels_; ++i) {
      const std::size_t word = i % words;
      const std::size_t level = i / words;
      const std::size_t levels = (levels_ - word + words - 1) / words;
      tests_[i] = {0, to_index(word), to_index(i % packing_.bits())};
      for (unsigned shift = 0; shift < 64; shift += packing_.bits()) {
        Word sum = 0;
        Word count = 0;
        for (std::size_t m = word; level > 0 && m < monomials.size(); m += words) {
          const Word exponent = (monomials[m] >> shift) & packing_.field_mask();
          sum += exponent;
          count += exponent != 0 ? 1 : 0;
        }
        const Word top = count == 0 ? 0 : std::min(2 * sum / count, packing_.field_mask() / 2);
        const Word spread = top > levels ? (top - levels) * level / levels : 0;
        tests_[i].thresholds |= (level + 1 + spread) << shift;
      }
    }
  }

  [[nodiscard]] Word operator()(const Word* monomial) const {
    Word mask = 0;
    for (const Test& test : tests_) {
      mask |= packing_.at_least(monomial[test.word], test.thresholds) >> test.shift;
    }
    return mask;
  }

  /// The bits that speak of the variables of `monomial` and of no others.
  [[nodiscard]] Word bits_of_variables(const Word* monomial) const {
    Word mask = 0;
    if (packing_.words() > packing_.bits()) return mask;  // Variables share bits.
    for (const Test& test : tests_) mask |= packing_.occupied(monomial[test.word]) >> test.shift;
    return mask;
  }

 private:
  struct Test {
    Word thresholds;
    Index word;
    Index shift;
  };

  const Packing& packing_;
  std::size_t levels_;
  Array<Test> tests_;
};

/// Finds the masks of a list that lie within a given mask. For each byte of that mask a table
/// gives the set of entries that agree, so a query intersects eight bit sets.
class DivisorIndex {
 public:
  void clear() { masks_.clear(); }
  void add(Word mask) { masks_.push_back(mask); }

  /// Call after the last `add`. Up to `scan_limit` masks are just tried in turn.
  [[gnu::noinline]] void build(std::size_t scan_limit) {
    tables_.clear();
    if (masks_.size() <= scan_limit) return;
    tables_.assign((masks_.size() + set_size - 1) / set_size * 8 * 256, Set{});
    for (std::size_t i = 0; i < masks_.size(); ++i) {
      for (std::size_t byte = 0; byte < 8; ++byte) {
        Set& set = tables_[(i / set_size * 8 + byte) * 256 + ((masks_[i] >> (8 * byte)) & 255)];
        set[i % set_size / 64] |= Word{1} << (i % 64);
      }
    }
    for (Set* table = tables_.begin(); table != tables_.end(); table += 256) {
      for (std::size_t bit = 1; bit < 256; bit *= 2) {
        for (std::size_t value = bit; value < 256; value = (value + 1) | bit) {
          const Set subset = table[value ^ bit];
          for (std::size_t w = 0; w < set_words; ++w) table[value][w] |= subset[w];
        }
      }
    }
  }

  /// The place of the first entry within `mask` that `accept` takes, or `none`.
  template <std::predicate<Index> Accept>
  [[nodiscard]] Index find(Word mask, const Accept& accept) const {
    if (tables_.empty()) {
      for (Index i = 0; i < masks_.size(); ++i) {
        if ((masks_[i] & ~mask) == 0 && accept(i)) return i;
      }
      return none;
    }
    const Set* table = tables_.data();
    for (std::size_t first = 0; first < masks_.size(); first += set_size, table += 8 * 256) {
      Set within = table[mask & 255];
#pragma GCC unroll 8
      for (std::size_t byte = 1; byte < 8; ++byte) {
        const Set& set = table[byte * 256 + ((mask >> (8 * byte)) & 255)];
#pragma GCC unroll 4
        for (std::size_t w = 0; w < set_words; ++w) within[w] &= set[w];
      }
      if ((within[0] | within[1] | within[2] | within[3]) == 0) continue;
      for (std::size_t w = 0; w < set_words; ++w) {
        for (Word bits = within[w]; bits != 0; bits &= bits - 1) {
          const Index i = to_index(first + 64 * w + static_cast<unsigned>(std::countr_zero(bits)));
          if (accept(i)) return i;
        }
      }
    }
    return none;
  }

  [[nodiscard]] std::size_t bytes() const { return tables_.bytes(); }

 private:
  static constexpr std::size_t set_words = 4;
  static constexpr std::size_t set_size = 64 * set_words;
  using Set = std::array<Word, set_words>;

  Array<Word> masks_;
  AlignedArray<Set> tables_;
};

}  // namespace polyalg::detail::f4
