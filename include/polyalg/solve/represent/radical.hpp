#pragma once

// The radical on plain data. By Seidenberg's lemma an ideal is radical once it holds, for each
// variable, a polynomial in that variable without repeated roots.

#include <polyalg/groebner/engine.hpp>
#include <polyalg/groebner/fglm/dimension.hpp>
#include <polyalg/order/classic.hpp>
#include <polyalg/univariate/integer/gcd.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::zerodim {

/// The member of least degree in one variable, over all but one of its factors that are the
/// variable.
inline std::vector<mpq_class> eliminant(const engine::OverQ& basis, std::size_t variable,
                                        const GroebnerOptions& options) {
  const std::size_t n = basis.shape.variables;
  WeightRow others{0, std::vector<std::int32_t>(n, 1)};
  others.weights[variable] = 0;
  const auto found = engine::Over<Rationals>::basis(
      {}, basis, with_first_row(others, GrevLex::weight_rows(n)), options);
  const Array<mpq_class> terms = found.coefficients(0);
  const auto exponent = [&](std::size_t j) {
    return found.shape->monomial(found.shape->supports[0][j])[variable];
  };
  std::size_t last = terms.size() - 1;
  while (sgn(terms[last]) == 0) --last;
  const Exponent surplus = std::max<Exponent>(exponent(last), 1) - 1;
  if ((exponent(0) - surplus) >> 20 != 0)
    throw LimitExceeded("a coordinate's polynomial has a degree of over 2^20");
  std::vector<mpq_class> coefficients(exponent(0) - surplus + 1);
  for (std::size_t j = 0; j <= last; ++j) coefficients[exponent(j) - surplus] = terms[j];
  return coefficients;
}

/// From a basis with finitely many solutions, that of the radical in grevlex.
inline engine::Basis<mpq_class> radical_basis(const engine::Basis<mpq_class>& basis,
                                              GroebnerOptions options) {
  options.degree_bound.reset();
  Pacer pacer(options.control);
  const engine::OverQ given = engine::copy_of(basis);
  engine::OverQ generators = given;
  Shape& shape = generators.shape;
  for (std::size_t k = 0; k < shape.variables; ++k) {
    const dense::IntegerPolynomial simple =
        dense::square_free_part(dense::primitive_part(eliminant(given, k, options), pacer), pacer);
    auto& support = shape.supports.push_back({});
    auto& coefficients = generators.coefficients.push_back({});
    for (std::size_t i = simple.size(); i-- > 0;) {
      if (sgn(simple[i]) == 0) continue;
      support.push_back(static_cast<std::uint32_t>(shape.exponents.size() / shape.variables));
      shape.exponents.append(power_of_variable(shape.variables, k, i));
      coefficients.push_back(simple[i]);
    }
  }
  return engine::Over<Rationals>::grevlex_basis({}, generators, options);
}

}  // namespace polyalg::detail::zerodim
