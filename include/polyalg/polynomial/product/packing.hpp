#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/order/concept.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail {

/// Packs the monomials of one product into keys of a few words, least significant first. A key
/// holds a bit field for each weight row, so keys compare as their monomials do, and the key of a
/// product is the sum of its factors' keys.
class MonomialPacking {
 public:
  /// For a product with these degrees in the variables. False if the rows are too large, or too
  /// tangled to be solved for the exponents one by one. Those of the classic orders never are.
  [[gnu::noinline]] bool lay_out(const WeightRows& rows, const Exponent* degrees,
                                 std::size_t variables) {
    variables_ = variables;
    weights_.clear();
    fields_.clear();
    words_ = 1;
    unsigned used = 0;
    Array<bool> solved(variables);
    for (std::size_t row = rows.size(); row-- > 0;) {
      BitField field{};
      if (!measure(field, rows[row], degrees)) return false;
      if (field.bits == 0) continue;
      solve(field, solved.begin());
      if (used + field.bits > 64) {
        ++words_;
        used = 0;
      }
      field.word = words_ - 1;
      field.shift = used;
      used += field.bits;
      fields_.push_back(field);
    }
    for (std::size_t i = 0; i < variables; ++i) {
      if (degrees[i] != 0 && !solved[i]) return false;
    }
    return true;
  }

  [[nodiscard]] std::size_t variables() const { return variables_; }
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

  /// Writes the key of a factor's monomial, given that factor's degrees in the variables.
  void pack(const Exponent* monomial, const Exponent* degrees, std::uint64_t* key) const {
    for (const BitField& field : fields_) {
      std::int64_t value = 0;
      for (std::size_t i = field.begin; i < field.end; ++i) {
        const auto [variable, weight] = weights_[i];
        value += weight * (std::int64_t{monomial[variable]} - (weight < 0 ? degrees[variable] : 0));
      }
      const std::uint64_t lower = field.shift == 0 ? 0 : key[field.word];
      key[field.word] = lower | static_cast<std::uint64_t>(value) << field.shift;
    }
  }

  /// The exponents of the product's monomials.
  [[gnu::noinline]] void unpack(const Array<std::uint64_t>& keys, std::vector<Exponent>& exponents,
                                Pacer& pacer) const {
    const std::size_t terms = keys.size() / words_;
    reserve_large(exponents, terms * variables_);
    constexpr std::size_t batch = 64;
    for (std::size_t first = 0; first < terms; first += batch) {
      const std::size_t count = std::min(batch, terms - first);
      pacer.tick(count * variables_);
      exponents.resize((first + count) * variables_);
      for (const BitField& field : fields_) {
        unpack_field(field, &keys[first * words_], exponents.data() + first * variables_, count);
      }
    }
  }

  /// The exponents of one monomial of the product.
  void unpack_one(const std::uint64_t* key, Exponent* monomial) const {
    for (const BitField& field : fields_) unpack_field(field, key, monomial, 1);
  }

 private:
  struct Weight {
    std::size_t variable;
    std::int64_t weight;
  };

  struct BitField {
    std::size_t begin;  ///< Its weights.
    std::size_t end;
    std::int64_t offset;  ///< What keeps the product's values from being negative.
    Weight solved;        ///< The exponent, if any, that follows from it and the lower fields.
    std::size_t word;
    unsigned shift;
    unsigned bits;
  };

  /// Notes the weights of the variables that occur. False if the row's values need over 62 bits.
  bool measure(BitField& field, const WeightRow& row, const Exponent* degrees) {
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

  void solve(BitField& field, bool* solved) const {
    std::size_t unknowns = 0;
    Weight last{};
    for (std::size_t i = field.begin; i < field.end; ++i) {
      if (solved[weights_[i].variable]) continue;
      ++unknowns;
      last = weights_[i];
    }
    if (unknowns != 1 || (last.weight != 1 && last.weight != -1)) return;
    field.solved = last;
    solved[last.variable] = true;
  }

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
      for (std::size_t k = 0; k < count; ++k) {
        solved[k * variables_] -= weight * known[k * variables_];
      }
    }
  }

  std::size_t variables_ = 0;
  std::size_t words_ = 1;
  Array<Weight> weights_;
  Array<BitField> fields_;
};

/// One factor of a product, without its coefficients.
struct FactorShape {
  const Exponent* exponents;
  std::size_t terms;
  const Exponent* degrees;  ///< In each variable.
};

/// A factor's keys, in descending order, cut into chunks that agree in all but the low bits.
struct ChunkedKeys {
  Array<std::uint64_t> highs;  ///< A key for each chunk, with the low bits cleared.
  Array<std::uint32_t> lows;   ///< For each term.
  Array<std::size_t> starts;   ///< The first term of each chunk, then the number of terms.
  std::size_t chunks = 0;

  [[gnu::noinline]] ChunkedKeys(const MonomialPacking& packing, const FactorShape& factor,
                                unsigned low_bits, Pacer& pacer)
      : highs(factor.terms * packing.words()), lows(factor.terms), starts(factor.terms + 1) {
    const std::size_t words = packing.words();
    for (std::size_t term = 0; term < factor.terms; ++term) {
      pacer.tick(packing.variables());
      std::uint64_t* key = &highs[chunks * words];
      packing.pack(factor.exponents + term * packing.variables(), factor.degrees, key);
      lows[term] = static_cast<std::uint32_t>(key[0] & ((std::uint64_t{1} << low_bits) - 1));
      key[0] -= lows[term];
      if (chunks == 0 || !std::equal(key, key + words, key - words)) starts[chunks++] = term;
    }
    starts[chunks] = factor.terms;
  }
};

}  // namespace polyalg::detail
