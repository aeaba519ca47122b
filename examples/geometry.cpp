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

  // A statement follows if it vanishes wherever the assumptions do.
  const auto follows_from = [&](const Ideal<Rationals>& assumptions) {
    for (const auto& statement : conclusion.generators()) {
      if (!radical_contains(assumptions, statement, prove)) return false;
    }
    return true;
  };
  std::cout << std::boolalpha << "true as stated: " << follows_from(hypotheses) << '\n';

  // The figures in which it fails, and what they have in common in the free points alone.
  const Ideal failures = saturation(hypotheses, conclusion, prove);
  const Ideal degenerate = eliminate(failures, {dx, dy, nx, ny}, prove);
  if (degenerate.generators().empty()) {
    std::cout << "it is false in general\n";
    return 1;
  }
  const auto condition = degenerate.generators().front();
  std::cout << "it fails only where " << condition << " = 0\n";

  // Here a·c is twice the area of ABC. Saturation removes the figures in which it is zero.
  const bool proved = follows_from(saturation(hypotheses, condition, prove));
  std::cout << "true if " << condition << " is not 0: " << proved << '\n';
  return proved && std::cout.flush() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "geometry: " << error.what() << '\n';
  return 1;
}
