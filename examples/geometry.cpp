// Proves that the diagonals of a parallelogram bisect each other, and finds the condition under
// which that is true.

#include <polyalg/ideal.hpp>

#include <exception>
#include <iostream>

using namespace polyalg;

int main() try {
  // A = (0, 0), B = (a, 0) and C = (b, c) are free. They fix D = (dx, dy) and N = (nx, ny).
  const Ring ring(Rationals{}, {"dx", "dy", "nx", "ny", "a", "b", "c"});
  const auto [dx, dy, nx, ny, a, b, c] = variables<7>(ring);
  const Ideal hypotheses({
      a * (dy - c),                 // CD is parallel to AB
      (dx - a) * c - dy * b,        // BD is parallel to AC
      nx * dy - ny * dx,            // N lies on AD
      (nx - a) * c - ny * (b - a),  // N lies on BC
  });
  const Ideal conclusion({
      2 * nx - dx, 2 * ny - dy,      // N is the midpoint of AD
      2 * nx - (a + b), 2 * ny - c,  // and of BC
  });
  const GroebnerOptions prove{.certainty = Certainty::proved};

  // Each minimal prime is one family of figures. The free points are really free only in some: in
  // the others they satisfy an equation, and the figure is degenerate.
  bool as_stated = true;
  auto condition = ring.one();
  for (const auto& family : minimal_primes(hypotheses, prove)) {
    const bool holds = family.contains(conclusion, prove);
    const Ideal constraints = eliminate(family, {dx, dy, nx, ny}, prove);
    const bool general = constraints.generators().empty();
    std::clog << (holds ? "holds" : "fails");
    if (general) {
      std::clog << " in general\n";
    } else {
      std::clog << " on a family with " << constraints << '\n';
    }
    if (holds) continue;
    if (general) return 1;
    as_stated = false;
    if (!family.contains(condition, prove)) condition *= constraints.generators().front();
  }
  std::cout << std::boolalpha << "true as stated: " << as_stated << '\n';
  std::cout << "it fails only where " << condition << " = 0\n";

  // Here a·c is twice the area of ABC. Saturation removes the figures in which it is zero.
  const bool proved =
      radical(saturation(hypotheses, condition, prove), prove).contains(conclusion, prove);
  std::cout << "true if " << condition << " is not 0: " << proved << '\n';
  return proved && std::cout.flush() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "geometry: " << error.what() << '\n';
  return 1;
}
