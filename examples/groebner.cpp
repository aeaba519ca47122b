// Prints the reduced Gröbner basis of a system file. docs/format.md is the manual.

#include <polyalg/extension.hpp>
#include <polyalg/groebner/groebner_basis.hpp>
#include <polyalg/groebner/system_file.hpp>

#include "support/checkpoint_option.hpp"
#include "support/extensions.hpp"
#include "support/heap.hpp"
#include "support/program.hpp"
#include "support/system_options.hpp"

#include <optional>
#include <string>
#include <vector>

namespace {

using namespace polyalg;

SystemFormat to_format(const std::string& text) {
  return examples::to_choice<SystemFormat>(text, {{"msolve", SystemFormat::msolve},
                                                  {"singular", SystemFormat::singular},
                                                  {"macaulay2", SystemFormat::macaulay2},
                                                  {"magma", SystemFormat::magma},
                                                  {"maple", SystemFormat::maple},
                                                  {"mathematica", SystemFormat::mathematica},
                                                  {"sympy", SystemFormat::sympy},
                                                  {"latex", SystemFormat::latex},
                                                  {"json", SystemFormat::json}});
}

/// How to print a basis.
struct Printer {
  examples::Program& program;
  SystemFormat format = SystemFormat::msolve;
  bool leading = false;
  std::size_t threads = 1;

  template <SystemField F>
  void print(const GroebnerBasis<F, BlockOrder>& basis) const {
    if (leading) {
      export_system(program.out(), format, basis.ring(), basis.leading_monomials(),
                    program.control());
    } else {
      export_system(program.out(), format, basis, program.control(), threads);
    }
  }

  /// Over an extension, as polynomials of `flat`, which has the field's symbols as variables.
  template <Field E, SystemField F, class Flatten>
  void print(const GroebnerBasis<E, BlockOrder>& basis, const Ring<F, BlockOrder>& flat,
             const Flatten& flatten) const {
    std::vector<Polynomial<F, BlockOrder>> list;
    for (const auto& g : basis) list.push_back(flatten(leading ? leading_term(g) : g));
    export_system(program.out(), format, flat, list, program.control());
  }
};

/// The ring of the variables, in their order, and then of the field's symbols.
template <Field E, SystemField F>
Ring<F, BlockOrder> flat_ring(const Ring<E, BlockOrder>& ring, const F& base) {
  std::vector<std::string> names = ring.names();
  for (const std::string& symbol : ring.field().symbols()) names.push_back(symbol);
  return {base, names, BlockOrder(ring.order().blocks(ring.variable_count()))};
}

template <SystemField F>
void with_parameters(const SystemFile& file, const F& base,
                     const std::vector<std::string>& parameters, const BlockOrder& order,
                     examples::CheckpointOption& checkpoint, const Printer& printer) {
  if (const auto unknown = examples::without(parameters, file.names()); !unknown.empty())
    throw examples::UsageError("--parameters: the file has no variable '" + unknown[0] + "'");
  const Ring ring(RationalFunctions(base, parameters), examples::without(file.names(), parameters),
                  order);
  const auto generators = file.polynomials(ring);
  const auto found = parametric_basis(ring, generators, checkpoint.options_for(generators));
  const auto flat = flat_ring(ring, base);
  printer.print(found.basis, flat, [&](const auto& g) { return clear_denominators(g, flat); });
  std::string condition;
  for (const auto& f : found.condition_factors)
    condition += (condition.empty() ? "(" : "*(") + to_string(f) + ')';
  printer.program.out().flush();
  printer.program.note("the basis specialises where " + (condition.empty() ? "1" : condition) +
                       " != 0");
}

}  // namespace

int run_groebner(int argc, char** argv, examples::Host* host) {
  examples::use_huge_pages_for_heap();
  examples::Program program(
      "groebner", "FILE",
      "Prints the reduced Groebner basis of the system in FILE (- for standard input):\n\n"
      "  x,y,z          the variables, largest first\n"
      "  32003          the characteristic: 0 for Q, else a prime\n"
      "  x^2+y^2-1,     polynomials, separated by commas\n"
      "  x*y-2/3*z\n\n"
      "FILE may also have equations alone, one a line, or a system as Singular, Macaulay2,\n"
      "Magma, Maple, Mathematica, SymPy or PHCpack write it.",
      host);
  std::optional<BlockOrder> order;
  std::vector<std::string> parameters;
  Printer printer{program};
  program.option("--order", "ORDER",
                 "lex, grlex, grevlex or elim:K; default the file's, else grevlex",
                 [&](const std::string& text) { order = examples::to_order(text); });
  program.option("--format", "NAME",
                 "msolve (the default), singular, macaulay2, magma, maple,\n"
                 "mathematica, sympy, latex or json",
                 [&](const std::string& text) { printer.format = to_format(text); });
  program.flag("--leading", "print only the leading monomials of the basis", printer.leading);
  program.option("--parameters", "A,B,...", "take these variables as coefficients",
                 [&](const std::string& text) { parameters = examples::to_names(text); });
  examples::ExtensionOption extension(program);
  examples::SystemOptions options(program);
  examples::CheckpointOption checkpoint(program, options, "groebner", extension);

  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    std::optional<SystemFile> file = options.read(operands);
    if (!order) order = file->order().value_or(BlockOrder(OrderKind::grevlex));
    if (parameters.empty()) parameters = file->parameters();
    if (extension && !parameters.empty())
      throw examples::UsageError("--extension and parameters exclude each other");
    examples::with_field(file->characteristic(), [&](const auto& base) {
      if (!parameters.empty()) {
        with_parameters(*file, base, parameters, *order, checkpoint, printer);
      } else if (extension) {
        const auto field = extension.over(base, program.control());
        const Ring ring(field, examples::without(file->names(), field.symbols()), *order);
        const auto flat = flat_ring(ring, base);
        const auto generators = file->polynomials(ring);
        printer.print(groebner_basis(ring, generators, checkpoint.options_for(generators)), flat,
                      [&](const auto& g) { return examples::with_generator(g, flat); });
      } else {
        const Ring ring(base, file->names(), *order);
        const auto generators = file->polynomials(ring);
        file.reset();  // The text may be large.
        const auto basis = groebner_basis(ring, generators, checkpoint.options_for(generators));
        printer.threads = options.groebner().threads;
        printer.print(basis);
        program.finish();  // Before the basis is freed.
      }
      program.finish();
    });
  });
}

// Weak, so that `cluster` can link this file as it is.
[[gnu::weak]] int main(int argc, char** argv);
int main(int argc, char** argv) { return run_groebner(argc, argv, nullptr); }
