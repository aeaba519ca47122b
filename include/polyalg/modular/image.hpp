#pragma once

#include <polyalg/core/array.hpp>

#include <cstdint>

namespace polyalg::detail {

/// Rows of fractions: the plain form of any result over Q.
using Fractions = Array<Array<mpq_class>>;
/// Their residues in [0, p) modulo one prime.
using ResidueRows = Array<Array<std::uint32_t>>;

/// A result modulo one prime.
struct Image {
  using MovesAsBytes = Image;

  /// Zero if the prime gave no image.
  std::uint32_t prime = 0;
  ResidueRows rows{};
  /// Lexicographically greatest for exactly the true result's images. It fixes the rows' lengths.
  Array<std::uint64_t> luck{};

  void add_row(Span<const std::uint64_t> residues) {
    std::uint32_t* next = rows.push_back({}).extend(residues.size());
    for (const std::uint64_t residue : residues) *next++ = static_cast<std::uint32_t>(residue);
  }
};

}  // namespace polyalg::detail
