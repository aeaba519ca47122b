#pragma once

#include <polyalg/core/thresholds.hpp>
#include <polyalg/groebner/f4/monomials/packing.hpp>

#include <algorithm>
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

/// Finds the monomials of a list that may divide a given one, by intersecting bit sets. With few
/// variables there is a set for each exponent of each, and the answer is exact. Otherwise there is
/// one for each value of each byte of the masks.
class DivisorIndex {
 public:
  explicit DivisorIndex(const Packing& packing, const DivisorMasks& mask_of)
      : packing_(packing), mask_of_(mask_of) {}

  void clear() {
    masks_.clear();
    monomials_.clear();
  }
  /// The monomial must stay in place until `build`.
  void add(const Word* monomial, Word mask) {
    monomials_.push_back(monomial);
    masks_.push_back(mask);
  }

  /// Call after the last `add`. A short list is just tried in turn.
  [[gnu::noinline]] void build(const Thresholds::F4& limits) {
    tables_.clear();
    if (masks_.size() <= limits.scanned_divisors) return;
    by_exponents_ = packing_.variables() <= std::min(most_keys, limits.variables_with_own_sets);
    Exponent top = 0;
    for (std::size_t v = 0; by_exponents_ && v < packing_.variables(); ++v) {
      for (const Word* monomial : monomials_) top = std::max(top, packing_.exponent(monomial, v));
    }
    by_exponents_ = by_exponents_ && top < 128;
    keys_ = by_exponents_ ? packing_.variables() : 8;
    values_ = by_exponents_ ? top + 1 : 256;
    tables_.assign((masks_.size() + set_size - 1) / set_size * keys_ * values_, Set{});
    for (std::size_t i = 0; i < masks_.size(); ++i) {
      Set* const table = &tables_[i / set_size * keys_ * values_];
      for (std::size_t key = 0; key < keys_; ++key)
        table[row(monomials_[i], masks_[i], key)].halves[i / 128 % 2][i / 64 % 2] |= Word{1}
                                                                                     << (i % 64);
    }
    for (Set* table = tables_.begin(); table != tables_.end(); table += values_) {
      for (std::size_t value = 1; by_exponents_ && value < values_; ++value)
        unite(table[value], table[value - 1]);
      for (std::size_t bit = 1; !by_exponents_ && bit < 256; bit *= 2) {
        for (std::size_t value = bit; value < 256; value = (value + 1) | bit)
          unite(table[value], table[value ^ bit]);
      }
    }
  }

  /// The place of the first entry that may divide `monomial` and that `accept` takes, or `none`.
  template <std::predicate<Index> Accept>
  [[nodiscard]] Index find(const Word* monomial, const Accept& accept) const {
    const Word mask = by_exponents_ && !tables_.empty() ? 0 : mask_of_(monomial);
    if (tables_.empty()) {
      for (Index i = 0; i < masks_.size(); ++i) {
        if ((masks_[i] & ~mask) == 0 && accept(i)) return i;
      }
      return none;
    }
    const Set* rows[most_keys];
    for (std::size_t key = 0; key < keys_; ++key) rows[key] = &tables_[row(monomial, mask, key)];
    for (std::size_t first = 0, table = 0; first < masks_.size();
         first += set_size, table += keys_ * values_) {
      HalfSet lower = ~HalfSet{}, upper = ~HalfSet{};
#pragma GCC unroll 4
      for (std::size_t key = 0; key < keys_; ++key) {
        lower &= rows[key][table].halves[0];
        upper &= rows[key][table].halves[1];
      }
      if (((lower | upper)[0] | (lower | upper)[1]) == 0) continue;
      const Word within[set_words] = {lower[0], lower[1], upper[0], upper[1]};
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
  static constexpr std::size_t most_keys = 24;
  static constexpr std::size_t set_words = 4;
  static constexpr std::size_t set_size = 64 * set_words;
  using HalfSet [[gnu::vector_size(16)]] = Word;

  struct Set {
    HalfSet halves[2];
  };

  static void unite(Set& set, Set subset) {
    set = {{set.halves[0] | subset.halves[0], set.halves[1] | subset.halves[1]}};
  }

  /// Which set of a table goes with one variable, or one byte.
  [[nodiscard]] std::size_t row(const Word* monomial, Word mask, std::size_t key) const {
    return key * values_ +
           (by_exponents_ ? std::min<std::size_t>(packing_.exponent(monomial, key), values_ - 1)
                          : (mask >> (8 * key)) & 255);
  }

  const Packing& packing_;
  const DivisorMasks& mask_of_;
  Array<const Word*> monomials_;
  Array<Word> masks_;
  bool by_exponents_ = false;
  std::size_t keys_ = 0;
  std::size_t values_ = 0;
  AlignedArray<Set> tables_;  // For each `set_size` entries, each key and each value.
};

}  // namespace polyalg::detail::f4
