// In each notation, any text is either refused with a ParseError, or is a formula that survives
// printing and whose count of models agrees with its truth table. So for a list of minterms.
#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/text/minterms.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/boolean/sat/decide.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polyalg;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const auto read = [&](const auto& parse) -> std::optional<decltype(parse())> {
    try {
      return parse();
    } catch (const ParseError&) {
      return std::nullopt;
    }
  };
  for (const auto& formula :
       {read([&] { return parse_formula(text); }), read([&] { return parse_engineering(text); })}) {
    if (!formula) continue;
    if (parse_formula(to_string(*formula)) != *formula) std::abort();
    if (parse_engineering(to_engineering(*formula)) != *formula) std::abort();
    if (variables(*formula).size() <= 10 && count_models(*formula) != truth_table(*formula).count())
      std::abort();
  }
  if (const auto list = read([&] { return parse_minterms(text); })) {
    if (list->values.variable_count() != list->variables.size()) std::abort();
    if ((list->values & list->dont_care).count() != 0) std::abort();
  }
  return 0;
}
