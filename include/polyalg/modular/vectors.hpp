#pragma once

// Vector code is written once, in a file `NAME.inl`, and compiled for each instruction set:
//
//   #define POLYALG_KERNELS "polyalg/.../NAME.inl"
//   #include <polyalg/modular/vectors/each_kernel.inl>
//
// That puts its functions, each marked POLYALG_TARGET, in the namespace `portable`, and in `avx2`
// and `avx512` or in `neon`. POLYALG_DISPATCH chooses among them at run time. They are written
// with:
//
//   Vector, Bits             `width` lanes of 64 bits, signed and unsigned, with the operators
//   load(from), store(to, a) words that need no alignment; load_bits(from) gives `Bits`
//   low(a), high(a)          the halves of each lane, as unsigned numbers
//   multiply(a, b)           the products of the low halves, taken as signed
//   multiply_unsigned(a, b)  the same, taken as unsigned
//   signed_products          false if `multiply` costs several times as much as that
//   add_wide_product(low, high, a, b)
//                            adds a·b to low + high·2^`split_bits`, for a, b < 2^`factor_bits`
//   spread(half)             a 32-bit number in the low half of every lane
//   widen(halves)            consecutive ones, one in the low half of each lane
//   narrow(halves, a)        the reverse
//   is_zero(a)               whether every lane is zero
//   Doubles                  `width` floating-point lanes
//   Words                    `word_count` unsigned lanes of 32 bits, from load_words(from)
//   load_halves(from, l, u)  the lower and the upper halves of so many 64-bit words
//   least(a, b)              the smaller of two `Words`, lane by lane
//   even_lanes(a), odd_lanes(a)
//                            those lanes of `Words`, in the low halves of `Bits`
//   high_halves(even, odd)   the way back, from the high halves
//   Pairs                    signed lanes of 32 bits, each of which may hold two of 16
//   add_pair_products(s, a, b)
//                            s plus the products of the lower halves and of the upper halves
//   tile_sums                how many vectors of sums fit in registers beside their operands

#include <polyalg/modular/cpu.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#if POLYALG_NEON
#include <arm_neon.h>
#endif

/// `expression`, in the namespace of a kernel that `resolve_kernel` gave.
// NOLINTBEGIN(bugprone-macro-parentheses): the expression is looked up in a namespace.
#if POLYALG_X86
#define POLYALG_DISPATCH(kernel, ...)               \
  ((kernel) == Kernel::avx512 ? avx512::__VA_ARGS__ \
   : (kernel) == Kernel::avx2 ? avx2::__VA_ARGS__   \
                              : portable::__VA_ARGS__)
#elif POLYALG_NEON
#define POLYALG_DISPATCH(kernel, ...) \
  ((kernel) == Kernel::neon ? neon::__VA_ARGS__ : portable::__VA_ARGS__)
#else
#define POLYALG_DISPATCH(kernel, ...) (static_cast<void>(kernel), portable::__VA_ARGS__)
#endif
// NOLINTEND(bugprone-macro-parentheses)

namespace polyalg::detail {

static_assert(std::endian::native == std::endian::little,
              "the kernels read two halves as one word");

/// The 64-bit lanes of the widest vector. Data is laid out for it, whichever kernel runs.
inline constexpr std::size_t lanes = 8;

}  // namespace polyalg::detail
