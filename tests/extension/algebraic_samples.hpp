#pragma once

// Fields of each kind that has a method of its own, and random values over them.

#include <polyalg/extension/algebraic.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "support/random.hpp"
#include "support/singular.hpp"

namespace algebraic_samples {

using namespace polyalg;
using support::Random;

template <Field F>
using Poly = Polynomial<F, BlockOrder>;

template <Field F>
Ring<F, BlockOrder> ring_over(const F& field, std::vector<std::string> names,
                              OrderKind kind = OrderKind::grevlex) {
  return {field, std::move(names), BlockOrder(kind)};
}

/// With tables, with packed digits, too large for a word, and prime.
inline std::vector<GaloisField> galois_fields() {
  return {GaloisField(4),
          GaloisField(27),
          GaloisField(256),
          GaloisField(PrimeField(32003), 2),
          GaloisField(PrimeField(2147483647), 3),
          GaloisField(7)};
}

inline std::vector<NumberField> number_fields() {
  std::vector<NumberField> fields;
  for (const char* minimal : {"a^2 + 1", "a^3 - 2", "3a^2 - a + 5/7", "a^4 - a - 1"})
    fields.emplace_back(Rationals{}, "a", minimal);
  return fields;
}

template <BaseField F>
AlgebraicElement<F> random_element(Random& random, const AlgebraicExtension<F>& field) {
  std::vector<typename F::Element> coordinates(field.degree());
  for (auto& c : coordinates) c = support::random_element(random, field.base());
  return field.element(coordinates);
}

/// It is not constant.
template <Field F>
Poly<F> random_polynomial(Random& random, const Ring<F, BlockOrder>& ring, std::size_t terms,
                          std::size_t degree) {
  Poly<F> f = ring.zero();
  for (std::size_t i = 0; i < terms || is_constant(f); ++i) {
    f += ring.term(random_element(random, ring.field()),
                   support::random_monomial(random, ring.variable_count(), degree));
  }
  return f;
}

/// Starts a case in Singular, for a field whose generator is `a`.
template <Field F>
void use_ring(support::Singular& singular, const Ring<F, BlockOrder>& ring, const char* order) {
  std::string names;
  for (const std::string& name : ring.names()) names += (names.empty() ? "" : ",") + name;
  singular.tell("if (defined(r)) { kill r; } ring r = (" + ring.field().characteristic().get_str() +
                ",a),(" + names + ")," + order +
                "; minpoly = " + to_string(ring.field().minimal_polynomial()) + "; short = 0;");
}

}  // namespace algebraic_samples
