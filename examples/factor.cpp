// Factors polynomials, or prints their gcd or a resultant. docs/factor.md is the manual.

#include <polyalg/factor.hpp>
#include <polyalg/groebner/system_file.hpp>

#include "support/extensions.hpp"
#include "support/names_in_text.hpp"
#include "support/program.hpp"
#include "support/system_options.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

namespace {

using namespace polyalg;
using examples::UsageError;

struct Request {
  bool gcd = false;
  bool square_free = false;
  std::optional<std::string> resultant;
  std::optional<std::string> discriminant;
  std::vector<std::string> variables;
  std::optional<std::string> characteristic;
  bool whole_names = false;
  std::optional<BlockOrder> order;
};

/// Over Q a factor is shown with coprime integers, as people write it.
template <Field F>
Factorization<F, BlockOrder> for_display(Factorization<F, BlockOrder> found,
                                         const Control& control) {
  if constexpr (std::same_as<F, Rationals>) {
    for (auto& [f, times] : found.factors) {
      mpz_class denominator = 1;
      for (const auto term : f) denominator = lcm(denominator, term.coefficient.get_den());
      f *= denominator;
      found.unit /= leading_coefficient(pow(f.ring().constant(denominator), times, control));
    }
  }
  return found;
}

template <Field F>
void answer(const Request& request, const std::vector<Polynomial<F, BlockOrder>>& list,
            examples::Program& program) {
  if (list.empty()) throw InvalidArgument("the file has no polynomial");
  const Ring<F, BlockOrder>& ring = list[0].ring();
  const Control& control = program.control();
  if (request.gcd) {
    auto common = ring.zero();
    for (const auto& f : list) common = gcd(common, f, control);
    program.out() << common << '\n';
  } else if (request.resultant) {
    if (list.size() != 2) {
      throw UsageError("--resultant needs 2 polynomials, not " + std::to_string(list.size()));
    }
    program.out() << resultant(list[0], list[1], ring.variable(*request.resultant), control)
                  << '\n';
  } else {
    for (const auto& f : list) {
      if (request.discriminant) {
        program.out() << discriminant(f, ring.variable(*request.discriminant), control);
      } else if (f.is_zero()) {
        program.out() << f;
      } else {
        program.out() << for_display(
            request.square_free ? square_free_decomposition(f, control) : factor(f, control),
            control);
      }
      program.out() << '\n';
    }
  }
}

/// Whether an operand is meant as a file: it exists, or is spelt as no expression is.
bool names_a_file(const std::string& operand) {
  std::error_code ignored;
  if (operand == "-" || std::filesystem::exists(operand, ignored)) return true;
  return operand.ends_with(".ms") || operand.ends_with(".txt") || operand.starts_with("/") ||
         operand.starts_with("./") || operand.starts_with("../");
}

/// The declared variables, or else the names in the texts, if those have one reading.
std::vector<std::string> variables_of(const Request& request,
                                      const std::vector<std::string>& texts) {
  if (!request.variables.empty()) return request.variables;
  std::vector<std::string> names = examples::names_in(texts);
  for (const std::string& text : texts) examples::refuse_doubtful_numbers(text, false);
  if (!request.whole_names) {
    examples::refuse_doubtful_names(names, {}, "give --variables, or add --whole-names");
  }
  return names;
}

void declare_options(examples::Program& program, Request& request) {
  program.flag("--gcd", "print the monic gcd of all the polynomials", request.gcd);
  program.option("--resultant", "X", "print the resultant of two, in the variable X",
                 [&](const std::string& text) { request.resultant = text; });
  program.option("--discriminant", "X", "print the discriminant of each, in the variable X",
                 [&](const std::string& text) { request.discriminant = text; });
  program.flag("--square-free", "only group the factors by their multiplicity",
               request.square_free);
  program.option("--variables", "X,Y,...", "largest first",
                 [&](const std::string& text) { request.variables = examples::to_names(text); });
  program.flag("--whole-names", "read xy, x1x2 and x2 as one name each, without asking",
               request.whole_names);
  program.option("--characteristic", "P", "read modulo P; the default, 0, is Q",
                 [&](const std::string& text) { request.characteristic = text; });
  program.option("--order", "ORDER", "of the terms: lex, grlex, grevlex (the default) or elim:K",
                 [&](const std::string& text) { request.order = examples::to_order(text); });
  program.limit_options();
}

}  // namespace

int main(int argc, char** argv) {
  examples::Program program(
      "factor", "EXPRESSION... | FILE",
      "Factors each polynomial: expressions such as \"x^2 - y^2\", or those of a system\n"
      "file (- for standard input).");
  Request request;
  declare_options(program, request);
  examples::ExtensionOption extension(program);
  ParseLimits limits;
  examples::declare_parser_options(program, limits);
  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    if (operands.empty()) throw UsageError("expected an EXPRESSION, in quotes, or a FILE");
    if (int{request.gcd} + int{request.square_free} + int{request.resultant.has_value()} +
            int{request.discriminant.has_value()} >
        1) {
      throw UsageError("give only one of --gcd, --resultant, --discriminant and --square-free");
    }
    limits.control = program.control();
    std::optional<SystemFile> file;
    if (std::any_of(operands.begin(), operands.end(), names_a_file)) {
      if (operands.size() > 1) throw UsageError("a FILE must be the only operand");
      file.emplace(program.read_file(operands[0]), limits,
                   examples::to_settings(request.variables, request.characteristic, limits));
    }
    if (!request.order && file) request.order = file->order();
    const auto answer_over = [&](const auto& field, const std::vector<std::string>& names) {
      const Ring ring(field, names, request.order.value_or(BlockOrder(OrderKind::grevlex)));
      auto list = file ? file->polynomials(ring) : std::vector<decltype(ring.one())>();
      for (std::size_t i = 0; !file && i < operands.size(); ++i)
        list.push_back(ring.parse(operands[i], limits));
      answer(request, list, program);
    };
    examples::with_field(
        file ? file->characteristic()
             : examples::to_settings({}, request.characteristic, limits).characteristic.value_or(0),
        [&](const auto& base) {
          const std::vector<std::string> names =
              file ? file->names() : variables_of(request, operands);
          if (!extension) return answer_over(base, names);
          const auto field = extension.over(base, program.control());
          answer_over(field, examples::without(names, field.symbols()));
        });
  });
}
