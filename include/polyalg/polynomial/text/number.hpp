#pragma once

// The exact values of numerals that the lexer has found.

#include <polyalg/field/integer.hpp>
#include <polyalg/polynomial/text/characters.hpp>
#include <polyalg/polynomial/text/meter.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace polyalg::detail::syntax {

/// The value of plain or raised digits, or 10^18 if that is less. Signs are passed over.
inline std::uint64_t saturated_value(std::string_view digits) {
  constexpr std::uint64_t ceiling = 1'000'000'000'000'000'000;
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < digits.size();) {
    const auto [code, length] = character_at(digits, i);
    const int digit = is_digit(digits[i]) ? digits[i] - '0' : superscript_value(code);
    if (digit >= 0) value = std::min(value * 10 + static_cast<unsigned>(digit), ceiling);
    i += length;
  }
  return value;
}

inline mpz_class integer_value(std::string_view digits, const Meter& meter) {
  meter.check_digits(digits.size());
  return mpz_class(std::string(digits), 10);
}

/// An integer, times or over a power of ten.
struct Decimal {
  std::string digits;
  std::uint64_t zeros;
  bool divided;
};

/// Takes apart a numeral such as `2.5e-3`, and holds it to the limit of digits.
inline Decimal split_decimal(std::string_view numeral, const Meter& meter) {
  const std::size_t mark = std::min(numeral.find_first_of("eE"), numeral.size());
  std::string digits(numeral.substr(0, mark));
  auto scale = static_cast<std::int64_t>(saturated_value(numeral.substr(mark)));
  if (mark < numeral.size() && numeral[mark + 1] != '+' && !is_digit(numeral[mark + 1])) {
    scale = -scale;
  }
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    scale -= static_cast<std::int64_t>(digits.size() - point);
  }
  const auto zeros = static_cast<std::uint64_t>(scale < 0 ? -scale : scale);
  meter.check_digits(zeros + (scale < 0 ? 1 : digits.size()));
  return {digits, zeros, scale < 0};
}

/// The value of a decimal numeral, in lowest terms.
inline mpq_class decimal_value(std::string_view numeral, Meter& meter) {
  const auto [digits, zeros, divided] = split_decimal(numeral, meter);
  const std::size_t words = zeros / 19;
  meter.pay(32 + words + Meter::long_arithmetic(words / 2, words / 2));

  mpq_class value(integer_value(digits, meter));
  mpz_ui_pow_ui(value.get_den_mpz_t(), 10, zeros);
  if (!divided) return mpz_class(value.get_num() * value.get_den());
  value.canonicalize();
  return value;
}

}  // namespace polyalg::detail::syntax
