// Classifies the divisors of a number and some classic lattices, and draws their Hasse diagrams.

#include <polyalg/core/version.hpp>
#include <polyalg/lattice.hpp>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

using namespace polyalg;
namespace fs = std::filesystem;

constexpr const char* usage = R"(usage: lattice [--pictures FOLDER] [NUMBER]

Prints the gcd and lcm tables of the divisors of NUMBER, and says which laws they obey.
Without NUMBER it shows the divisors of 30 and 12, M3, N5, and a lattice of fixed points.

  --pictures FOLDER  write each Hasse diagram there; render with: dot -Tsvg -O FOLDER/*.dot
  --help, --version
)";

constexpr std::size_t largest_table = 16;

/// A failed run leaves no part of a file behind.
void write_file(const fs::path& path, const std::string& text) {
  fs::create_directories(path.parent_path());
  const fs::path draft = path.string() + ".part";
  std::ofstream out(draft);
  out << text;
  out.close();
  if (!out) {
    fs::remove(draft);
    throw std::runtime_error("cannot write " + path.string());
  }
  fs::rename(draft, path);
}

template <class Operation>
void print_table(const Lattice<mpz_class>& lattice, const char* name, Operation operation) {
  const int width = std::max(3, static_cast<int>(lattice.top().get_str().size())) + 1;
  std::cout << '\n' << std::setw(width + 1) << name << " |";
  for (const mpz_class& b : lattice.elements()) std::cout << std::setw(width) << b;
  for (const mpz_class& a : lattice.elements()) {
    std::cout << '\n' << std::setw(width + 1) << a << " |";
    for (const mpz_class& b : lattice.elements()) std::cout << std::setw(width) << operation(a, b);
  }
  std::cout << '\n';
}

class Report {
 public:
  explicit Report(std::optional<fs::path> pictures) : pictures_(std::move(pictures)) {}

  void divisors(const mpz_class& n) const {
    const Lattice lattice = divisor_lattice(n);
    const std::string digits = n.get_str();
    classify(lattice, "divisors-" + digits.substr(0, 100), "Divisors of " + digits);
    if (lattice.size() <= largest_table) {
      print_table(lattice, "gcd", [&](const auto& a, const auto& b) { return lattice.meet(a, b); });
      print_table(lattice, "lcm", [&](const auto& a, const auto& b) { return lattice.join(a, b); });
    }
    std::cout << '\n';
  }

  void classics() const {
    classify(diamond_lattice(), "diamond", "The diamond M3");
    std::cout << '\n';
    classify(pentagon_lattice(), "pentagon", "The pentagon N5");
    std::cout << '\n';
  }

  void knaster_tarski() const {
    const Lattice lattice = divisor_lattice(360);
    const auto f = [](const mpz_class& a) -> mpz_class { return gcd(2 * a, 120); };
    const std::string title = "Fixed points of a -> gcd(2a, 120) on the divisors of 360";
    const Lattice fixed = fixed_points(lattice, f);
    std::cout << title << "\n  all:          ";
    for (const mpz_class& a : fixed.elements()) std::cout << ' ' << a;
    std::cout << "\n  Kleene chain: ";
    for (const mpz_class& a : kleene_chain(lattice, f)) std::cout << ' ' << a;
    std::cout << "\n  least:         " << least_fixed_point(lattice, f)
              << "\n  greatest:      " << greatest_fixed_point(lattice, f) << '\n';
    draw("fixed-points", to_dot(lattice, {.highlighted = fixed.elements(), .title = title}));
  }

 private:
  /// The picture shows in colour the elements that keep the lattice from being Boolean.
  template <class T>
  void classify(const Lattice<T>& lattice, const std::string& file,
                const std::string& title) const {
    std::cout << title << ": " << lattice.size() << " elements, with atoms";
    for (const T& atom : atoms(lattice)) std::cout << ' ' << atom;
    const Verdict<T> boolean = is_boolean(lattice);
    std::cout << "\n  modular:       " << answer(is_modular(lattice))
              << "\n  distributive:  " << answer(is_distributive(lattice))
              << "\n  complemented:  " << answer(is_complemented(lattice))
              << "\n  Boolean:       " << (boolean ? "yes" : "no") << '\n';
    draw(file, to_dot(lattice, {.highlighted = boolean.witness, .title = title}));
  }

  template <class T>
  static std::string answer(const Verdict<T>& verdict) {
    return verdict ? "yes" : "no, " + to_string(verdict);
  }

  void draw(const std::string& file, const std::string& dot) const {
    if (pictures_) write_file(*pictures_ / (file + ".dot"), dot);
  }

  std::optional<fs::path> pictures_;
};

void run(const std::vector<std::string>& arguments) {
  std::optional<fs::path> pictures;
  std::optional<mpz_class> number;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    if (argument == "--help" || argument == "--version") {
      std::cout << (argument == "--help" ? usage : "polyalg " + std::string(version) + '\n');
      return;
    }
    if (argument == "--pictures") {
      if (++i == arguments.size() || arguments[i].empty())
        throw InvalidArgument("--pictures needs a folder");
      pictures = arguments[i];
    } else if (argument.empty() || argument.find_first_not_of("0123456789") != std::string::npos) {
      throw InvalidArgument("'" + argument +
                            "' is neither a positive integer nor an option; try --help");
    } else if (number) {
      throw InvalidArgument("one number is enough, but '" + argument + "' is a second");
    } else {
      number = mpz_class(argument, 10);
    }
  }
  const Report report(pictures);
  report.divisors(number.value_or(30));
  if (number) return;
  report.divisors(12);
  report.classics();
  report.knaster_tarski();
}

int fail(const std::exception& error, int status) {
  std::cerr << "lattice: " << error.what() << '\n';
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    run({argv + 1, argv + argc});
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
  } catch (const InvalidArgument& error) {
    return fail(error, 2);
  } catch (const Interrupted& error) {
    return fail(error, 3);
  } catch (const std::exception& error) {
    return fail(error, 1);
  }
}
