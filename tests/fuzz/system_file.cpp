// Any bytes are either refused with a ParseError, or are a system that survives writing, in our
// format and in another, and that is the same when read as equations.
#include <polyalg/groebner/system_file.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

namespace {

using namespace polyalg;

template <SystemField F>
void round_trip(const SystemFile& file, const F& field, SystemFormat format) {
  const Ring ring(field, file.names());
  std::optional<Equations<F>> equations;
  std::vector<Polynomial<F>> polynomials;
  try {
    equations = file.equations(ring);
    polynomials = file.polynomials(ring);
  } catch (const ParseError&) {
    return;
  }
  if (equations->polynomials != polynomials) std::abort();
  std::ostringstream stream;
  write_system(stream, ring, polynomials);
  if (parse_system<F>(stream.str()).polynomials != polynomials) std::abort();

  if (polynomials.empty()) return;
  stream.str("");
  export_system(stream, format, ring, polynomials);
  const auto renamed = parse_system<F>(stream.str()).polynomials;
  if (renamed.size() != polynomials.size()) std::abort();
  for (std::size_t i = 0; i < renamed.size(); ++i) {
    if (to_string(polynomials[i]) != detail::polynomial_text(renamed[i], ring.names(), {}))
      std::abort();
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::optional<SystemFile> file;
  try {
    file.emplace(
        std::string(reinterpret_cast<const char*>(data), size),
        ParseLimits{
            .digits = 2000, .characteristic_digits = 50, .expansion = 100'000, .size = 1'000'000});
  } catch (const ParseError&) {
    return 0;
  }
  if (!file->parameters().empty()) return 0;
  const auto format = static_cast<SystemFormat>(1 + size % 6);  // Those that are also read.
  const mpz_class& p = file->characteristic();
  if (p == 0) {
    round_trip(*file, Rationals{}, format);
  } else if (p.fits_ulong_p()) {
    round_trip(*file, PrimeField(p.get_ui()), format);
  } else {
    round_trip(*file, BigPrimeField(p), format);
  }
  return 0;
}
