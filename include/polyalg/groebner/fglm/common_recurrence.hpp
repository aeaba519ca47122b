#pragma once

// One recurrence from k sequences at once. If its degree is D, then D + D/k terms of each suffice,
// where one sequence needs 2D.

#include <polyalg/core/array.hpp>
#include <polyalg/dense/arithmetic.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::zerodim {

/// A recurrence, leading coefficient first, that first failed at term `failed_at` of its sequence,
/// counted from 1. `scale` takes its error there to -1.
struct SpareRecurrence {
  using MovesAsBytes = SpareRecurrence;

  Array<std::uint64_t> coefficients{};
  std::size_t degree = 0;
  std::size_t failed_at = 0;
  std::uint64_t scale = 0;
};

/// The monic polynomial of this `degree` that annihilates some `sequences` of equal length, which
/// are given from their last term back. It is empty unless their terms allow no other polynomial of
/// at most that degree.
///
/// This is Berlekamp and Massey's algorithm, with a spare recurrence for each sequence. The spares
/// and the current one are a reduced basis of all recurrences, which shows the uniqueness.
template <std::same_as<PrimeField> F>
std::vector<std::uint64_t> common_recurrence(dense::Arithmetic<F>& k,
                                             const Array<Array<std::uint64_t>>& sequences,
                                             std::size_t degree) {
  const F& field = k.field();
  const std::size_t length = sequences[0].size();
  Array<SpareRecurrence> spares(sequences.size());
  Array<std::uint64_t> current{1};
  Array<std::uint64_t> before;
  for (std::size_t seen = 1; seen <= length; ++seen) {
    for (std::size_t j = 0; j < sequences.size(); ++j) {
      const std::uint64_t error =
          k.dot(current.data(), &sequences[j][length - seen], std::min(seen, current.size()));
      if (error == 0) continue;
      SpareRecurrence& spare = spares[j];
      const std::size_t shift = seen - spare.failed_at;
      const bool grows = spare.degree + shift >= current.size();
      if (grows) {
        before.clear();
        before.append(current);
        current.resize(spare.degree + shift + 1);
      }
      k.accumulate(&current[shift], {spare.coefficients.data(), spare.coefficients.size()},
                   field.multiply(error, spare.scale));
      if (!grows) continue;
      spare.degree = before.size() - 1;
      spare.coefficients.swap(before);
      spare.failed_at = seen;
      spare.scale = field.negate(field.inverse(error));
    }
  }
  bool unique = current.size() == degree + 1;
  for (const SpareRecurrence& spare : spares)
    unique = unique && spare.degree + length >= degree + spare.failed_at;
  std::vector<std::uint64_t> polynomial(unique ? degree + 1 : 0);
  for (std::size_t i = 0; i < polynomial.size(); ++i) polynomial[i] = current[degree - i];
  return polynomial;
}

}  // namespace polyalg::detail::zerodim
