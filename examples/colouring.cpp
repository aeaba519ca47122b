// Counts the colourings of the Petersen graph in which neighbours differ, and finds one.

#include <polyalg/ideal.hpp>

#include <cstddef>
#include <exception>
#include <iostream>
#include <utility>
#include <vector>

using namespace polyalg;

namespace {

using Edges = std::vector<std::pair<std::size_t, std::size_t>>;

// One variable for each vertex. The zeros are the colourings with 0, 1, ..., colours - 1.
Ideal<PrimeField> colourings(const Ring<PrimeField>& ring, const Edges& edges, int colours) {
  const auto x = variables(ring);
  std::vector<Polynomial<PrimeField>> equations;
  for (const auto& vertex : x) {
    auto has_a_colour = ring.one();
    for (int colour = 0; colour < colours; ++colour) has_a_colour *= vertex - colour;
    equations.push_back(has_a_colour);
  }
  // Of all pairs of colours, this quotient vanishes on just those that differ.
  for (const auto& [u, v] : edges)
    equations.push_back((equations[u] - equations[v]) / (x[u] - x[v]));
  return {ring, equations};
}

}  // namespace

int main() try {
  const Edges edges{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 5}, {1, 6}, {2, 7},
                    {3, 8}, {4, 9}, {5, 7}, {7, 9}, {9, 6}, {6, 8}, {8, 5}};
  const Ring ring(PrimeField(101), numbered_names("v", 10));  // a prime above the colours

  // No zero is repeated, so the degree counts them.
  int colours = 0;
  Ideal left = colourings(ring, edges, colours);
  while (!is_consistent(left)) {
    left = colourings(ring, edges, ++colours);
    std::cout << "colourings with " << colours << ": " << degree(left).get_str() << '\n';
  }

  // Give each vertex the first colour that leaves a solution.
  std::cout << "one of them:";
  for (const auto& vertex : variables(ring)) {
    int colour = 0;
    while (!is_consistent(left + Ideal({vertex - colour}))) ++colour;
    left = left + Ideal({vertex - colour});
    std::cout << ' ' << vertex << '=' << colour;
  }
  std::cout << '\n';
  return std::cout.flush() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "colouring: " << error.what() << '\n';
  return 1;
}
