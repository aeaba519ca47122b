#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/modular/image.hpp>
#include <polyalg/modular/reconstruct.hpp>
#include <polyalg/modular/remainder_tree.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail {

/// Recovers rows of fractions from their images modulo more and more primes.
///
/// It is fastest when a row's entries share most of their denominator, also with the row before:
/// a known denominator halves the primes needed. One wrong image keeps it from ever finishing,
/// and a result is only very likely right: confirm it at a fresh prime.
class RationalLift {
 public:
  /// Every image has the same lengths, but rows that are recovered may be left empty.
  void add_image(std::uint32_t prime, ResidueRows image) {
    if (tree_.size() == 0) {
      rows_.resize(image.size());
      for (std::size_t i = 0; i < image.size(); ++i) total_ += rows_[i].length = image[i].size();
    }
    tree_.add_prime(prime);
    for (std::size_t i = finished_; i < rows_.size(); ++i) {
      if (rows_[i].done()) continue;
      residue_bytes_ += 4 * rows_[i].length;
      rows_[i].residues.push_back(std::move(image[i]));
    }
  }

  /// Recovers what the images so far allow, in order, and says whether that is everything.
  /// A call that gets nowhere costs about two gcds of the size of the primes' product, and
  /// next to nothing if the result is known to be `integral`.
  bool advance(ThreadPool& pool, const Control& control, bool integral = false) {
    tree_.build();
    for (std::size_t width = 1; finished_ < rows_.size(); width = 2 * pool.size() - 1) {
      const std::size_t first = finished_;
      pool.for_each(std::min(width, rows_.size() - first), [&](std::size_t i, std::size_t) {
        RowLifter(tree_, rows_[first + i], control).run(hint_, integral);
      });
      for (; finished_ < rows_.size() && rows_[finished_].done(); ++finished_)
        retire(rows_[finished_]);
      check_memory(control, bytes());
      if (finished_ == first) return false;
    }
    return true;
  }

  [[nodiscard]] std::size_t primes() const { return tree_.size(); }
  /// The rows before this one are recovered.
  [[nodiscard]] std::size_t finished_rows() const { return finished_; }
  /// The share of the fractions recovered.
  [[nodiscard]] double recovered() const {
    return total_ == 0 ? 1 : static_cast<double>(recovered_) / static_cast<double>(total_);
  }
  [[nodiscard]] std::size_t bytes() const { return residue_bytes_ + value_bytes_; }

  /// The fractions, in lowest terms, once `advance` has returned true.
  Fractions take() {
    Fractions result(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) result[i] = std::move(rows_[i].values);
    return result;
  }

 private:
  struct Row {
    using MovesAsBytes = Row;

    std::size_t length = 0;
    ResidueRows residues;  // One list for each prime.
    Array<mpq_class> values;
    mpz_class denominator = 1;  // Common to the values so far.

    [[nodiscard]] bool done() const { return values.size() == length; }
  };

  /// Extends one row's values as far as the primes allow.
  class RowLifter {
   public:
    RowLifter(const RemainderTree& tree, Row& row, const Control& control)
        : tree_(tree), row_(row), pacer_(control), scales_(tree.size()), terms_(tree.size()) {}

    void run(const mpz_class& hint, bool integral) {
      row_.values.reserve(row_.length);
      while (!row_.done()) {
        take_numerators();
        if (row_.done() || integral ||
            !(extend_denominator(1) || (hint != 1 && extend_denominator(hint))))
          return;
      }
    }

   private:
    void scale_by(const mpz_class& factor) {
      for (std::size_t i = 0; i < tree_.size(); ++i) {
        pacer_.tick(1 + mpz_size(factor.get_mpz_t()) / 64);
        const Modulus& p = tree_.modulus(i);
        scales_[i] = p.multiply(tree_.weight(i), mpz_fdiv_ui(factor.get_mpz_t(), p.value()));
      }
    }

    /// The next entry times the scale, as a centred residue. True if it is plainly an integer.
    bool combine_next() {
      pacer_.tick(tree_.size());
      for (std::size_t i = 0; i < tree_.size(); ++i) {
        terms_[i] = tree_.modulus(i).reduce(scales_[i] * row_.residues[i][row_.values.size()]);
      }
      tree_.combine(value_, terms_.data(), scratch_);
      return bit_length(value_) + reconstruction_margin < bit_length(tree_.product());
    }

    void take_numerators() {
      scale_by(row_.denominator);
      const std::size_t first = row_.values.size();
      while (!row_.done() && combine_next()) row_.values.push_back(value_);
      if (row_.denominator == 1) return;
      for (std::size_t i = first; i < row_.values.size(); i += gcd_batch) {
        divide({&row_.values[i], std::min(gcd_batch, row_.values.size() - i)});
      }
    }

    /// Divides integers by the denominator. One gcd with their product finds the few factors
    /// that can cancel, and leaves only small gcds for each.
    void divide(Span<mpq_class> numerators) {
      const mpz_class& denominator = row_.denominator;
      mpz_class shared = 1;
      for (const mpq_class& numerator : numerators) {
        pacer_.tick(tree_.size());
        if (sgn(numerator) == 0) continue;
        mpz_mul(value_.get_mpz_t(), shared.get_mpz_t(), numerator.get_num_mpz_t());
        mpz_tdiv_r(shared.get_mpz_t(), value_.get_mpz_t(), denominator.get_mpz_t());
      }
      shared = gcd(shared, denominator);
      for (mpq_class& fraction : numerators) {
        pacer_.tick(tree_.size());
        if (sgn(fraction) == 0) continue;
        mpz_gcd(value_.get_mpz_t(), fraction.get_num_mpz_t(), shared.get_mpz_t());
        mpz_divexact(fraction.get_num_mpz_t(), fraction.get_num_mpz_t(), value_.get_mpz_t());
        mpz_divexact(fraction.get_den_mpz_t(), denominator.get_mpz_t(), value_.get_mpz_t());
      }
    }

    /// Reconstructs the next entry, guessing that `guess` holds most of its denominator.
    bool extend_denominator(const mpz_class& guess) {
      mpz_class scale = lcm(row_.denominator, guess);
      scale_by(scale);
      combine_next();
      const std::optional<mpz_class> rest = find_denominator(value_, tree_.product(), pacer_);
      if (!rest) return false;
      scale *= *rest;
      scale_by(scale);
      combine_next();
      row_.values.push_back({value_, scale}).canonicalize();
      row_.denominator = lcm(row_.denominator, row_.values.back().get_den());
      return true;
    }

    static constexpr std::size_t gcd_batch = 64;
    const RemainderTree& tree_;
    Row& row_;
    Pacer pacer_;
    Array<std::uint64_t> scales_;
    Array<std::uint64_t> terms_;
    RemainderTree::Scratch scratch_;
    mpz_class value_;
  };

  void retire(Row& row) {
    if (row.denominator != 1) hint_ = row.denominator;
    recovered_ += row.length;
    residue_bytes_ -= 4 * row.length * row.residues.size();
    for (const mpq_class& value : row.values) {
      value_bytes_ += 64 + 8 * (mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t()));
    }
    row.residues = ResidueRows();
  }

  RemainderTree tree_;
  Array<Row> rows_;
  mpz_class hint_ = 1;
  std::size_t finished_ = 0;
  std::size_t total_ = 0;
  std::size_t recovered_ = 0;
  std::size_t residue_bytes_ = 0;
  std::size_t value_bytes_ = 0;
};

}  // namespace polyalg::detail
