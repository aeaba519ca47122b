// Any bytes are either refused with a ParseError, or are a system that survives writing.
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
void round_trip(const SystemFile& file, const F& field) {
  const Ring ring(field, file.names());
  std::vector<Polynomial<F>> polynomials;
  try {
    polynomials = file.polynomials(ring);
  } catch (const ParseError&) {
    return;
  }
  std::ostringstream stream;
  write_system(stream, ring, polynomials);
  if (parse_system<F>(stream.str()).polynomials != polynomials) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::optional<SystemFile> file;
  try {
    file.emplace(std::string(reinterpret_cast<const char*>(data), size),
                 ParseLimits{.digits = 2000, .characteristic_digits = 50, .expansion = 100'000});
  } catch (const ParseError&) {
    return 0;
  }
  const mpz_class& p = file->characteristic();
  if (p == 0) {
    round_trip(*file, Rationals{});
  } else if (p.fits_ulong_p()) {
    round_trip(*file, PrimeField(p.get_ui()));
  } else {
    round_trip(*file, BigPrimeField(p));
  }
  return 0;
}
