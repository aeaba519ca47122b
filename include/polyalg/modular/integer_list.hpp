#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/modular/sliding_matrix.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// A list of integers, to be taken modulo many primes below 2^32. Their digits are a matrix, whose
/// product with the powers of the base gives the residues, a panel at a time.
class IntegerList {
 public:
  using MovesAsBytes = IntegerList;

  explicit IntegerList(Span<const mpz_class> integers) : negative_(integers.size()) {
    std::size_t total = 0;
    for (std::size_t i = 0; i < integers.size(); ++i) {
      const std::size_t digits = mpz_sizeinbase(integers[i].get_mpz_t(), 2) / digit_bits + 1;
      if (i % panels::height == 0) widths_.push_back(0);
      while (places_.size() < digits) places_.push_back(static_cast<std::uint32_t>(places_.size()));
      if (digits <= widths_.back()) continue;
      total += digits - widths_.back();
      widths_.back() = static_cast<std::uint32_t>(digits);
    }
    columns_.resize(total);
    panels::Column* panel = columns_.data();
    for (std::size_t i = 0; i < integers.size(); ++i) {
      negative_[i] = sgn(integers[i]) < 0 ? 1 : 0;
      const std::size_t width = widths_[i / panels::height];
      for (std::size_t j = 0; j < width; ++j)
        panel[j].at(i % panels::height) = digit(integers[i].get_mpz_t(), j);
      if ((i + 1) % panels::height == 0) panel += width;
    }
  }

  [[nodiscard]] std::size_t bytes() const { return columns_.bytes() + negative_.bytes(); }

  /// The residues of the first `count` times a factor, by a kernel that `resolve_kernel` gave.
  [[nodiscard]] Array<std::uint64_t> residues(const Modulus& p, std::uint64_t factor,
                                              std::size_t count, Kernel kernel) const {
    const auto multiply = panels::kernel_for(p.value(), kernel);
    Array<std::uint64_t> weights{factor};
    Array<std::uint64_t> result;
    result.resize_for_overwrite(count + panels::height);
    const panels::Column* panel = columns_.data();
    for (std::size_t i = 0; i < count; i += panels::height) {
      const std::size_t width = widths_[i / panels::height];
      while (weights.size() < width) weights.push_back(p.reduce(weights.back() << digit_bits));
      multiply(&result[i], {places_.data(), width}, panel, weights.data(), p);
      panel += width;
    }
    result.resize_for_overwrite(count);
    const std::uint64_t prime = p.value();
    for (std::size_t i = 0; i < count; ++i)
      result[i] += only_if((negative_[i] & (result[i] != 0)) != 0, prime - 2 * result[i]);
    return result;
  }

 private:
  static constexpr std::size_t digit_bits = 30;

  static std::uint32_t digit(mpz_srcptr n, std::size_t place) {
    const auto limb = static_cast<mp_size_t>(place * digit_bits / 64);
    const Uint128 both = Uint128{mpz_getlimbn(n, limb + 1)} << 64 | mpz_getlimbn(n, limb);
    return static_cast<std::uint32_t>(both >> (place * digit_bits % 64)) % (1U << digit_bits);
  }

  Array<panels::Column> columns_;
  Array<std::uint32_t> widths_;  // The columns of each panel.
  Array<std::uint32_t> places_;  // 0, 1, 2, ...
  Array<std::uint8_t> negative_;
};

}  // namespace polyalg::detail
