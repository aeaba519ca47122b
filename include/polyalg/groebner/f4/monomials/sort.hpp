#pragma once

// Sorting packed monomials by integer keys, for any order given by weight rows.

#include <polyalg/core/control.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/monomials/packing.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace polyalg::detail::f4 {

/// Gives each monomial a key of several words. Smaller keys belong to larger monomials.
class SortKeys {
 public:
  SortKeys(const Packing& packing, const WeightRows& order) : packing_(packing) {
    for (const WeightRow& row : order) {
      const auto& weights = row.weights;
      bool is_degree = true;
      for (const std::int32_t weight : weights) is_degree = is_degree && weight == 1;
      if (weights.size() == 1) {
        if (weights[0] != 0) add_field(packing.place(row.first), weights[0] > 0);
      } else if (is_degree) {
        if (parts_.empty()) begin_with_degree_ = weights.size() == packing.variables();
        add_degree(row);
      } else {
        parts_.push_back({Kind::weight_high, rows_.size(), 0, 0});
        parts_.push_back({Kind::weight_low, rows_.size(), 0, 0});
        rows_.push_back({row.first, {weights.data(), weights.data() + weights.size()}});
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return parts_.size(); }
  /// Whether the order compares total degrees first.
  [[nodiscard]] bool begin_with_degree() const { return begin_with_degree_; }

  [[nodiscard]] Word word(const Word* monomial, std::size_t position) const {
    const Part& part = parts_[position];
    if (part.kind == Kind::fields) return (monomial[part.index] & part.mask) ^ part.flip;
    if (part.kind == Kind::degree) {
      Word sum = 0;
      for (std::size_t i = 0; i < packing_.words(); ++i) {
        sum += packing_.field_sum(monomial[i] & masks_[part.index + i]);
      }
      return ~sum;
    }
    const Weights& row = rows_[part.index];
    Int128 sum = Int128{1} << 126;
    for (std::size_t i = 0; i < row.weights.size(); ++i) {
      sum += std::int64_t{row.weights[i]} * packing_.exponent(monomial, row.first + i);
    }
    return ~static_cast<Word>(part.kind == Kind::weight_high ? sum >> 64 : sum);
  }

 private:
  enum class Kind { fields, degree, weight_high, weight_low };
  struct Part {
    Kind kind;
    std::size_t index;  // Of the monomial's word, the first mask, or the row.
    Word mask;
    Word flip;
  };

  struct Weights {
    using MovesAsBytes = Weights;

    std::size_t first;
    Array<std::int32_t> weights;
  };

  /// Rows that look at one variable each share a key word while their fields descend in one word.
  void add_field(Packing::Place place, bool larger_wins) {
    const Word field = packing_.field_mask() << place.shift;
    if (parts_.empty() || parts_.back().kind != Kind::fields || parts_.back().index != place.word ||
        static_cast<Index>(std::countr_zero(parts_.back().mask)) <= place.shift) {
      parts_.push_back({Kind::fields, place.word, 0, 0});
    }
    parts_.back().mask |= field;
    if (larger_wins) parts_.back().flip |= field;
  }

  void add_degree(const WeightRow& row) {
    const std::size_t first = masks_.size();
    parts_.push_back({Kind::degree, first, 0, 0});
    masks_.resize(first + packing_.words());
    for (std::size_t i = 0; i < row.weights.size(); ++i) {
      const auto [word, shift] = packing_.place(row.first + i);
      masks_[first + word] |= packing_.field_mask() << shift;
    }
  }

  const Packing& packing_;
  Array<Part> parts_;
  Array<Word> masks_;
  Array<Weights> rows_;
  bool begin_with_degree_ = false;
};

/// A radix sort from the most significant byte, which computes key words only where needed.
class MonomialSorter {
 public:
  struct Item {
    Word key;
    Index index;
  };

  /// The places of `count` monomials that lie `stride` words apart, largest monomial first.
  [[gnu::noinline]] const Array<Item>& sort(const SortKeys& keys, const Word* monomials,
                                            std::size_t stride, std::size_t count,
                                            const Control& control, ThreadPool* pool = nullptr) {
    const Input input{keys, monomials, stride, control};
    items_.resize_for_overwrite(count);
    spare_.resize_for_overwrite(count);
    for (Index i = 0; i < count; ++i) items_[i] = {0, i};
    const bool shared =
        pool != nullptr && pool->size() > 1 && count >= control.thresholds->f4.parallel_products;
    const Array<Range> left =
        refine(input, {0, to_index(count), 0}, shared ? count / pool->size() : 0);
    if (shared)
      pool->for_each(left.size(), [&](std::size_t i, std::size_t) { refine(input, left[i], 0); });
    return items_;
  }

  [[nodiscard]] std::size_t bytes() const { return items_.bytes() + spare_.bytes(); }

 private:
  struct Input {
    const SortKeys& keys;
    const Word* monomials;
    std::size_t stride;
    const Control& control;
  };

  /// Items that agree in all key words before the one that they hold.
  struct Range {
    Index first;
    Index count;
    Index next_word;
  };

  /// The bits that differ in the first byte of some keys that has any. Exponents are small, so for
  /// many keys those of the next byte often fit in too.
  class KeyDigit {
   public:
    KeyDigit(Word differing, Index keys) : shift_((63 - std::countl_zero(differing)) & ~7) {
      const int upper_bits = 64 - std::countl_zero(differing >> shift_);
      const int lower_bits = 64 - std::countl_zero(differing << 8 >> shift_ & 255);
      if (keys >= 64 && shift_ != 0 && upper_bits + lower_bits <= 8) lower_bits_ = lower_bits;
      upper_mask_ = (Word{1} << upper_bits) - 1;
      lower_mask_ = (Word{1} << lower_bits_) - 1;
    }

    [[nodiscard]] std::size_t values() const { return (upper_mask_ + 1) << lower_bits_; }
    std::size_t operator()(Word key) const {
      return (key >> shift_ & upper_mask_) << lower_bits_ | (key << 8 >> shift_ & lower_mask_);
    }

   private:
    int shift_;
    int lower_bits_ = 0;
    Word upper_mask_;
    Word lower_mask_;
  };

  /// Sorts a range, but for parts of at most `small` items, which it returns.
  [[gnu::noinline]] Array<Range> refine(const Input& input, Range whole, std::size_t small) {
    Pacer pacer(input.control);
    Array<Range> ranges, left;
    for (Range range = whole;; range = ranges.back(), ranges.pop_back()) {
      pacer.tick(range.count);
      if (range.count > small) {
        split(input, range, ranges);
      } else if (range.count != 0) {
        left.push_back(range);
      }
      if (ranges.empty()) return left;
    }
  }

  /// Orders a range by the next digit of its keys, and adds the parts that still tie.
  void split(const Input& input, Range range, Array<Range>& ties) {
    Item* items = items_.data() + range.first;
    Word differing = differing_bits(items, range.count);
    for (; differing == 0 && range.next_word < input.keys.size(); ++range.next_word) {
      for (Index i = 0; i < range.count; ++i)
        items[i].key =
            input.keys.word(input.monomials + items[i].index * input.stride, range.next_word);
      differing = differing_bits(items, range.count);
    }
    if (differing == 0) return;
    range.count <= 12 ? insertion_sort(range, ties) : distribute(range, differing, ties);
  }

  static Word differing_bits(const Item* items, Index count) {
    Word bits = 0;
    for (Index i = 1; i < count; ++i) bits |= items[i].key ^ items[0].key;
    return bits;
  }

  void insertion_sort(const Range& range, Array<Range>& ties) {
    Item* items = items_.data() + range.first;
    for (Index i = 1; i < range.count; ++i) {
      const Item item = items[i];
      Index j = i;
      for (; j > 0 && items[j - 1].key > item.key; --j) items[j] = items[j - 1];
      items[j] = item;
    }
    for (Index i = 0, j = 0; i < range.count; i = j) {
      while (j < range.count && items[j].key == items[i].key) ++j;
      if (j - i > 1) ties.push_back({range.first + i, j - i, range.next_word});
    }
  }

  void distribute(const Range& range, Word differing, Array<Range>& ties) {
    Item* const spare = spare_.data() + range.first;
    Item* items = items_.data() + range.first;
    const KeyDigit digit_of(differing, range.count);
    std::array<Index, 256> starts;
    zero(starts.data(), digit_of.values());
    for (Index i = 0; i < range.count; ++i) ++starts[digit_of(items[i].key)];
    for (Index digit = 0, start = 0; digit < digit_of.values(); ++digit) {
      if (starts[digit] > 1) ties.push_back({range.first + start, starts[digit], range.next_word});
      start += std::exchange(starts[digit], start);
    }
    for (Index i = 0; i < range.count; ++i) spare[starts[digit_of(items[i].key)]++] = items[i];
    std::memcpy(items, spare, range.count * sizeof(Item));
  }

  Array<Item> items_;
  Array<Item> spare_;
};

}  // namespace polyalg::detail::f4
