#include <polyalg/lattice.hpp>

#include <numeric>

#include "support/interruptions.hpp"

namespace lattice_interruption_test {

using namespace polyalg;

TEST_CASE("Lattices stay usable when a limit is met or the user's code throws") {
  const Lattice<std::size_t> chain = chain_lattice(40);
  support::check_limits([&](const Control& c) { return dual(chain, c).bottom() == 39; });
  support::check_limits([&](const Control& c) { return divisor_lattice(720, c).size() == 30; });

  long fuse = -1;
  const auto climb = [&](std::size_t a) {
    if (--fuse == 0) throw support::UserError();
    return a < 25 ? a + 1 : a;
  };
  support::check_fuse(fuse, [&] { return least_fixed_point(chain, climb) == 25; });
  support::check_fuse(fuse, [&] { return fixed_points(chain, climb).size() == 15; });
}

TEST_CASE("The covers of a dual count towards the memory limit") {
  std::vector<std::size_t> elements(400);
  std::iota(elements.begin(), elements.end(), std::size_t{0});
  const Poset levels(elements,
                     [](std::size_t a, std::size_t b) { return a == b || a / 200 < b / 200; });
  CHECK_THROWS_AS(dual(levels, {.memory_limit = 500000}), MemoryLimitExceeded);
  CHECK(dual(levels).leq(399, 0));
}

}  // namespace lattice_interruption_test
