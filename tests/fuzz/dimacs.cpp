// Any text is either refused with a ParseError, or is a CNF that survives printing. What passes
// the header check reads the same without it.
#include <polyalg/boolean/sat/dimacs.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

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
  return 0;
}
