#include <polyalg/ideal.hpp>

#include "support/catch.hpp"

#include <string>
#include <vector>

namespace ideal_lifetimes_test {

using namespace polyalg;

Ideal<Rationals> fresh() { return Ideal({Ring(Rationals{}, {"x", "y"}).parse("x^2*y - 1")}); }

// The sanitizers would catch a reference into a temporary.
TEST_CASE("What is read from a temporary ideal or quotient ring outlives it") {
  const auto& names = fresh().ring().names();
  const auto& leading = leading_ideal(fresh()).generators();
  const auto& ring = QuotientRing(fresh()).ring();
  const auto& ideal = QuotientRing(fresh()).ideal();
  const auto& basis = QuotientRing(fresh()).basis();
  const auto& home = QuotientRing(fresh())(1).quotient_ring();
  CHECK(names == std::vector<std::string>{"x", "y"});
  CHECK(leading == std::vector<Monomial>{{2, 1}});
  CHECK(ideal == fresh());
  CHECK(basis.polynomials() == fresh().generators());
  CHECK(home(ring.parse("x^2*y")) == 1);
}

}  // namespace ideal_lifetimes_test
