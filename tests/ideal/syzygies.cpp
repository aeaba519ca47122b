#include <polyalg/ideal.hpp>

#include <cstdint>
#include <string>

#include "support/catch.hpp"
#include "support/interruptions.hpp"
#include "support/random.hpp"
#include "support/singular.hpp"

namespace ideal_syzygies_test {

using namespace polyalg;

const detail::Thresholds by_trace{.certificates = {.elimination_turn = 0}};
const detail::Thresholds by_turns{.certificates = {.elimination_turn = 50, .trace_turn = 50}};

template <Field F>
void compare(support::Singular& singular, const F& field) {
  support::Random random(3);
  const Ring ring(field, {"x", "y", "z"}, BlockOrder(OrderKind::grevlex));
  for (int round = 0; round < 16; ++round) {
    auto generators = support::random_polynomials(random, ring, 1 + random.below(4), 3, 2);
    if (round % 3 == 0) generators.push_back(generators[0] * ring.variable(1));
    if (round % 5 == 0) generators.push_back(ring.zero());
    const std::string size = std::to_string(generators.size());
    std::string vectors = "0";
    for (const auto& syzygy : syzygies(
             Ideal(generators), {.control = {.thresholds = round % 4 ? &by_trace : &by_turns}})) {
      vectors += ", matrix(" + support::singular_ideal(syzygy) + ", " + size + ", 1)[1]";
    }
    singular.use_ring(ring, "dp");
    singular.tell("module mine = " + vectors + "; module theirs = syz(" +
                  support::singular_ideal(generators) + ");");
    singular.ask("size(reduce(mine, std(theirs))) + size(reduce(theirs, std(mine)))",
                 [](const std::string& answer) { CHECK(answer == "0"); });
  }
}

TEST_CASE("The syzygies from F4's trace generate the same module as Singular's") {
  SKIP_WITHOUT_SINGULAR();
  support::Singular singular;
  for (const std::uint64_t p : {2UL, 3UL, 2147483647UL}) compare(singular, PrimeField(p));
  compare(singular, Rationals{});
  singular.run();
}

TEST_CASE("The syzygies from F4's trace obey their limits") {
  const auto [x, y, z] =
      variables<3>(Ring(Rationals{}, {"x", "y", "z"}, BlockOrder(OrderKind::grevlex)));
  const std::vector f{x * x - y, x * y - z, x * z - y * y};
  support::check_limits([&](Control control) {
    control.thresholds = &by_trace;
    const auto found = syzygies(Ideal(f), {.control = control});
    bool vanish = found.size() > 3;
    for (const auto& a : found) vanish &= a[0] * f[0] + a[1] * f[1] + a[2] * f[2] == 0;
    return vanish;
  });
}

}  // namespace ideal_syzygies_test
