#pragma once

// Complex numbers with the precision of a `double` and no limit on the exponent.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace polyalg::detail::plane {

/// (re + i·im)·2^exponent. The exponent moves in large steps, so that it is nearly always the same
/// in two summands. Each operation errs by less than 2^-50 of the modulus of its result.
class Floating {
 public:
  Floating() = default;
  Floating(double re, double im) : Floating(normalized(re, im, 0)) {}

  /// This number times 2^bits.
  [[nodiscard]] Floating scaled(std::int64_t bits) const {
    const int rest = static_cast<int>(bits % step);
    return normalized(std::ldexp(re_, rest), std::ldexp(im_, rest), exponent_ + bits - rest);
  }

  [[nodiscard]] bool is_zero() const { return exponent_ == of_zero; }
  /// The parts, in units of 2^scale.
  [[nodiscard]] double re(std::int64_t scale) const { return in_units(re_, scale); }
  [[nodiscard]] double im(std::int64_t scale) const { return in_units(im_, scale); }

  /// An m with 2^m <= modulus < 2^(m+2), or a very negative number for zero.
  [[nodiscard]] std::int64_t magnitude() const {
    return (std::bit_cast<std::int64_t>(larger_part()) >> 52) - 1023 + exponent_;
  }
  /// The binary logarithm of the modulus, which is not zero.
  [[nodiscard]] double logarithm() const {
    return std::log2(re_ * re_ + im_ * im_) / 2 + static_cast<double>(exponent_);
  }

  /// For a number that is not zero.
  [[nodiscard]] Floating inverse() const {
    const double factor = 1 / (re_ * re_ + im_ * im_);
    return {re_ * factor, -im_ * factor, -exponent_};
  }

  Floating operator-() const { return {-re_, -im_, exponent_}; }
  [[gnu::always_inline]] friend Floating operator*(const Floating& a, const Floating& b) {
    return normalized(a.re_ * b.re_ - a.im_ * b.im_, a.re_ * b.im_ + a.im_ * b.re_,
                      a.exponent_ + b.exponent_);
  }
  [[gnu::always_inline]] friend Floating operator+(const Floating& a, const Floating& b) {
    if (a.exponent_ == b.exponent_) [[likely]] {
      return normalized(a.re_ + b.re_, a.im_ + b.im_, a.exponent_);
    }
    if (a.exponent_ > b.exponent_ + step) return a;
    if (b.exponent_ > a.exponent_ + step) return b;
    const bool lower = a.exponent_ < b.exponent_;
    const double for_a = lower ? 0x1p-256 : 1;
    const double for_b = lower ? 1 : 0x1p-256;
    return normalized(a.re_ * for_a + b.re_ * for_b, a.im_ * for_a + b.im_ * for_b,
                      lower ? b.exponent_ : a.exponent_);
  }
  [[gnu::always_inline]] friend Floating operator-(const Floating& a, const Floating& b) {
    return a + -b;
  }

 private:
  static constexpr std::int64_t step = 256;
  static constexpr std::int64_t of_zero = -(std::int64_t{1} << 60);

  Floating(double re, double im, std::int64_t exponent) : re_(re), im_(im), exponent_(exponent) {}

  [[nodiscard]] double larger_part() const { return std::max(std::abs(re_), std::abs(im_)); }

  [[nodiscard]] double in_units(double part, std::int64_t scale) const {
    const std::int64_t bits = std::clamp<std::int64_t>(exponent_ - scale, -4096, 4096);
    return std::ldexp(part, static_cast<int>(bits));
  }

  /// Keeps the larger part within about 2^±200, where no product overflows.
  [[gnu::always_inline]] static Floating normalized(double re, double im, std::int64_t exponent) {
    Floating z(re, im, exponent);
    while (z.larger_part() > 0x1p200) [[unlikely]] {
      z = {z.re_ * 0x1p-256, z.im_ * 0x1p-256, z.exponent_ + step};
    }
    while (z.larger_part() < 0x1p-200) [[unlikely]] {
      if (z.larger_part() == 0) return {};
      z = {z.re_ * 0x1p256, z.im_ * 0x1p256, z.exponent_ - step};
    }
    return z;
  }

  double re_ = 0;
  double im_ = 0;
  std::int64_t exponent_ = of_zero;
};

}  // namespace polyalg::detail::plane
