// Any text is either refused with a ParseError, or is a permutation within the limit that survives
// printing in both notations.
#include <polyalg/symmetric/permutation_text.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polyalg;
  const PermutationLimits limits{.points = 2000};
  Permutation sigma;
  try {
    sigma = parse_permutation({reinterpret_cast<const char*>(data), size}, limits);
  } catch (const ParseError&) {
    return 0;
  }
  if (sigma.size() > limits.points || sigma * inverse(sigma) != Permutation()) std::abort();
  if (parse_permutation(to_string(sigma), limits) != sigma) std::abort();
  if (parse_permutation(to_two_rows(sigma), limits).images() != sigma.images()) std::abort();
  return 0;
}
