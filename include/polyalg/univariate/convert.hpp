#pragma once

// Between a `Polynomial` in which one variable occurs and its dense coefficients.

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/polynomial.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

inline constexpr Exponent max_degree = Exponent{1} << 20;

/// The one variable of some polynomials, and the conversions for it.
template <Field F, MonomialOrder O>
class Line {
 public:
  using Poly = std::vector<typename F::Element>;

  /// Throws `InvalidArgument` if more than one variable occurs.
  Line(const Polynomial<F, O>& f, const Control& control) : ring_(f.ring()), control_(control) {
    check(control);
    find_variable(f);
  }
  Line(const Polynomial<F, O>& f, const Polynomial<F, O>& g, const Control& control)
      : Line(f, control) {
    require_same_ring(ring_, g.ring());
    find_variable(g);
  }

  /// The highest power of the variable that divides `f`, which is not zero.
  [[nodiscard]] Exponent valuation(const Polynomial<F, O>& f) const {
    return exponent(f, f.size() - 1);
  }

  /// The coefficients of f / x^skipped.
  [[nodiscard]] Poly coefficients(const Polynomial<F, O>& f, Exponent skipped = 0) const {
    if (f.is_zero()) return {};
    const Exponent degree = exponent(f, 0) - skipped;
    if (degree > max_degree) {
      throw LimitExceeded("the degree " + std::to_string(degree) + " is over the limit of " +
                          std::to_string(max_degree) + " for univariate algorithms");
    }
    check_memory(control_, 4 * (degree + std::size_t{1}) * element_bytes(ring_.field().zero()));
    Poly result;
    result.reserve(degree + std::size_t{1});
    const typename F::Element zero = ring_.field().zero();
    Pacer pacer(control_);
    for (std::size_t next = f.size(); next > 0;) {
      const bool occurs = exponent(f, next - 1) - skipped == result.size();
      result.push_back(occurs ? f.coefficient_at(--next) : zero);
      pacer.tick(element_work(result.back()));
    }
    return result;
  }

  [[nodiscard]] Polynomial<F, O> polynomial(Poly coefficients) const {
    Polynomial<F, O> result(ring_);
    std::vector<Exponent> monomial(ring_.variable_count());
    const auto is_term = [&](const auto& c) { return !ring_.field().is_zero(c); };
    Terms::reserve(result, static_cast<std::size_t>(
                               std::count_if(coefficients.begin(), coefficients.end(), is_term)));
    Pacer pacer(control_);
    for (std::size_t i = coefficients.size(); i-- > 0;) {
      pacer.tick(1 + monomial.size() / 16);
      if (!is_term(coefficients[i])) continue;
      if (variable_) monomial[*variable_] = static_cast<Exponent>(i);
      Terms::append(result, std::move(coefficients[i]), monomial);
    }
    return result;
  }

 private:
  [[nodiscard]] Exponent exponent(const Polynomial<F, O>& f, std::size_t term) const {
    return variable_ ? f.monomial_at(term)[*variable_] : 0;
  }

  void find_variable(const Polynomial<F, O>& f) {
    for (const auto term : f) {
      for (std::size_t i = 0; i < term.monomial.size(); ++i) {
        if (term.monomial[i] == 0) continue;
        if (variable_ && *variable_ != i) {
          throw InvalidArgument("a polynomial in one variable is needed, but both " +
                                ring_.names()[*variable_] + " and " + ring_.names()[i] + " occur");
        }
        variable_ = i;
      }
    }
  }

  Ring<F, O> ring_;
  const Control& control_;
  std::optional<std::size_t> variable_;
};

template <Field F, MonomialOrder O>
void require_finitely_many_roots(const Polynomial<F, O>& f) {
  if (f.is_zero()) throw InvalidArgument("every number is a root of the zero polynomial");
}

}  // namespace polyalg::detail::dense
