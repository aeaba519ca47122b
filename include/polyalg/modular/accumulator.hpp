#pragma once

// Adding multiples of vectors mod p to a sum that is reduced late.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/field/modulus.hpp>
#include <polyalg/groebner/f4/buffer.hpp>
#include <polyalg/modular/cpu.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace polyalg::detail::zerodim {

/// A dense vector mod p, or a polynomial with its constant term first.
using Residues = Array<std::uint64_t>;

inline constexpr std::size_t lanes = 8;

/// A vector mod p, as those of its aligned blocks of `lanes` entries that are not zero.
struct Row {
  Array<std::uint32_t> blocks{};
  Residues values{};

  /// Sets an entry past all those set so far.
  void append(std::size_t index, std::uint64_t value) {
    if (blocks.empty() || blocks.back() != index / lanes) {
      blocks.push_back(static_cast<std::uint32_t>(index / lanes));
      values.resize(values.size() + lanes);
    }
    values[values.size() - lanes + index % lanes] = value;
  }

  /// Calls `visit(index, value)` for the entries that are not zero, by ascending index.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] != 0) visit(blocks[i / lanes] * lanes + i % lanes, values[i]);
    }
  }

  [[nodiscard]] std::size_t bytes() const { return sizeof(Row) + 68 * blocks.size(); }
};

/// One block of a sum. An entry is low + high·2^s, with s fixed by the kernel.
struct alignas(64) WideBlock {
  std::uint64_t low[lanes];
  std::uint64_t high[lanes];
};

// The kernels add `factor` times `count` blocks of `values` to the blocks at `places`.

/// s = 64, for any modulus. The high words stay reduced.
inline void add_portable(WideBlock* sum, const std::uint32_t* places, const std::uint64_t* values,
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

#if POLYALG_X86
using Words4 [[gnu::vector_size(32), gnu::may_alias]] = std::uint64_t;
using Words8 [[gnu::vector_size(64), gnu::may_alias]] = std::uint64_t;

POLYALG_AVX2 inline Words4 multiply_low_halves(Words4 a, Words4 b) {
  asm("vpmuludq %2, %1, %0" : "=v"(a) : "v"(a), "v"(b));
  return a;
}
POLYALG_AVX512 inline Words8 multiply_low_halves(Words8 a, Words8 b) {
  asm("vpmuludq %2, %1, %0" : "=v"(a) : "v"(a), "v"(b));
  return a;
}

/// s = 32, for a modulus below 2^32.
POLYALG_AVX2 inline void add_avx2(WideBlock* sum, const std::uint32_t* places,
                                  const std::uint64_t* values, std::size_t count,
                                  std::uint64_t factor) {
  const Words4 scale = Words4{} + factor;
  for (std::size_t i = 0; i < count; ++i) {
    auto* block = reinterpret_cast<Words4*>(sum + places[i]);
    for (std::size_t half = 0; half < 2; ++half) {
      Words4 product;
      std::memcpy(&product, values + i * lanes + 4 * half, sizeof product);
      product = multiply_low_halves(product, scale);
      block[half] += product & 0xffffffff;
      block[2 + half] += product >> 32;
    }
  }
}

/// s = 52, for a modulus below 2^50.
POLYALG_AVX512 inline void add_avx512(WideBlock* sum, const std::uint32_t* places,
                                      const std::uint64_t* values, std::size_t count,
                                      std::uint64_t factor) {
  const Words8 scale = Words8{} + factor;
  for (std::size_t i = 0; i < count; ++i) {
    auto* block = reinterpret_cast<Words8*>(sum + places[i]);
    Words8 source;
    std::memcpy(&source, values + i * lanes, sizeof source);
    asm("vpmadd52luq %2, %1, %0" : "+v"(block[0]) : "v"(source), "v"(scale));
    asm("vpmadd52huq %2, %1, %0" : "+v"(block[1]) : "v"(source), "v"(scale));
  }
}

/// Reduces sums of at most 2048 products into the low words. A quotient estimated in floating
/// point leaves a rest that fits a word, and a second one a rest between -p and p.
POLYALG_AVX512 inline void reduce_avx512(WideBlock* sum, std::size_t count, std::uint64_t prime) {
  using Signed [[gnu::vector_size(64)]] = std::int64_t;
  using Doubles [[gnu::vector_size(64)]] = double;
  const double inverse = 1 / static_cast<double>(prime);
  for (std::size_t i = 0; i < count; ++i) {
    auto* block = reinterpret_cast<Words8*>(sum + i);
    Words8 rest = block[0] + (block[1] << 52);
    Doubles estimate = __builtin_convertvector(block[1], Doubles) * 0x1p52 +
                       __builtin_convertvector(block[0], Doubles);
    for (int round = 0; round < 2; ++round) {
      Words8 quotient;
      asm("vcvtpd2qq %{rn-sae%}, %1, %0" : "=v"(quotient) : "v"(estimate * inverse));
      rest -= quotient * prime;
      estimate = __builtin_convertvector(Signed(rest), Doubles);
    }
    block[0] = rest + (Words8(Signed(rest) >> 63) & prime);
    block[1] = Words8{};
  }
}
#endif

/// The size in bits of the largest primes that a resolved kernel takes.
inline int prime_bits(Kernel kernel) {
  return kernel == Kernel::avx512 ? 50 : kernel == Kernel::avx2 ? 32 : 64;
}

/// A dense sum of multiples of vectors mod p. Its costs follow the range of entries touched.
class Accumulator {
 public:
  using Vector = Row;

  Accumulator(std::size_t size, const Modulus& modulus, const GroebnerOptions& options)
      : modulus_(modulus), kernel_(resolve_kernel(options.kernel)), pacer_(options.control) {
    if (64 - std::countl_zero(modulus.value()) > prime_bits(kernel_)) kernel_ = Kernel::portable;
    sum_.assign(size / lanes + 2, {});
    for (std::uint32_t i = 0; i < sum_.size(); ++i) consecutive_.push_back(i);
    first_ = sum_.size();
  }

  [[nodiscard]] const Modulus& modulus() const { return modulus_; }
  /// Entries outside [begin(), end()) are zero.
  [[nodiscard]] std::size_t begin() const { return first_ * lanes; }
  [[nodiscard]] std::size_t end() const { return last_ * lanes; }

  [[nodiscard]] std::uint64_t at(std::size_t index) const {
    const WideBlock& block = sum_[index / lanes];
    const std::uint64_t low = block.low[index % lanes];
    const std::uint64_t high = block.high[index % lanes];
    if (high == 0) return modulus_.reduce(low);
    const int shift = kernel_ == Kernel::avx512 ? 52 : prime_bits(kernel_);
    return modulus_.reduce_wide((Uint128{high} << shift) + low);
  }

  /// Adds a residue to one entry.
  void add_entry(std::size_t index, std::uint64_t value) {
    touch(index / lanes, index / lanes);
    WideBlock& block = sum_[index / lanes];
    std::uint64_t& high = block.high[index % lanes];
    block.low[index % lanes] += value;
    if (block.low[index % lanes] < value) high = modulus_.add(high, 1);
  }

  void add(const Row& row, std::uint64_t factor) {
    add_blocks(row.blocks.data(), row.values.data(), row.blocks.size(), factor);
  }

  /// Adds `factor` times a dense vector moved up by `shift`. It has `lanes` zeros at each end.
  void add_shifted(const Residues& padded, std::size_t shift, std::uint64_t factor) {
    const std::size_t count = (padded.size() - lanes - 1 + shift % lanes) / lanes;
    add_blocks(consecutive_.data() + shift / lanes, padded.data() + lanes - shift % lanes, count,
               factor);
  }

  /// Returns the sum, and starts again from zero.
  Row take() {
    reduce();
    Row row;
    for (std::size_t i = first_; i < last_; ++i) {
      const std::uint64_t* low = sum_[i].low;
      std::uint64_t any = 0;
      for (std::size_t lane = 0; lane < lanes; ++lane) any |= low[lane];
      if (any == 0) continue;
      row.blocks.push_back(consecutive_[i]);
      row.values.append(low, low + lanes);
    }
    clear();
    return row;
  }

  /// As `take`, for the first `size` entries as a dense vector.
  Residues take_dense(std::size_t size) {
    reduce();
    Residues dense((size + lanes - 1) / lanes * lanes);
    for (std::size_t i = first_; i < last_ && i * lanes < size; ++i) {
      std::copy_n(sum_[i].low, lanes, dense.data() + i * lanes);
    }
    dense.resize(size);
    clear();
    return dense;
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

  void add_blocks(const std::uint32_t* places, const std::uint64_t* values, std::size_t count,
                  std::uint64_t factor) {
    if (count == 0 || factor == 0) return;
    touch(places[0], places[count - 1]);
    pacer_.tick(count);
#if POLYALG_X86
    if (kernel_ == Kernel::avx512) return add_avx512(sum_.data(), places, values, count, factor);
    if (kernel_ == Kernel::avx2) return add_avx2(sum_.data(), places, values, count, factor);
#endif
    add_portable(sum_.data(), places, values, count, factor, modulus_);
  }

  [[gnu::noinline]] void reduce() {
    unreduced_ = 0;
    if (first_ >= last_) return;
    pacer_.tick(last_ - first_);
#if POLYALG_X86
    if (kernel_ == Kernel::avx512) {
      return reduce_avx512(sum_.data() + first_, last_ - first_, modulus_.value());
    }
#endif
    for (std::size_t index = begin(); index < end(); ++index) {
      sum_[index / lanes].low[index % lanes] = at(index);
      sum_[index / lanes].high[index % lanes] = 0;
    }
  }

  Modulus modulus_;
  Kernel kernel_;
  Pacer pacer_;
  f4::Buffer<WideBlock> sum_;
  Array<std::uint32_t> consecutive_;
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  std::size_t unreduced_ = 0;
};

}  // namespace polyalg::detail::zerodim
