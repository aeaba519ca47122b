#pragma once

// The inner loops of dense arithmetic modulo a word, for each size of modulus and of input.

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/dense/kernel.hpp>
#include <polyalg/field/modulus.hpp>
#include <polyalg/modular/words/multiplier.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace polyalg::detail::dense {

/// Residues modulo a word, constant term first, with no zero at the end.
using WordPolynomial = std::vector<std::uint64_t>;

class WordKernels {
 public:
  using View = std::span<const std::uint64_t>;

  POLYALG_ENGINE WordKernels(std::uint64_t p, const Thresholds& thresholds);

  /// The length from which transforms beat the schoolbook product.
  [[nodiscard]] std::size_t schoolbook_limit() const { return schoolbook_limit_; }

  /// target += factor·source.
  POLYALG_ENGINE void add_multiple(std::uint64_t* target, View source, std::uint64_t factor) const;

  /// target = f[0]·target + (f[1] + f[2]·x)·source, modulo x to the length of `source`.
  POLYALG_ENGINE void combine(std::uint64_t* target, View source, const std::uint64_t* f) const;

  POLYALG_ENGINE std::uint64_t dot(const std::uint64_t* a, const std::uint64_t* b,
                                   std::size_t size) const;

  /// The coefficients of a·b from `first` up to `last`, which all exist.
  POLYALG_ENGINE WordPolynomial slice(View a, View b, std::size_t first, std::size_t last,
                                      Pacer& pacer);

  /// a - q·b in `size` coefficients, given that it has no more.
  POLYALG_ENGINE WordPolynomial short_difference(WordPolynomial a, View q, View b, std::size_t size,
                                                 Pacer& pacer);

 private:
  struct Space;

  /// Made when first needed, and never copied.
  struct OwnSpace {
    OwnSpace() = default;
    OwnSpace(const OwnSpace&) {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it assigns nothing.
    OwnSpace& operator=(const OwnSpace&) { return *this; }
    POLYALG_ENGINE ~OwnSpace();

    Space* space = nullptr;
  };

  POLYALG_ENGINE Space& space();
  POLYALG_ENGINE WordPolynomial schoolbook(View a, View b, std::size_t first, std::size_t last,
                                           Pacer& pacer);
  POLYALG_ENGINE WordPolynomial cyclic(View a, View b, std::size_t length, std::size_t first,
                                       std::size_t last, Pacer& pacer);
  POLYALG_ENGINE WordPolynomial folded(View a, std::size_t length) const;

  Modulus modulus_;
  bool small_;  // Whether the vector loops take the modulus.
  Kernel kernel_;
  const Thresholds* thresholds_;
  std::size_t schoolbook_limit_;
  SmallModulus small_modulus_;
  OwnSpace own_;
};

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/dense/word_kernels.ipp>
#endif
