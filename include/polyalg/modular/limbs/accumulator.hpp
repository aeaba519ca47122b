#pragma once

// What modular/accumulator.hpp is for words. Factors enter times R, so residues stay as they are.

#include <polyalg/core/control.hpp>
#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/modular/limbs/modulus.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::limbs {

/// A vector mod p, as those of its blocks that are not zero.
struct SparseVector {
  using MovesAsBytes = SparseVector;

  Array<std::uint32_t> blocks{};
  Array<Limb> values{};

  /// Calls `visit(index, value)` for the entries that are not zero, by ascending index.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < blocks.size() * lanes; ++i) {
      const std::size_t words = values.size() / blocks.size();
      const mpz_class value =
          Modulus::read(&values[i / lanes * words + i % lanes], lanes, words / lanes);
      if (sgn(value) != 0) visit(blocks[i / lanes] * lanes + i % lanes, value);
    }
  }

  [[nodiscard]] std::size_t bytes() const { return sizeof(SparseVector) + 8 * values.size(); }
};

class Accumulator {
 public:
  using Vector = SparseVector;

  Accumulator(std::size_t size, const BigPrimeField& field, Kernel kernel, const Control& control)
      : field_(field),
        p_(field.modulus(), kernel),
        pacer_(control),
        factor_(p_.size()),
        first_(size / lanes + 1) {
    sums_.resize(first_ * p_.sum_words());
  }

  [[nodiscard]] const BigPrimeField& field() const { return field_; }
  /// Entries outside [begin(), end()) are zero.
  [[nodiscard]] std::size_t begin() const { return first_ * lanes; }
  [[nodiscard]] std::size_t end() const { return last_ * lanes; }

  [[nodiscard]] mpz_class at(std::size_t index) const {
    return p_.over_radix(Modulus::read(&sums_[index / lanes * p_.sum_words() + index % lanes],
                                       lanes, 2 * p_.size() + 1));
  }

  void add_entry(std::size_t index, const mpz_class& value) {
    p_.write(factor_.data(), 1, p_.times_radix(value));
    p_.add_to_lane(touch(index / lanes) + index % lanes, factor_.data(), 1);
  }

  void add(const SparseVector& row, const mpz_class& factor) {
    pacer_.tick(row.values.size() / lanes);
    p_.write(factor_.data(), 1, p_.times_radix(factor));
    const void* const number = factor_.data();
    for (std::size_t i = 0; i < row.blocks.size(); ++i) {
      Limb* const sum = touch(row.blocks[i]);
      p_.add({{&sum, 1}, &row.values[i * p_.block_words()], {&number, 1}});
    }
  }

  /// Returns the sum, and starts again from zero.
  SparseVector take() {
    SparseVector row;
    for (std::size_t i = first_; i < last_; ++i) {
      pacer_.tick(p_.size());
      if (p_.reduce(&sums_[i * p_.sum_words()], row.values.extend(p_.block_words()))) {
        row.blocks.push_back(static_cast<std::uint32_t>(i));
      } else {
        row.values.resize(row.values.size() - p_.block_words());
      }
    }
    first_ = sums_.size() / p_.sum_words();
    last_ = 0;
    return row;
  }

  void clear() { take(); }

 private:
  Limb* touch(std::size_t block) {
    first_ = std::min(first_, block);
    last_ = std::max(last_, block + 1);
    return &sums_[block * p_.sum_words()];
  }

  BigPrimeField field_;
  Modulus p_;
  Pacer pacer_;
  Array<Limb> factor_;
  AlignedArray<Limb> sums_;
  std::size_t first_;
  std::size_t last_ = 0;
};

}  // namespace polyalg::detail::limbs
