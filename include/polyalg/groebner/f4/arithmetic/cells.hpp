#pragma once

// Moving coefficients about, whatever they mean.

#include <polyalg/groebner/f4/arithmetic/residues.hpp>
#include <polyalg/groebner/f4/index.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

namespace polyalg::detail::f4 {

/// The operations for coefficients of one width. Each takes that width in bits first.
struct Cells {
  /// Copies those at up to 32 places of a row, one after another. Returns a bit for each that is
  /// not zero.
  std::uint32_t (*gather)(std::size_t, const Digit* row, Span<const Index> places, Digit* to);
  /// Moves those at some places to zeros of another row, from its place `first` on.
  void (*take)(std::size_t, Digit* row, Span<const Index> places, Digit* to, std::size_t first);
  /// Sets a bit for each of the first `count` that is not zero, in whole words.
  void (*mark)(std::size_t, const Digit* row, std::size_t count, std::uint64_t* marks);
};

/// For coefficients of `Bits` bits, or of any number of digits if that is 0.
template <std::size_t Bits>
struct CellsOf {
  static bool is_set(std::size_t bits, const Digit* row, std::size_t place) {
    if constexpr (Bits == 1 || Bits == 16) {
      return (row[place * Bits / 32] >> place * Bits % 32 & ((1 << Bits) - 1)) != 0;
    } else {
      const std::size_t digits = (Bits != 0 ? Bits : bits) / 32;
      Digit any = 0;
      for (std::size_t d = 0; d < digits; ++d) any |= row[place * digits + d];
      return any != 0;
    }
  }

  /// Copies a coefficient, and clears it if the row may change.
  template <class Source>
  static void transfer(std::size_t bits, Source* row, std::size_t place, Digit* to,
                       std::size_t at) {
    constexpr bool clears = std::same_as<Source, Digit>;
    if constexpr (Bits == 1) {
      to[at / 32] |= (row[place / 32] >> place % 32 & 1) << at % 32;
      if constexpr (clears) row[place / 32] &= ~(1 << place % 32);
    } else {
      const std::size_t bytes = (Bits != 0 ? Bits : bits) / 8;
      std::memcpy(reinterpret_cast<char*>(to) + at * bytes,
                  reinterpret_cast<const char*>(row) + place * bytes, bytes);
      if constexpr (clears) std::memset(reinterpret_cast<char*>(row) + place * bytes, 0, bytes);
    }
  }

  static std::uint32_t gather(std::size_t bits, const Digit* row, Span<const Index> places,
                              Digit* to) {
    std::uint32_t entries = 0;
    for (std::size_t i = 0; i < places.size(); ++i) {
      entries |= std::uint32_t{is_set(bits, row, places[i])} << i;
      if constexpr (Bits != 1) transfer(bits, row, places[i], to, i);
    }
    if constexpr (Bits == 1) *to = static_cast<Digit>(entries);
    return entries;
  }

  static void take(std::size_t bits, Digit* row, Span<const Index> places, Digit* to,
                   std::size_t first) {
    for (std::size_t i = 0; i < places.size();) {
      if constexpr (Bits == 1) {
        if (i + 32 <= places.size() && places[i + 31] == places[i] + 31) {
          take_32_bits(row, places[i], to, first + i);
          i += 32;
          continue;
        }
      }
      transfer(bits, row, places[i], to, first + i);
      ++i;
    }
  }

  static void take_32_bits(Digit* row, std::size_t place, Digit* to, std::size_t at) {
    std::uint64_t both = 0;
    std::memcpy(&both, row + place / 32, sizeof both);  // Dense rows are padded.
    const std::uint64_t run = both >> place % 32 & 0xffffffff;
    both ^= run << place % 32;
    std::memcpy(row + place / 32, &both, sizeof both);
    to[at / 32] |= static_cast<Digit>(run << at % 32);
    if (at % 32 != 0) to[at / 32 + 1] = static_cast<Digit>(run >> (32 - at % 32));
  }

  /// Each lane collects the bits of its own places.
  static std::uint64_t mark_64(const Digit* row) {
    using Lane = std::conditional_t<Bits == 16, std::uint16_t, std::uint32_t>;
    constexpr std::size_t count = 16 / sizeof(Lane);
    using Lanes [[gnu::vector_size(16)]] = Lane;
    std::uint64_t word = 0;
    for (std::size_t first = 0; first < 64; first += 16) {
      Lanes marks{}, weights{};
#pragma GCC unroll 8
      for (std::size_t i = 0; i < count; ++i) weights[i] = static_cast<Lane>(1 << i);
#pragma GCC unroll 4
      for (std::size_t i = 0; i < 16; i += count) {
        Lanes cells;
        std::memcpy(&cells, row + (first + i) * sizeof(Lane) / 4, sizeof cells);
        marks |= Lanes(cells != 0) & weights << i;
      }
      std::uint64_t halves[2];
      std::memcpy(halves, &marks, sizeof marks);
      const std::uint64_t all = halves[0] | halves[1], pairs = all | all >> 32;
      word |= ((pairs | pairs >> 16) & 0xffff) << first;
    }
    return word;
  }

  static void mark(std::size_t bits, const Digit* row, std::size_t count, std::uint64_t* marks) {
    for (std::size_t first = 0; first < count; first += 64) {
      std::uint64_t word = 0;
      if constexpr (Bits == 1) {
        std::memcpy(&word, row + first / 32, sizeof word);
      } else if (Bits <= 32 && Bits != 0 && first + 64 <= count) {
        word = mark_64(row + first * Bits / 32);
      } else {
        for (std::size_t i = std::min<std::size_t>(64, count - first); i-- > 0;)
          word = word << 1 | (is_set(bits, row, first + i) ? 1U : 0U);
      }
      marks[first / 64] = word;
    }
  }

  static constexpr Cells operations{gather, take, mark};
};

}  // namespace polyalg::detail::f4
