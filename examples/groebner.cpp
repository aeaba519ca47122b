// Prints the reduced Gröbner basis of a system file. docs/format.md is the manual.

#include <polyalg/groebner/groebner_basis.hpp>
#include <polyalg/groebner/system_file.hpp>

#include "support/program.hpp"
#include "support/system_options.hpp"

#include <optional>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  using namespace polyalg;

  examples::Program program(
      "groebner", "FILE",
      "Prints the reduced Groebner basis of the system in FILE (- for standard input):\n\n"
      "  x,y,z          the variables, largest first\n"
      "  32003          the characteristic: 0 for Q, else a prime\n"
      "  x^2+y^2-1,     polynomials, separated by commas\n"
      "  x*y-2/3*z");
  BlockOrder order(OrderKind::grevlex);
  bool leading = false;
  program.option("--order", "ORDER", "lex, grlex, grevlex (the default) or elim:K",
                 [&](const std::string& text) { order = examples::to_order(text); });
  program.flag("--leading", "print only the leading monomials of the basis", leading);
  examples::SystemOptions options(program);

  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    std::optional<SystemFile> file = options.read(operands);
    examples::with_field(file->characteristic(), [&](const auto& field) {
      const Ring ring(field, file->names(), order);
      const auto generators = file->polynomials(ring);
      file.reset();  // The text may be large.
      const auto basis = groebner_basis(ring, generators, options.groebner());
      if (leading) {
        write_system(program.out(), ring, basis.leading_monomials(), program.control());
      } else {
        write_system(program.out(), basis, program.control());
      }
      program.finish();
    });
  });
}
