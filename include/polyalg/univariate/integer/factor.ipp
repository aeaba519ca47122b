#pragma once

#include <polyalg/univariate/dense/finite_factor.hpp>
#include <polyalg/univariate/integer/factor.hpp>
#include <polyalg/univariate/integer/gcd.hpp>
#include <polyalg/univariate/integer/hensel.hpp>
#include <polyalg/univariate/integer/lll.hpp>
#include <polyalg/univariate/integer/rational_roots.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

struct ModularFactors {
  std::uint64_t p = 0;
  std::vector<WordPolynomial> factors{};
};

/// The factors of `f` modulo the best of a few primes that keep its degree and keep it square-free.
inline ModularFactors fewest_modular_factors(const IntegerPolynomial& f, const Control& control) {
  ModularFactors best;
  std::uint64_t p = f.size();
  for (int tried = 0; tried < 5 && best.factors.size() != 1;) {
    p = prime_after(p, f.back());
    WordArithmetic k(PrimeField(p), control);
    const WordPolynomial image = k.monic(k.from_integers(f));
    if (k.gcd(image, k.derivative(image)).size() != 1) continue;
    std::vector<WordPolynomial> factors = ModularFactoriser(k).factors(image);
    if (tried++ == 0 || factors.size() < best.factors.size()) best = {p, std::move(factors)};
  }
  return best;
}

/// A true factor g of f is the product of some lifted factors, and so f·g'/g, which has small
/// integer coefficients, is the sum of their f·g'/g. Each coefficient is thus a knapsack condition
/// on the 0-1 vector of that choice. The rows always span the vectors of all true factors.
class Recombination {
 public:
  /// Lifts far enough to use `window` bits of each coefficient.
  Recombination(const IntegerPolynomial& f, const ModularFactors& modular, std::int64_t window,
                const Control& control)
      : f_(f),
        count_(modular.factors.size()),
        window_(window),
        exponent_(
            static_cast<std::size_t>((bound_bits(f) + window) / (bit_size(to_mpz(modular.p)) - 1)) +
            1),
        k_(IntegersModulo(prime_power(modular.p, exponent_)), control) {
    check_size(control, count_ * count_, 0);
    WordArithmetic words(PrimeField(modular.p), control);
    lifted_ = hensel_lift(words, k_.monic(k_.from_integers(f)), modular.factors, exponent_);
    for (std::size_t i = 0; i < count_; ++i) {
      k_.pacer().tick(count_);
      rows_.emplace_back(count_)[i] = 1;
    }
  }

  /// The irreducible factors, unless the window is too narrow to tell them.
  std::optional<std::vector<IntegerPolynomial>> run() {
    if (auto factors = try_grouping()) return factors;
    const IntegerPolynomial image = k_.from_integers(f_);
    check_size(k_.pacer().control(), count_ * f_.size(), bit_size(k_.field().modulus()));
    std::vector<IntegerPolynomial> derivatives;
    for (const IntegerPolynomial& g : lifted_) {
      derivatives.push_back(k_.multiply(k_.quotient(image, g), k_.derivative(g)));
      derivatives.back().resize(f_.size());
    }
    for (std::size_t power = f_.size() - 2; power-- > 0;) {
      if (!add_condition(derivatives, power)) continue;
      if (auto factors = try_grouping()) return factors;
    }
    return std::nullopt;
  }

 private:
  /// Bits enough for the coefficients of f·g'/g, and of g scaled to the leading coefficient of f:
  /// a coefficient is at most 2^degree times the Mahler measure, which is at most the norm.
  static std::int64_t bound_bits(const IntegerPolynomial& f) {
    return norm_bits(f) + static_cast<std::int64_t>(f.size()) + bit_size(mpz_class(f.size()));
  }

  /// Adds the top bits of one coefficient as a column, unless they would tell nothing.
  bool add_condition(const std::vector<IntegerPolynomial>& derivatives, std::size_t power) {
    const mpz_class& modulus = k_.field().modulus();
    const auto dropped = static_cast<mp_bitcnt_t>(bit_size(modulus) - window_);
    // In the vector of a true factor the new entry is only the sum of the roundings.
    const mpz_class noise = count_ + 2;
    const mpz_class wrap = modulus >> dropped;
    std::vector<mpz_class> column(rows_.size());
    bool telling = false;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      k_.pacer().tick(count_ * cost(modulus));
      for (std::size_t j = 0; j < count_; ++j) {
        column[i] += rows_[i][j] * (derivatives[j][power] >> dropped);
      }
      balance(column[i], wrap);
      telling = telling || bit_size(column[i]) > window_ / 2;
    }
    if (!telling) return false;
    for (std::size_t i = 0; i < rows_.size(); ++i) rows_[i].push_back(column[i]);
    rows_.insert(rows_.begin(), std::vector<mpz_class>(rows_[0].size()));
    rows_[0].back() = wrap;
    const std::size_t conditions = rows_[0].size() - count_;
    LatticeReduction(rows_, k_.pacer()).keep_short_vectors(count_ + conditions * noise * noise);
    return true;
  }

  /// Lifted factors on which all rows agree lie in one true factor. So if the product of each such
  /// group divides f, those products are irreducible.
  std::optional<std::vector<IntegerPolynomial>> try_grouping() {
    std::vector<std::vector<std::size_t>> groups;
    for (std::size_t j = 0; j < count_; ++j) {
      const auto home = std::find_if(groups.begin(), groups.end(), [&](const auto& group) {
        k_.pacer().tick(1 + rows_.size() / 16);
        return std::all_of(rows_.begin(), rows_.end(),
                           [&](const auto& row) { return row[j] == row[group[0]]; });
      });
      (home == groups.end() ? groups.emplace_back() : *home).push_back(j);
    }
    if (groups.size() > rows_.size()) return std::nullopt;
    std::vector<IntegerPolynomial> factors;
    IntegerPolynomial rest = f_;
    groups.pop_back();
    for (const std::vector<std::size_t>& group : groups) {
      IntegerPolynomial product = k_.from_integers({f_.back()});
      for (const std::size_t j : group) product = k_.multiply(product, lifted_[j]);
      for (mpz_class& c : product) balance(c, k_.field().modulus());
      factors.push_back(primitive_part(std::move(product), k_.pacer()));
      auto smaller = try_divide(std::move(rest), factors.back(), k_.pacer());
      if (!smaller) return std::nullopt;
      rest = std::move(*smaller);
    }
    factors.push_back(std::move(rest));
    return factors;
  }

  const IntegerPolynomial& f_;
  std::size_t count_;
  std::int64_t window_;
  std::size_t exponent_;
  Arithmetic<IntegersModulo> k_;
  IntegerRows rows_;
  std::vector<IntegerPolynomial> lifted_;
};

POLYALG_ENGINE std::vector<IntegerPolynomial> integer_factors(IntegerPolynomial f, Pacer& pacer) {
  std::vector<IntegerPolynomial> factors;
  for (const mpq_class& root : remove_rational_roots(f, pacer)) {
    factors.push_back({-root.get_num(), root.get_den()});
  }
  if (f.size() == 1) return factors;
  const ModularFactors modular = fewest_modular_factors(f, pacer.control());
  if (modular.factors.size() == 1) {
    factors.push_back(std::move(f));
    return factors;
  }
  for (auto window = static_cast<std::int64_t>(48 + 2 * modular.factors.size());; window *= 2) {
    if (const auto found = Recombination(f, modular, window, pacer.control()).run()) {
      factors.insert(factors.end(), found->begin(), found->end());
      return factors;
    }
  }
}

}  // namespace polyalg::detail::dense
