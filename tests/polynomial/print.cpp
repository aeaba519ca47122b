#include <polyalg/polynomial.hpp>

#include "support/catch.hpp"

#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace polynomial_print_test {

using namespace polyalg;

TEST_CASE("Polynomials print with signs between their terms") {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  CHECK(to_string(ring.zero()) == "0");
  CHECK(to_string(-ring.one()) == "-1");
  CHECK(to_string(x * x - y / 2 + 3) == "x^2 - 1/2*y + 3");
  CHECK(to_string(-x * pow(y, 10) + 11 * x - y + 1) == "-x*y^10 + 11*x - y + 1");
  CHECK(to_string(ring, Monomial{2, 1}) == "x^2*y");
  CHECK(to_string(ring, Monomial{0, 0}) == "1");
  CHECK_THROWS_AS(to_string(ring, Monomial{1}), InvalidArgument);
  CHECK(to_string(Ring(PrimeField(7), {"t"}).parse("1 - t")) == "6*t + 1");

  std::ostringstream stream;
  stream << x - 1;
  CHECK(stream.str() == "x - 1");
}

/// Q, but for the way that it spells 2, 3, 4 and 5.
struct Spelt : Rationals {
  static std::string to_string(const Element& a) {
    return a == 2 ? "1 + 2i" : a == 3 ? "-1-i" : a == 4 ? "-2i" : a == 5 ? "$" : a.get_str();
  }
};

TEST_CASE("A coefficient that is a sum prints in parentheses") {
  const Ring ring(Spelt{}, {"x"});
  const auto term = [&](int c, Exponent e) { return ring.term(c, Monomial{e}); };
  CHECK(to_string(term(2, 3) + term(3, 2) + term(4, 1) + term(3, 0)) ==
        "(1 + 2i)*x^3 + (-1-i)*x^2 - 2i*x + (-1-i)");
  CHECK(to_string(term(3, 0)) == "-1-i");
  CHECK(to_latex(term(2, 1) + term(5, 0)) == R"((1 + 2i) x + \textit{\$})");
}

TEST_CASE("Polynomials print as LaTeX") {
  const Ring ring(Rationals{}, {"x1", "α", "y"});
  CHECK(to_latex(ring.parse("-x1^10 + α y - 1/2*α + 3")) ==
        R"(-x_{1}^{10} + \alpha y - \frac{1}{2} \alpha + 3)");
  CHECK(to_latex(ring.zero()) == "0");
  CHECK(to_latex(ring, Monomial{0, 2, 1}) == R"(\alpha^{2} y)");
  CHECK(to_latex(Ring(Rationals{}, {"x1", "x_1"}).parse("x1 - x_1")) ==
        R"(\textit{x1} - \textit{x\_1})");
}

TEST_CASE("Names stay text in LaTeX") {
  const std::vector<std::pair<std::string, std::string>> names = {
      {"a_21", "a_{21}"},
      {"x[1,2]", "x_{1,2}"},
      {"z_{4}", "z_{4}"},
      {"Ω3", R"(\Omega_{3})"},
      {"σ", R"(\sigma)"},
      {"x₁₂", "x_{12}"},
      {"αβ", R"(\textit{\ensuremath{\alpha}\ensuremath{\beta}})"},
      {"x₁′", R"(\textit{x\ensuremath{{}_1}\ensuremath{{}'}})"},
      {"größe", R"(\textit{gr\"{o}\ss{}e})"},
      {"中", R"(\textit{\ensuremath{\langle\mathrm{U{+}4E2D}\rangle}})"},
      {"\"--", R"(\textit{\texttt{\char34}{-}{-}})"},
      {"rate2", R"(\textit{rate}_{2})"},
      {"k_on", R"(\textit{k\_on})"},
      {"_", R"(\textit{\_})"},
      {"x(", R"(\textit{x(})"},
      {R"(\input{a})", R"(\textit{\textbackslash{}input\{a\}})"},
      {"}$%^^5c\n\n", R"(\textit{\}\$\%\textasciicircum{}\textasciicircum{}5c  })"},
  };
  for (const auto& [name, latex] : names) {
    CHECK(to_latex(Ring(Rationals{}, {name}).variable(0)) == latex);
  }
}

}  // namespace polynomial_print_test
