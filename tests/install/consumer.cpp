// A user's program that computes one basis. Each route compiles it, so F4 is left to
// everything.cpp.
#include <polyalg/groebner.hpp>

#include <iostream>
#include <vector>

int main() {
  using namespace polyalg;
  const Ring ring(Rationals{}, {"x", "y"}, GrLex{});
  const auto [x, y] = variables<2>(ring);
  const auto basis = buchberger(std::vector{pow(x, 3) - 2 * x * y, x * x * y - 2 * y * y + x});
  const char* separator = "";
  for (const auto& f : basis.polynomials()) {
    std::cout << separator << f;
    separator = ", ";
  }
  std::cout << '\n';
  return 0;
}
