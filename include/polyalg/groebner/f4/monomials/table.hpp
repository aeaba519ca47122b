#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/groebner/f4/monomials/packing.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// Numbers the monomials of one matrix in the order in which they appear.
class MonomialTable {
 public:
  /// If `square_free`, so are all monomials, and x·x is x.
  explicit MonomialTable(const Packing& packing, bool square_free = false)
      : words_(packing.words()), guards_(packing.guards()), merged_(square_free ? ~Word{0} : 0) {
    for (std::size_t i = 0; i < words_; ++i) salts_.push_back(mix(i + 1) | 1);
    clear();
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t bytes() const { return slots_.bytes() + monomials_.bytes(); }
  /// Valid until the next insertion.
  [[nodiscard]] const Word* operator[](std::size_t i) const {
    return monomials_.data() + i * words_;
  }

  /// Empties the table, and sizes it for about as many monomials as it held.
  void clear() {
    const std::size_t expected = std::exchange(size_, 0);
    monomials_.clear();
    rehash(expected);
  }

  /// For each of `count` monomials, writes the number of its product with `factor`.
  void insert(Index* numbers, const Word* factor, const Word* monomials, std::size_t count) {
    if (2 * (size_ + count) > slots_.size()) rehash(size_ + count);
    monomials_.resize_for_overwrite((size_ + count) * words_);
    if (words_ == 1) {
      insert_as<1>(numbers, factor, monomials, count);
    } else if (words_ == 2) {
      insert_as<2>(numbers, factor, monomials, count);
    } else {
      insert_as<0>(numbers, factor, monomials, count);
    }
    monomials_.resize_for_overwrite(size_ * words_);
  }

  /// As `insert`, but writes `none` for a new product. Threads may call it at the same time.
  void find(Index* numbers, const Word* factor, const Word* monomials, std::size_t count) const {
    if (words_ == 1) {
      find_as<1>(numbers, factor, monomials, count);
    } else if (words_ == 2) {
      find_as<2>(numbers, factor, monomials, count);
    } else {
      find_as<0>(numbers, factor, monomials, count);
    }
  }

 private:
  /// A slot holds the top half of the hash above the monomial's number, or is `vacant`.
  static constexpr Word vacant = ~Word{0};
  static constexpr Word top_half = vacant << 32;

  /// A copy of what probing needs, which the compiler can keep in registers. The words of a
  /// monomial number `Fixed` where that is not 0.
  template <std::size_t Fixed>
  struct Probe {
    const Word* slots;
    const Word* known;
    const Word* salts;
    std::size_t mask;
    int shift;
    std::size_t any_words;
    Word merged;

    [[nodiscard]] Word product(Word a, Word b) const { return a + (b & ~(a & merged)); }
    [[nodiscard]] std::size_t words() const { return Fixed != 0 ? Fixed : any_words; }

    [[nodiscard]] Word hash(const Word* a, const Word* b) const {
      Word sum = 0;
      for (std::size_t i = 0; i < words(); ++i) sum += product(a[i], b[i]) * salts[i];
      return (sum ^ (sum >> 29)) * 0x9e3779b97f4a7c15U;
    }

    /// The slot that holds a·b, or the vacant one where it belongs.
    [[nodiscard]] std::size_t locate(Word hash, const Word* a, const Word* b) const {
      for (std::size_t place = hash >> shift;; place = (place + 1) & mask) {
        const Word slot = slots[place];
        if (slot == vacant) return place;
        if (((slot ^ hash) & top_half) != 0) continue;
        const Word* candidate = known + static_cast<Index>(slot) * words();
        Word difference = 0;
        for (std::size_t i = 0; i < words(); ++i) difference |= candidate[i] ^ product(a[i], b[i]);
        if (difference == 0) return place;
      }
    }
  };

  template <std::size_t Fixed>
  [[nodiscard]] Probe<Fixed> probe() const {
    return {slots_.data(), monomials_.data(), salts_.data(), slots_.size() - 1, shift_, words_,
            merged_};
  }

  template <std::size_t Fixed>
  [[gnu::noinline]] void insert_as(Index* numbers, const Word* factor, const Word* monomial,
                                   std::size_t count) {
    const Probe<Fixed> table = probe<Fixed>();
    for (std::size_t k = 0; k < count; ++k, monomial += table.words()) {
      const Word hash = table.hash(factor, monomial);
      Word& slot = slots_[table.locate(hash, factor, monomial)];
      if (slot == vacant) {
        Word* product = monomials_.data() + size_ * table.words();
        Word all = 0;
        for (std::size_t i = 0; i < table.words(); ++i)
          all |= product[i] = table.product(factor[i], monomial[i]);
        if ((all & guards_) != 0) throw FieldsTooNarrow{};
        slot = (hash & top_half) | size_++;
      }
      numbers[k] = static_cast<Index>(slot);
    }
  }

  template <std::size_t Fixed>
  [[gnu::noinline]] void find_as(Index* numbers, const Word* factor, const Word* monomial,
                                 std::size_t count) const {
    const Probe<Fixed> table = probe<Fixed>();
    for (std::size_t k = 0; k < count; ++k, monomial += table.words()) {
      const Word hash = table.hash(factor, monomial);
      numbers[k] = static_cast<Index>(table.slots[table.locate(hash, factor, monomial)]);
    }
  }

  [[gnu::noinline]] void rehash(std::size_t expected) {
    if (expected >> 30 != 0) throw LimitExceeded("a matrix would have over 2^30 columns");
    const std::size_t slots = std::bit_ceil(std::max<std::size_t>(64, 3 * expected));
    shift_ = 64 - std::countr_zero(slots);
    if (size_ == 0) return slots_.assign(slots, vacant);
    const Array<Word> old = std::move(slots_);
    slots_ = Array<Word>();
    slots_.assign(slots, vacant);
    for (const Word slot : old) {
      if (slot == vacant) continue;
      std::size_t place = slot >> shift_;
      while (slots_[place] != vacant) place = (place + 1) & (slots - 1);
      slots_[place] = slot;
    }
  }

  std::size_t words_;
  Word guards_;
  Word merged_;
  Array<Word> salts_;
  Array<Word> slots_;
  Array<Word> monomials_;
  std::size_t size_ = 0;
  int shift_ = 0;
};

}  // namespace polyalg::detail::f4
