#pragma once

// Linearly recurrent sequences. Σ terms[i]/t^(i+1) is a numerator over the minimal polynomial.

#include <polyalg/dense/residue_ring.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

template <Field F>
struct ShortestRecurrence {
  /// Monic.
  std::vector<typename F::Element> polynomial;
  /// The inverse of the numerator modulo that, but for a constant factor.
  std::vector<typename F::Element> inverse_numerator;
};

/// By Euclid's algorithm, given at least twice as many terms as its degree. Their number is even.
template <Field F>
ShortestRecurrence<F> shortest_recurrence(Arithmetic<F>& k,
                                          std::vector<typename F::Element> terms) {
  const std::size_t length = terms.size();
  typename RemainderSequence<F>::Pair pair{k.add({}, k.one(), length),
                                           k.reverse(std::move(terms), length)};
  typename RemainderSequence<F>::Pair cofactors{{}, k.one()};
  RemainderSequence<F>(k).descend(pair, length / 2, {&cofactors, 1});
  return {k.monic(cofactors.b), std::move(cofactors.a)};
}

/// From the first deg f terms of a sequence that `f` annihilates.
template <Field F>
auto numerator_of(Arithmetic<F>& k, const std::vector<typename F::Element>& f,
                  std::vector<typename F::Element> terms) {
  const std::size_t degree = f.size() - 1;
  return k.slice(f, k.reverse(k.truncate(std::move(terms), degree), degree), degree, 2 * degree);
}

}  // namespace polyalg::detail::dense
