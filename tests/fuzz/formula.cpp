// Any text is either refused with a ParseError, or is a formula that survives printing and whose
// decision diagram agrees with its truth table.
#include <polyalg/boolean/sat/decide.hpp>
#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/text/print.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polyalg;
  Formula formula;
  try {
    formula = parse_formula({reinterpret_cast<const char*>(data), size});
  } catch (const ParseError&) {
    return 0;
  }
  if (parse_formula(to_string(formula)) != formula) std::abort();
  if (variables(formula).size() <= 10 && count_models(formula) != truth_table(formula).count()) {
    std::abort();
  }
  return 0;
}
