// Prints a benchmark system as a system file.

#include <polyalg/groebner/system_file.hpp>

#include "../bench/families.hpp"
#include "support/program.hpp"

#include <cstdint>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  using namespace polyalg;

  examples::Program program(
      "generate", "NAME SIZE CHARACTERISTIC",
      "Prints a benchmark system. CHARACTERISTIC is 0 for Q, or a prime below 2^64. NAME is one "
      "of\n\n"
      "  cyclic, katsura, eco, noon, reimer   the classic families, in SIZE variables\n"
      "  dense     SIZE random quadrics in as many variables\n"
      "  nash      the equilibria of a random game of SIZE players with two strategies each\n"
      "  minrank   where a random square matrix of that SIZE in 9 variables drops 3 in rank");
  std::uint64_t seed = 1;
  program.option("--seed", "N", "chooses among the random systems (default 1)",
                 [&](const std::string& text) { seed = examples::to_count(text); });

  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    if (operands.size() != 3) throw examples::UsageError("expected NAME SIZE CHARACTERISTIC");
    const std::uint64_t size = examples::to_count(operands[1]);
    const std::uint64_t characteristic = examples::to_count(operands[2]);
    const auto print = [&](const auto& field) {
      const auto system = families::generate(operands[0], size, field, GrevLex{}, seed);
      write_system(program.out(), system.front().ring(), system);
    };
    if (characteristic == 0) {
      print(Rationals{});
    } else {
      print(PrimeField(characteristic));
    }
  });
}
