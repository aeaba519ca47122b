// Runs `groebner` or `solve` on the ranks of an MPI job. docs/long-runs.md is the manual.
//
// Link it with groebner.cpp and solve.cpp, and define POLYALG_HAVE_MPI.

#include <polyalg/core/version.hpp>

#include "cluster/mpi_host.hpp"
#include "support/host.hpp"
#include "support/program.hpp"

#include <exception>
#include <string>

namespace {

constexpr const char* help =
    "Usage: mpirun -n RANKS cluster groebner|solve [options] FILE\n\n"
    "Runs groebner or solve, and shares the primes of the work over Q among the ranks. Rank 0\n"
    "reads FILE and writes the output and the checkpoint. The options and the exit status are\n"
    "those of the program: see `cluster groebner --help` and `cluster solve --help`.\n";

int complain(const std::string& cause, examples::Status status = examples::refused) {
  examples::write_all(STDERR_FILENO, "cluster: " + cause + '\n');
  return status;
}

#ifdef POLYALG_HAVE_MPI
int run_on_ranks(const std::string& command, int argc, char** argv) try {
  examples::cluster::MpiHost host;
  if (command == "groebner") return run_groebner(argc, argv, &host);
  return run_solve(argc, argv, &host);
} catch (const std::exception& error) {
  return complain(error.what(), examples::failed);
}
#else
int run_on_ranks(const std::string& /*command*/, int /*argc*/, char** /*argv*/) {
  return complain("this program was built without MPI: install it, and run cmake again");
}
#endif

}  // namespace

int main(int argc, char** argv) {
  const std::string command = argc > 1 ? argv[1] : "";
  if (command == "groebner" || command == "solve") return run_on_ranks(command, argc - 1, argv + 1);
  if (command != "--help" && command != "-h" && command != "--version")
    return complain("expected groebner or solve, found '" + command + "'\nTry --help.");
  const std::string text =
      command == "--version" ? "cluster (polyalg) " + std::string(polyalg::version) + '\n' : help;
  return examples::write_all(STDOUT_FILENO, text) ? 0 : examples::failed;
}
