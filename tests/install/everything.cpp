// Includes every module and uses each a little, with every kernel that this processor runs.
#include <polyalg/polyalg.hpp>

#include <algorithm>
#include <compare>
#include <iostream>
#include <iterator>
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
  for (const Kernel kernel : {Kernel::portable, Kernel::avx2, Kernel::avx512, Kernel::neon}) {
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

/// An order that the compiled engines have never seen: lex from the last variable.
struct Backwards {
  static std::strong_ordering compare(MonomialView a, MonomialView b) {
    return std::lexicographical_compare_three_way(
        std::reverse_iterator(a.end()), std::reverse_iterator(a.begin()),
        std::reverse_iterator(b.end()), std::reverse_iterator(b.begin()));
  }
  static std::vector<WeightRow> weight_rows(std::size_t variables) {
    std::vector<WeightRow> rows;
    while (variables-- > 0) rows.push_back({variables, {1}});
    return rows;
  }
  friend bool operator==(const Backwards&, const Backwards&) = default;
};

bool own_order_works() {
  const Ring ring(Rationals{}, {"x", "y"}, Backwards{});
  const auto [x, y] = variables<2>(ring);
  const auto basis = groebner_basis({x * x + y * y - 5, x * y - 2}, {.algorithm = Algorithm::f4});
  return basis[0] == pow(x, 4) - 5 * x * x + 4;
}

bool logic_works() {
  return equivalent(parse_formula("!(A & B)"), parse_formula("A -> !B")) &&
         is_boolean(divisor_lattice(30));
}

}  // namespace

int main() {
  const bool works =
      kernels_agree() && rational_modules_work() && own_order_works() && logic_works();
  std::cout << (works ? "every module works\n" : "a module gave a wrong answer\n");
  return works ? 0 : 1;
}
