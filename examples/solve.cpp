// Counts and lists the solutions of a system file. docs/solve.md is the manual.

#include <polyalg/groebner/system_file.hpp>
#include <polyalg/solve.hpp>

#include "solve/answer.hpp"
#include "solve/mod_p.hpp"
#include "solve/over_q.hpp"
#include "solve/plot/picture.hpp"
#include "solve/request.hpp"
#include "support/program.hpp"
#include "support/system_options.hpp"

#include <optional>
#include <string>
#include <vector>

namespace {

using namespace polyalg;
using namespace examples::solve;

/// `names` are those of the ring's first variables, which are the ones shown.
Answer solve(const RationalIdeal& ideal, const Cells& names, const Request& request,
             const GroebnerOptions& options) {
  std::optional<Picture> picture;
  if (!request.plot.empty()) picture.emplace(request, names);
  const bool with_complex = request.complex || (picture && picture->needs_complex_solutions());
  const Solutions found = solve_over_q(ideal, with_complex, options);
  Answer answer = answer_over_q(found, names.size(), request, options.control);
  if (picture) picture->write(ideal.generators(), found, options);
  return answer;
}

template <Field F>
Answer solve(const Ideal<F, BlockOrder>& ideal, const Cells& names, const Request& request,
             const GroebnerOptions& options) {
  return answer_mod_p(ideal, names.size(), request, options);
}

/// Says where to turn with infinitely many solutions.
void advise(bool over_q) {
  examples::write_all(STDERR_FILENO, "solve: the program `ideal` describes such a set");
  examples::write_all(STDERR_FILENO,
                      over_q ? "\n" : "; --any finds one of its points, and --all lists them\n");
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
  Request request;
  request.declare(program);
  examples::SystemOptions options(program);

  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    const SystemFile file = options.read(operands);
    const bool over_q = file.characteristic() == 0;
    request.check(over_q);
    examples::with_field(file.characteristic(), [&](const auto& field) {
      const Ring ring(field, file.names(), BlockOrder(OrderKind::grevlex));
      const Ideal ideal(ring, file.polynomials(ring));
      const Answer answer = solve(ideal, file.names(), request, options.groebner());
      if (request.wants_json()) {
        write_json(program.out(), answer, request);
      } else {
        write_text(program.out(), answer, file.names());
        program.out().flush();
        if (answer.is_unlisted()) advise(over_q);
      }
      program.finish();
    });
  });
}
