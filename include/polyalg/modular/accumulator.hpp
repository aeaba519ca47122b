#pragma once

// Adding multiples of vectors mod p to a sum that is reduced late.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/modular/vectors.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace polyalg::detail {

/// A vector mod p, as those of its aligned blocks of `lanes` entries that are not zero.
struct SparseVector {
  using MovesAsBytes = SparseVector;

  Array<std::uint32_t> blocks{};
  Array<std::uint64_t> values{};

  /// Calls `visit(index, value)` for the entries that are not zero, by ascending index.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] != 0) visit(blocks[i / lanes] * lanes + i % lanes, values[i]);
    }
  }

  [[nodiscard]] std::size_t bytes() const { return sizeof(SparseVector) + 68 * blocks.size(); }
};

/// One block of a sum. An entry is low + high·2^s, with s fixed by the kernel.
struct alignas(64) WideBlock {
  std::uint64_t low[lanes];
  std::uint64_t high[lanes];
};

/// Adds `factor` times `count` blocks of `values` to the blocks at `places`, for any modulus. Here
/// s = 64, and the high words stay reduced.
inline void add_any_blocks(WideBlock* sum, const std::uint32_t* places, const std::uint64_t* values,
                           std::size_t count, std::uint64_t factor, Modulus modulus) {
  for (std::size_t i = 0; i < count; ++i) {
    WideBlock& block = sum[places[i]];
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const Uint128 wide = Uint128{values[i * lanes + lane]} * factor + block.low[lane];
      block.low[lane] = static_cast<std::uint64_t>(wide);
      block.high[lane] = modulus.add(block.high[lane], static_cast<std::uint64_t>(wide >> 64));
    }
  }
}

namespace blocks {
struct Kernels {
  int factor_bits;
  int split_bits;
  /// As `add_any_blocks`, for a modulus of at most `factor_bits`. Here s = `split_bits`.
  void (*add)(WideBlock* sum, const std::uint32_t* places, const std::uint64_t* values,
              std::size_t count, std::uint64_t factor, Modulus modulus);
  /// Reduces sums of at most 2048 products into the low words. It may be null.
  void (*reduce)(WideBlock* sum, std::size_t count, std::uint64_t prime);
};

#define POLYALG_KERNELS "polyalg/modular/accumulator.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

inline Kernels kernels_for(Kernel kernel) { return POLYALG_DISPATCH(kernel, kernels); }
}  // namespace blocks

/// A dense sum of multiples of vectors mod p. Its costs follow the range of entries touched.
class Accumulator {
 public:
  using Vector = SparseVector;

  Accumulator(std::size_t size, const PrimeField& field, Kernel kernel, const Control& control)
      : field_(field),
        modulus_(field.modulus()),
        kernels_(blocks::kernels_for(resolve_kernel(kernel))),
        pacer_(control) {
    if (field.modulus() >> kernels_.factor_bits != 0) kernels_ = {64, 64, add_any_blocks, nullptr};
    sum_.assign(size / lanes + 2, {});
    first_ = sum_.size();
  }

  [[nodiscard]] const PrimeField& field() const { return field_; }
  /// Entries outside [begin(), end()) are zero.
  [[nodiscard]] std::size_t begin() const { return first_ * lanes; }
  [[nodiscard]] std::size_t end() const { return last_ * lanes; }

  [[nodiscard]] std::uint64_t at(std::size_t index) const {
    const WideBlock& block = sum_[index / lanes];
    const std::uint64_t low = block.low[index % lanes];
    const std::uint64_t high = block.high[index % lanes];
    if (high == 0) return modulus_.reduce(low);
    return modulus_.reduce_wide((Uint128{high} << kernels_.split_bits) + low);
  }

  /// Adds a residue to one entry.
  void add_entry(std::size_t index, std::uint64_t value) {
    touch(index / lanes, index / lanes);
    WideBlock& block = sum_[index / lanes];
    std::uint64_t& high = block.high[index % lanes];
    block.low[index % lanes] += value;
    if (block.low[index % lanes] < value) high = modulus_.add(high, 1);
  }

  /// For a sum that is zero: sets the entry `indices[keys[j]]` to each `values[j]` that is not.
  void set_entries(Span<const std::uint64_t> values, Span<const std::uint32_t> keys,
                   const std::uint32_t* indices) {
    std::size_t first = sum_.size();
    std::size_t last = 0;
    WideBlock* const sum = sum_.data();
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (values[j] == 0) continue;
      const std::size_t index = indices[keys[j]];
      sum[index / lanes].low[index % lanes] = values[j];
      first = std::min(first, index / lanes);
      last = std::max(last, index / lanes);
    }
    if (first <= last) touch(first, last);
  }

  void add(const SparseVector& row, std::uint64_t factor) {
    if (row.blocks.empty() || factor == 0) return;
    touch(row.blocks[0], row.blocks.back());
    pacer_.tick(row.blocks.size());
    kernels_.add(sum_.data(), row.blocks.data(), row.values.data(), row.blocks.size(), factor,
                 modulus_);
  }

  /// Returns the sum, and starts again from zero.
  SparseVector take() {
    static_assert(lanes == 8);
    reduce();
    taken_.blocks.resize_for_overwrite(sum_.size());
    taken_.values.resize_for_overwrite(sum_.size() * lanes);
    std::uint32_t* block = taken_.blocks.data();
    std::uint64_t* values = taken_.values.data();
    for (std::size_t i = first_; i < last_; ++i) {
      std::uint64_t* low = sum_[i].low;
      if (((low[0] | low[1]) | (low[2] | low[3]) | (low[4] | low[5]) | (low[6] | low[7])) == 0)
        continue;
      *block++ = static_cast<std::uint32_t>(i);
      std::memcpy(values, low, sizeof sum_[i].low);
      zero(low, lanes);  // The high words are zero already.
      values += lanes;
    }
    first_ = sum_.size();
    last_ = 0;
    return {{taken_.blocks.data(), block}, {taken_.values.data(), values}};
  }

  void clear() {
    for (std::size_t i = first_; i < last_; ++i) sum_[i] = {};
    first_ = sum_.size();
    last_ = 0;
  }

 private:
  static constexpr std::size_t max_unreduced = 2047;

  void touch(std::size_t first, std::size_t last) {
    if (unreduced_ == max_unreduced) reduce();
    ++unreduced_;
    first_ = std::min(first_, first);
    last_ = std::max(last_, last + 1);
  }

  [[gnu::noinline]] void reduce() {
    unreduced_ = 0;
    if (first_ >= last_) return;
    pacer_.tick(last_ - first_);
    if (kernels_.reduce != nullptr) {
      return kernels_.reduce(sum_.data() + first_, last_ - first_, modulus_.value());
    }
    for (std::size_t index = begin(); index < end(); ++index) {
      sum_[index / lanes].low[index % lanes] = at(index);
      sum_[index / lanes].high[index % lanes] = 0;
    }
  }

  PrimeField field_;
  Modulus modulus_;
  blocks::Kernels kernels_;
  Pacer pacer_;
  Array<WideBlock> sum_;
  SparseVector taken_;  // Space for `take`.
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  std::size_t unreduced_ = 0;
};

}  // namespace polyalg::detail
