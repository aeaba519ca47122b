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
  /// Space for `combine`, one for each thread.
  using Scratch = Array<mpz_class>;

  void add_prime(std::uint32_t prime) {
    const Modulus added(prime);
    std::uint64_t cofactor = 1;
    for (std::size_t i = 0; i < moduli_.size(); ++i) {
      cofactors_[i] = moduli_[i].reduce(cofactors_[i] * prime);
      cofactor = added.reduce(cofactor * moduli_[i].value());
    }
    moduli_.push_back(added);
    cofactors_.push_back(cofactor);
  }

  /// Call after adding primes, before all that follows.
  void build() {
    weights_.resize(size());
    for (std::size_t i = 0; i < size(); ++i) weights_[i] = moduli_[i].inverse(cofactors_[i]);
    const std::size_t leaves = (size() + leaf_primes - 1) / leaf_primes;
    levels_.assign(1, Array<mpz_class>(leaves, 1));
    for (std::size_t i = 0; i < size(); ++i) levels_[0][i / leaf_primes] *= prime(i);
    leaf_cofactors_.resize((size() + 1) / 2);
    for (std::size_t i = 0; i < size(); i += 2) {
      leaf_cofactors_[i / 2] = levels_[0][i / leaf_primes] / (prime(i) * prime(i + 1));
    }
    while (levels_.back().size() > 1) {
      Array<mpz_class> above((levels_.back().size() + 1) / 2, 1);
      for (std::size_t i = 0; i < levels_.back().size(); ++i) above[i / 2] *= levels_.back()[i];
      levels_.push_back(std::move(above));
    }
    half_ = product() >> 1;
  }

  [[nodiscard]] std::size_t size() const { return moduli_.size(); }
  [[nodiscard]] const Modulus& modulus(std::size_t i) const { return moduli_[i]; }
  [[nodiscard]] std::uint64_t weight(std::size_t i) const { return weights_[i]; }
  [[nodiscard]] const mpz_class& product() const { return levels_.back()[0]; }

  /// Sets `result` to the sum, reduced into (-M/2, M/2].
  void combine(mpz_class& result, const std::uint64_t* y, Scratch& scratch) const {
    scratch.resize(levels_.size());
    sum_below(result, levels_.size() - 1, 0, y, scratch);
    mpz_tdiv_r(result.get_mpz_t(), result.get_mpz_t(), product().get_mpz_t());
    if (result > half_) result -= product();
  }

 private:
  static constexpr std::size_t leaf_primes = 64;

  [[nodiscard]] unsigned long prime(std::size_t i) const {
    return i < size() ? moduli_[i].value() : 1;
  }

  void sum_below(mpz_class& sum, std::size_t level, std::size_t node, const std::uint64_t* y,
                 Scratch& scratch) const {
    if (level == 0) {
      sum = 0;
      const std::size_t end = std::min(size(), (node + 1) * leaf_primes);
      for (std::size_t i = node * leaf_primes; i < end; i += 2) {  // Two primes to a word.
        const std::uint64_t word = y[i] * prime(i + 1) + (i + 1 < end ? y[i + 1] * prime(i) : 0);
        mpz_addmul_ui(sum.get_mpz_t(), leaf_cofactors_[i / 2].get_mpz_t(), word);
      }
      return;
    }
    const Array<mpz_class>& products = levels_[level - 1];
    sum_below(sum, level - 1, 2 * node, y, scratch);
    if (2 * node + 1 == products.size()) return;
    sum_below(scratch[level], level - 1, 2 * node + 1, y, scratch);
    sum *= products[2 * node + 1];
    mpz_addmul(sum.get_mpz_t(), scratch[level].get_mpz_t(), products[2 * node].get_mpz_t());
  }

  Array<Modulus> moduli_;
  Array<std::uint64_t> cofactors_;  // M/p_i mod p_i.
  Array<std::uint64_t> weights_;    // Their inverses.
  Array<Array<mpz_class>> levels_;
  Array<mpz_class> leaf_cofactors_;
  mpz_class half_;
};

}  // namespace polyalg::detail
