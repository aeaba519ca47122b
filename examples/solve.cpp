// Counts and lists the solutions of a system file. docs/solve.md is the manual.

#include <polyalg/groebner/system_file.hpp>
#include <polyalg/solve.hpp>

#include "solve/answer.hpp"
#include "solve/equations.hpp"
#include "solve/in_extension.hpp"
#include "solve/mod_p.hpp"
#include "solve/over_q.hpp"
#include "solve/plot/picture.hpp"
#include "solve/request.hpp"
#include "support/checkpoint_option.hpp"
#include "support/program.hpp"
#include "support/system_options.hpp"

#include <optional>
#include <string>
#include <vector>

namespace {

using namespace polyalg;
using namespace examples::solve;

/// `ring` is that of the unknowns.
Answer solve(const SystemFile& file, const Ring<Rationals, BlockOrder>& ring,
             const Request& request, examples::CheckpointOption& checkpoint) {
  const auto system = file.equations(ring);
  const GroebnerOptions options = checkpoint.options_for(system.polynomials);
  std::optional<Picture> picture;
  if (!request.plot.empty()) picture.emplace(request, ring.names());
  const bool draws_values = picture && picture->needs_complex_solutions();
  const Solutions found = solve_equations(system, request.complex || draws_values, options);
  Answer answer = answer_over_q(found, system.unknowns, request, options.control);
  if (picture)
    picture->write(draws_values ? system.polynomials : curves_of(system, ring, options), found,
                   options);
  return answer;
}

template <Field F>
Answer solve(const SystemFile& file, const Ring<F, BlockOrder>& ring, const Request& request,
             examples::CheckpointOption& checkpoint) {
  const auto system = file.equations(ring);
  const GroebnerOptions options = checkpoint.options_for(system.polynomials);
  const Ideal ideal(system.ring, system.polynomials);
  Answer answer = answer_mod_p(ideal, system.unknowns, request, options);
  if (answer.count && answer.count->dimension > 0)
    answer.count->degree = degree_in_unknowns(system, ideal, options);
  return answer;
}

template <BaseField F>
Answer solve(const SystemFile& file, const Ring<AlgebraicExtension<F>, BlockOrder>& ring,
             const Request& request, examples::CheckpointOption& checkpoint) {
  if (request.any || request.all || request.complex || !request.plot.empty())
    throw examples::UsageError("--extension does not go with --any, --all, --complex or --plot");
  const auto system = file.polynomials(ring);
  return answer_in_extension(Ideal(ring, system), request, checkpoint.options_for(system));
}

/// Says where to turn with infinitely many solutions.
void advise(const examples::Program& program, bool over_q) {
  program.note(std::string("the program `ideal` describes such a set") +
               (over_q ? "" : "; --any finds one of its points, and --all lists them"));
}

}  // namespace

int run_solve(int argc, char** argv, examples::Host* host) {
  examples::Program program(
      "solve", "FILE",
      "Counts the solutions of the system in FILE (- for standard input), and lists the real\n"
      "ones, or in characteristic p those with coordinates in F_p:\n\n"
      "  x,y            the variables\n"
      "  0              the characteristic: 0 for Q, else a prime\n"
      "  x^2+y^2=1,     equations or polynomials, separated by commas\n"
      "  y=2*x\n\n"
      "Equations may have quotients, != and sqrt(2).",
      host);
  Request request;
  request.declare(program);
  examples::ExtensionOption extension(program);
  examples::SystemOptions options(program);
  examples::CheckpointOption checkpoint(program, options, "solve", extension);

  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    const SystemFile file = options.read(operands);
    const bool over_q = file.characteristic() == 0;
    request.check(over_q);
    checkpoint.also_writes(request.plot);
    if (program.is_helper()) request.plot.clear();
    const auto solve_over = [&](const auto& field, const Cells& names) {
      const Answer answer =
          solve(file, Ring(field, names, BlockOrder(OrderKind::grevlex)), request, checkpoint);
      if (request.wants_json()) {
        write_json(program.out(), answer, request);
      } else {
        write_text(program.out(), answer, names);
        program.out().flush();
        if (answer.is_unlisted() && !extension) advise(program, over_q);
      }
      program.finish();
    };
    examples::with_field(file.characteristic(), [&](const auto& base) {
      if (!extension) return solve_over(base, file.names());
      const auto field = extension.over(base, program.control());
      solve_over(field, examples::without(file.names(), field.symbols()));
    });
  });
}

// Weak, so that `cluster` can link this file as it is.
[[gnu::weak]] int main(int argc, char** argv);
int main(int argc, char** argv) { return run_solve(argc, argv, nullptr); }
