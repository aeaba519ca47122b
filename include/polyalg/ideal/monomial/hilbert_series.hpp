#pragma once

// The Hilbert series of a monomial ideal, and the numbers that it holds.

#include <polyalg/core/engine.hpp>
#include <polyalg/ideal/monomial/monomial_ideal.hpp>

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// The power series numerator(t) / (1 - t)^power.
struct HilbertSeries {
  /// The non-zero terms as (degree, coefficient), by ascending degree.
  std::vector<std::pair<std::uint64_t, mpz_class>> numerator{};
  /// The exponent of 1 - t in the denominator.
  std::size_t power = 0;

  /// Whether they are written alike. Compare `lowest_terms` across numbers of variables.
  friend bool operator==(const HilbertSeries&, const HilbertSeries&) = default;
};

namespace detail::hilbert {

/// The Hilbert polynomial's coefficients, the constant first.
POLYALG_ENGINE std::vector<mpq_class> polynomial(const HilbertSeries& series, Pacer& pacer);

}  // namespace detail::hilbert

/// The series whose coefficient of t^d counts the monomials of degree d outside the ideal. Its
/// `power` is the number of variables. Past some 2^22 terms it throws `LimitExceeded`.
POLYALG_ENGINE HilbertSeries hilbert_series(const MonomialIdeal& ideal,
                                            const Control& control = {});

/// The Hilbert function: the coefficient of t^`at`, which is 0 for a negative degree.
POLYALG_ENGINE mpz_class coefficient(const HilbertSeries& series, std::int64_t at,
                                     const Control& control = {});

/// The same series with 1 - t cancelled, so that `power` is the dimension. The numerator fills in:
/// past 2^22 terms it throws `LimitExceeded`.
[[nodiscard]] POLYALG_ENGINE HilbertSeries lowest_terms(HilbertSeries series,
                                                        const Control& control = {});

/// The most variables of which no product lies in the ideal, or -1 for the unit ideal.
POLYALG_ENGINE std::int64_t dimension(const MonomialIdeal& ideal, const Control& control = {});

/// The numerator in lowest terms at t = 1. In dimension zero it counts the standard monomials.
POLYALG_ENGINE mpz_class degree(const MonomialIdeal& ideal, const Control& control = {});

/// As `(1 - 3*t^2 + 2*t^3)/(1 - t)^4`.
POLYALG_ENGINE std::string to_string(const HilbertSeries& series);

/// Writes `to_string(series)`.
inline std::ostream& operator<<(std::ostream& stream, const HilbertSeries& series) {
  return stream << to_string(series);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/ideal/monomial/hilbert_series.ipp>
#endif
