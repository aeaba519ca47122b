#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/modular/common_denominator.hpp>
#include <polyalg/modular/image.hpp>
#include <polyalg/modular/reconstruct.hpp>
#include <polyalg/modular/remainder_tree.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>

namespace polyalg::detail {

/// Whether some rows of fractions have this image.
inline bool agrees(const Fractions& fractions, const Image& image, ThreadPool& pool,
                   const Control& control) {
  const Modulus p(image.prime);
  std::atomic<bool> differs = false;
  pool.for_each(fractions.size(), [&](std::size_t r, std::size_t) {
    Pacer pacer(control);
    Array<std::uint64_t> weights{1};  // Of the limbs.
    const auto magnitude = [&](mpz_srcptr n) {
      const std::size_t size = mpz_size(n);
      pacer.tick(1 + size / 8);
      while (weights.size() < size)
        weights.push_back(p.reduce_product(Uint128{weights.back()} << 64));
      const mp_limb_t* limbs = mpz_limbs_read(n);
      Uint128 sum = 0;
      for (std::size_t i = 0; i < size; ++i) sum += Uint128{limbs[i]} * weights[i];
      return p.reduce_wide(sum);
    };
    for (std::size_t i = 0; i < fractions[r].size(); ++i) {
      const mpq_class& fraction = fractions[r][i];
      const std::uint64_t wanted =
          p.multiply(magnitude(fraction.get_den_mpz_t()), image.rows[r][i]);
      if (magnitude(fraction.get_num_mpz_t()) != (sgn(fraction) < 0 ? p.negate(wanted) : wanted))
        differs = true;
    }
  });
  return !differs;
}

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
      if (rows_[i].done) continue;
      residue_bytes_ += 4 * rows_[i].length;
      rows_[i].residues.push_back(std::move(image[i]));
    }
  }

  /// Recovers what the images so far allow, in order, and says whether that is everything.
  /// A call that gets nowhere costs about two gcds of the size of the primes' product, and
  /// next to nothing if the result is known to be `integral`.
  bool advance(ThreadPool& pool, const Control& control, bool integral = false) {
    tree_.build();
    std::mutex mutex;
    bool stuck = false;      // Some row has failed, so that no more are begun.
    bool exhausted = false;  // One has failed although all before it were finished.
    std::size_t first = 0;
    const auto lift_row = [&](std::size_t i, std::size_t) {
      std::unique_lock lock(mutex);
      Row& row = rows_[first + i];
      if (stuck || row.done) return;
      const bool is_next = finished_ == first + i;
      const mpz_class hint = hint_;
      lock.unlock();
      const bool done = RowLifter(tree_, row, control).run(hint, integral);
      lock.lock();
      if (done) return retire(row, control);
      stuck = true;
      exhausted = exhausted || is_next;
    };
    // The next row goes alone, as it often fails, and else gives the others its denominator.
    for (bool alone = true; !exhausted && finished_ < rows_.size(); alone = !alone) {
      first = finished_;
      stuck = false;
      pool.for_each(alone ? 1 : rows_.size() - first, lift_row);
    }
    return !exhausted;
  }

  [[nodiscard]] std::size_t primes() const { return tree_.size(); }
  [[nodiscard]] std::size_t fractions() const { return total_; }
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
    std::size_t value_bytes = 0;
    bool done = false;
  };

  /// Extends one row's values as far as the primes allow.
  class RowLifter {
   public:
    RowLifter(const RemainderTree& tree, Row& row, const Control& control)
        : tree_(tree), row_(row), pacer_(control), scales_(tree.size()), terms_(tree.size()) {}

    /// Whether the row is finished.
    [[gnu::noinline]] bool run(const mpz_class& hint, bool integral) {
      Array<mpq_class>& values = row_.values;
      values.reserve(row_.length);
      const std::size_t first = values.size();
      denominator_.multiply(row_.denominator);
      set_scale(row_.denominator);
      while (values.size() < row_.length) {
        if (!combine_next() && (integral || !(extend_denominator() || borrow_denominator(hint))))
          break;
        denominator_.append_fraction(values, value_);
      }
      const Span<mpq_class> added = Span<mpq_class>(values).subspan(first);
      denominator_.cancel_rough_part(added, pacer_);
      for (const mpq_class& value : added) {
        row_.value_bytes +=
            64 + 8 * (mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t()));
      }
      return values.size() == row_.length;
    }

   private:
    void set_scale(const mpz_class& scale) {
      for (std::size_t i = 0; i < tree_.size(); ++i) scales_[i] = tree_.weight(i);
      scale_by(scale);
    }

    [[gnu::noinline]] void scale_by(const mpz_class& factor) {
      pacer_.tick(tree_.size());
      tree_.split(factor, terms_.data(), scratch_);
      for (std::size_t i = 0; i < tree_.size(); ++i)
        scales_[i] = tree_.modulus(i).multiply(scales_[i], terms_[i]);
    }

    /// The next entry times the scale, as a centred residue. True if it is plainly an integer.
    [[gnu::noinline]] bool combine_next() {
      const std::size_t primes = tree_.size();
      const std::size_t next = row_.values.size();
      pacer_.tick(primes);
      for (std::size_t i = 0; i < primes; ++i)
        terms_[i] = tree_.modulus(i).reduce(scales_[i] * row_.residues[i][next]);
      tree_.combine(value_, terms_.data(), scratch_);
      return bit_length(value_) + reconstruction_margin < bit_length(tree_.product());
    }

    /// Finds what the denominator lacks for the next entry, and then that entry's numerator.
    bool extend_denominator() {
      const std::optional<mpz_class> rest = find_denominator(value_, tree_.product(), pacer_);
      if (!rest) return false;
      row_.denominator *= *rest;
      denominator_.multiply(*rest);
      scale_by(*rest);
      combine_next();
      return true;
    }

    /// The same, guessing that `guess` holds most of what it lacks.
    [[gnu::noinline]] bool borrow_denominator(const mpz_class& guess) {
      mpz_class factor = guess / gcd(guess, row_.denominator);
      if (factor == 1) return false;
      scale_by(factor);
      combine_next();
      const std::optional<mpz_class> rest = find_denominator(value_, tree_.product(), pacer_);
      if (!rest) return false;
      scale_by(*rest);
      combine_next();
      factor *= *rest;
      const mpz_class needless = gcd(value_, factor);
      value_ /= needless;
      factor /= needless;
      row_.denominator *= factor;
      denominator_.multiply(factor);
      set_scale(row_.denominator);
      return true;
    }

    const RemainderTree& tree_;
    Row& row_;
    Pacer pacer_;
    CommonDenominator denominator_;
    Array<std::uint64_t> scales_;
    Array<std::uint64_t> terms_;
    RemainderTree::Scratch scratch_;
    mpz_class value_;
  };

  void retire(Row& row, const Control& control) {
    row.done = true;
    recovered_ += row.length;
    residue_bytes_ -= 4 * row.length * row.residues.size();
    value_bytes_ += row.value_bytes;
    row.residues = ResidueRows();
    for (; finished_ < rows_.size() && rows_[finished_].done; ++finished_) {
      if (rows_[finished_].denominator != 1) hint_ = rows_[finished_].denominator;
    }
    check_memory(control, bytes());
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
