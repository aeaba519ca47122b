#pragma once

// F4's matrices, reduced over the integers. This is slow, and leaves nothing to chance.

#include <polyalg/groebner/f4/symbolic.hpp>
#include <polyalg/groebner/f4/transfer.hpp>
#include <polyalg/groebner/lift/integer_system.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <optional>

namespace polyalg::detail {

/// One dense row of integers, which stands for itself divided by `scale`.
class ExactRow {
 public:
  using MovesAsBytes = ExactRow;

  using Polynomials = Array<const Array<mpz_class>*>;

  Array<mpz_class> entries;
  mpz_class scale;

  /// Becomes the remainder of a lower row.
  [[gnu::noinline]] void reduce(const f4::Matrix& matrix, const f4::Row& lower,
                                const Polynomials& polynomials, const Control& control) {
    Pacer pacer(control);
    entries.resize(matrix.columns);
    for (mpz_class& entry : entries) entry = 0;
    scale = 1;
    factor_ = -1;
    if (lower.lead != f4::none) entries[lower.lead] = (*polynomials[lower.polynomial])[0];
    subtract_tail(matrix, lower, *polynomials[lower.polynomial], pacer);
    for (const f4::Row& reducer : matrix.reducers) {
      if (sgn(entries[reducer.lead]) == 0) continue;
      const Array<mpz_class>& coefficients = *polynomials[reducer.polynomial];
      cancel(entries[reducer.lead], coefficients[0], pacer);
      subtract_tail(matrix, reducer, coefficients, pacer);
    }
    std::size_t limbs = 0;
    for (const mpz_class& entry : entries) limbs += 4 + mpz_size(entry.get_mpz_t());
    check_memory(control, 8 * limbs);
  }

 private:
  /// Scales the row as little as makes `entry` a multiple of `lead`, and notes which multiple.
  void cancel(mpz_class& entry, const mpz_class& lead, Pacer& pacer) {
    mpz_tdiv_qr(factor_.get_mpz_t(), rest_.get_mpz_t(), entry.get_mpz_t(), lead.get_mpz_t());
    if (sgn(rest_) != 0) {
      mpz_gcd(rest_.get_mpz_t(), rest_.get_mpz_t(), lead.get_mpz_t());
      mpz_divexact(factor_.get_mpz_t(), entry.get_mpz_t(), rest_.get_mpz_t());
      mpz_divexact(rest_.get_mpz_t(), lead.get_mpz_t(), rest_.get_mpz_t());
      scale *= rest_;
      for (mpz_class& other : entries) {
        if (sgn(other) == 0) continue;
        pacer.tick(mpz_size(other.get_mpz_t()));
        other *= rest_;
      }
    }
    entry = 0;
  }

  void subtract_tail(const f4::Matrix& matrix, const f4::Row& row,
                     const Array<mpz_class>& coefficients, Pacer& pacer) {
    for (f4::Index i = row.first; i < row.last; ++i) {
      pacer.tick(mpz_size(factor_.get_mpz_t()));
      mpz_submul(entries[matrix.indices[i]].get_mpz_t(), factor_.get_mpz_t(),
                 coefficients[coefficients.size() - (row.last - i)].get_mpz_t());
    }
  }

  mpz_class factor_;
  mpz_class rest_;
};

/// Division by a list of monic polynomials over Q.
class ExactDivision {
 public:
  ExactDivision(const Packed<mpq_class>& divisors, const WeightRows& order, ThreadPool& pool,
                const Control& control)
      : divisors_(clear_denominators(divisors, control)),
        order_(order),
        pool_(pool),
        control_(control),
        rows_(pool.size()) {}

  /// Buchberger's criterion. No lead may divide another.
  [[gnu::noinline]] bool is_groebner_basis() {
    bool holds = false;
    f4::with_fitting_fields(f4::field_bits(divisors_.shape, control_),
                            [&](unsigned bits) { holds = all_pairs_vanish(load(bits)); });
    return holds;
  }

  /// The remainders, some of which may have no terms. The terms of the input may be in any order.
  [[gnu::noinline]] Packed<mpq_class> remainders(const Packed<mpq_class>& polynomials) {
    Packed<mpq_class> rests;
    f4::with_fitting_fields(std::max(f4::field_bits(divisors_.shape, control_),
                                     f4::field_bits(polynomials.shape, control_)),
                            [&](unsigned bits) { rests = divide(load(bits), polynomials); });
    return rests;
  }

  bool reduces_to_zero(const Packed<mpq_class>& polynomials) {
    const Packed<mpq_class> rests = remainders(polynomials);
    for (const Array<mpq_class>& rest : rests.coefficients) {
      if (!rest.empty()) return false;
    }
    return true;
  }

 private:
  f4::WorkingBasis& load(unsigned bits) {
    basis_.emplace(divisors_.shape.variables, bits, order_);
    f4::load_elements(*basis_, divisors_.shape, control_);
    polynomials_.clear();
    for (const auto& coefficients : divisors_.coefficients) polynomials_.push_back(&coefficients);
    return *basis_;
  }

  bool all_pairs_vanish(const f4::WorkingBasis& basis) {
    f4::PairQueue queue(basis.packing, order_, pool_.size());
    f4::MatrixBuilder builder(basis, pool_, control_);
    Array<f4::Pair> pairs;
    queue.add_pairs(basis, 0, pool_, control_);
    std::atomic<bool> vanish = true;
    while (vanish && queue.size() != 0) {
      queue.select(basis, pairs, control_);
      const f4::Matrix& matrix =
          builder.build({pairs.data(), pairs.size()}, {.bytes_held = basis.bytes()});
      pool_.for_each(matrix.lower.size(), [&](std::size_t i, std::size_t worker) {
        if (!vanish) return;
        rows_[worker].reduce(matrix, matrix.lower[i], polynomials_, control_);
        for (const f4::Index column : matrix.free) {
          if (sgn(rows_[worker].entries[column]) != 0) vanish = false;
        }
      });
      report(control_, {.stage = "proof",
                        .pairs = pairs.size(),
                        .pairs_left = queue.size(),
                        .rows = matrix.reducers.size() + matrix.lower.size(),
                        .columns = matrix.columns});
    }
    return vanish;
  }

  Packed<mpq_class> divide(f4::WorkingBasis& basis, const Packed<mpq_class>& polynomials) {
    f4::load_polynomials(basis, polynomials.shape, control_);
    Pacer clearing(control_);
    Array<Cleared> cleared(polynomials.size());
    Array<f4::Pair> lower;
    for (std::size_t r = 0; r < cleared.size(); ++r) {
      cleared[r] = clear_denominators(polynomials.coefficients[r], clearing);
      lower.push_back({f4::to_index(polynomials_.size()), f4::none, 0});
      polynomials_.push_back(&cleared[r].numerators);
    }
    f4::MatrixBuilder builder(basis, pool_, control_);
    const f4::Matrix& matrix =
        builder.build({lower.data(), lower.size()}, {.bytes_held = basis.bytes()});
    const std::size_t n = polynomials.shape.variables;
    Packed<mpq_class> result{{n, Array<Exponent>(n * matrix.free.size())}};
    for (std::size_t i = 0; i < matrix.free.size(); ++i) {
      basis.packing.unpack(result.shape.exponents.data() + i * n, builder.monomial(matrix.free[i]));
    }
    result.shape.supports.resize(lower.size());
    result.coefficients.resize(lower.size());
    pool_.for_each(lower.size(), [&](std::size_t r, std::size_t worker) {
      Pacer pacer(control_);
      ExactRow& row = rows_[worker];
      row.reduce(matrix, matrix.lower[r], polynomials_, control_);
      row.scale *= cleared[r].denominator;
      for (f4::Index i = 0; i < matrix.free.size(); ++i) {
        if (sgn(row.entries[matrix.free[i]]) == 0) continue;
        pacer.tick(8 * mpz_size(row.scale.get_mpz_t()));
        result.shape.supports[r].push_back(i);
        result.coefficients[r].push_back({row.entries[matrix.free[i]], row.scale}).canonicalize();
      }
    });
    return result;
  }

  Packed<mpz_class> divisors_;
  const WeightRows& order_;
  ThreadPool& pool_;
  const Control& control_;
  std::optional<f4::WorkingBasis> basis_;
  ExactRow::Polynomials polynomials_;
  Array<ExactRow> rows_;
};

}  // namespace polyalg::detail
