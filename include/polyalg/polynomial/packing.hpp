#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/wide_integer.hpp>
#include <polyalg/order/classic.hpp>
#include <polyalg/polynomial/make_room.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace polyalg::detail {

/// Packs the monomials of one product into keys of a few words, least significant first. A key
/// holds a bit field for each weight row, so keys compare as their monomials do, and the key of a
/// product is the sum of its factors' keys.
class MonomialPacking {
 public:
  /// For a product with these degrees in the variables. If the rows are too large or too tangled
  /// to be solved for the exponents, keys follow `Lex` instead.
  MonomialPacking(const WeightRows& rows, MonomialView degrees)
      : variables_(degrees.size()), follows_rows_(lay_out(rows, degrees)) {
    if (!follows_rows_) lay_out(Lex::weight_rows(variables_), degrees);
  }

  [[nodiscard]] bool follows_rows() const { return follows_rows_; }
  [[nodiscard]] std::size_t words() const { return words_; }

  /// The most low bits, up to `limit`, that are made of whole fields.
  [[nodiscard]] unsigned whole_low_bits(unsigned limit) const {
    unsigned bits = 0;
    for (const BitField& field : fields_) {
      if (bits + field.bits > limit) break;
      bits += field.bits;
    }
    return bits;
  }

  /// The keys of a factor's monomials, given its own degrees in the variables.
  [[nodiscard]] std::vector<std::uint64_t> pack(std::span<const Exponent> exponents,
                                                MonomialView degrees, Pacer& pacer) const {
    const std::size_t terms = exponents.size() / variables_;
    std::vector<std::uint64_t> keys(terms * words_);
    for (std::size_t term = 0; term < terms; ++term) {
      pacer.tick(fields_.size());
      const Exponent* monomial = &exponents[term * variables_];
      for (const BitField& field : fields_) {
        std::int64_t value = 0;
        for (std::size_t i = field.begin; i < field.end; ++i) {
          const auto [variable, weight] = weights_[i];
          value +=
              weight * (std::int64_t{monomial[variable]} - (weight < 0 ? degrees[variable] : 0));
        }
        keys[term * words_ + field.word] |= static_cast<std::uint64_t>(value) << field.shift;
      }
    }
    return keys;
  }

  /// The exponents of the product's monomials.
  [[nodiscard]] std::vector<Exponent> unpack(std::span<const std::uint64_t> keys,
                                             Pacer& pacer) const {
    const std::size_t terms = keys.size() / words_;
    std::vector<Exponent> exponents;
    make_room(exponents, terms * variables_);
    constexpr std::size_t batch = 64;
    for (std::size_t first = 0; first < terms; first += batch) {
      const std::size_t count = std::min(batch, terms - first);
      pacer.tick(count * variables_);
      exponents.resize((first + count) * variables_);
      for (const BitField& field : fields_) {
        unpack_field(field, &keys[first * words_], &exponents[first * variables_], count);
      }
    }
    return exponents;
  }

 private:
  struct Weight {
    std::size_t variable = 0;
    std::int64_t weight = 0;
  };

  struct BitField {
    std::size_t begin = 0;  ///< Its weights.
    std::size_t end = 0;
    std::int64_t offset = 0;  ///< What keeps the product's values from being negative.
    Weight solved{};          ///< The exponent that follows from this field and the lower ones.
    std::size_t word = 0;
    unsigned shift = 0;
    unsigned bits = 0;
  };

  /// Works modulo 2^32, which the exponent that comes out is below.
  void unpack_field(BitField field, const std::uint64_t* keys, Exponent* monomials,
                    std::size_t count) const {
    if (field.solved.weight == 0) return;
    const std::uint64_t mask = (std::uint64_t{1} << field.bits) - 1;
    const auto sign = static_cast<Exponent>(field.solved.weight);
    Exponent* solved = monomials + field.solved.variable;
    for (std::size_t k = 0; k < count; ++k) {
      const auto value = static_cast<Exponent>(keys[k * words_ + field.word] >> field.shift & mask);
      solved[k * variables_] = sign * (value - static_cast<Exponent>(field.offset));
    }
    for (std::size_t i = field.begin; i < field.end; ++i) {
      if (weights_[i].variable == field.solved.variable) continue;
      const Exponent weight = sign * static_cast<Exponent>(weights_[i].weight);
      const Exponent* known = monomials + weights_[i].variable;
      for (std::size_t k = 0; k < count; ++k)
        solved[k * variables_] -= weight * known[k * variables_];
    }
  }

  bool lay_out(const WeightRows& rows, MonomialView degrees) {
    weights_.clear();
    fields_.clear();
    weights_.reserve(2 * variables_);
    fields_.reserve(rows.size());
    words_ = 1;
    unsigned used = 0;
    std::vector<Exponent> unsolved(degrees.begin(), degrees.end());
    for (std::size_t row = rows.size(); row-- > 0;) {
      BitField field;
      if (!measure(field, rows[row], degrees)) return false;
      if (field.bits == 0) continue;
      solve(field, unsolved);
      if (used + field.bits > 64) {
        ++words_;
        used = 0;
      }
      field.word = words_ - 1;
      field.shift = used;
      used += field.bits;
      fields_.push_back(field);
    }
    return degree(unsolved) == 0;
  }

  /// Notes the weights of the variables that occur. False if the row's values need over 62 bits.
  bool measure(BitField& field, const WeightRow& row, MonomialView degrees) {
    field.begin = weights_.size();
    std::int64_t range = 0;
    for (std::size_t i = 0; i < row.weights.size(); ++i) {
      const std::int64_t extreme = std::int64_t{row.weights[i]} * degrees[row.first + i];
      if (extreme == 0) continue;
      weights_.push_back({row.first + i, row.weights[i]});
      if (extreme < 0) field.offset -= extreme;
      range += extreme < 0 ? -extreme : extreme;
      if (range >> 62 != 0) return false;
    }
    field.end = weights_.size();
    field.bits = static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(range)));
    return true;
  }

  void solve(BitField& field, std::vector<Exponent>& unsolved) const {
    std::size_t unknowns = 0;
    Weight last;
    for (std::size_t i = field.begin; i < field.end; ++i) {
      if (unsolved[weights_[i].variable] == 0) continue;
      ++unknowns;
      last = weights_[i];
    }
    if (unknowns != 1 || (last.weight != 1 && last.weight != -1)) return;
    field.solved = last;
    unsolved[last.variable] = 0;
  }

  std::size_t variables_;
  std::size_t words_ = 1;
  std::vector<Weight> weights_;
  std::vector<BitField> fields_;
  bool follows_rows_;
};

}  // namespace polyalg::detail
