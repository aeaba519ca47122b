#include <polyalg/groebner/system_file.hpp>
#include <polyalg/polynomial.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace groebner_equations_test {

using namespace polyalg;

Equations<Rationals> read(const std::string& body, const ParseLimits& limits = {}) {
  const SystemFile file("x,y\n0\n" + body, limits);
  return file.equations(Ring(Rationals{}, file.names()));
}

std::string shown(const std::string& body) {
  std::string text;
  for (const auto& f : read(body).polynomials) text += (text.empty() ? "" : ", ") + to_string(f);
  return text;
}

TEST_CASE("Equations that are polynomials stay as they are") {
  const SystemFile file("x,y\n0\nx^2+y/2=1, 0, x/(y-y+3)");
  const Ring ring(Rationals{}, file.names());
  const auto system = file.equations(ring);
  CHECK(system.ring == ring);
  CHECK(system.polynomials == file.polynomials(ring));
  CHECK(system.unknowns == 2);
  CHECK(system.square_roots.empty());
}

TEST_CASE("Each distinct denominator and side condition gets an inverse") {
  CHECK(shown("x/x = 1") == "x*aux1 - 1, x*aux1 - 1");
  CHECK(shown("0/(x-y) + y^-2") == "aux2^2, x*aux1 - y*aux1 - 1, y*aux2 - 1");
  CHECK(shown("1/(2x-2) = y/(1-x)^2, x != 1") == "-y*aux1^2 + 1/2*aux1, x*aux1 - aux1 - 1");
  CHECK(shown("x ≠ 0, 2x <> 0, 1 != 2, y/x^0") == "y, x*aux1 - 1");
  CHECK(shown("x != x") == "1");
  const SystemFile file("aux1\n0\n1/aux1");
  CHECK(file.equations(Ring(Rationals{}, file.names())).ring.names().back() == "aux2");

  std::string sum = "0";
  for (int k = 0; k < 30; ++k) sum += "+1/(x-" + std::to_string(k) + ")";
  CHECK(read(sum + "=" + sum).ring.variable_count() == 32);
}

TEST_CASE("Square roots of numbers are independent") {
  CHECK(shown("x = sqrt(9/4) + sqrt(0)") == "x - 3/2");
  CHECK(shown("Sqrt[2] x + sqrt(8)^3 + sqrt(0.5)") == "8*aux1^3 + x*aux1 + 1/2*aux1, aux1^2 - 2");
  CHECK(shown("sqrt(6), sqrt(10), sqrt(15)") ==
        "aux1, aux2, 1/2*aux1*aux2, aux1^2 - 6, aux2^2 - 10");
  const auto [ring, polynomials, unknowns, roots] = read("1/x = 2sqrt(y + Sqrt[1+1])");
  REQUIRE(roots.size() == 2);
  CHECK((roots[0].variable == 3 && roots[0].radicand == ring.constant(2)));
  CHECK((roots[1].variable == 4 && roots[1].radicand == ring.parse("y + aux2")));
}

TEST_CASE("Bad equations are refused") {
  for (const auto& [body, message] : std::vector<std::pair<std::string, std::string>>{
           {"x/(y-y)", "division by zero"},
           {"1/x + aux1", "'aux1' is not a declared variable; the variables are 'x,y'"},
           {"x/y x", "ambiguous"},
           {"x = sqrt(-2)", "negative number"},
           {"sqrt 2", "expected '(' after sqrt"},
           {"sqrt(2,3)", "never closed"},
           {"Sqrt[x)", "never closed"},
           {"x != y != 1", "a second"},
       }) {
    CAPTURE(body);
    CHECK_THROWS_WITH(read(body), mentions(message));
  }
  CHECK_THROWS_WITH(read("sqrt(sqrt(sqrt(x)))", {.nesting = 2}), mentions("nesting"));
  CHECK_THROWS_WITH(SystemFile("x\n7\nx = sqrt(2)").equations(Ring(PrimeField(7), {"x"})),
                    mentions("no sign modulo a prime"));
}

TEST_CASE("Equations modulo 5 have the solutions that trying every point finds") {
  const Ring ring(PrimeField(5), {"x", "y"});
  support::Random random(3);
  int solutions = 0;
  for (int round = 0; round < 12; ++round) {
    auto parts = support::random_polynomials(random, ring, 5, 3, 2);
    for (auto& f : parts) f += ring.parse("x^5");  // Never constant.
    const auto part = [&](std::size_t i) { return "(" + to_string(parts[i]) + ")"; };
    const auto system = SystemFile("x,y\n5\n" + part(0) + "/" + part(1) + " = " + part(2) + "*" +
                                   part(3) + "^-1, " + part(4) + " != 0")
                            .equations(ring);
    std::vector<int> zeros(25);
    std::vector<std::uint64_t> point(system.ring.variable_count());
    for (std::size_t carry = 0; carry < point.size();) {
      bool vanishes = true;
      for (const auto& f : system.polynomials) vanishes = vanishes && evaluate(f, point) == 0;
      zeros[point[0] * 5 + point[1]] += vanishes ? 1 : 0;
      for (carry = 0; carry < point.size() && ++point[carry] == 5; ++carry) point[carry] = 0;
    }
    for (std::uint64_t i = 0; i < 25; ++i) {
      const auto at = [&](std::size_t k) { return evaluate(parts[k], std::vector{i / 5, i % 5}); };
      const bool solves = at(1) * at(3) * at(4) != 0 && at(0) * at(3) % 5 == at(2) * at(1) % 5;
      CHECK(zeros[i] == (solves ? 1 : 0));
      solutions += zeros[i];
    }
  }
  CHECK(solutions > 10);
}

/// F_7, in which `a` is a name for 3.
struct NamedThree : PrimeField {
  NamedThree() : PrimeField(7) {}
  [[nodiscard]] static std::vector<std::string> symbols() { return {"a"}; }
  [[nodiscard]] static Element symbol(std::size_t) { return 3; }
};

TEST_CASE("A file's names may be symbols of the field, and it may divide by those") {
  const Ring ring(NamedThree{}, {"x", "y"});
  const auto expected = std::vector{ring.parse("5x + 2y + 4")};
  for (const std::string header : {"x,a,y\n7\n", "a,x,y\n0\n", "x,y\n7\n"}) {
    CHECK(SystemFile(header + "x/a + y/(a+1) + a^-2").polynomials(ring) == expected);
  }
  CHECK(SystemFile("x,a,y\n7\na/x").equations(ring).polynomials[0].coefficient_at(0) == 3);
  CHECK_THROWS_WITH(SystemFile("x,a,y\n7\nx/(a-3)").polynomials(ring), mentions("zero"));
  for (const char* header : {"y,a,x\n7", "x,a\n7", "x,y,b\n7", "x,a,y\n5"}) {
    CHECK_THROWS_AS(SystemFile(header).polynomials(ring), RingMismatch);
  }
}

}  // namespace groebner_equations_test
