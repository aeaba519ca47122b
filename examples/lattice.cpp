// Classifies the divisors of a number and some classic lattices, and draws their Hasse diagrams.

#include <polyalg/lattice/divisors.hpp>
#include <polyalg/lattice/fixed_points.hpp>
#include <polyalg/lattice/hasse.hpp>
#include <polyalg/lattice/named_lattices.hpp>
#include <polyalg/lattice/properties.hpp>

#include "support/program.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <iomanip>
#include <ostream>
#include <string>
#include <vector>

namespace {

using namespace polyalg;

constexpr std::size_t largest_table = 16;

// GMP's own << does not link under libc++.
std::string text(const mpz_class& n) { return n.get_str(); }
std::string text(const std::string& name) { return name; }

template <class Operation>
void print_table(std::ostream& out, const std::vector<mpz_class>& elements, const char* name,
                 Operation operation) {
  const int width = std::max(3, static_cast<int>(elements.back().get_str().size())) + 1;
  out << '\n' << std::setw(width + 1) << name << " |";
  for (const mpz_class& b : elements) out << std::setw(width) << b.get_str();
  for (const mpz_class& a : elements) {
    out << '\n' << std::setw(width + 1) << a.get_str() << " |";
    for (const mpz_class& b : elements) out << std::setw(width) << operation(a, b).get_str();
  }
  out << '\n';
}

template <class T>
std::string answer(const Verdict<T>& verdict) {
  return verdict ? "yes" : "no, " + to_string(verdict);
}

struct Report {
  std::ostream& out;
  const Control& control;
  std::filesystem::path pictures;

  void draw(const std::string& name, const std::string& dot) const {
    if (pictures.empty()) return;
    std::filesystem::create_directories(pictures);
    examples::Output file;
    file.redirect(pictures / (name + ".dot"));
    try {
      file.sputn(dot.data(), static_cast<std::streamsize>(dot.size()));
      file.commit();
    } catch (const examples::OutputError&) {
      file.abandon();
      throw;
    }
  }

  /// The picture shows in colour the elements that keep the lattice from being Boolean.
  template <class T>
  void classify(const Lattice<T>& lattice, const std::string& name,
                const std::string& title) const {
    const Verdict<T> boolean = is_boolean(lattice, control);
    out << title << "\n  elements:      " << lattice.size() << "\n  atoms:        ";
    for (const T& atom : atoms(lattice)) out << ' ' << text(atom);
    out << "\n  modular:       " << answer(is_modular(lattice, control))
        << "\n  distributive:  " << answer(is_distributive(lattice, control))
        << "\n  complemented:  " << answer(is_complemented(lattice, control))
        << "\n  Boolean:       " << (boolean ? "yes" : "no") << '\n';
    draw(name, to_dot(lattice, {.highlighted = boolean.witness, .title = title}));
  }

  void divisors(const mpz_class& n) const {
    const Lattice lattice = divisor_lattice(n, control);
    const std::string digits = n.get_str();
    classify(lattice, "divisors-" + digits.substr(0, 100), "Divisors of " + digits);
    if (lattice.size() > largest_table) return;
    const auto meet = [&](const mpz_class& a, const mpz_class& b) { return lattice.meet(a, b); };
    const auto join = [&](const mpz_class& a, const mpz_class& b) { return lattice.join(a, b); };
    print_table(out, lattice.elements(), "gcd", meet);
    print_table(out, lattice.elements(), "lcm", join);
  }

  void knaster_tarski() const {
    const Lattice lattice = divisor_lattice(360);
    const auto f = [](const mpz_class& a) -> mpz_class { return gcd(2 * a, 120); };
    const std::string title = "Fixed points of a -> gcd(2a, 120) on the divisors of 360";
    const Lattice fixed = fixed_points(lattice, f);
    out << title << "\n  all:          ";
    for (const mpz_class& a : fixed.elements()) out << ' ' << text(a);
    out << "\n  Kleene chain: ";
    for (const mpz_class& a : kleene_chain(lattice, f)) out << ' ' << text(a);
    out << "\n  least:         " << text(least_fixed_point(lattice, f))
        << "\n  greatest:      " << text(greatest_fixed_point(lattice, f)) << '\n';
    draw("fixed-points", to_dot(lattice, {.highlighted = fixed.elements(), .title = title}));
  }

  void tour() const {
    divisors(30);
    out << '\n';
    divisors(12);
    out << '\n';
    classify(diamond_lattice(), "diamond", "The diamond M3");
    out << '\n';
    classify(pentagon_lattice(), "pentagon", "The pentagon N5");
    out << '\n';
    knaster_tarski();
  }
};

mpz_class to_number(const std::string& text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos) {
    throw examples::UsageError("'" + text + "' is no positive integer");
  }
  return mpz_class(text, 10);
}

}  // namespace

int main(int argc, char** argv) {
  examples::Program program(
      "lattice", "[NUMBER]",
      "Says which laws the divisors of NUMBER obey, and prints their gcd and lcm tables.\n"
      "Without NUMBER it shows those of 30 and 12, M3, N5, and a lattice of fixed points.");
  std::string pictures;
  program.option("--pictures", "FOLDER", "write the Hasse diagrams there, for dot -Tsvg -O",
                 [&](const std::string& folder) {
                   if (folder.empty()) examples::refuse_value("a folder's name", folder);
                   pictures = folder;
                 });
  program.limit_options();
  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    if (operands.size() > 1) throw examples::UsageError("expected at most one NUMBER");
    const Report report{program.out(), program.control(), pictures};
    if (operands.empty()) {
      report.tour();
    } else {
      report.divisors(to_number(operands.front()));
    }
  });
}
