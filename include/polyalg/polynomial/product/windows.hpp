#pragma once

// The order of work in a product, free of the coefficients' type.
//
// A key splits into high and low bits, and a factor into chunks of terms with equal high bits. A
// heap merges the products of chunks in descending order. Those with equal high bits make a window:
// their terms are summed in a small array, indexed by the low bits. So a dense product runs at the
// speed of an array, and a wholly sparse one becomes Johnson's heap algorithm.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/function_ref.hpp>
#include <polyalg/core/heap.hpp>
#include <polyalg/polynomial/product/packing.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// Works through the windows of f·g, largest first. It is quickest if f is the shorter.
class ProductWindows {
 public:
  /// Ranges of terms, whose products all fall into one window.
  struct Block {
    std::size_t f_begin, f_end, g_begin, g_end;
  };
  /// Adds the products of a block to their places: the sums of their terms' lows.
  using AddBlock = FunctionRef<void(const Block&)>;
  /// Empties a place. Returns the bytes of the coefficient that it gave, or 0 for none.
  using TakePlace = FunctionRef<std::size_t(std::uint32_t)>;

  [[gnu::noinline]] ProductWindows(const MonomialPacking& packing, const FactorShape& f,
                                   const FactorShape& g, Pacer& pacer)
      : pacer_(&pacer),
        words_(packing.words()),
        monomial_bytes_(8 * words_ + packing.variables() * sizeof(Exponent)),
        low_bits_(choose_low_bits(packing, f.terms * g.terms)),
        f_(packing, f, low_bits_, pacer),
        g_(packing, g, low_bits_, pacer),
        sums_((f_.chunks + 1) * words_),
        marks_((std::size_t{1} << low_bits_) / 64 + 1),
        marked_words_(marks_.size() / 64 + 1) {}
  ProductWindows(const ProductWindows&) = delete;
  ProductWindows& operator=(const ProductWindows&) = delete;
  [[gnu::noinline]] ~ProductWindows() = default;

  [[nodiscard]] Pacer& pacer() const { return *pacer_; }
  [[nodiscard]] const std::uint32_t* f_lows() const { return f_.lows.begin(); }
  [[nodiscard]] const std::uint32_t* g_lows() const { return g_.lows.begin(); }
  /// The keys of the coefficients that `run` was given.
  [[nodiscard]] const Array<std::uint64_t>& keys() const { return keys_; }

  /// The number of places in a window, each of which is counted as taking so many bytes.
  std::size_t places(std::size_t place_bytes) {
    check_memory(pacer_->control(), bytes_ += place_bytes << low_bits_);
    return std::size_t{1} << low_bits_;
  }

  /// Does the whole product, given the work of multiplying two coefficients.
  [[gnu::noinline]] void run(std::size_t work, AddBlock add, TakePlace take) {
    for (push(0); !heap_.empty();) {
      for (std::size_t i = 0; i < words_; ++i) sum_of(f_.chunks)[i] = sum_of(heap_[0].f_chunk)[i];
      const Cursor window{heap_[0].top, f_.chunks, 0};
      blocks_.clear();
      do {
        advance();
        add_paced(blocks_[blocks_.size() - 1], work, add);
      } while (!heap_.empty() && !less(heap_[0], window));
      empty_window(work, take);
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

  struct Less {
    const ProductWindows* windows;
    bool operator()(const Cursor& a, const Cursor& b) const { return windows->less(a, b); }
  };

  Cursor cursor_at(std::size_t f_chunk, std::size_t g_chunk) {
    std::uint64_t* sum = sum_of(f_chunk);
    for (std::size_t i = 0; i < words_; ++i) {
      sum[i] = f_.highs[f_chunk * words_ + i] + g_.highs[g_chunk * words_ + i];
    }
    return {sum[words_ - 1], f_chunk, g_chunk};
  }

  [[gnu::noinline]] void push(std::size_t f_chunk) {
    heap_push(heap_, cursor_at(f_chunk, 0), Less{this});
  }

  /// Takes the largest product of chunks. A chunk of f joins the heap when its turn may be next.
  void advance() {
    const std::size_t i = heap_[0].f_chunk;
    const std::size_t j = heap_[0].g_chunk;
    blocks_.push_back({f_.starts[i], f_.starts[i + 1], g_.starts[j], g_.starts[j + 1]});
    const Cursor next = j + 1 < g_.chunks ? cursor_at(i, j + 1) : heap_.back();
    if (j + 1 == g_.chunks) heap_.pop_back();
    if (!heap_.empty()) heap_replace_top(heap_, next, Less{this});
    if (j == 0 && i + 1 < f_.chunks) push(i + 1);
  }

  /// Cuts a block into pieces that are soon done.
  void add_paced(const Block& block, std::size_t work, AddBlock add) {
    constexpr std::size_t piece = 1 << 16;
    const std::size_t total = (block.f_end - block.f_begin) * (block.g_end - block.g_begin) * work;
    pacer_->tick(total);
    if (total <= piece) return add(block);
    for (std::size_t j = block.g_begin, end = 0; j < block.g_end; j = end) {
      end = std::min(block.g_end, j + 1 + piece / work);
      for (std::size_t i = block.f_begin; i < block.f_end; ++i) {
        pacer_->tick((end - j) * work);
        add({i, i + 1, j, end});
      }
    }
  }

  /// A crowded window is scanned. In another, the places reached are marked first.
  void empty_window(std::size_t work, TakePlace take) {
    std::uint32_t least = ~std::uint32_t{0};
    std::uint32_t greatest = 0;
    std::size_t products = 0;
    for (const Block& block : blocks_) {
      greatest = std::max(greatest, f_.lows[block.f_begin] + g_.lows[block.g_begin]);
      least = std::min(least, f_.lows[block.f_end - 1] + g_.lows[block.g_end - 1]);
      products += (block.f_end - block.f_begin) * (block.g_end - block.g_begin);
    }
    if (products > greatest - least) {
      for (std::uint32_t place = greatest + 1; place-- > least;) keep(place, take(place), work);
      return;
    }
    for (const Block& block : blocks_) mark(block);
    for (std::uint32_t group = greatest / 4096 + 1; group-- > least / 4096;) {
      while (marked_words_[group] != 0) {
        const std::uint32_t word = 64 * group + take_highest_bit(marked_words_[group]);
        while (marks_[word] != 0) {
          const std::uint32_t place = 64 * word + take_highest_bit(marks_[word]);
          keep(place, take(place), work);
        }
      }
    }
  }

  [[gnu::noinline]] void keep(std::uint32_t place, std::size_t bytes, std::size_t work) {
    if (bytes == 0) return;
    for (std::size_t i = 0; i < words_; ++i) {
      keys_.push_back(sum_of(f_.chunks)[i] + (i == 0 ? place : 0));
    }
    pacer_->tick(work);
    check_memory(pacer_->control(), bytes_ += monomial_bytes_ + bytes);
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

  Pacer* pacer_;
  std::size_t words_;
  std::size_t monomial_bytes_;
  std::size_t bytes_ = 0;
  unsigned low_bits_;
  ChunkedKeys f_;
  ChunkedKeys g_;
  Array<std::uint64_t> sums_;  ///< The key of each cursor, then this window's.
  Array<Cursor> heap_;
  Array<Block> blocks_;
  Array<std::uint64_t> marks_;         ///< A bit for each place.
  Array<std::uint64_t> marked_words_;  ///< A bit for each word of marks.
  Array<std::uint64_t> keys_;
};

}  // namespace polyalg::detail
