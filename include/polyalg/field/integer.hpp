#pragma once

// Conversions between machine integers and GMP's.

#include <gmpxx.h>

#include <concepts>
#include <cstdint>
#include <type_traits>

namespace polyalg {

/// A built-in integer type of at most 64 bits, other than `bool` and `char`.
template <class T>
concept MachineInteger =
    std::integral<T> && !std::same_as<T, bool> && !std::same_as<T, char> && sizeof(T) <= 8;

namespace detail {

static_assert(sizeof(unsigned long) == 8 && sizeof(mp_limb_t) == 8,
              "polyalg needs a platform whose long has 64 bits");

template <MachineInteger T>
mpz_class to_mpz(T value) {
  return mpz_class(
      static_cast<std::conditional_t<std::is_signed_v<T>, long, unsigned long>>(value));
}

template <MachineInteger T>
constexpr bool is_negative(T value) {
  if constexpr (std::is_signed_v<T>) return value < 0;
  return false;
}

template <class T>
inline constexpr bool is_gmp_integer = false;
template <class Expression>
inline constexpr bool is_gmp_integer<__gmp_expr<mpz_t, Expression>> = true;

template <class T>
inline constexpr bool is_gmp_rational = false;
template <class Expression>
inline constexpr bool is_gmp_rational<__gmp_expr<mpq_t, Expression>> = true;

}  // namespace detail
}  // namespace polyalg
