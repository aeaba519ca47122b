#pragma once

// From the factors modulo a prime to those over Z, lifting no further than it takes.

#include <polyalg/univariate/factoring/hensel.hpp>
#include <polyalg/univariate/factoring/knapsack.hpp>
#include <polyalg/univariate/factoring/local_factors.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// Each lifted factor lies within one irreducible factor of f, also after groups are merged. So one
/// that divides f over Z is irreducible, and so is f when only one is left.
class Recombination {
 public:
  /// The irreducible factors go to `found`.
  Recombination(IntegerPolynomial f, LocalFactors local, std::vector<IntegerPolynomial>& found,
                Pacer& pacer)
      : f_(std::move(f)),
        local_(std::move(local)),
        found_(found),
        pacer_(pacer),
        words_(PrimeField(local_.p), pacer.control()),
        step_(static_cast<std::int64_t>(pacer.thresholds().dense.lattice_bits)) {}

  void run() {
    const Array<std::int64_t> bounds = derivative_bounds(f_);
    std::int64_t bits =
        std::min(bounds[0], bounds[bounds.size() - 2]) + 3 * std::ssize(local_.factors) + 40;
    for (std::size_t columns = 8 + local_.factors.size() / 4; local_.factors.size() > 1;
         bits *= 2, columns *= 2) {
      lift(bits);
      do {
        take_true_factors();
      } while (lifted_.size() > 1 && merge_groups(std::min(columns, (f_.size() - 1) / 2)));
    }
    found_.push_back(std::move(f_));
  }

 private:
  void lift(std::int64_t bits) {
    check_size(pacer_.control(), 8 * f_.size(), bits);
    const auto exponent = static_cast<std::size_t>(static_cast<double>(bits) /
                                                   std::log2(static_cast<double>(local_.p))) +
                          1;
    k_.emplace(IntegersModulo(prime_power(local_.p, exponent)), pacer_.control());
    lifted_.clear();
    hensel_lift(words_, *k_, k_->monic(k_->from_integers(f_)), local_.factors, exponent, lifted_);
  }

  /// The largest comes last, and need not be recovered.
  void take_true_factors() {
    sort_by(lifted_,
            [&](std::size_t i, std::size_t j) { return lifted_[i].size() < lifted_[j].size(); });
    std::vector<IntegerPolynomial> kept;
    for (std::size_t i = 0; i < lifted_.size(); ++i) {
      const bool is_rest = kept.empty() && i + 1 == lifted_.size();
      if (is_rest || !take_if_true(lifted_[i])) kept.push_back(std::move(lifted_[i]));
    }
    if (kept.size() != lifted_.size()) knapsack_.reset();
    lifted_.swap(kept);
    local_.factors.resize(lifted_.size());
    for (std::size_t i = 0; i < lifted_.size(); ++i)
      local_.factors[i] = words_.from_integers(lifted_[i]);
  }

  bool take_if_true(const IntegerPolynomial& lifted) {
    if (mpz_tstbit(local_.degrees.get_mpz_t(), lifted.size() - 1) == 0) return false;
    IntegerPolynomial g = k_->scale(lifted, k_->field().from_integer(f_.back()));
    for (mpz_class& c : g) balance(c, k_->field().modulus());
    g = primitive_part(std::move(g), pacer_);
    if (!is_multiple(f_[0], g[0])) return false;
    std::optional<IntegerPolynomial> rest = try_divide(f_, g, pacer_);
    if (!rest) return false;
    f_ = std::move(*rest);
    found_.push_back(std::move(g));
    return true;
  }

  /// The coefficients of f·g'/g below the leading one, for each lifted g, at the top and then at
  /// the bottom. The latter are the top ones of the polynomials turned round, whose factors match.
  std::vector<IntegerPolynomial> conditions(std::size_t depth) {
    check_size(pacer_.control(), 2 * depth * lifted_.size(), bit_size(k_->field().modulus()));
    std::vector<IntegerPolynomial> result(2 * depth);
    const IntegerPolynomial image = k_->from_integers(f_);
    for (const std::size_t side : {std::size_t{0}, depth}) {
      const IntegerPolynomial f = side == 0 ? image : k_->reverse(image, image.size());
      const IntegerPolynomial top = k_->shift_down(f, f.size() - 1 - depth);
      for (const IntegerPolynomial& factor : lifted_) {
        const IntegerPolynomial g = side == 0 ? factor : k_->reverse(factor, factor.size());
        const std::size_t cut = g.size() - std::min(g.size(), depth + 2);
        // The quotient has degree depth, and only the top of g bears on it.
        IntegerPolynomial sums =
            k_->quotient(k_->add({}, k_->multiply(top, k_->shift_down(k_->derivative(g), cut)), 1),
                         k_->shift_down(g, cut));
        sums.resize(depth + 1);
        for (std::size_t i = 0; i < depth; ++i)
          result[side + i].push_back(std::move(sums[depth - 1 - i]));
      }
    }
    return result;
  }

  /// Feeds conditions from up to `most` coefficients at each end, and says whether to look at the
  /// factors again. A few often suffice, so they are worked out in growing batches.
  bool merge_groups(std::size_t most) {
    const Array<std::int64_t> top = derivative_bounds(f_);
    const Array<std::int64_t> bottom = derivative_bounds(k_->reverse(f_, f_.size()));
    if (!knapsack_) knapsack_.emplace(lifted_.size(), step_, pacer_);
    for (std::size_t done = 0, depth = 0; done < most; done = depth) {
      depth = std::min(3 * done + 2, most);
      const auto bound = [&](std::size_t c) {
        return (c < depth ? top : bottom)[f_.size() - 3 - c % depth];
      };
      const auto tighter = [&](std::size_t a, std::size_t b) { return bound(a) < bound(b); };
      const std::vector<IntegerPolynomial> residues = conditions(depth);
      for (const std::size_t c : sorted_indices(2 * depth, tighter)) {
        if (c % depth >= done && feed(residues[c], bound(c))) return true;
      }
    }
    return false;
  }

  /// The same for one condition.
  bool feed(const IntegerPolynomial& residues, std::int64_t bound) {
    if (!knapsack_->pose(residues, k_->field().modulus(), bound)) return false;
    while (!knapsack_->is_fed()) {
      if (!knapsack_->feed()) return start_more_gently();
      const Knapsack::Groups groups = knapsack_->groups();
      if (groups.empty() || groups.size() == lifted_.size()) continue;
      merge(groups);
      return true;
    }
    return false;
  }

  bool start_more_gently() {
    knapsack_.reset();
    step_ /= 2;
    if (step_ == 0) throw LimitExceeded("the polynomial has too many factors modulo every prime");
    return true;
  }

  void merge(const Knapsack::Groups& groups) {
    std::vector<IntegerPolynomial> merged;
    for (const Array<std::size_t>& group : groups) {
      std::vector<IntegerPolynomial> members;
      for (const std::size_t j : group) members.push_back(std::move(lifted_[j]));
      merged.push_back(product_of(*k_, members));
    }
    lifted_.swap(merged);
    knapsack_.reset();
  }

  IntegerPolynomial f_;
  LocalFactors local_;
  std::vector<IntegerPolynomial>& found_;
  Pacer& pacer_;
  WordArithmetic words_;
  std::int64_t step_;
  std::optional<Arithmetic<IntegersModulo>> k_;
  std::vector<IntegerPolynomial> lifted_;
  std::optional<Knapsack> knapsack_;  // It outlives a lift, but no change of the factors.
};

}  // namespace polyalg::detail::dense
