#pragma once

// The order of work in a product, free of the coefficients' type.
//
// A key splits into high and low bits, and a factor into chunks of terms with equal high bits. A
// heap merges the products of chunks in descending order. Those with equal high bits make a window:
// their terms are summed in a small array, indexed by the low bits. So a dense product runs at the
// speed of an array, and a wholly sparse one becomes Johnson's heap algorithm.

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/packing.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// A factor's keys, in descending order, cut into chunks.
struct ChunkedKeys {
  std::vector<std::uint64_t> highs;  ///< A key for each chunk, with the low bits cleared.
  std::vector<std::uint32_t> lows;   ///< For each term.
  std::vector<std::size_t> starts;   ///< The first term of each chunk, then the number of terms.

  ChunkedKeys(std::vector<std::uint64_t> keys, std::size_t words, unsigned low_bits)
      : highs(std::move(keys)), lows(highs.size() / words), starts(lows.size() + 1) {
    std::size_t chunks = 0;
    for (std::size_t term = 0; term < lows.size(); ++term) {
      std::uint64_t* key = &highs[term * words];
      lows[term] = static_cast<std::uint32_t>(key[0] & ((std::uint64_t{1} << low_bits) - 1));
      key[0] -= lows[term];
      if (chunks > 0 && std::equal(key, key + words, &highs[(chunks - 1) * words])) continue;
      for (std::size_t i = 0; i < words; ++i) highs[chunks * words + i] = key[i];
      starts[chunks++] = term;
    }
    starts[chunks] = lows.size();
    starts.erase(starts.begin() + static_cast<std::ptrdiff_t>(chunks) + 1, starts.end());
  }

  [[nodiscard]] std::size_t chunk_count() const { return starts.size() - 1; }
};

/// Hands out the windows of f·g, largest first. It is quickest if f is the shorter.
class ProductWindows {
 public:
  /// A chunk of f and a chunk of g, as ranges of terms.
  struct Block {
    std::size_t f_begin, f_end, g_begin, g_end;
  };

  ProductWindows(const MonomialPacking& packing, std::vector<std::uint64_t> f_keys,
                 std::vector<std::uint64_t> g_keys)
      : words_(packing.words()),
        low_bits_(choose_low_bits(packing, (f_keys.size() / words_) * (g_keys.size() / words_))),
        f_(std::move(f_keys), words_, low_bits_),
        g_(std::move(g_keys), words_, low_bits_),
        sums_((f_.chunk_count() + 1) * words_),
        marks_(size() / 64 + 1),
        marked_words_(size() / 4096 + 1) {
    heap_.reserve(f_.chunk_count());
    push(0);
  }

  /// The number of places in a window.
  [[nodiscard]] std::size_t size() const { return std::size_t{1} << low_bits_; }
  /// The length of a key.
  [[nodiscard]] std::size_t words() const { return words_; }
  /// A product of two terms belongs at the sum of their lows.
  [[nodiscard]] const std::vector<std::uint32_t>& f_lows() const { return f_.lows; }
  [[nodiscard]] const std::vector<std::uint32_t>& g_lows() const { return g_.lows; }
  /// The products that fall into this window.
  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  /// In descending order, every place that they reach, and perhaps others.
  [[nodiscard]] const std::vector<std::uint32_t>& places() const { return places_; }

  /// Moves to the next window, if there is one.
  [[gnu::noinline]] bool next(Pacer& pacer) {
    if (heap_.empty()) return false;
    std::copy_n(sum_of(heap_[0].f_chunk), words_, sum_of(f_.chunk_count()));
    const Cursor window{heap_[0].top, f_.chunk_count(), 0};
    blocks_.clear();
    do {
      pacer.tick(words_);
      advance();
    } while (!heap_.empty() && !less(heap_[0], window));
    list_places(pacer);
    return true;
  }

  /// Appends the key of a place in this window.
  void append_key(std::vector<std::uint64_t>& keys, std::uint32_t place) const {
    const std::uint64_t* high = &sums_[f_.chunk_count() * words_];
    for (std::size_t i = 0; i < words_; ++i) {
      const std::uint64_t word = high[i] + (i == 0 ? place : 0);
      keys.push_back(word);
    }
  }

 private:
  /// The next product of one chunk of f.
  struct Cursor {
    std::uint64_t top;  ///< The most significant word of its key.
    std::size_t f_chunk;
    std::size_t g_chunk;
  };

  /// A window should fit the cache, and cost less to set up than the product. One wide field may
  /// break the first rule, as the alternative is no window at all.
  static unsigned choose_low_bits(const MonomialPacking& packing, std::size_t products) {
    const auto affordable = static_cast<unsigned>(std::bit_width(products)) + 1;
    unsigned bits = packing.whole_low_bits(std::min(affordable, 16U));
    for (unsigned limit = 17; bits == 0 && limit <= std::min(affordable, 22U); ++limit) {
      bits = packing.whole_low_bits(limit);
    }
    return bits;
  }

  std::uint64_t* sum_of(std::size_t f_chunk) { return &sums_[f_chunk * words_]; }

  [[nodiscard]] bool less(const Cursor& a, const Cursor& b) const {
    if (words_ == 1 || a.top != b.top) return a.top < b.top;
    const std::uint64_t* x = &sums_[a.f_chunk * words_];
    const std::uint64_t* y = &sums_[b.f_chunk * words_];
    std::size_t i = words_ - 2;
    while (i > 0 && x[i] == y[i]) --i;
    return x[i] < y[i];
  }

  Cursor cursor_at(std::size_t f_chunk, std::size_t g_chunk) {
    std::uint64_t* sum = sum_of(f_chunk);
    for (std::size_t i = 0; i < words_; ++i) {
      sum[i] = f_.highs[f_chunk * words_ + i] + g_.highs[g_chunk * words_ + i];
    }
    return {sum[words_ - 1], f_chunk, g_chunk};
  }

  void push(std::size_t f_chunk) {
    heap_.push_back(cursor_at(f_chunk, 0));
    rise(heap_.size() - 1, heap_.back());
  }

  void rise(std::size_t hole, Cursor cursor) {
    for (; hole > 0 && less(heap_[(hole - 1) / 2], cursor); hole = (hole - 1) / 2) {
      heap_[hole] = heap_[(hole - 1) / 2];
    }
    heap_[hole] = cursor;
  }

  void replace_top(Cursor cursor) {
    std::size_t hole = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * hole + 1) {
      if (child + 1 < heap_.size()) child += less(heap_[child], heap_[child + 1]) ? 1U : 0U;
      heap_[hole] = heap_[child];
      hole = child;
    }
    rise(hole, cursor);
  }

  /// Takes the largest product of chunks. A chunk of f joins the heap when its turn may be next.
  void advance() {
    const std::size_t i = heap_[0].f_chunk;
    const std::size_t j = heap_[0].g_chunk;
    blocks_.push_back({f_.starts[i], f_.starts[i + 1], g_.starts[j], g_.starts[j + 1]});
    if (j + 1 < g_.chunk_count()) {
      replace_top(cursor_at(i, j + 1));
    } else {
      const Cursor last = heap_.back();
      heap_.pop_back();
      if (!heap_.empty()) replace_top(last);
    }
    if (j == 0 && i + 1 < f_.chunk_count()) push(i + 1);
  }

  void list_places(Pacer& pacer) {
    std::uint32_t least = ~std::uint32_t{0};
    std::uint32_t greatest = 0;
    std::size_t products = 0;
    for (const Block& block : blocks_) {
      greatest = std::max(greatest, f_.lows[block.f_begin] + g_.lows[block.g_begin]);
      least = std::min(least, f_.lows[block.f_end - 1] + g_.lows[block.g_end - 1]);
      products += (block.f_end - block.f_begin) * (block.g_end - block.g_begin);
    }
    places_.clear();
    if (products > greatest - least) {
      for (std::uint32_t place = greatest + 1; place-- > least;) places_.push_back(place);
      return;
    }
    pacer.tick(products);
    for (const Block& block : blocks_) mark(block);
    for (std::uint32_t group = greatest / 4096 + 1; group-- > least / 4096;) {
      while (marked_words_[group] != 0) {
        const std::uint32_t word = 64 * group + take_highest_bit(marked_words_[group]);
        while (marks_[word] != 0) places_.push_back(64 * word + take_highest_bit(marks_[word]));
      }
    }
  }

  void mark(Block block) {
    for (std::size_t i = block.f_begin; i < block.f_end; ++i) {
      for (std::size_t j = block.g_begin; j < block.g_end; ++j) {
        const std::uint32_t place = f_.lows[i] + g_.lows[j];
        marks_[place / 64] |= std::uint64_t{1} << place % 64;
        marked_words_[place / 4096] |= std::uint64_t{1} << place / 64 % 64;
      }
    }
  }

  static std::uint32_t take_highest_bit(std::uint64_t& word) {
    const auto bit = static_cast<std::uint32_t>(63 - std::countl_zero(word));
    word ^= std::uint64_t{1} << bit;
    return bit;
  }

  std::size_t words_;
  unsigned low_bits_;
  ChunkedKeys f_;
  ChunkedKeys g_;
  std::vector<std::uint64_t> sums_;  ///< The key of each cursor, then this window's.
  std::vector<Cursor> heap_;
  std::vector<Block> blocks_;
  std::vector<std::uint64_t> marks_;         ///< A bit for each place.
  std::vector<std::uint64_t> marked_words_;  ///< A bit for each word of marks.
  std::vector<std::uint32_t> places_;
};

}  // namespace polyalg::detail
