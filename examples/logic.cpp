// Prints the truth table and normal forms of a formula, compares two, decides and counts CNFs,
// and draws switching networks and Karnaugh maps.

#include <polyalg/boolean/formula/text/lexer.hpp>
#include <polyalg/boolean/formula/text/minterms.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/minimize/karnaugh.hpp>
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
#include <string_view>
#include <unordered_set>
#include <vector>

namespace {

using namespace polyalg;

constexpr const char* summary =
    R"(Prints the models, truth table and normal forms of FORMULA, or says whether it is equivalent to
OTHER. Without a formula it shows an example. From tightest to loosest, the operators are

  not ! ~ ¬ and postfix '     and & ∧, nand     xor ^     or | ∨, nor     implies -> ⇒     iff <-> ⇔

To draw a network:  logic --minimal --format svg -o vote.svg "A & B | (A ^ B) & C"
To minimise a list: logic --engineering --minimal --format text --minterms 1,3,5-7
To solve a CNF:     logic --decide --dimacs problem.cnf)";

constexpr std::size_t most_table_variables = 6;
constexpr std::size_t most_literals_shown = 400;

enum class Format { report, text, latex, svg, karnaugh, dimacs };

struct Request {
  std::optional<std::string> formula_file;
  std::optional<std::string> dimacs_file;
  std::optional<std::string> minterms;
  std::optional<std::string> dont_care;
  bool ignore_header = false;
  bool minimal = false;
  bool minimal_cnf = false;
  bool whole_names = false;
  bool engineering = false;
  bool decide = false;
  bool limits_nodes = false;
  Format format = Format::report;
  LogicOptions options;

  [[nodiscard]] Formula parse(const std::string& text) const {
    const FormulaLimits limits{.control = options.control};
    return engineering ? parse_engineering(text, limits) : parse_formula(text, limits);
  }

  [[nodiscard]] std::string text(const Formula& formula) const {
    return engineering ? to_engineering(formula, options.control)
                       : to_string(formula, options.control);
  }

  [[nodiscard]] std::vector<std::string> names(const Formula& formula) const {
    return options.variables.empty() ? variables(formula) : options.variables;
  }
};

/// The formulas given. If the first came as a CNF, that stands in its place.
struct Input {
  std::vector<Formula> formulas;
  std::optional<Cnf> cnf;
  std::optional<std::vector<int>> shown;
  Formula dont_care;
};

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

void print_normal_forms(std::ostream& out, const Formula& formula, const Request& request) {
  LogicOptions brief = request.options;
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
  print("full DNF:         ", [&] { return request.text(full_dnf(formula, brief)); });
  print("full CNF:         ", [&] { return request.text(full_cnf(formula, brief)); });
  print("algebraic form:   ", [&] { return request.text(algebraic_normal_form(formula, brief)); });
  print("prime implicants: ", [&] {
    std::string text;
    for (const Formula& prime : prime_implicants(formula, brief)) {
      text += (text.empty() ? "" : ", ") + request.text(prime);
    }
    return text.empty() ? "none" : text;
  });
  print("minimal DNF:      ", [&] {
    brief.literal_limit *= 100;  // The search holds far more primes than it keeps.
    const MinimalDnf minimal = minimal_dnf(formula, brief);
    return request.text(minimal.formula) +
           (minimal.exact ? "" : "  (the best found; not proved minimal)");
  });
}

void print_count(std::ostream& out, const mpz_class& count, std::size_t variable_count) {
  const bool always = count != 0 && mpz_sizeinbase(count.get_mpz_t(), 2) > variable_count;
  out << "verdict:          "
      << (count == 0 ? "unsatisfiable"
          : always   ? "tautology"
                     : "satisfiable")
      << "\nmodels:           " << count.get_str() << " of 2^" << variable_count << '\n';
}

void print_witnesses(std::ostream& out, const Formula& formula, const Request& request) {
  const auto refutation = find_counterexample(formula, request.options);
  if (!refutation) return;
  const std::vector<std::string> names = request.names(formula);
  out << "true for:         " << describe(*find_model(formula, request.options), names) << '\n'
      << "false for:        " << describe(*refutation, names) << '\n';
}

void print_report(std::ostream& out, const Formula& formula, const Request& request) {
  // The normal forms need the diagram, so a limit that was set for it ends the report.
  if (request.limits_nodes) to_bdd(formula, request.options);
  if (formula.size() <= 2 * most_literals_shown)
    out << "formula:          " << request.text(formula) << '\n';
  const std::vector<std::string> names = request.names(formula);
  const mpz_class count = count_models(formula, request.options);
  print_count(out, count, names.size());
  if (count != 0) print_witnesses(out, formula, request);
  if (names.size() <= most_table_variables) print_table(out, formula, names);
  print_normal_forms(out, formula, request);
}

void print_cnf_report(std::ostream& out, const Input& input, const Request& request) {
  const Cnf& cnf = *input.cnf;
  out << "clauses:          " << cnf.clauses.size() << '\n';
  mpz_class count;
  if (input.shown) {
    const std::size_t distinct =
        std::unordered_set(input.shown->begin(), input.shown->end()).size();
    count = count_projected_models(cnf, *input.shown, request.options);
    out << "shown:            " << distinct << " of " << cnf.variable_count
        << " variables, by 'c p show'"
        << "\nverdict:          " << (count == 0 ? "unsatisfiable" : "satisfiable")
        << "\nmodels:           " << count.get_str() << " of 2^" << distinct << '\n';
  } else {
    count = count_models(cnf, request.options);
    print_count(out, count, cnf.variable_count);
  }
  if (count != 0) print_witnesses(out, to_formula(cnf, request.options.control), request);
}

/// The lines of the SAT competitions. `find_model` has checked the model against each clause.
void print_decision(std::ostream& out, const Input& input, const Request& request) {
  std::vector<std::string> names;
  std::optional<std::vector<bool>> model;
  if (input.cnf) {
    model = find_model(*input.cnf, request.options);
  } else {
    const Formula& formula = input.formulas[0];
    names = variables(formula);
    model =
        find_model(to_cnf(formula, request.options.control),
                   {.node_limit = request.options.node_limit, .control = request.options.control});
    if (model) {
      model->resize(names.size());
      Assignment values;
      for (std::size_t i = 0; i < names.size(); ++i) values[names[i]] = (*model)[i];
      if (!evaluate(formula, values)) throw Error("internal error: the model fails its check");
    }
  }
  if (!model) {
    out << "s UNSATISFIABLE\n";
    return;
  }
  for (std::size_t i = 0; i < names.size(); ++i) out << "c " << i + 1 << ' ' << names[i] << '\n';
  out << "s SATISFIABLE\nv";
  for (std::size_t i = 0; i < model->size(); ++i) out << ((*model)[i] ? " " : " -") << i + 1;
  out << " 0\n";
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

std::string dimacs_text(const Input& input) {
  if (!input.shown) return to_dimacs(*input.cnf);
  std::string comment = "p show";
  for (const int variable : *input.shown) comment += ' ' + std::to_string(variable);
  return to_dimacs(*input.cnf, comment + " 0");
}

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
    examples::refuse_two_readings(
        found->name, examples::joined(found->factors, " & "),
        "put it in double quotes, or add --whole-names; --engineering reads it as a product");
  }
}

/// Names as in a formula, with commas between.
std::vector<std::string> to_variables(const std::string& text) {
  std::vector<std::string> names;
  for (std::string_view rest = text;; rest.remove_prefix(1)) {
    while (rest.starts_with(' ')) rest.remove_prefix(1);
    rest.remove_prefix(names.emplace_back(rest.substr(0, detail::logic::name_length(rest))).size());
    if (names.back().empty() || (!rest.empty() && rest[0] != ','))
      examples::refuse_value("names such as A,B,C", text);
    if (rest.empty()) return names;
  }
}

void refuse_conflicts(const Request& request, std::size_t formula_count) {
  using examples::UsageError;
  const bool transforms = request.minimal || request.minimal_cnf || request.dont_care ||
                          request.format != Format::report;
  if (formula_count > 2) throw UsageError("expected at most two formulas; put each in quotes");
  if (formula_count == 2 && (transforms || request.decide))
    throw UsageError("two formulas can only be compared");
  if (request.decide && transforms)
    throw UsageError("--decide goes with neither a format nor minimising");
  if (request.minimal_cnf && (request.minimal || request.format == Format::karnaugh)) {
    throw UsageError("--minimal-cnf goes with neither --minimal nor a Karnaugh map");
  }
  if (request.minterms && request.dimacs_file)
    throw UsageError("--minterms does not go with --dimacs");
}

/// A list of minterms brings its variables, and its don't-cares, into the request.
void read_minterms(Request& request, Input& input) {
  const MintermList list = parse_minterms(*request.minterms, request.options);
  request.options.variables = list.variables;
  input.formulas.push_back(to_formula(list.values, list.variables, request.options));
  if (list.dont_care.count() == 0) return;
  input.dont_care = to_formula(list.dont_care, list.variables, request.options);
  if (!request.dont_care) request.dont_care = "0";
}

Input read_input(const examples::Program& program, Request& request,
                 const std::vector<std::string>& operands) {
  const Control& control = program.control();
  Input input;
  if (request.dimacs_file) {
    const std::string text = program.read_file(*request.dimacs_file);
    const DimacsLimits limits{.check_header = !request.ignore_header, .control = control};
    input.cnf = parse_dimacs(text, limits);
    if (!request.decide) input.shown = parse_shown_variables(text, limits);
  }
  if (request.minterms) read_minterms(request, input);
  std::vector<std::string> texts = operands;
  if (request.formula_file) texts.insert(texts.begin(), program.read_file(*request.formula_file));
  for (const std::string& text : texts) input.formulas.push_back(request.parse(text));
  if (input.formulas.empty() && !input.cnf)
    input.formulas.push_back(parse_formula("A & B | C & (A ^ B)"));
  refuse_conflicts(request, input.formulas.size() + (input.cnf ? 1 : 0));
  if (request.dont_care) input.dont_care |= request.parse(texts.emplace_back(*request.dont_care));
  if (!request.whole_names && !request.engineering) require_one_reading(texts, control);

  const bool keeps_cnf = input.formulas.empty() && !request.minimal && !request.minimal_cnf &&
                         !request.dont_care &&
                         (request.format == Format::report || request.format == Format::dimacs);
  if (input.cnf && !keeps_cnf) {
    if (input.shown)
      examples::write_all(STDERR_FILENO, "logic: 'c p show' applies to counts only\n");
    input.formulas.insert(input.formulas.begin(), to_formula(*input.cnf, control));
    input.cnf.reset();
  }
  return input;
}

void minimise(Input& input, const Request& request) {
  Formula& formula = input.formulas[0];
  if (request.minimal_cnf) {
    const MinimalCnf minimal = minimal_cnf(formula, input.dont_care, request.options);
    if (!minimal.exact)
      examples::write_all(STDERR_FILENO, "logic: this CNF is not proved minimal\n");
    formula = minimal.formula;
  } else {
    const MinimalDnf minimal = minimal_dnf(formula, input.dont_care, request.options);
    if (!minimal.exact)
      examples::write_all(STDERR_FILENO, "logic: this DNF is not proved minimal\n");
    formula = minimal.formula;
  }
}

std::string answer(Input input, const Request& request) {
  const LogicOptions& options = request.options;
  if (request.format == Format::karnaugh)
    return karnaugh_map(input.formulas[0], input.dont_care, options);
  if (request.minimal || request.minimal_cnf || request.dont_care) minimise(input, request);
  std::ostringstream out;
  if (request.decide) {
    print_decision(out, input, request);
  } else if (input.cnf) {
    if (request.format == Format::dimacs) return dimacs_text(input);
    print_cnf_report(out, input, request);
  } else if (input.formulas.size() == 2) {
    print_comparison(out, input.formulas[0], input.formulas[1], options);
  } else if (request.format == Format::text) {
    out << request.text(input.formulas[0]) << '\n';
  } else if (request.format == Format::latex) {
    out << to_latex(input.formulas[0], options.control) << '\n';
  } else if (request.format == Format::svg) {
    return to_svg(SwitchingNetwork(input.formulas[0]), options.control);
  } else if (request.format == Format::dimacs) {
    return dimacs_text(input.formulas[0], options.control);
  } else {
    print_report(out, input.formulas[0], request);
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
  program.flag("--decide", "print s SATISFIABLE and a model, or s UNSATISFIABLE", request.decide);
  program.flag("--engineering", "read and write formulas as A'B + C(A + B')", request.engineering);
  program.option("--minterms", "LIST",
                 "the function with these rows: 1,3,5-7 or m(1,3) + d(0) or M(2)",
                 [&](const std::string& text) { request.minterms = text; });
  program.option("--variables", "A,B,...", "all the variables, in the order of tables and diagrams",
                 [&](const std::string& text) { request.options.variables = to_variables(text); });
  program.flag("--whole-names", "read AB as one name, without asking", request.whole_names);
  program.flag("--minimal", "replace the formula by a minimal DNF first", request.minimal);
  program.flag("--minimal-cnf", "replace the formula by a minimal CNF first", request.minimal_cnf);
  program.option("--dont-care", "FORMULA", "as --minimal, with any value where FORMULA is true",
                 [&](const std::string& text) { request.dont_care = text; });
  program.option(
      "--format", "NAME", "report (default), text, latex, dimacs, svg for a network, or karnaugh",
      [&](const std::string& name) {
        request.format = examples::to_choice<Format>(name, {{"report", Format::report},
                                                            {"text", Format::text},
                                                            {"latex", Format::latex},
                                                            {"svg", Format::svg},
                                                            {"karnaugh", Format::karnaugh},
                                                            {"dimacs", Format::dimacs}});
      });
  program.option("--node-limit", "N", "the room for nodes of decision diagrams",
                 [&](const std::string& text) {
                   request.options.node_limit = examples::to_count(text, 1);
                   request.limits_nodes = true;
                 });
  program.limit_options();
  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    request.options.control = program.control();
    program.out() << answer(read_input(program, request, operands), request);
  });
}
