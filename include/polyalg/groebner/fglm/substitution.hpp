#pragma once

// Systems that are triangular but for their last equations, as the rounds of a cipher are: each
// variable is a polynomial in one of them, t, and in those before it. Substituting along the chain
// takes nearly linear time, where a basis in another order would be huge.

#include <polyalg/groebner/fglm/krylov.hpp>
#include <polyalg/groebner/packed.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace polyalg::detail::zerodim {

/// An equation gives a variable by one of its terms, or it bears on t alone.
struct Link {
  static constexpr std::size_t none = ~std::size_t{0};

  std::size_t equation = none;
  std::size_t term = none;
  std::size_t variable = none;
  double degree = 0;  ///< In t, before any reduction.
};

/// The link that an equation makes, given the degrees of the variables that are known.
inline std::optional<Link> link_of(const Shape& shape, std::size_t equation,
                                   const Array<double>& degrees) {
  Link link{equation};
  for (std::size_t j = 0; j < shape.supports[equation].size(); ++j) {
    const MonomialView monomial = shape.monomial(shape.supports[equation][j]);
    double sum = 0;
    for (std::size_t k = 0; k < monomial.size(); ++k) {
      if (monomial[k] == 0) continue;
      sum += monomial[k] * degrees[k];
      if (degrees[k] >= 0) continue;
      if (link.term != Link::none || degree(monomial) != 1) return std::nullopt;
      link.term = j;
      link.variable = k;
    }
    link.degree = std::max(link.degree, sum);
  }
  return link;
}

/// All equations in an order in which to substitute, the cheapest first, if there is one.
inline std::optional<Array<Link>> find_chain(const Shape& shape, std::size_t t, Pacer& pacer) {
  // The search takes about this long, and no chain of so many links has a feasible degree.
  if (shape.supports.size() * shape.supports.size() * shape.variables >> 24 != 0)
    return std::nullopt;
  Array<double> degrees(shape.variables, -1);
  degrees[t] = 1;
  Array<bool> used(shape.supports.size());
  Array<Link> chain;
  double closed_at = -1;
  for (std::size_t i = 0; i < used.size(); ++i) {
    Link best;
    for (std::size_t equation = 0; equation < used.size(); ++equation) {
      pacer.tick(shape.variables);
      const std::optional<Link> link =
          used[equation] ? std::nullopt : link_of(shape, equation, degrees);
      if (link && (best.equation == Link::none || link->degree < best.degree)) best = *link;
    }
    if (best.equation == Link::none) return std::nullopt;
    if (closed_at >= 0) best.degree = std::min(best.degree, closed_at);
    if (best.degree > static_cast<double>(pacer.thresholds().quotients.most_for_substitution))
      return std::nullopt;
    if (best.term != Link::none) degrees[best.variable] = best.degree;
    if (best.term == Link::none && best.degree > 0) closed_at = best.degree;
    used[chain.push_back(best).equation] = true;
  }
  if (closed_at < 0 || *std::min_element(degrees.begin(), degrees.end()) < 0) return std::nullopt;
  return chain;
}

/// Polynomials at values that are polynomials in t, modulo one more if that is given.
template <Field F>
class Substitution {
 public:
  Substitution(dense::Arithmetic<F>& k, const ShapeForm<F>& shape)
      : k_(k), values_(shape.coordinates) {
    if (!shape.polynomial.empty()) ring_.emplace(k, shape.polynomial);
  }

  /// One term may be left out.
  Dense<F> operator()(const Packed<typename F::Element>& system, std::size_t which,
                      std::size_t skipped = Link::none) {
    Dense<F> sum;
    for (std::size_t j = 0; j < system.coefficients[which].size(); ++j) {
      if (j == skipped) continue;
      const MonomialView monomial = system.shape.monomial(system.shape.supports[which][j]);
      Dense<F> product = k_.one();
      for (std::size_t x = 0; x < monomial.size(); ++x) {
        if (monomial[x] != 0) product = multiply(product, power(x, monomial[x]));
      }
      sum = k_.add_multiple(std::move(sum), product, system.coefficients[which][j]);
    }
    return sum;
  }

 private:
  struct Power {
    std::size_t variable;
    Exponent exponent;
    Dense<F> value;
  };

  Dense<F> multiply(const Dense<F>& a, const Dense<F>& b) {
    const Control& control = k_.pacer().control();
    check_memory(control, (8 + values_.size() + powers_.size()) * (a.size() + b.size()) *
                              element_bytes(k_.field().one()));
    return ring_ ? ring_->multiply(a, b) : k_.multiply(a, b);
  }

  Dense<F> power(std::size_t variable, Exponent exponent) {
    if (exponent == 1) return values_[variable];
    for (const Power& known : powers_) {
      if (known.variable == variable && known.exponent == exponent) return known.value;
    }
    Dense<F> value =
        multiply(power(variable, exponent / 2), power(variable, exponent - exponent / 2));
    return powers_.emplace_back(Power{variable, exponent, std::move(value)}).value;
  }

  dense::Arithmetic<F>& k_;
  const std::vector<Dense<F>>& values_;
  std::optional<dense::ResidueRing<F>> ring_;
  std::vector<Power> powers_;
};

/// The quotient ring of equations with no zero coefficient, if they form a chain from the variable
/// `t` and have finitely many solutions. With none, its polynomial is 1.
template <PrimeFieldType F>
std::optional<ShapeForm<F>> solve_chain(const Packed<typename F::Element>& equations, std::size_t t,
                                        dense::Arithmetic<F>& k) {
  const std::optional<Array<Link>> chain = find_chain(equations.shape, t, k.pacer());
  if (!chain) return std::nullopt;
  ShapeForm<F> shape{{}, std::vector<Dense<F>>(equations.shape.variables)};
  shape.coordinates[t] = k.variable();
  for (const Link& link : *chain) {
    Dense<F> value = Substitution<F>(k, shape)(equations, link.equation, link.term);
    if (link.term != Link::none) {
      const auto& c = equations.coefficients[link.equation][link.term];
      shape.coordinates[link.variable] = k.scale(value, k.field().negate(k.field().inverse(c)));
      continue;
    }
    shape.polynomial = k.gcd(std::move(shape.polynomial), std::move(value));
    if (shape.polynomial.empty() && link.degree > 0)
      return std::nullopt;  // The degrees foreseen are wrong.
    if (shape.polynomial.size() == 1) break;
  }
  for (Dense<F>& x : shape.coordinates) x = k.remainder(std::move(x), shape.polynomial);
  return shape;
}

}  // namespace polyalg::detail::zerodim
