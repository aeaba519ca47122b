// Includes every module and uses each a little, with every kernel that this processor runs.
#include <polyalg/polyalg.hpp>

#include <iostream>
#include <sstream>
#include <vector>

namespace {

using namespace polyalg;

bool kernels_agree() {
  const Ring ring(PrimeField(2147483647), {"x", "y", "z"}, Lex{});
  const std::vector generators{ring.parse("(x + 2y + 3z + 4)^3 - x"),
                               ring.parse("(x - y + z)^3 - 5"), ring.parse("x y z + x^2 - 7 z")};
  const auto expected = buchberger(generators);
  bool agree = true;
  for (const Kernel kernel : {Kernel::portable, Kernel::avx2, Kernel::avx512}) {
    if (!is_supported(kernel)) continue;
    const GroebnerOptions options{.algorithm = Algorithm::f4, .threads = 2, .kernel = kernel};
    agree = agree && groebner_basis(generators, options) == expected;
  }
  return agree;
}

// GMP's own stream operators belong to one standard library, so ours must do without them.
bool rational_modules_work() {
  const Ring ring(Rationals{}, {"x", "y"});
  const auto [x, y] = variables<2>(ring);
  std::ostringstream text;
  text << to_elementary(x * x / 2 + y * y / 2);
  return text.str() == "1/2*e1^2 - e2" &&
         real_solutions(Ideal(ring, {x * x + y * y - 2, x - y})).size() == 2;
}

bool logic_works() {
  return equivalent(parse_formula("!(A & B)"), parse_formula("A -> !B")) &&
         is_boolean(divisor_lattice(30));
}

}  // namespace

int main() {
  const bool works = kernels_agree() && rational_modules_work() && logic_works();
  std::cout << (works ? "every module works\n" : "a module gave a wrong answer\n");
  return works ? 0 : 1;
}
