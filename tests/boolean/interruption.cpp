#include <polyalg/boolean.hpp>

#include "support/interruptions.hpp"

namespace boolean_interruption_test {

using namespace polyalg;

Formula parity(int n) {
  const Formula last = Formula::variable("x" + std::to_string(n));
  return n == 1 ? last : parity(n - 1) ^ last;
}

TEST_CASE("Text that is exponentially longer than its formula can be interrupted") {
  const Formula huge = negation_normal_form(parity(25));
  CHECK_THROWS_AS(to_string(huge, {.memory_limit = 1000}), MemoryLimitExceeded);
  CHECK_THROWS_AS(to_latex(huge, {.memory_limit = 1000}), MemoryLimitExceeded);
  const SwitchingNetwork network(parity(10));
  support::check_limits([&](const Control& c) {
    return parse_formula(to_string(network, c)) == to_formula(network);
  });
}

TEST_CASE("Normal forms come out right after interruptions") {
  const Formula f = parity(10);
  CHECK_THROWS_AS(truth_table(f, {.control = {.memory_limit = 100}}), MemoryLimitExceeded);
  support::check_limits(
      [&](const Control& c) { return prime_implicants(f, {.control = c}).size() == 512; });
  support::check_limits(
      [&](const Control& c) { return minimal_dnf(f, {.control = c}).terms.size() == 512; });
  support::check_limits(
      [&](const Control& c) { return all_models(f, {.control = c}).size() == 512; });
}

}  // namespace boolean_interruption_test
