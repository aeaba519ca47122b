#include <polyalg/groebner.hpp>

#include <string>
#include <vector>

#include "support/catch.hpp"

namespace groebner_lifetimes_test {

using namespace polyalg;

Polynomial<Rationals> fresh(const char* text) { return Ring(Rationals{}, {"x", "y"}).parse(text); }

// The sanitizers would catch a reference into a temporary.
TEST_CASE("What is read from a temporary outlives it") {
  const auto monomial = fresh("3*x^2*y + 1").monomial_at(0);
  const auto& coefficient = fresh("3*x^2*y + 1").coefficient_at(0);
  const auto& names = fresh("x").ring().names();
  const auto& leading = groebner_basis({fresh("x^2 - y"), fresh("y^2")}).leading_monomials();
  CHECK(monomial == Monomial{2, 1});
  CHECK(coefficient == 3);
  CHECK(names == std::vector<std::string>{"x", "y"});
  CHECK(leading == std::vector<Monomial>{{0, 2}, {2, 0}});
}

}  // namespace groebner_lifetimes_test
