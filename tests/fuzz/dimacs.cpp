// Any text is either refused with a ParseError, or is a CNF that survives printing. What passes
// the header check reads the same without it. A small one is decided, and counted with and
// without its shown variables, consistently.
#include <polyalg/boolean/sat/dimacs.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polyalg;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const auto read = [&](bool check_header) -> std::optional<Cnf> {
    try {
      return parse_dimacs(text, {.check_header = check_header});
    } catch (const ParseError&) {
      return std::nullopt;
    }
  };
  const auto strict = read(true);
  const auto lenient = read(false);
  if (strict && strict != lenient) std::abort();
  if (lenient && parse_dimacs(to_dimacs(*lenient)) != *lenient) std::abort();
  if (!lenient) return 0;
  std::optional<std::vector<int>> shown;
  try {
    shown = parse_shown_variables(text, {.check_header = false});
  } catch (const ParseError&) {
    return 0;
  }
  if (lenient->variable_count > 20) return 0;
  const mpz_class count = count_models(*lenient);
  const mpz_class projected = shown ? count_projected_models(*lenient, *shown) : count;
  if (is_satisfiable(*lenient) != (projected != 0) || projected > count) std::abort();
  return 0;
}
