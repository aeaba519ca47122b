// Prints the reduced Gröbner basis of a system file. docs/format.md is the manual.

#include <polyalg/groebner/groebner_basis.hpp>
#include <polyalg/groebner/system_file.hpp>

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

}  // namespace

int main(int argc, char** argv) {
  examples::Program program(
      "groebner", "FILE",
      "Prints the reduced Groebner basis of the system in FILE (- for standard input):\n\n"
      "  x,y,z          the variables, largest first\n"
      "  32003          the characteristic: 0 for Q, else a prime\n"
      "  x^2+y^2-1,     polynomials, separated by commas\n"
      "  x*y-2/3*z\n\n"
      "FILE may also have equations alone, one a line, or a system as Singular, Macaulay2,\n"
      "Magma, Maple, Mathematica, SymPy or PHCpack write it.");
  std::optional<BlockOrder> order;
  SystemFormat format = SystemFormat::msolve;
  bool leading = false;
  program.option("--order", "ORDER",
                 "lex, grlex, grevlex or elim:K; default the file's, else grevlex",
                 [&](const std::string& text) { order = examples::to_order(text); });
  program.option("--format", "NAME",
                 "msolve (the default), singular, macaulay2, magma, maple,\n"
                 "mathematica, sympy, latex or json",
                 [&](const std::string& text) { format = to_format(text); });
  program.flag("--leading", "print only the leading monomials of the basis", leading);
  examples::SystemOptions options(program);

  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    std::optional<SystemFile> file = options.read(operands);
    if (!order) order = file->order().value_or(BlockOrder(OrderKind::grevlex));
    examples::with_field(file->characteristic(), [&](const auto& field) {
      const Ring ring(field, file->names(), *order);
      const auto generators = file->polynomials(ring);
      file.reset();  // The text may be large.
      const auto basis = groebner_basis(ring, generators, options.groebner());
      if (leading) {
        export_system(program.out(), format, ring, basis.leading_monomials(), program.control());
      } else {
        export_system(program.out(), format, basis, program.control());
      }
      program.finish();
    });
  });
}
