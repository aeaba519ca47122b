#pragma once

#include <polyalg/groebner/f4/index.hpp>
#include <polyalg/order/concept.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// Part of a packed monomial, which is passed as a pointer to its first word.
using Word = std::uint64_t;

/// Thrown when an exponent outgrows its field. The run starts again with wider ones.
struct FieldsTooNarrow {};

/// Packs exponents into fields of 4 to 32 bits. The top bit of each field is a guard that stays
/// clear, so whole words can be added, subtracted and compared field by field.
class Packing {
 public:
  /// Variables lie in the sequence in which `order` breaks ties, so that words compare as it does.
  Packing(std::size_t variables, unsigned bits, const WeightRows& order)
      : bits_(bits),
        words_(std::max<std::size_t>(1, (variables * bits + 63) / 64)),
        ones_(~Word{0} / ((Word{1} << bits) - 1)),
        guards_(ones_ << (bits - 1)),
        pair_ones_(bits == 32 ? 1 : ~Word{0} / ((Word{1} << (2 * bits)) - 1)),
        places_(variables, Place{none, 0}) {
    std::size_t used = 0;
    const auto lay = [&](std::size_t variable) {
      if (places_[variable].word != none) return;
      places_[variable] = {to_index(used / 64), to_index(64 - bits - used % 64)};
      used += bits;
    };
    for (const WeightRow& row : order) {
      if (row.weights.size() == 1) lay(row.first);
    }
    for (std::size_t variable = 0; variable < variables; ++variable) lay(variable);
  }

  /// Where a variable's field lies.
  struct Place {
    Index word;
    Index shift;
  };

  [[nodiscard]] std::size_t variables() const { return places_.size(); }
  [[nodiscard]] unsigned bits() const { return bits_; }
  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] Word guards() const { return guards_; }
  [[nodiscard]] Word field_mask() const { return (Word{1} << bits_) - 1; }
  [[nodiscard]] Place place(std::size_t variable) const { return places_[variable]; }

  [[nodiscard]] Exponent exponent(const Word* monomial, std::size_t variable) const {
    const auto [word, shift] = places_[variable];
    return static_cast<Exponent>((monomial[word] >> shift) & field_mask());
  }

  void pack(Word* monomial, MonomialView exponents) const {
    zero(monomial, words_);
    for (std::size_t i = 0; i < variables(); ++i) {
      if (exponents[i] >> (bits_ - 1) != 0) throw FieldsTooNarrow{};
      monomial[places_[i].word] |= Word{exponents[i]} << places_[i].shift;
    }
  }

  void unpack(Exponent* exponents, const Word* monomial) const {
    for (std::size_t i = 0; i < variables(); ++i) exponents[i] = exponent(monomial, i);
  }

  /// The sum of the fields of one word.
  [[nodiscard]] std::uint64_t field_sum(Word word) const {
    const Word evens = pair_ones_ * field_mask();
    return (((word & evens) + ((word >> bits_) & evens)) * pair_ones_) >> (64 - 2 * bits_);
  }

  [[nodiscard]] std::uint64_t degree(const Word* monomial) const {
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < words_; ++i) sum += field_sum(monomial[i]);
    return sum;
  }

  /// The guard bits of the fields in which a >= b.
  [[nodiscard]] Word at_least(Word a, Word b) const { return ((a | guards_) - b) & guards_; }
  /// The guard bits of the fields that are not zero.
  [[nodiscard]] Word occupied(Word a) const { return at_least(a, ones_); }
  /// 1 in the fields that are not zero.
  [[nodiscard]] Word square_free(Word a) const { return occupied(a) >> (bits_ - 1); }
  /// max(a - b, 0) in each field: a word of lcm(a, b) / b.
  [[nodiscard]] Word excess(Word a, Word b) const {
    const Word keep = at_least(a, b);
    return ((a | guards_) - b) & (keep - (keep >> (bits_ - 1)));
  }

  [[nodiscard]] bool divides(const Word* a, const Word* b) const {
    Word all = guards_;
    for (std::size_t i = 0; i < words_; ++i) all &= (b[i] | guards_) - a[i];
    return all == guards_;
  }

  [[nodiscard]] bool equal(const Word* a, const Word* b) const {
    Word difference = 0;
    for (std::size_t i = 0; i < words_; ++i) difference |= a[i] ^ b[i];
    return difference == 0;
  }

  void lcm(Word* result, const Word* a, const Word* b) const {
    for (std::size_t i = 0; i < words_; ++i) result[i] = b[i] + excess(a[i], b[i]);
  }

  /// Whether lcm(a, b) is `multiple`.
  [[nodiscard]] bool has_lcm(const Word* a, const Word* b, const Word* multiple) const {
    for (std::size_t i = 0; i < words_; ++i) {
      if (b[i] + excess(a[i], b[i]) != multiple[i]) return false;
    }
    return true;
  }

 private:
  unsigned bits_;
  std::size_t words_;
  Word ones_;       // 1 in every field.
  Word guards_;     // The top bit of every field.
  Word pair_ones_;  // 1 in every other field.
  Array<Place> places_;
};

}  // namespace polyalg::detail::f4
