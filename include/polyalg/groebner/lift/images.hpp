#pragma once

// The step that takes the time over Q: the images of a basis at given primes. It takes and gives
// plain data and keeps no state, so the primes can be shared out in any way.

#include <polyalg/groebner/f4/trace.hpp>
#include <polyalg/modular/rational_lift.hpp>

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
    f4::Coefficients& digits = reduced.push_back(f4::Coefficients(row.size() * residues.digits()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      pacer.tick(mpz_size(row[i].get_mpz_t()));
      for (std::size_t which = 0; which < residues.primes(); ++which) {
        const std::uint64_t residue =
            mpz_fdiv_ui(row[i].get_mpz_t(), residues.modulus(which).value());
        residues.set(&digits[i * residues.digits()], residue, which);
      }
    }
  }
  return reduced;
}

/// The residues of one polynomial at one of the primes.
inline Array<std::uint32_t> residues_at(const f4::Coefficients& digits,
                                        const f4::Residues& residues, std::size_t which) {
  const std::size_t stride = residues.digits();
  const auto p = static_cast<f4::Digit>(residues.modulus(which).value());
  Array<std::uint32_t> row(digits.size() / stride);
  for (std::size_t i = 0; i < row.size(); ++i) {
    const f4::Digit digit = digits[i * stride + which];
    row[i] = static_cast<std::uint32_t>(digit + (p & (digit >> 31)));
  }
  return row;
}

/// What `compute_images` works from.
struct ImageRequest {
  const Array<f4::Trace>& stages;
  const IntegerRows& generators;
  Span<const std::uint64_t> primes;  ///< Odd, below 2^31, and a multiple of eight in number.
  std::size_t first_row = 0;         ///< Rows before this one are left empty.
  Kernel kernel = Kernel::automatic;
  std::size_t bytes_held = 0;
};

/// The coefficients of the basis modulo one prime, if the trace fits it.
struct PrimeImage {
  bool fits = false;
  ResidueRows rows;
};

/// An image for each prime.
inline Array<PrimeImage> compute_images(const ImageRequest& request, ThreadPool& pool,
                                        const Control& control) {
  Array<PrimeImage> images(request.primes.size());
  const f4::Kernels kernels = f4::kernels_for<f4::Arithmetic::bundle>(request.kernel);
  pool.for_each(images.size() / f4::lanes, [&](std::size_t bundle, std::size_t) {
    const std::size_t first = bundle * f4::lanes;
    const f4::Algebra algebra{
        f4::Residues(Span<const std::uint64_t>(&request.primes[first], f4::lanes)), kernels,
        control};
    Array<f4::Coefficients> rows = reduce_rows(request.generators, algebra.residues, control);
    ThreadPool alone(1);
    const unsigned misfits = f4::replay(request.stages, rows, algebra, alone, request.bytes_held);
    for (std::size_t which = 0; which < f4::lanes; ++which) {
      images[first + which] = {(misfits >> which & 1) == 0, ResidueRows(rows.size())};
    }
    for (std::size_t r = request.first_row; r < rows.size(); ++r) {
      check(control);
      for (std::size_t which = 0; which < f4::lanes; ++which) {
        PrimeImage& image = images[first + which];
        if (image.fits) image.rows[r] = residues_at(rows[r], algebra.residues, which);
      }
      rows[r] = f4::Coefficients();
    }
  });
  return images;
}

}  // namespace polyalg::detail
