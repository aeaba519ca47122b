#pragma once

// Chinese remaindering of many numbers over one set of primes.

#include <polyalg/core/array.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/field/modulus.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// For distinct primes p_i below 2^31 with product M, evaluates Σ y_i·M/p_i. With
/// y_i = r_i·weight(i) mod p_i, that is the number with the residues r_i.
class RemainderTree {
 public:
  /// Space for `combine` and `split`, one for each thread.
  using Scratch = Array<mpz_class>;

  void add_prime(std::uint32_t prime) {
    moduli_.push_back(Modulus(prime));
    reciprocals_.push_back(~std::uint64_t{0} / prime);
  }

  /// Call after adding primes, before all that follows.
  void build() {
    const std::size_t leaves = (size() + leaf_primes - 1) / leaf_primes;
    levels_.assign(1, Array<mpz_class>(leaves, 1));
    for (std::size_t i = 0; i < size(); ++i) levels_[0][i / leaf_primes] *= prime(i);
    leaf_cofactors_.assign(leaves * leaf_words * leaf_words, 0);
    mpz_class cofactor;
    for (std::size_t i = 0; i < size(); i += 2) {
      mpz_divexact_ui(cofactor.get_mpz_t(), levels_[0][i / leaf_primes].get_mpz_t(),
                      prime(i) * prime(i + 1));
      const std::size_t first = i / leaf_primes * leaf_words * leaf_words + i % leaf_primes / 2;
      for (std::size_t j = 0; j < mpz_size(cofactor.get_mpz_t()); ++j)
        leaf_cofactors_[first + j * leaf_words] = mpz_limbs_read(cofactor.get_mpz_t())[j];
    }
    while (levels_.back().size() > 1) {
      Array<mpz_class> above((levels_.back().size() + 1) / 2, 1);
      for (std::size_t i = 0; i < levels_.back().size(); ++i) above[i / 2] *= levels_.back()[i];
      levels_.push_back(std::move(above));
    }
    // Modulo each prime, the sum of all M/p_i is that prime's own term.
    weights_.assign(size(), 1);
    Scratch scratch(levels_.size());
    sum_below(cofactor, levels_.size() - 1, 0, weights_.data(), scratch);
    split(cofactor, weights_.data(), scratch);
    for (std::size_t i = 0; i < size(); ++i) weights_[i] = moduli_[i].inverse(weights_[i]);
  }

  [[nodiscard]] std::size_t size() const { return moduli_.size(); }
  [[nodiscard]] const Modulus& modulus(std::size_t i) const { return moduli_[i]; }
  [[nodiscard]] std::uint64_t weight(std::size_t i) const { return weights_[i]; }
  [[nodiscard]] const mpz_class& product() const { return levels_.back()[0]; }

  /// Sets `result` to the sum, less the nearest multiple of M. Near M/2 it may take either.
  void combine(mpz_class& result, const std::uint64_t* y, Scratch& scratch) const {
    if (scratch.size() < levels_.size()) scratch.resize(levels_.size());
    sum_below(result, levels_.size() - 1, 0, y, scratch);
    Uint128 multiple = Uint128{1} << 63;  // Σ y_i/p_i + 1/2, to within 2^-33 a term.
    for (std::size_t i = 0; i < size(); ++i) multiple += y[i] * reciprocals_[i];
    mpz_submul_ui(result.get_mpz_t(), product().get_mpz_t(),
                  static_cast<std::uint64_t>(multiple >> 64));
  }

  /// Writes the residue of `number`, which is not negative, at each prime.
  void split(const mpz_class& number, std::uint64_t* residues, Scratch& scratch) const {
    if (scratch.size() < levels_.size()) scratch.resize(levels_.size());
    split_below(number, levels_.size() - 1, 0, residues, scratch);
  }

 private:
  static constexpr std::size_t leaf_primes = 64;
  static constexpr std::size_t leaf_words = leaf_primes / 2;

  [[nodiscard]] unsigned long prime(std::size_t i) const {
    return i < size() ? moduli_[i].value() : 1;
  }

  /// Two primes share a word. The sum is below 64 times the leaf's product.
  void sum_leaf(mpz_class& sum, std::size_t leaf, const std::uint64_t* y) const {
    std::uint64_t words[leaf_words];
    std::size_t count = 0;
    const std::size_t end = std::min(size(), (leaf + 1) * leaf_primes);
    for (std::size_t i = leaf * leaf_primes; i < end; i += 2)
      words[count++] = y[i] * prime(i + 1) + (i + 1 < end ? y[i + 1] * prime(i) : 0);
    const std::size_t length = mpz_size(levels_[0][leaf].get_mpz_t());
    mp_limb_t* limbs = mpz_limbs_write(sum.get_mpz_t(), static_cast<mp_size_t>(length + 1));
    const std::uint64_t* cofactors = &leaf_cofactors_[leaf * leaf_words * leaf_words];
    Uint128 carry = 0;
    for (std::size_t j = 0; j < length; ++j, cofactors += leaf_words) {
      std::uint64_t overflows = 0;
      for (std::size_t i = 0; i < count; ++i)
        overflows += __builtin_add_overflow(carry, Uint128{words[i]} * cofactors[i], &carry);
      limbs[j] = static_cast<std::uint64_t>(carry);
      carry = carry >> 64 | Uint128{overflows} << 64;
    }
    limbs[length] = static_cast<std::uint64_t>(carry);
    mpz_limbs_finish(sum.get_mpz_t(), static_cast<mp_size_t>(length + 1));
  }

  void sum_below(mpz_class& sum, std::size_t level, std::size_t node, const std::uint64_t* y,
                 Scratch& scratch) const {
    if (level == 0) return sum_leaf(sum, node, y);
    const Array<mpz_class>& products = levels_[level - 1];
    sum_below(sum, level - 1, 2 * node, y, scratch);
    if (2 * node + 1 == products.size()) return;
    sum_below(scratch[level], level - 1, 2 * node + 1, y, scratch);
    sum *= products[2 * node + 1];
    mpz_addmul(sum.get_mpz_t(), scratch[level].get_mpz_t(), products[2 * node].get_mpz_t());
  }

  void split_below(const mpz_class& number, std::size_t level, std::size_t node,
                   std::uint64_t* residues, Scratch& scratch) const {
    const std::size_t limbs = mpz_size(number.get_mpz_t());
    if (level == 0 || limbs <= leaf_words) {
      const std::size_t end = std::min(size(), (node + 1) * leaf_primes << level);
      for (std::size_t i = node * leaf_primes << level; i < end; ++i) {
        residues[i] = limbs <= 1 ? moduli_[i].reduce(number.get_ui())
                                 : mpz_fdiv_ui(number.get_mpz_t(), prime(i));
      }
      return;
    }
    const Array<mpz_class>& products = levels_[level - 1];
    for (std::size_t child = 2 * node; child < std::min(products.size(), 2 * node + 2); ++child) {
      mpz_tdiv_r(scratch[level].get_mpz_t(), number.get_mpz_t(), products[child].get_mpz_t());
      split_below(scratch[level], level - 1, child, residues, scratch);
    }
  }

  Array<Modulus> moduli_;
  Array<std::uint64_t> weights_;  // 1/(M/p_i) mod p_i.
  Array<Array<mpz_class>> levels_;
  Array<std::uint64_t> reciprocals_;  // 2^64/p_i.
  // For each leaf, limb by limb, its product without each pair of primes.
  Array<std::uint64_t> leaf_cofactors_;
};

}  // namespace polyalg::detail
