// Any text is either refused with a ParseError, or is a polynomial that survives printing and
// that is read modulo a prime as its image there.
#include <polyalg/polynomial.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

namespace {

using namespace polyalg;

template <Field F>
std::optional<Polynomial<F>> read(const Ring<F>& ring, std::string_view text) {
  try {
    return ring.parse(text, {.digits = 2000, .expansion = 100'000});
  } catch (const ParseError&) {
    return std::nullopt;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Ring rational(Rationals{}, {"x", "y", "E", "e1", "α", "x[1,2]"});
  static const Ring modular(PrimeField(7), rational.names());
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const auto f = read(rational, text);
  const auto image = read(modular, text);
  if (f && rational.parse(to_string(*f)) != *f) std::abort();
  if (f && image && modular.parse(to_string(*f)) != *image) std::abort();
  if (f && (rational.parse("(" + to_string(*f) + ")*10^-2//3 == 0") * 300 != *f)) std::abort();
  // Only a long text is checked ahead of reading. That is slow here, so few inputs are made long.
  if (f && size % 16 == 0 && !detail::syntax::is_utf16(text) &&
      read(rational, std::string(text) + "\n#" + std::string(1 << 16, ' ')) != f) {
    std::abort();
  }
  return 0;
}
