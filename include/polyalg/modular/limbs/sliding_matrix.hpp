#pragma once

// What modular/sliding_matrix.hpp is for words. A panel is a block for each of its columns.

#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/modular/limbs/modulus.hpp>
#include <polyalg/modular/panel_columns.hpp>

#include <cstddef>
#include <cstdint>

namespace polyalg::detail::limbs {

class SlidingMatrix {
 public:
  SlidingMatrix(std::size_t columns, std::size_t length, const BigPrimeField& field, Kernel kernel)
      : p_(field.modulus(), kernel),
        tape_(length * p_.size()),
        columns_(columns),
        sum_(p_.sum_words()) {}

  [[nodiscard]] std::size_t bytes() const { return blocks_.bytes() + tape_.bytes(); }
  [[nodiscard]] std::size_t work() const { return blocks_.size() / lanes; }

  void add_row() {
    if (rows_++ % lanes == 0) columns_.add_panel();
  }

  void add_entry(std::size_t column, const mpz_class& value) {
    const std::size_t slot = columns_.slot_of(column);
    if (slot == numbers_.size()) {
      numbers_.push_back(&tape_[column * p_.size()]);
      blocks_.resize(blocks_.size() + p_.block_words());
    }
    p_.write(&blocks_[slot * p_.block_words() + (rows_ - 1) % lanes], lanes, p_.times_radix(value));
  }

  [[nodiscard]] mpz_class get(std::size_t place) const {
    return Modulus::read(&tape_[place * p_.size()], 1, p_.size());
  }
  void set(std::size_t place, const mpz_class& value) {
    p_.write(&tape_[place * p_.size()], 1, value);
  }

  void step(std::size_t offset, Span<const std::uint32_t> targets) {
    results_.resize_for_overwrite(columns_.panels() * p_.block_words());
    Limb* const sum = sum_.data();
    for (std::size_t i = 0; i < columns_.panels(); ++i) {
      const std::size_t first = columns_.first_slot(i);
      p_.add({{&sum, 1},
              blocks_.data() + first * p_.block_words(),
              {numbers_.data() + first, columns_.of_panel(i).size()},
              offset});
      p_.reduce(sum, &results_[i * p_.block_words()]);
    }
    for (std::size_t r = 0; r < rows_; ++r) {
      for (std::size_t i = 0; i < p_.size(); ++i) {
        tape_[(offset + targets[r]) * p_.size() + i] =
            results_[r / lanes * p_.block_words() + i * lanes + r % lanes];
      }
    }
  }

 private:
  Modulus p_;
  Array<Limb> tape_;
  PanelColumns columns_;
  AlignedArray<Limb> blocks_;
  Array<const void*> numbers_;  // For each slot, its column's place on the tape.
  AlignedArray<Limb> sum_;
  AlignedArray<Limb> results_;
  std::size_t rows_ = 0;
};

}  // namespace polyalg::detail::limbs
