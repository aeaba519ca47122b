#pragma once

// The step that takes the time over Q: the images of a basis at given primes. It takes and gives
// plain data and keeps no state, so the primes can be shared out in any way.

#include <polyalg/groebner/f4/arithmetic/words.hpp>
#include <polyalg/groebner/f4/trace.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/modular/lift.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

using IntegerRows = Array<Array<mpz_class>>;

/// The residues of integer coefficients, as the engine stores them.
inline Array<f4::Coefficients> reduce_rows(const IntegerRows& rows, const f4::Residues& residues,
                                           const Control& control) {
  Pacer pacer(control);
  Array<f4::Coefficients> reduced;
  for (const Array<mpz_class>& row : rows) {
    f4::Coefficients& digits = reduced.push_back(f4::Coefficients(residues.digits(row.size())));
    for (std::size_t i = 0; i < row.size(); ++i) {
      pacer.tick(mpz_size(row[i].get_mpz_t()));
      for (std::size_t which = 0; which < residues.primes(); ++which) {
        const std::uint64_t residue =
            mpz_fdiv_ui(row[i].get_mpz_t(), residues.modulus(which).value());
        residues.set(digits.data(), i, residue, which);
      }
    }
  }
  return reduced;
}

/// The residues of one polynomial at one of the primes.
inline Array<std::uint32_t> residues_at(const f4::Coefficients& digits,
                                        const f4::Residues& residues, std::size_t which) {
  const std::size_t stride = residues.primes();
  const auto p = static_cast<f4::Digit>(residues.modulus(which).value());
  Array<std::uint32_t> row(digits.size() / stride);
  for (std::size_t i = 0; i < row.size(); ++i) {
    const f4::Digit digit = digits[i * stride + which];
    row[i] = static_cast<std::uint32_t>(digit + (p & (digit >> 31)));
  }
  return row;
}

/// Replays a trace on integer generators, at one prime or at a bundle of them. A prime that does
/// not fit the trace gives no image.
inline void replay_images(const Array<f4::Trace>& stages, const IntegerRows& generators,
                          const ImageRequest& request, const GroebnerOptions& options) {
  Array<std::uint64_t> primes;
  for (const Image& image : request.images) primes.push_back(image.prime);
  const f4::Algebra algebra =
      (primes.size() == 1
           ? f4::words::algebra<f4::Arithmetic::narrow>
           : f4::words::algebra<f4::Arithmetic::bundle>)(primes, options.kernel, options.control);
  std::size_t bytes_held = request.bytes_held;
  for (const f4::Trace& stage : stages) bytes_held += stage.bytes;
  Array<f4::Coefficients> rows = reduce_rows(generators, algebra.residues, options.control);
  ThreadPool alone(1);
  const unsigned misfits = f4::replay(stages, rows, algebra,
                                      request.pool != nullptr ? *request.pool : alone, bytes_held);
  for (std::size_t which = 0; which < primes.size(); ++which) {
    if ((misfits >> which & 1) != 0) request.images[which].prime = 0;
    request.images[which].rows.resize(rows.size());
  }
  for (std::size_t r = request.first_row; r < rows.size(); ++r) {
    check(options.control);
    for (std::size_t which = 0; which < primes.size(); ++which) {
      Image& image = request.images[which];
      if (image.prime != 0) image.rows[r] = residues_at(rows[r], algebra.residues, which);
    }
    rows[r] = f4::Coefficients();
  }
}

}  // namespace polyalg::detail
