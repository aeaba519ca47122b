// Solves a triangle with symbolic sides: its third corner, its area and its circumradius.

#include <polyalg/extension/parameters.hpp>

#include <exception>
#include <iostream>

using namespace polyalg;

int main() try {
  // A = (0, 0), B = (c, 0) and C = (x, y). The circumcentre is (c/2, v), and R its radius squared.
  const RationalFunctions sides(Rationals{}, {"a", "b", "c"});
  const Ring ring(sides, {"R", "v", "x", "y", "area"}, Lex{});
  const ParametricBasis triangle = parametric_basis({
      ring.parse("x^2 + y^2 - b^2"),
      ring.parse("(x - c)^2 + y^2 - a^2"),
      ring.parse("area - c*y/2"),
      ring.parse("(c/2)^2 + v^2 - R"),
      ring.parse("(x - c/2)^2 + (y - v)^2 - R"),
  });
  const auto value_of = [&](const char* text) {
    return triangle.basis.normal_form(ring.parse(text));
  };
  const auto heron = leading_coefficient(value_of("16*area^2"));
  std::cout << "x = " << value_of("x") << '\n';
  std::cout << "y = " << value_of("y") << '\n';
  std::cout << "16*area^2 = " << factor(heron.numerator()) << '\n';
  std::cout << "16*area^2*radius^2 = " << value_of("16*area^2*R") << '\n';
  std::cout << "unless " << factor(triangle.condition()) << " = 0\n";

  const Ring numbers(Rationals{}, ring.names(), Lex{});
  std::cout << "with the sides 3, 4 and 5:\n";
  for (const auto& g : triangle.basis)
    std::cout << "  " << specialize(g, {3, 4, 5}, numbers) << '\n';
  return std::cout.flush() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "triangle: " << error.what() << '\n';
  return 1;
}
