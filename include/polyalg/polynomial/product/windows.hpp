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
#include <polyalg/polynomial/product/marks.hpp>
#include <polyalg/polynomial/product/packing.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// What a product f·g and a division by g, whose quotient is f, have in common.
class Windows {
 public:
  /// Ranges of terms, whose products all fall into one window.
  struct Block {
    std::size_t f_begin, f_end, g_begin, g_end;
  };

  /// Adds the products of a block to their places: the sums of their terms' lows.
  using AddBlock = FunctionRef<void(const Block&)>;
  /// Empties a place. Returns the bytes of the coefficient that it gave, or 0 for none.
  using TakePlace = FunctionRef<std::size_t(std::uint32_t)>;

  Windows(const Windows&) = delete;
  Windows& operator=(const Windows&) = delete;

  [[nodiscard]] Pacer& pacer() const { return *pacer_; }
  [[nodiscard]] const std::uint32_t* f_lows() const { return f_.lows.begin(); }
  [[nodiscard]] const std::uint32_t* g_lows() const { return g_.lows.begin(); }

  /// The number of places in a window, each of which is counted as taking so many bytes.
  std::size_t places(std::size_t place_bytes) {
    check_memory(pacer_->control(), bytes_ += place_bytes << low_bits_);
    return std::size_t{1} << low_bits_;
  }

 protected:
  /// The places that a window's blocks reach.
  struct Reach {
    std::uint32_t least = ~std::uint32_t{0};
    std::uint32_t greatest = 0;
    std::size_t products = 0;
  };

  [[gnu::noinline]] Windows(const MonomialPacking& packing, const FactorShape& f,
                            const FactorShape& g, std::size_t products, Pacer& pacer)
      : pacer_(&pacer),
        words_(packing.words()),
        monomial_bytes_(8 * words_ + packing.variables() * sizeof(Exponent)),
        low_bits_(choose_low_bits(packing, products)),
        f_(packing, f, low_bits_, pacer),
        g_(packing, g, low_bits_, pacer),
        window_(words_),
        marks_(std::size_t{1} << low_bits_) {}
  [[gnu::noinline]] ~Windows() = default;

  [[nodiscard]] bool has_products() const { return !heap_.empty(); }
  /// The key of the largest product of chunks that waits.
  [[nodiscard]] const std::uint64_t* next_key() const { return key_of(heap_[0]); }

  [[nodiscard]] bool is_less(const std::uint64_t* a, const std::uint64_t* b) const {
    std::size_t i = words_ - 1;
    while (i > 0 && a[i] == b[i]) --i;
    return a[i] < b[i];
  }

  /// Lets a chunk of f join the heap, with the chunks of g from `g_chunk` on.
  [[gnu::noinline]] void push(std::size_t f_chunk, std::size_t g_chunk) {
    cursor_keys_.resize_for_overwrite((f_chunk + 1) * words_);
    heap_push(heap_, cursor_at(f_chunk, g_chunk), Less{this});
  }

  /// Makes `key` the window, and adds all products that fall into it.
  [[gnu::noinline]] Reach fill_window(const std::uint64_t* key, std::size_t work, AddBlock add) {
    for (std::size_t i = 0; i < words_; ++i) window_[i] = key[i];
    blocks_.clear();
    Reach reach;
    while (has_products() && !is_less(next_key(), window_.data())) {
      const Block block = blocks_.push_back(advance());
      add_paced(block, work, add);
      reach.greatest = std::max(reach.greatest, f_.lows[block.f_begin] + g_.lows[block.g_begin]);
      reach.least = std::min(reach.least, f_.lows[block.f_end - 1] + g_.lows[block.g_end - 1]);
      reach.products += (block.f_end - block.f_begin) * (block.g_end - block.g_begin);
    }
    return reach;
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

  void mark(Block block) {
    for (std::size_t i = block.f_begin; i < block.f_end; ++i) {
      for (std::size_t j = block.g_begin; j < block.g_end; ++j)
        marks_.mark(f_.lows[i] + g_.lows[j]);
    }
  }

  /// Counts a term of the result.
  void count_term(std::size_t coefficient_bytes, std::size_t work) {
    pacer_->tick(work);
    check_memory(pacer_->control(), bytes_ += monomial_bytes_ + coefficient_bytes);
  }

  Pacer* pacer_;
  std::size_t words_;
  std::size_t monomial_bytes_;
  unsigned low_bits_;
  ChunkedKeys f_;
  ChunkedKeys g_;
  Array<std::uint64_t> window_;  ///< Its key, with the low bits cleared.
  Array<Block> blocks_;          ///< Of this window.
  PlaceMarks marks_;

 private:
  /// The next product of one chunk of f.
  struct Cursor {
    std::uint64_t top;  ///< The most significant word of its key.
    std::size_t f_chunk;
    std::size_t g_chunk;
  };

  struct Less {
    const Windows* windows;
    bool operator()(const Cursor& a, const Cursor& b) const {
      if (windows->words_ == 1 || a.top != b.top) return a.top < b.top;
      return windows->is_less(windows->key_of(a), windows->key_of(b));
    }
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

  [[nodiscard]] const std::uint64_t* key_of(const Cursor& cursor) const {
    return &cursor_keys_[cursor.f_chunk * words_];
  }

  Cursor cursor_at(std::size_t f_chunk, std::size_t g_chunk) {
    std::uint64_t* key = &cursor_keys_[f_chunk * words_];
    for (std::size_t i = 0; i < words_; ++i) {
      key[i] = f_.highs[f_chunk * words_ + i] + g_.highs[g_chunk * words_ + i];
    }
    return {key[words_ - 1], f_chunk, g_chunk};
  }

  /// Takes the largest product of chunks. In a product, a chunk of f joins the heap when its turn
  /// may be next.
  Block advance() {
    const std::size_t i = heap_[0].f_chunk;
    const std::size_t j = heap_[0].g_chunk;
    const Cursor next = j + 1 < g_.chunks ? cursor_at(i, j + 1) : heap_.back();
    if (j + 1 == g_.chunks) heap_.pop_back();
    if (!heap_.empty()) heap_replace_top(heap_, next, Less{this});
    if (j == 0 && i + 1 < f_.chunks) push(i + 1, 0);
    return {f_.starts[i], f_.starts[i + 1], g_.starts[j], g_.starts[j + 1]};
  }

  std::size_t bytes_ = 0;
  Array<std::uint64_t> cursor_keys_;  // For each chunk of f.
  Array<Cursor> heap_;
};

/// Works through the windows of f·g, largest first. It is quickest if f is the shorter.
class ProductWindows : public Windows {
 public:
  ProductWindows(const MonomialPacking& packing, const FactorShape& f, const FactorShape& g,
                 Pacer& pacer)
      : Windows(packing, f, g, f.terms * g.terms, pacer) {}

  /// The keys of the coefficients that `run` was given.
  [[nodiscard]] const Array<std::uint64_t>& keys() const { return keys_; }

  /// Does the whole product, given the work of multiplying two coefficients. A crowded window is
  /// scanned. In another, the places reached are marked first.
  [[gnu::noinline]] void run(std::size_t work, AddBlock add, TakePlace take) {
    const auto visit = [&](std::uint32_t place) {
      if (const std::size_t bytes = take(place); bytes != 0) keep(place, bytes, work);
      return true;
    };
    for (push(0, 0); has_products();) {
      const auto [least, greatest, products] = fill_window(next_key(), work, add);
      if (products > greatest - least) {
        for (std::uint32_t place = greatest + 1; place-- > least;) visit(place);
      } else {
        for (const Block& block : blocks_) mark(block);
        marks_.drain(least, greatest, visit);
      }
    }
  }

 private:
  [[gnu::noinline]] void keep(std::uint32_t place, std::size_t bytes, std::size_t work) {
    for (std::size_t i = 0; i < words_; ++i) keys_.push_back(window_[i] + (i == 0 ? place : 0));
    count_term(bytes, work);
  }

  Array<std::uint64_t> keys_;
};

}  // namespace polyalg::detail
