// Prints the truth table and normal forms of a formula, compares two, and draws switching networks.

#include <polyalg/boolean/formula/text/lexer.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/minimize/minimal_dnf.hpp>
#include <polyalg/boolean/minimize/normal_form.hpp>
#include <polyalg/boolean/network/svg.hpp>
#include <polyalg/boolean/sat/dimacs.hpp>

#include "support/guessed_names.hpp"
#include "support/program.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <ostream>
#include <sstream>
#include <string>
#include <unordered_set>
#include <vector>

namespace {

using namespace polyalg;

constexpr const char* summary =
    R"(Prints the models, truth table and normal forms of FORMULA, or says whether it is equivalent to
OTHER. Without a formula it shows an example. From tightest to loosest, the operators are

  not ! ~ ¬ and postfix '     and & ∧, nand     xor ^     or | ∨, nor     implies -> ⇒     iff <-> ⇔

To draw a network:  logic --minimal --format svg -o vote.svg "A & B | (A ^ B) & C")";

constexpr std::size_t most_table_variables = 6;
constexpr std::size_t most_literals_shown = 400;

enum class Format { report, text, latex, svg, dimacs };

std::string describe(const Assignment& assignment, const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) {
    text += (text.empty() ? "" : " ") + to_string(Formula::variable(name));
    text += assignment.at(name) ? "=1" : "=0";
  }
  return names.empty() ? "(no variables)" : text;
}

void print_table(std::ostream& out, const Formula& formula, const std::vector<std::string>& names) {
  const TruthTable table = truth_table(formula, {.variables = names});
  out << '\n';
  for (const std::string& name : names) out << ' ' << name;
  out << " | value\n";
  for (std::size_t row = 0; row < table.size(); ++row) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      const auto characters = std::count_if(names[i].begin(), names[i].end(),
                                            [](char c) { return (c & 0xC0) != 0x80; });
      out << std::string(static_cast<std::size_t>(characters), ' ')
          << TruthTable::variable(names.size(), i)[row];
    }
    out << " | " << table[row] << '\n';
  }
}

void print_normal_forms(std::ostream& out, const Formula& formula, const LogicOptions& options) {
  LogicOptions brief = options;
  brief.literal_limit = most_literals_shown;
  const auto print = [&](const char* title, const std::function<std::string()>& form) {
    try {
      const std::string text = form();
      out << title << text << '\n';
    } catch (const MemoryLimitExceeded&) {
      throw;
    } catch (const LimitExceeded&) {
      out << title << "(too large to show)\n";
    }
  };
  out << '\n';
  print("full DNF:         ", [&] { return to_string(full_dnf(formula, brief)); });
  print("full CNF:         ", [&] { return to_string(full_cnf(formula, brief)); });
  print("algebraic form:   ", [&] { return to_string(algebraic_normal_form(formula, brief)); });
  print("prime implicants: ", [&] {
    std::string text;
    for (const Formula& prime : prime_implicants(formula, brief)) {
      text += (text.empty() ? "" : ", ") + to_string(prime);
    }
    return text.empty() ? "none" : text;
  });
  print("minimal DNF:      ", [&] {
    brief.literal_limit *= 100;  // The search holds far more primes than it keeps.
    const MinimalDnf minimal = minimal_dnf(formula, brief);
    return to_string(minimal.formula) +
           (minimal.exact ? "" : "  (the best found; not proved minimal)");
  });
}

/// The models of a CNF also range over its `unused` variables, which are in no clause.
void print_models(std::ostream& out, const Formula& formula, std::size_t unused,
                  const LogicOptions& options) {
  const std::vector<std::string> names = variables(formula);
  const Bdd f = to_bdd(formula, options);
  const auto model = find_model(f);
  const auto refutation = find_model(!f);
  out << "verdict:          "
      << (!model       ? "unsatisfiable"
          : refutation ? "satisfiable"
                       : "tautology")
      << "\nmodels:           " << mpz_class(count_models(f) << unused).get_str() << " of 2^"
      << names.size() + unused << '\n';
  if (model && refutation) {
    out << "true for:         " << describe(*model, names) << '\n'
        << "false for:        " << describe(*refutation, names) << '\n';
  }
}

void print_comparison(std::ostream& out, const Formula& a, const Formula& b,
                      const LogicOptions& options) {
  const auto witness = find_counterexample(iff(a, b), options);
  if (!witness) {
    out << "equivalent\n";
    return;
  }
  out << "not equivalent: only the " << (evaluate(a, *witness) ? "first" : "second")
      << " is true for " << describe(*witness, variables(iff(a, b))) << '\n';
}

std::string dimacs_text(const Formula& formula, const Control& control) {
  std::string legend;
  std::size_t number = 0;
  for (const std::string& name : variables(formula)) {
    legend += std::to_string(++number) + ' ' + name + '\n';
  }
  return to_dimacs(to_cnf(formula, control), legend);
}

struct Request {
  std::optional<std::string> formula_file;
  std::optional<std::string> dimacs_file;
  std::optional<std::string> dont_care;
  bool ignore_header = false;
  bool minimal = false;
  bool whole_names = false;
  Format format = Format::report;
  LogicOptions options;
};

/// The formulas given, and the CNF if the first of them came as one.
struct Input {
  std::vector<Formula> formulas;
  std::optional<Cnf> cnf;
};

/// Refuses a name such as AB that is likely to mean A & B, unless it is in quotes somewhere.
void require_one_reading(const std::vector<std::string>& texts, const Control& control) {
  namespace logic = detail::logic;
  detail::Pacer pacer(control);
  std::unordered_set<std::string> seen;
  std::vector<std::string> used;
  std::vector<std::string> quoted;
  for (const std::string& text : texts) {
    const logic::SourceText source(text);
    logic::FormulaLexer lexer(source);
    for (auto token = lexer.next(); token.kind != logic::Token::Kind::end; token = lexer.next()) {
      pacer.tick();
      if (token.connective != Connective::variable || !seen.emplace(token.text).second) continue;
      used.push_back(logic::name_of(token.text));
      if (token.text[0] == '"') quoted.push_back(used.back());
    }
  }
  if (const auto found = examples::find_run_together(used, quoted)) {
    examples::refuse_two_readings(found->name, examples::joined(found->factors, " & "),
                                  "put it in double quotes, or add --whole-names");
  }
}

Input read_input(const examples::Program& program, const Request& request,
                 const std::vector<std::string>& operands) {
  const Control& control = program.control();
  Input input;
  if (request.dimacs_file) {
    input.cnf = parse_dimacs(program.read_file(*request.dimacs_file),
                             {.check_header = !request.ignore_header, .control = control});
    input.formulas.push_back(to_formula(*input.cnf, control));
  }
  std::vector<std::string> texts = operands;
  if (request.formula_file) texts.insert(texts.begin(), program.read_file(*request.formula_file));
  for (const std::string& text : texts) {
    input.formulas.push_back(parse_formula(text, {.control = control}));
  }
  if (input.formulas.empty()) input.formulas.push_back(parse_formula("A & B | C & (A ^ B)"));
  if (input.formulas.size() > 2) {
    throw examples::UsageError("expected at most two formulas; put each in quotes");
  }
  const bool minimise = request.minimal || request.dont_care;
  if (input.formulas.size() == 2 && (minimise || request.format != Format::report)) {
    throw examples::UsageError("two formulas can only be compared");
  }
  const Formula dont_care = parse_formula(texts.emplace_back(request.dont_care.value_or("0")));
  if (!request.whole_names) require_one_reading(texts, control);
  if (minimise) {
    const MinimalDnf minimal = minimal_dnf(input.formulas[0], dont_care, request.options);
    if (!minimal.exact)
      examples::write_all(STDERR_FILENO, "logic: this DNF is not proved minimal\n");
    input = {{minimal.formula}, std::nullopt};
  }
  return input;
}

std::string answer(const Input& input, const Request& request) {
  const Formula& formula = input.formulas[0];
  const LogicOptions& options = request.options;
  std::ostringstream out;
  if (input.formulas.size() == 2) {
    print_comparison(out, formula, input.formulas[1], options);
  } else if (request.format == Format::text) {
    out << to_string(formula, options.control) << '\n';
  } else if (request.format == Format::latex) {
    out << to_latex(formula, options.control) << '\n';
  } else if (request.format == Format::svg) {
    return to_svg(SwitchingNetwork(formula), options.control);
  } else if (request.format == Format::dimacs) {
    return input.cnf ? to_dimacs(*input.cnf) : dimacs_text(formula, options.control);
  } else if (input.cnf) {
    out << "clauses:          " << input.cnf->clauses.size() << '\n';
    print_models(out, formula, input.cnf->variable_count - variables(formula).size(), options);
  } else {
    if (formula.size() <= 2 * most_literals_shown) out << "formula:          " << formula << '\n';
    print_models(out, formula, 0, options);
    const std::vector<std::string> names = variables(formula);
    if (names.size() <= most_table_variables) print_table(out, formula, names);
    print_normal_forms(out, formula, options);
  }
  return out.str();
}

}  // namespace

int main(int argc, char** argv) {
  examples::Program program("logic", "[FORMULA [OTHER]]", summary);
  Request request;
  program.option("--file", "FILE", "read a formula from FILE, or from standard input for -",
                 [&](const std::string& path) { request.formula_file = path; });
  program.option("--dimacs", "FILE", "read a DIMACS CNF file, whose variables become x1, x2, ...",
                 [&](const std::string& path) { request.dimacs_file = path; });
  program.flag("--ignore-header", "accept a 'p cnf' line that is wrong or missing",
               request.ignore_header);
  program.flag("--whole-names", "read AB as one name, without asking", request.whole_names);
  program.flag("--minimal", "replace the formula by a minimal DNF first", request.minimal);
  program.option("--dont-care", "FORMULA", "as --minimal, with any value where FORMULA is true",
                 [&](const std::string& text) { request.dont_care = text; });
  program.option("--format", "NAME", "report (default), text, latex, dimacs, or svg for a network",
                 [&](const std::string& name) {
                   request.format = examples::to_choice<Format>(name, {{"report", Format::report},
                                                                       {"text", Format::text},
                                                                       {"latex", Format::latex},
                                                                       {"svg", Format::svg},
                                                                       {"dimacs", Format::dimacs}});
                 });
  program.option(
      "--node-limit", "N", "the room for nodes of decision diagrams",
      [&](const std::string& text) { request.options.node_limit = examples::to_count(text, 1); });
  program.limit_options();
  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    request.options.control = program.control();
    program.out() << answer(read_input(program, request, operands), request);
  });
}
