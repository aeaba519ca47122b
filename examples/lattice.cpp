// Classifies the divisors of a number or a polynomial, a poset from a file, or some classic
// lattices, and draws their Hasse diagrams.

#include <polyalg/lattice/arithmetic/polynomial_divisors.hpp>
#include <polyalg/lattice/divisors.hpp>
#include <polyalg/lattice/fixed_points.hpp>
#include <polyalg/lattice/hasse.hpp>
#include <polyalg/lattice/named_lattices.hpp>
#include <polyalg/lattice/properties.hpp>

#include "support/names_in_text.hpp"
#include "support/program.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iomanip>
#include <optional>
#include <ostream>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using namespace polyalg;

constexpr std::size_t largest_table = 16;

// GMP's own << does not link under libc++.
std::string text(const mpz_class& n) { return n.get_str(); }
std::string text(const std::string& name) { return name; }

template <Field F>
std::string text(const Polynomial<F>& f) {
  std::string written = to_string(f);
  std::erase(written, ' ');
  return written;
}

template <PosetElement T, std::invocable<const T&, const T&> Operation>
void print_table(std::ostream& out, const std::vector<T>& elements, const std::string& name,
                 Operation operation) {
  std::size_t longest = name.size();
  for (const T& a : elements) longest = std::max(longest, text(a).size());
  const int width = static_cast<int>(longest) + 1;
  out << '\n' << std::setw(width + 1) << name << " |";
  for (const T& b : elements) out << std::setw(width) << text(b);
  for (const T& a : elements) {
    out << '\n' << std::setw(width + 1) << text(a) << " |";
    for (const T& b : elements) out << std::setw(width) << text(operation(a, b));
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
    tables(lattice, "gcd", "lcm");
  }

  template <Field F>
  void divisors(const F& field, const std::string& polynomial) const {
    const Ring<F> ring(field, examples::names_in({polynomial}));
    const Polynomial<F> f = ring.parse(polynomial, {.control = control});
    const Lattice lattice = divisor_lattice(f, control);
    classify(lattice, "divisors", "Monic divisors of " + to_string(f));
    tables(lattice, "gcd", "lcm");
  }

  void poset(const Poset<std::string>& order) const {
    const Verdict<std::string> verdict = is_lattice(order, control);
    if (verdict) {
      const Lattice lattice(order, control);
      classify(lattice, "poset", "A lattice");
      return tables(lattice, "meet", "join");
    }
    out << "A poset\n  elements:      " << order.size() << "\n  minimal:      ";
    for (const std::string& a : minimal_elements(order)) out << ' ' << a;
    out << "\n  maximal:      ";
    for (const std::string& a : maximal_elements(order)) out << ' ' << a;
    out << "\n  lattice:       " << answer(verdict) << '\n';
    draw("poset", to_dot(order, {.highlighted = verdict.witness, .title = "A poset"}));
  }

  template <PosetElement T>
  void tables(const Lattice<T>& lattice, const std::string& meet, const std::string& join) const {
    if (lattice.size() > largest_table) return;
    print_table(out, lattice.elements(), meet,
                [&](const T& a, const T& b) { return lattice.meet(a, b); });
    print_table(out, lattice.elements(), join,
                [&](const T& a, const T& b) { return lattice.join(a, b); });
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

/// The names on a line `a b`, `a < b`, `a <= b`, `a -> b` or `a, b`, or the one name of a line `a`.
std::vector<std::string> read_pair(std::string_view line, std::size_t number) {
  constexpr std::string_view blanks = " \t\r";
  constexpr std::string_view signs[] = {"<=", "<", "≤", "->", ","};
  const std::size_t length = line.size();
  const auto sign_length = [&]() -> std::size_t {
    for (const std::string_view sign : signs) {
      if (line.starts_with(sign)) return sign.size();
    }
    return 0;
  };
  const auto skip = [&](std::size_t count) {
    line.remove_prefix(std::min(line.find_first_not_of(blanks, count), line.size()));
  };
  const auto refuse = [&] {
    throw ParseError(number, length - line.size() + 1,
                     "expected 'LOWER < UPPER', 'LOWER UPPER' or one name");
  };
  std::vector<std::string> names;
  for (skip(0); !line.empty(); skip(0)) {
    if (names.size() == 2) refuse();
    if (names.size() == 1) skip(sign_length());
    std::string& name = names.emplace_back();
    // Inside brackets anything belongs to the name, as in {1, 2}.
    for (int depth = 0; !line.empty(); line.remove_prefix(1)) {
      const char c = line[0];
      if (depth == 0 && (blanks.find(c) != std::string_view::npos || sign_length() != 0)) break;
      if (c == '>' || c == '=' || line.starts_with("≥") || static_cast<unsigned char>(c) < ' ')
        refuse();
      depth += (c == '{' || c == '(' ? 1 : 0) - (c == '}' || c == ')' ? 1 : 0);
      if (depth < 0 || (depth > 0 && line.size() == 1)) refuse();
      name += c;
    }
    if (name.empty()) refuse();
  }
  // A line "(a, b)" is a pair to some readers, and one name to others.
  if (names.size() == 1 && names[0][0] == '(' && names[0].find(',') != std::string::npos) refuse();
  return names;
}

/// The least order with the file's pairs. `#` starts a comment.
Poset<std::string> read_poset(const std::string& file, const Control& control) {
  std::vector<std::string> elements;
  std::set<std::string> seen;
  std::vector<std::pair<std::string, std::string>> pairs;
  std::istringstream lines{std::string(detail::syntax::without_byte_order_mark(file))};
  detail::Pacer pacer(control);
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line); pacer.tick(1 + line.size())) {
    const std::vector<std::string> names = read_pair(line.substr(0, line.find('#')), ++number);
    for (const std::string& name : names) {
      if (seen.insert(name).second) elements.push_back(name);
    }
    detail::poset::check_size(elements.size());
    if (names.size() == 2 && names[0] != names[1]) pairs.emplace_back(names[0], names[1]);
    detail::check_memory(control, 2 * file.size() + pairs.size() * sizeof(pairs[0]));
  }
  if (elements.empty()) throw InvalidArgument("the file has no elements");
  return poset_from_covers(elements, pairs, control);
}

mpz_class to_number(const std::string& text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos) {
    throw examples::UsageError("'" + text + "' is no positive integer");
  }
  return mpz_class(text, 10);
}

}  // namespace

int main(int argc, char** argv) {
  examples::Program program(
      "lattice", "[NUMBER | POLYNOMIAL]",
      "Says which laws the divisors of NUMBER or POLYNOMIAL obey, and prints their gcd and lcm "
      "tables.\n"
      "Without either it shows those of 30 and 12, M3, N5, and a lattice of fixed points.");
  std::string pictures;
  program.option("--pictures", "FOLDER", "write the Hasse diagrams there, for dot -Tsvg -O",
                 [&](const std::string& folder) {
                   if (folder.empty()) examples::refuse_value("a folder's name", folder);
                   pictures = folder;
                 });
  std::optional<std::string> poset_file;
  program.option("--poset", "FILE",
                 "classify the order in FILE, with a pair such as a < b on each line",
                 [&](const std::string& path) { poset_file = path; });
  std::uint64_t characteristic = 0;
  program.option("--characteristic", "P",
                 "read POLYNOMIAL modulo the prime P; the default, 0, is Q",
                 [&](const std::string& text) { characteristic = examples::to_count(text); });
  bool whole_names = false;
  program.flag("--whole-names", "read xy and x2 as one name each, without asking", whole_names);
  program.limit_options();
  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    if (operands.size() > 1)
      throw examples::UsageError("expected at most one NUMBER or POLYNOMIAL");
    if (poset_file && !operands.empty()) throw examples::UsageError("--poset takes no other input");
    const Report report{program.out(), program.control(), pictures};
    const std::vector<std::string> names = examples::names_in(operands);
    if (!names.empty()) {
      examples::refuse_doubtful_numbers(operands[0], false);
      if (!whole_names) examples::refuse_doubtful_names(names, {}, "add --whole-names");
      if (characteristic == 0) return report.divisors(Rationals{}, operands[0]);
      return report.divisors(PrimeField(characteristic), operands[0]);
    }
    if (characteristic != 0) throw examples::UsageError("--characteristic needs a POLYNOMIAL");
    if (poset_file)
      return report.poset(read_poset(program.read_file(*poset_file), program.control()));
    if (operands.empty()) return report.tour();
    report.divisors(to_number(operands.front()));
  });
}
