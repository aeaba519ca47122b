#pragma once

// The lattice reduction of Lenstra, Lenstra and Lovász, in integers throughout.

#include <polyalg/univariate/integer/polynomial.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

using IntegerRows = std::vector<std::vector<mpz_class>>;

class LatticeReduction {
 public:
  /// Reduces `rows`, which are independent, in place.
  LatticeReduction(IntegerRows& rows, Pacer& pacer) : rows_(rows), pacer_(pacer) {
    for (std::size_t k = 0; k < rows_.size();) {
      if (k == mu_.size()) orthogonalise(k);
      pacer_.tick(k + cost(gram_[k]));
      if (k > 0) {
        subtract_nearest(k, k - 1);
        const mpz_class& mu = mu_[k][k - 1];
        if (4 * (gram_[k + 1] * gram_[k - 1] + mu * mu) < 3 * gram_[k] * gram_[k]) {
          exchange(k--);
          continue;
        }
        for (std::size_t j = k - 1; j-- > 0;) subtract_nearest(k, j);
      }
      ++k;
    }
  }

  /// Drops last rows that no vector of squared length up to `bound` can involve.
  void keep_short_vectors(const mpz_class& bound) {
    while (!rows_.empty() && gram_[rows_.size()] > bound * gram_[rows_.size() - 1]) {
      rows_.pop_back();
    }
  }

 private:
  void orthogonalise(std::size_t k) {
    mu_.emplace_back();
    for (std::size_t j = 0; j <= k; ++j) {
      pacer_.tick(rows_[k].size() * cost(gram_[j]));
      mpz_class sum;
      for (std::size_t i = 0; i < rows_[k].size(); ++i) sum += rows_[k][i] * rows_[j][i];
      for (std::size_t i = 0; i < j; ++i) {
        sum *= gram_[i + 1];
        mpz_submul(sum.get_mpz_t(), mu_[k][i].get_mpz_t(), mu_[j][i].get_mpz_t());
        divide(sum, gram_[i]);
      }
      (j < k ? mu_[k] : gram_).push_back(std::move(sum));
    }
  }

  void subtract_nearest(std::size_t k, std::size_t j) {
    mpz_class q = 2 * mu_[k][j];
    if (mpz_cmpabs(q.get_mpz_t(), gram_[j + 1].get_mpz_t()) <= 0) return;
    pacer_.tick(rows_[k].size() + j * cost(gram_[j]));
    q += gram_[j + 1];
    mpz_fdiv_q(q.get_mpz_t(), q.get_mpz_t(), gram_[j + 1].get_mpz_t());
    q >>= 1;
    const auto take = [&](mpz_class& target, const mpz_class& source) {
      mpz_submul(target.get_mpz_t(), q.get_mpz_t(), source.get_mpz_t());
    };
    for (std::size_t i = 0; i < rows_[k].size(); ++i) take(rows_[k][i], rows_[j][i]);
    for (std::size_t i = 0; i < j; ++i) take(mu_[k][i], mu_[j][i]);
    take(mu_[k][j], gram_[j + 1]);
  }

  void exchange(std::size_t k) {
    pacer_.tick((mu_.size() - k) * cost(gram_[k]));
    rows_[k].swap(rows_[k - 1]);
    for (std::size_t j = 0; j + 1 < k; ++j) mu_[k][j].swap(mu_[k - 1][j]);
    const mpz_class& mu = mu_[k][k - 1];
    mpz_class lower;
    for (std::size_t i = k + 1; i < mu_.size(); ++i) {
      mpz_class& first = mu_[i][k - 1];
      mpz_class& second = mu_[i][k];
      lower = gram_[k + 1] * first;
      mpz_submul(lower.get_mpz_t(), mu.get_mpz_t(), second.get_mpz_t());
      first *= mu;
      mpz_addmul(first.get_mpz_t(), gram_[k - 1].get_mpz_t(), second.get_mpz_t());
      second.swap(lower);
      divide(first, gram_[k]);
      divide(second, gram_[k]);
    }
    lower = gram_[k - 1] * gram_[k + 1] + mu * mu;
    divide(lower, gram_[k]);
    gram_[k].swap(lower);
  }

  static void divide(mpz_class& n, const mpz_class& divisor) {
    mpz_divexact(n.get_mpz_t(), n.get_mpz_t(), divisor.get_mpz_t());
  }

  IntegerRows& rows_;
  Pacer& pacer_;
  std::vector<mpz_class> gram_{1};  // gram_[k] is the Gram determinant of the first k rows.
  IntegerRows mu_;                  // Gram-Schmidt coefficients, column j times gram_[j + 1].
};

}  // namespace polyalg::detail::dense
