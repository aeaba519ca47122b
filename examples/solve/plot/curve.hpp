#pragma once

// Plane curves as line segments, by marching squares. The values on the grid are exact, so neither
// a high degree nor long coefficients can blur a curve.

#include <polyalg/factor.hpp>

#include "window.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace examples::solve {

using Curve = polyalg::Polynomial<polyalg::Rationals, polyalg::BlockOrder>;

/// A piece of a curve, in shares of the window.
struct Segment {
  Spot from;
  Spot to;
};

/// The values of a polynomial in two variables on a grid over a window, times a positive constant.
class Grid {
 public:
  static constexpr int cells = 320;

  Grid(const Curve& f, const Window& window) : x_(window.x), y_(window.y) {
    mpz_class denominator = 1;
    long top_x = 0;
    long top_y = 0;
    for (const auto [coefficient, monomial] : f) {
      denominator = lcm(denominator, coefficient.get_den());
      top_x = std::max<long>(top_x, monomial[0]);
      top_y = std::max<long>(top_y, monomial[1]);
    }
    if (std::max(top_x, top_y) > most_degree) {
      throw polyalg::LimitExceeded("a curve of degree over 1000 cannot be drawn");
    }
    for (const auto [coefficient, monomial] : f) {
      const long twos = x_.bits * (top_x - monomial[0]) + y_.bits * (top_y - monomial[1]);
      terms_.push_back({monomial[0], monomial[1],
                        (coefficient.get_num() * (denominator / coefficient.get_den()))
                            << static_cast<mp_bitcnt_t>(twos)});
    }
  }

  /// From left to right, in a row from 0 to `cells`.
  [[nodiscard]] std::vector<mpz_class> row(int j, const polyalg::Control& control) const {
    std::map<unsigned long, mpz_class, std::greater<>> in_x{{0, 0}};
    for (const Term& term : terms_) in_x[term.x] += term.coefficient * power(y_.at(j), term.y);
    std::vector<mpz_class> values(cells + 1);
    int i = 0;
    for (mpz_class& value : values) {
      polyalg::detail::check(control);
      const mpz_class x = x_.at(i++);
      unsigned long last = in_x.begin()->first;
      for (const auto& [exponent, coefficient] : in_x) {
        const unsigned long gap = std::exchange(last, exponent) - exponent;
        value *= gap == 1 ? x : power(x, gap);
        value += coefficient;
      }
    }
    return values;
  }

 private:
  static constexpr long most_degree = 1000;

  /// The grid's lines along an axis, as multiples of 2^-bits.
  struct Lines {
    explicit Lines(const Axis& axis)
        : bits(std::max(0, 14 - std::ilogb(axis.length / cells))),
          step(mpq_class(axis.length / cells) << static_cast<mp_bitcnt_t>(bits)),
          first(mpq_class(axis.middle - axis.length / 2) << static_cast<mp_bitcnt_t>(bits)) {}

    [[nodiscard]] mpz_class at(int i) const { return first + i * step; }

    long bits;
    mpz_class step;
    mpz_class first;
  };

  struct Term {
    unsigned long x;
    unsigned long y;
    mpz_class coefficient;
  };

  static mpz_class power(mpz_class base, unsigned long exponent) {
    mpz_pow_ui(base.get_mpz_t(), base.get_mpz_t(), exponent);
    return base;
  }

  Lines x_;
  Lines y_;
  std::vector<Term> terms_;
};

/// Appends the curve's pieces in the cell (i, j), given the values at its corners: anticlockwise
/// from the lower left.
inline void trace_cell(std::vector<Segment>& segments, int i, int j,
                       const std::array<const mpz_class*, 4>& values) {
  constexpr std::array<Spot, 4> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  std::vector<Spot> crossings;
  for (std::size_t a = 0; a < 4; ++a) {
    const std::size_t b = (a + 1) % 4;
    if ((*values[a] < 0) == (*values[b] < 0)) continue;
    const double t = mpz_class((*values[a] << 16) / (*values[a] - *values[b])).get_d() / 65536;
    crossings.push_back({(i + corners[a].x + t * (corners[b].x - corners[a].x)) / Grid::cells,
                         (j + corners[a].y + t * (corners[b].y - corners[a].y)) / Grid::cells});
  }
  if (crossings.size() == 4) {  // A saddle: the corners of the centre's sign are joined.
    const mpz_class centre = *values[0] + *values[1] + *values[2] + *values[3];
    if ((centre < 0) != (*values[0] < 0)) std::swap(crossings[1], crossings[3]);
  }
  for (std::size_t k = 0; k < crossings.size(); k += 2) {
    segments.push_back({crossings[k], crossings[k + 1]});
  }
}

/// The real curve f = 0. It is traced by changes of sign, so each factor is taken by itself, once.
inline std::vector<Segment> trace(const Curve& f, const Window& window,
                                  const polyalg::Control& control) {
  std::vector<Segment> segments;
  if (f.is_zero()) return segments;
  for (const auto& part : factor(f, control).factors) {
    const Grid grid(part.polynomial, window);
    std::vector<mpz_class> below = grid.row(0, control);
    for (int j = 0; j < Grid::cells; ++j) {
      std::vector<mpz_class> above = grid.row(j + 1, control);
      for (std::size_t i = 0; i < Grid::cells; ++i) {
        trace_cell(segments, static_cast<int>(i), j,
                   {&below[i], &below[i + 1], &above[i + 1], &above[i]});
      }
      below = std::move(above);
    }
  }
  return segments;
}

}  // namespace examples::solve
