// Inverse kinematics: which angles put the hand of a planar arm with two joints on a target?

#include <polyalg/solve.hpp>

#include <cmath>
#include <cstdio>
#include <exception>
#include <numbers>
#include <vector>

using namespace polyalg;

namespace {

double degrees(double cosine, double sine) {
  return std::atan2(sine, cosine) * 180 / std::numbers::pi;
}

void reach(int upper_arm, int forearm, int x, int y) {
  // The unknowns are the cosine and the sine of each angle, which makes the equations polynomial.
  const Ring ring(Rationals{}, {"c1", "s1", "c2", "s2"});
  const auto [c1, s1, c2, s2] = variables<4>(ring);
  const Ideal poses(ring, {upper_arm * c1 + forearm * (c1 * c2 - s1 * s2) - x,
                           upper_arm * s1 + forearm * (s1 * c2 + c1 * s2) - y,
                           c1 * c1 + s1 * s1 - 1, c2 * c2 + s2 * s2 - 1});

  std::printf("links %d and %d, target (%d, %d):\n", upper_arm, forearm, x, y);
  if (dimension(poses) > 0) {
    std::printf("  infinitely many poses\n");
    return;
  }
  const std::vector<RealSolution> found = real_solutions(poses);
  if (found.empty()) std::printf("  out of reach\n");
  for (const RealSolution& pose : found) {
    const std::vector<double> v = to_double(pose);
    std::printf("  shoulder %.2f, elbow %.2f degrees\n", degrees(v[0], v[1]), degrees(v[2], v[3]));
  }
}

}  // namespace

int main() try {
  reach(3, 2, 3, 1);  // Elbow up and elbow down.
  reach(3, 2, 3, 4);  // Stretched out: the two poses meet in a double solution.
  reach(3, 2, 6, 0);  // Too far: the solutions are complex.
  reach(2, 2, 0, 0);  // Folded onto the shoulder, which is then free to turn.
} catch (const std::exception& error) {
  std::fprintf(stderr, "robot_arm: %s\n", error.what());
  return 1;
}
