#pragma once

// The text of a real or complex coordinate, for the table and for JSON.

#include <polyalg/solve.hpp>

#include <cstddef>
#include <string>

namespace examples::solve {

/// A decimal gets more places until it has six digits.
inline constexpr int least_significant = 100000;

/// x·10^places, rounded to the nearest integer.
inline mpz_class rounded(const mpq_class& x, std::size_t places) {
  mpz_class size;
  mpz_ui_pow_ui(size.get_mpz_t(), 10, places);
  size *= abs(x.get_num());
  return sgn(x) * ((2 * size + x.get_den()) / (2 * x.get_den()));
}

/// n·10^-places.
inline std::string decimal(const mpz_class& n, std::size_t places) {
  std::string digits = mpz_class(abs(n)).get_str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  return (n < 0 ? "-" : "") + digits.insert(digits.size() - places, ".");
}

/// A fraction, or a decimal that is correctly rounded to so many places, or to more if it is tiny.
inline std::string table_cell(polyalg::RealSolution solution, std::size_t k, std::size_t places,
                              const polyalg::Control& control) {
  if (solution.is_rational(k)) return solution.low(k).get_str();
  for (std::size_t bits = 4 * places;;) {
    const mpz_class low = rounded(solution.low(k), places);
    if (low != rounded(solution.high(k), places)) {
      solution = refine(solution, bits += bits / 2, control);
    } else if (abs(low) < least_significant) {
      places += 6;
    } else {
      return decimal(low, places);
    }
  }
}

/// A fraction, or `a + bi` in decimals that are off by less than a unit in their last place. A part
/// may be a tie that no box decides, so they need not be correctly rounded.
inline std::string table_cell(polyalg::ComplexSolution solution, std::size_t k, std::size_t places,
                              const polyalg::Control& control) {
  if (solution.is_rational(k)) return solution.box(k).re.low.get_str();
  for (;; places += 6) {
    solution = refine(solution, places * 10 / 3 + 12, control);
    const polyalg::ComplexBox& box = solution.box(k);
    const mpz_class re = rounded((box.re.low + box.re.high) / 2, places);
    const mpz_class im = rounded((box.im.low + box.im.high) / 2, places);
    if (abs(re) < least_significant && abs(im) < least_significant) continue;
    return decimal(re, places) + (im < 0 ? " - " : " + ") + decimal(abs(im), places) + 'i';
  }
}

inline std::string json_interval(const mpq_class& low, const mpq_class& high) {
  return "[\"" + low.get_str() + "\", \"" + high.get_str() + "\"]";
}

inline std::string json_cell(const polyalg::RealSolution& solution, std::size_t k) {
  return json_interval(solution.low(k), solution.high(k));
}

inline std::string json_cell(const polyalg::ComplexSolution& solution, std::size_t k) {
  const polyalg::ComplexBox& box = solution.box(k);
  return "{\"re\": " + json_interval(box.re.low, box.re.high) +
         ", \"im\": " + json_interval(box.im.low, box.im.high) + '}';
}

}  // namespace examples::solve
