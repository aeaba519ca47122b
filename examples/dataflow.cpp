// Live variables as a least fixed point. A variable is live before a statement if some path from
// there reads it before writing it:
//
//   live(s) = reads(s) ∪ (the union of live(t) over the successors t of s, less writes(s))
//
// The right side is monotone, so Kleene iteration from "nothing is live" finds the least solution.
// Greater solutions are safe too, but they miss useless assignments.

#include <polyalg/lattice/fixed_points.hpp>
#include <polyalg/lattice/power_set.hpp>

#include <cstddef>
#include <exception>
#include <iomanip>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace polyalg;

constexpr std::string_view names = "abnt";

struct Statement {
  std::string_view text;
  std::string_view reads;
  std::string_view writes;
  std::vector<std::size_t> successors;
};

using Program = std::vector<Statement>;

/// The number of the fact "this variable is live before this line".
std::size_t fact(std::size_t line, char variable) {
  return line * names.size() + names.find(variable);
}

bool is_live_after(const Statement& statement, char variable, const Subset& facts) {
  for (const std::size_t next : statement.successors) {
    if (facts.contains(fact(next, variable))) return true;
  }
  return false;
}

/// The right side of the equations.
Subset consequences(const Program& program, const Subset& facts) {
  Subset result(facts.universe());
  for (std::size_t line = 0; line < program.size(); ++line) {
    const Statement& statement = program[line];
    for (const char variable : statement.reads) result.insert(fact(line, variable));
    for (const char variable : names) {
      const bool written = statement.writes.find(variable) != std::string_view::npos;
      if (!written && is_live_after(statement, variable, facts))
        result.insert(fact(line, variable));
    }
  }
  return result;
}

std::string live_before(std::size_t line, const Subset& facts) {
  std::string text;
  for (const char variable : names) text += facts.contains(fact(line, variable)) ? variable : '.';
  return text;
}

void analyse(const Program& program) {
  const PowerSet lattice(program.size() * names.size());
  const std::vector<Subset> chain =
      kleene_chain(lattice, [&](const Subset& facts) { return consequences(program, facts); });

  std::cout << "Variables live before each line, at each step of the Kleene chain:\n\n"
            << std::setw(25) << "step";
  for (std::size_t step = 0; step < chain.size(); ++step) std::cout << std::setw(6) << step;
  for (std::size_t line = 0; line < program.size(); ++line) {
    std::cout << '\n'
              << line << ": " << std::left << std::setw(22) << program[line].text << std::right;
    for (const Subset& facts : chain) std::cout << std::setw(6) << live_before(line, facts);
  }
  std::cout << "\n\nThe last column is the least fixed point.\n";

  for (const char variable : names) {
    if (chain.back().contains(fact(0, variable)))
      std::cout << "The program needs " << variable << " as input.\n";
  }
  for (std::size_t line = 0; line < program.size(); ++line) {
    for (const char variable : program[line].writes) {
      if (is_live_after(program[line], variable, chain.back())) continue;
      std::cout << "Line " << line << " is useless: its " << variable << " is never read.\n";
    }
  }
}

}  // namespace

int main() {
  try {
    analyse({
        {"a = 0", "", "a", {1}},
        {"b = 1", "", "b", {2}},
        {"t = a", "a", "t", {3}},
        {"if n == 0 goto 8", "n", "", {4, 8}},
        {"t = a + b", "ab", "t", {5}},
        {"a = b", "b", "a", {6}},
        {"b = t", "t", "b", {7}},
        {"n = n - 1; goto 3", "n", "n", {3}},
        {"return a", "a", "", {}},
    });
    return std::cout.flush() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << "dataflow: " << error.what() << '\n';
    return 1;
  }
}
