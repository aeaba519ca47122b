#pragma once

// Integers as decimal digits, quickly: over Q, a basis is mostly digits.

#include <polyalg/core/wide_integer.hpp>
#include <polyalg/field/integer.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace polyalg::detail::decimal {

static_assert(std::endian::native == std::endian::little);

inline constexpr std::uint64_t ten_to_8 = 100'000'000;
/// The largest power of ten in a word. A number's digits in this base are its "groups".
inline constexpr std::uint64_t ten_to_19 = 10'000'000'000'000'000'000U;

/// The eight digits of a number below 10^8, one to a byte, by halving all parts at once.
inline std::uint64_t spread(std::uint64_t number) {
  const std::uint64_t fours = number / 10'000 | number % 10'000 << 32;
  const std::uint64_t hundreds = (fours * 10'486 >> 20) & 0x0000'007F'0000'007FU;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = (twos * 103 >> 10) & 0x000F'000F'000F'000FU;
  return tens | (twos - 10 * tens) << 8;
}

/// Writes spread digits but for the first `skipped`. It touches eight bytes.
inline char* write_spread(char* out, std::uint64_t digits, int skipped = 0) {
  digits = (digits | 0x3030'3030'3030'3030U) >> (8 * skipped);
  std::memcpy(out, &digits, sizeof digits);
  return out + (8 - skipped);
}

/// Writes the digits of `word`, touching up to 20 bytes, and returns their end.
inline char* write(char* out, std::uint64_t word) {
  const std::uint64_t upper = word / ten_to_8;
  const std::uint64_t top = upper / ten_to_8;
  const std::uint64_t first = spread(top != 0 ? top : upper != 0 ? upper : word);
  out = write_spread(out, first, std::countr_zero(first | std::uint64_t{1} << 56) / 8);
  if (top != 0) out = write_spread(out, spread(upper % ten_to_8));
  return upper != 0 ? write_spread(out, spread(word % ten_to_8)) : out;
}

/// Writes all 19 digits of a group.
inline char* write_group(char* out, std::uint64_t group) {
  out = write_spread(out, spread(group / ten_to_8 / ten_to_8), 5);
  out = write_spread(out, spread(group / ten_to_8 % ten_to_8));
  return write_spread(out, spread(group % ten_to_8));
}

/// Divides `rest`·2^64 + `limb` by 10^19 as Möller and Granlund do. The remainder goes to `rest`.
inline std::uint64_t divide_step(std::uint64_t& rest, std::uint64_t limb) {
  constexpr auto reciprocal = static_cast<std::uint64_t>(~Uint128{0} / ten_to_19);
  const Uint128 product = Uint128{reciprocal} * rest;
  const std::uint64_t fraction = static_cast<std::uint64_t>(product) + limb;
  std::uint64_t quotient = static_cast<std::uint64_t>(product >> 64) + rest + (fraction < limb) + 1;
  rest = limb - quotient * ten_to_19;
  const std::uint64_t overshot = rest > fraction ? ~std::uint64_t{0} : 0;
  quotient += overshot;
  rest += overshot & ten_to_19;
  if (rest >= ten_to_19) [[unlikely]] {
    ++quotient;
    rest -= ten_to_19;
  }
  return quotient;
}

/// The bytes that writing `integer` may touch.
inline std::size_t room(const mpz_class& integer) {
  return 20 * mpz_size(integer.get_mpz_t()) + 24;
}

/// Writes the digits of `integer`, without its sign, and returns their end.
inline char* write(char* out, const mpz_class& integer) {
  constexpr std::size_t most_limbs = 56;  // Past this, GMP's subquadratic method wins.
  std::size_t size = mpz_size(integer.get_mpz_t());
  if (size <= 1) return write(out, mpz_getlimbn(integer.get_mpz_t(), 0));
  const mp_limb_t* limbs = mpz_limbs_read(integer.get_mpz_t());
  if (size > most_limbs) {
    mpz_t magnitude;
    mpz_roinit_n(magnitude, limbs, static_cast<mp_size_t>(size));
    return out + std::strlen(mpz_get_str(out, 10, magnitude));
  }

  // One division waits on its last remainder at each limb, so four run side by side.
  std::array<mp_limb_t, most_limbs> quotient;
  std::array<std::uint64_t, most_limbs + most_limbs / 64 + 8> groups;
  std::size_t count = 0;
  for (; size != 0; limbs = quotient.data()) {
    std::uint64_t a = 0, b = 0, c = 0, d = 0;
    for (std::size_t i = size; i-- > 0;) {
      quotient[i] = divide_step(d, divide_step(c, divide_step(b, divide_step(a, limbs[i]))));
    }
    for (const std::uint64_t group : {a, b, c, d}) groups[count++] = group;
    while (size != 0 && quotient[size - 1] == 0) --size;
  }
  while (groups[count - 1] == 0) --count;
  out = write(out, groups[--count]);
  while (count != 0) out = write_group(out, groups[--count]);
  return out;
}

}  // namespace polyalg::detail::decimal
