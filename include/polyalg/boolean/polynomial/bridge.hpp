#pragma once

// Formulas as polynomials over F_2 modulo x² = x: and is the product, and xor the sum.

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/rewrite.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/polynomial.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {
namespace detail::logic {

template <Field F>
void require_characteristic_two(const F& field) {
  if (!field.is_zero(field.add(field.one(), field.one()))) {
    throw InvalidArgument("formulas correspond to polynomials in characteristic 2 only");
  }
}

/// The arithmetic of polynomials in which no exponent passes 1.
template <Field F, MonomialOrder O>
class SquareFreeArithmetic {
 public:
  using Value = Polynomial<F, O>;

  SquareFreeArithmetic(const Ring<F, O>& ring, const Control& control)
      : ring_(ring), pacer_(control) {
    require_characteristic_two(ring.field());
  }

  Value evaluate(const Formula& formula) {
    const Circuit circuit = flatten(formula, pacer_.control());
    const auto leaf = [&](const Gate& gate) {
      if (gate.connective == Connective::variable) return ring_.variable(circuit.names[gate.left]);
      return gate.connective == Connective::verum ? ring_.one() : ring_.zero();
    };
    return fold(
        circuit, leaf, [&](const Value& a) { return negate(a); },
        [&](Connective connective, const Value& a, const Value& b) {
          return combine(connective, a, b);
        });
  }

 private:
  /// A clause of n literals can have 2^n terms.
  static constexpr std::size_t most_exponents = std::size_t{1} << 26;

  Value combine(Connective connective, const Value& a, const Value& b) {
    switch (connective) {
      case Connective::conjunction:
        return product(a, b);
      case Connective::disjunction:
        return negate(product(negate(a), negate(b)));
      case Connective::exclusive_or:
        return sum(a, b);
      case Connective::nand:
        return negate(product(a, b));
      case Connective::nor:
        return product(negate(a), negate(b));
      case Connective::implication:
        return negate(product(a, negate(b)));
      default:
        return negate(sum(a, b));
    }
  }

  Value negate(const Value& a) { return sum(a, ring_.one()); }

  Value sum(const Value& a, const Value& b) {
    make_room(a.size() + b.size());
    pacer_.tick(a.size() + b.size());
    return a + b;
  }

  /// Like terms are collected whenever the loose ones have doubled.
  Value product(const Value& a, const Value& b) {
    Value result = ring_.zero();
    std::size_t collected = 0;
    std::vector<Exponent> both(ring_.variable_count());
    for (std::size_t i = 0; i < a.size(); ++i) {
      make_room(result.size() + b.size());
      for (std::size_t j = 0; j < b.size(); ++j) {
        pacer_.tick();
        for (std::size_t k = 0; k < both.size(); ++k)
          both[k] = a.monomial_at(i)[k] | b.monomial_at(j)[k];
        Terms::append(result, ring_.field().one(), both);
      }
      if (result.size() > 2 * collected || i + 1 == a.size()) {
        result = collect_terms(std::move(result), &pacer_);
        collected = result.size();
      }
    }
    return result;
  }

  void make_room(std::size_t terms) const {
    const std::size_t exponents = terms * ring_.variable_count();
    check_memory(pacer_.control(), 2 * exponents * sizeof(Exponent));
    if (exponents > most_exponents) {
      throw LimitExceeded("the polynomial of this formula takes more than " +
                          std::to_string(most_exponents / ring_.variable_count()) + " terms");
    }
  }

  Ring<F, O> ring_;
  Pacer pacer_;
};

}  // namespace detail::logic

/// The polynomial with no exponent above 1 that is 1 exactly where the formula is true. The ring
/// has characteristic 2 and the formula's variables.
template <Field F, MonomialOrder O>
Polynomial<F, O> to_polynomial(const Formula& formula, const Ring<F, O>& ring,
                               const Control& control = {}) {
  return detail::logic::SquareFreeArithmetic<F, O>(ring, control).evaluate(formula);
}

/// The formula that is true exactly where a polynomial over F_2 is 1: an exclusive or of products,
/// term by term.
template <Field F, MonomialOrder O>
Formula to_formula(const Polynomial<F, O>& f) {
  detail::logic::require_characteristic_two(f.ring().field());
  const std::vector<Formula> variables = detail::logic::variable_formulas(f.ring().names());
  std::vector<Formula> terms;
  for (const auto [coefficient, monomial] : f) {
    if (coefficient != f.ring().field().one()) {
      throw InvalidArgument("only a polynomial with coefficients in F_2 has a formula");
    }
    std::vector<Formula> factors;
    for (std::size_t i = 0; i < monomial.size(); ++i) {
      if (monomial[i] != 0) factors.push_back(variables[i]);
    }
    terms.push_back(conjoin(factors));
  }
  return detail::logic::chain(Connective::exclusive_or, terms);
}

}  // namespace polyalg
