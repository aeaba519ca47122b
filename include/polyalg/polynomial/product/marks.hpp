#pragma once

#include <polyalg/core/array.hpp>

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// A set of places in a window, which is emptied from the top.
class PlaceMarks {
 public:
  explicit PlaceMarks(std::size_t places) : places_(places / 64 + 1), words_(places / 4096 + 1) {}

  void mark(std::uint32_t place) {
    places_[place / 64] |= std::uint64_t{1} << place % 64;
    words_[place / 4096] |= std::uint64_t{1} << place / 64 % 64;
  }

  /// Takes out the places, which lie from `least` to `greatest`, until `visit` returns false. It
  /// may mark lower ones meanwhile.
  template <std::predicate<std::uint32_t> Visit>
  bool drain(std::uint32_t least, std::uint32_t greatest, const Visit& visit) {
    for (std::uint32_t group = greatest / 4096 + 1; group-- > least / 4096;) {
      while (words_[group] != 0) {
        const std::uint32_t word = 64 * group + take_highest_bit(words_[group]);
        while (places_[word] != 0) {
          if (!visit(64 * word + take_highest_bit(places_[word]))) return false;
        }
      }
    }
    return true;
  }

 private:
  static std::uint32_t take_highest_bit(std::uint64_t& word) {
    const auto bit = static_cast<std::uint32_t>(63 - std::countl_zero(word));
    word ^= std::uint64_t{1} << bit;
    return bit;
  }

  Array<std::uint64_t> places_;  // A bit for each place.
  Array<std::uint64_t> words_;   // A bit for each word of those.
};

}  // namespace polyalg::detail
