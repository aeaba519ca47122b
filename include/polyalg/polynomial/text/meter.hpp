#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/function_ref.hpp>
#include <polyalg/polynomial/text/characters.hpp>
#include <polyalg/polynomial/text/limits.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace polyalg::detail::syntax {

/// Holds a parse to its limits, and blames the piece of text being worked on.
///
/// All work is paid for in steps before it is done. The account starts at `ParseLimits::expansion`
/// and each byte read tops it up, so that time is linear in the length of the text. Nothing is
/// saved beyond that start, so that a long text does not buy a long wait.
class Meter {
 public:
  Meter(std::string_view text, const ParseLimits& limits)
      : text_(text),
        limits_(&limits),
        pacer_(limits.control),
        allowance_(std::min(limits.expansion, std::uint64_t{1} << 62)),
        credit_(allowance_) {}

  [[nodiscard]] const ParseLimits& limits() const { return *limits_; }

  /// The text from `begin` to `end` is being worked on. `end` never moves back.
  void focus(std::size_t begin, std::size_t end) {
    credit_ = std::min(credit_ + steps_per_byte * (end - end_), allowance_ + one_term);
    begin_ = begin;
    end_ = end;
  }

  /// Allows so many more steps, until the next `focus`.
  void grant(std::uint64_t steps) { credit_ += steps; }

  /// Refuses at once work that is sure to take `count` times `steps`.
  void foresee(std::uint64_t count, std::uint64_t steps) const {
    if (steps != 0 && count > credit_ / steps) refuse_expansion();
  }

  void pay(std::uint64_t steps) {
    if (steps > credit_) refuse_expansion();
    credit_ -= steps;
    pacer_.tick(steps);
  }

  /// Counts work that is paid for already.
  void tick() { pacer_.tick(); }

  /// The steps, beyond the linear ones, of arithmetic on numbers of `a` and `b` words.
  static std::uint64_t long_arithmetic(std::size_t a, std::size_t b) {
    return (a + b) * (std::min({a, b, std::size_t{1024}}) / 8);
  }

  /// Counts memory that is about to be taken.
  void hold(std::size_t bytes) {
    held_ += bytes;
    check_memory(limits_->control, held_);
    if (held_ > most_held()) refuse_size();
  }

  /// Does work under a `Control` whose memory limit is what `hold` would still allow.
  void within_size(FunctionRef<void(const Control&)> work) {
    Control control = limits_->control;
    const std::size_t own_limit = control.memory_limit.value_or(~std::size_t{0});
    control.memory_limit = std::min(own_limit, most_held()) - held_;
    try {
      work(control);
    } catch (const MemoryLimitExceeded&) {
      if (own_limit < most_held()) throw_memory_limit(own_limit);
      refuse_size();
    }
  }

  void release(std::size_t bytes) { held_ -= bytes; }

  void check_digits(std::uint64_t digits) const {
    // GMP aborts near 2^37 bits, so no setting lets a product come close.
    const std::uint64_t limit = std::min<std::uint64_t>(limits_->digits, 4'000'000'000);
    if (digits > limit) refuse_past("a number is too long: the limit of digits is ", limit);
  }

  [[nodiscard]] Exponent checked_exponent(std::uint64_t exponent) const {
    const Exponent limit = std::min(limits_->exponent, max_exponent);
    if (exponent > limit) refuse_past("an exponent is too large: the limit is ", limit);
    return static_cast<Exponent>(exponent);
  }

  [[noreturn, gnu::cold]] void refuse(const std::string& cause) const {
    refuse_at(text_, begin_, "in " + quote(text_.substr(begin_, end_ - begin_)) + ", " + cause);
  }

  [[noreturn, gnu::cold]] void refuse_past(const char* cause, std::uint64_t limit) const {
    refuse(cause + std::to_string(limit));
  }

 private:
  static constexpr std::uint64_t steps_per_byte = 256;
  static constexpr std::uint64_t one_term = 64 * steps_per_byte;  ///< What a term may save up.
  static constexpr std::size_t bytes_per_byte = 16;

  [[nodiscard]] std::size_t most_held() const {
    return std::min(limits_->size, ~std::size_t{0} / 2) + bytes_per_byte * end_;
  }

  [[noreturn, gnu::cold]] void refuse_size() const {
    refuse_past("the polynomials take too much memory: the limit of size, in bytes, is ",
                limits_->size);
  }

  [[noreturn, gnu::cold]] void refuse_expansion() const {
    refuse_past("the expansion is too large: the limit of steps is ", limits_->expansion);
  }

  std::string_view text_;
  const ParseLimits* limits_;
  Pacer pacer_;
  std::uint64_t allowance_;
  std::uint64_t credit_;
  std::size_t held_ = 0;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

}  // namespace polyalg::detail::syntax
