// Counts and lists the solutions of a system file. docs/solve.md is the manual.

#include <polyalg/groebner/system_file.hpp>
#include <polyalg/solve.hpp>

#include "support/program.hpp"
#include "support/system_options.hpp"

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <ostream>
#include <string>
#include <vector>

namespace {

using namespace polyalg;
using Cells = std::vector<std::string>;

struct Format {
  bool json = false;
  bool json_strings = false;
  std::size_t precision = 64;

  /// Many JSON readers round a number above 2^53, but none rounds a string.
  [[nodiscard]] std::string integer(const std::string& digits) const {
    return json_strings ? '"' + digits + '"' : digits;
  }
};

/// The count, and the text of each coordinate of each solution that is listed.
struct Answer {
  SolutionCount count;
  std::string listed;  ///< Which solutions those are: "real" or "in F_7".
  std::vector<Cells> rows{};
};

mpz_class power_of_ten(std::size_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

/// x·10^places, rounded to the nearest integer.
mpz_class rounded(const mpq_class& x, std::size_t places) {
  const mpz_class size = abs(x.get_num()) * power_of_ten(places);
  return sgn(x) * ((2 * size + x.get_den()) / (2 * x.get_den()));
}

/// An irrational coordinate, correctly rounded to so many places, or to more if it is tiny.
std::string decimal(RealSolution solution, std::size_t k, std::size_t places,
                    const Control& control) {
  constexpr int least_significant = 100000;
  for (std::size_t bits = 4 * places;;) {
    const mpz_class low = rounded(solution.low(k), places);
    if (low != rounded(solution.high(k), places)) {
      solution = refine(solution, bits += bits / 2, control);
    } else if (abs(low) < least_significant) {
      places += 6;
    } else {
      std::string digits = mpz_class(abs(low)).get_str();
      if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
      return (low < 0 ? "-" : "") + digits.insert(digits.size() - places, ".");
    }
  }
}

Answer solve(const Ideal<Rationals, BlockOrder>& ideal, const Format& format,
             const GroebnerOptions& options) {
  Answer answer{{dimension(ideal, options), degree(ideal, options)}, "real"};
  if (answer.count.dimension > 0) return answer;
  const UnivariateRepresentation points = univariate_representation(ideal, options);
  answer.count.distinct = points.size();
  const std::size_t places = std::max<std::size_t>(format.precision * 3 / 10, 1);
  for (const RealSolution& found : real_solutions(points, options)) {
    const RealSolution solution = refine(found, format.precision, options.control);
    Cells& row = answer.rows.emplace_back();
    for (std::size_t k = 0; k < solution.size(); ++k) {
      if (format.json) {
        row.push_back("[\"" + solution.low(k).get_str() + "\", \"" + solution.high(k).get_str() +
                      "\"]");
      } else {
        row.push_back(solution.is_rational(k) ? solution.low(k).get_str()
                                              : decimal(solution, k, places, options.control));
      }
    }
  }
  return answer;
}

template <Field F>
Answer solve(const Ideal<F, BlockOrder>& ideal, const Format& format,
             const GroebnerOptions& options) {
  const F& field = ideal.ring().field();
  Answer answer{count_solutions(ideal, options), "in F_" + field.characteristic().get_str()};
  if (answer.count.dimension > 0) return answer;
  for (const auto& point : solutions(ideal, options)) {
    Cells& row = answer.rows.emplace_back();
    for (const auto& coordinate : point) row.push_back(format.integer(field.to_string(coordinate)));
  }
  return answer;
}

void write_json(std::ostream& out, const Answer& answer, const Format& format) {
  out << "{\"dimension\": " << answer.count.dimension
      << ", \"degree\": " << format.integer(answer.count.degree.get_str());
  if (answer.count.distinct) {
    out << ", \"distinct\": " << format.integer(answer.count.distinct->get_str())
        << ", \"solutions\": [";
    for (std::size_t i = 0; i < answer.rows.size(); ++i) {
      out << (i == 0 ? "\n  [" : ",\n  [");
      const Cells& row = answer.rows[i];
      for (std::size_t k = 0; k < row.size(); ++k) out << (k == 0 ? "" : ", ") << row[k];
      out << ']';
    }
    out << (answer.rows.empty() ? "]" : "\n]");
  }
  out << "}\n";
}

/// The code points of UTF-8 text.
std::size_t width(const std::string& text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; }));
}

void write_table(std::ostream& out, const Answer& answer, const Cells& names) {
  const auto& [dimension, degree, distinct] = answer.count;
  if (dimension < 0) {
    out << "No solution.\n";
    return;
  }
  if (dimension > 0) {
    out << "Infinitely many solutions: dimension " << dimension << ", degree " << degree.get_str()
        << ".\n";
    return;
  }
  out << distinct->get_str() << (*distinct == 1 ? " solution" : " solutions");
  if (degree != *distinct) out << " (" << degree.get_str() << " with multiplicity)";
  out << ", " << answer.rows.size() << ' ' << answer.listed << ".\n";
  if (answer.rows.empty()) return;

  std::vector<std::size_t> widths;
  for (std::size_t k = 0; k < names.size(); ++k) {
    widths.push_back(width(names[k]));
    for (const Cells& row : answer.rows) widths[k] = std::max(widths[k], row[k].size());
  }
  const auto write_row = [&](const Cells& row) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      out << std::string(2 + widths[k] - width(row[k]), ' ') << row[k];
    }
    out << '\n';
  };
  out << '\n';
  write_row(names);
  for (const Cells& row : answer.rows) write_row(row);
}

}  // namespace

int main(int argc, char** argv) {
  examples::Program program(
      "solve", "FILE",
      "Counts the solutions of the system in FILE (- for standard input), and lists the real\n"
      "ones, or in characteristic p those with coordinates in F_p:\n\n"
      "  x,y            the variables\n"
      "  0              the characteristic: 0 for Q, else a prime\n"
      "  x^2+y^2=1,     equations or polynomials, separated by commas\n"
      "  y=2*x");
  Format format;
  program.flag("--json", "print one JSON object, not a table", format.json);
  program.flag("--json-strings", "the same, with residues and counts as strings",
               format.json_strings);
  program.option("--precision", "BITS", "real coordinates to within 2^-BITS (default 64)",
                 [&](const std::string& text) {
                   format.precision = examples::to_count(text, 0, 100'000'000);
                 });
  examples::SystemOptions options(program);

  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    format.json = format.json || format.json_strings;
    const SystemFile file = options.read(operands);
    examples::with_field(file.characteristic(), [&](const auto& field) {
      const Ring ring(field, file.names(), BlockOrder(OrderKind::grevlex));
      const Ideal ideal(ring, file.polynomials(ring));
      const Answer answer = solve(ideal, format, options.groebner());
      if (format.json) {
        write_json(program.out(), answer, format);
      } else {
        write_table(program.out(), answer, ring.names());
        if (answer.count.dimension > 0) {
          program.out().flush();
          std::cerr << "For their components, use the program ideal with --primes.\n";
        }
      }
      program.finish();
    });
  });
}
