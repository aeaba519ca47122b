// Each of F4's arithmetics, in every kernel, against Buchberger's algorithm, which has no vector
// code. tests/aarch64/kernels runs this file too.

#include "samples.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace groebner_kernels_test {

using namespace groebner_samples;

template <Field F>
void check_every_kernel(const Generators<F>& system) {
  const auto expected = buchberger(system);
  for (const Kernel kernel : supported_kernels()) {
    CAPTURE(kernel);
    const GroebnerOptions options{.algorithm = Algorithm::f4, .seed = 1, .kernel = kernel};
    CHECK((groebner_basis(system, options) == expected));
  }
}

/// Both ends of the arithmetics, and primes p at which 2^32 mod p is just below or above p/2.
constexpr std::uint64_t primes[] = {2,          3,          32003,   65521,      65537,  1073741827,
                                    1717986917, 1717986953, prime31, 2147483659, prime64};

TEST_CASE("every kernel gives Buchberger's basis, in every arithmetic") {
  for (const std::uint64_t p : primes) {
    CAPTURE(p);
    check_every_kernel(family("cyclic", 5, PrimeField(p)));
  }
  check_every_kernel(family("katsura", 5, large_fields()[5]));
  check_every_kernel(family("katsura", 5, Rationals{}));
}

/// Linear forms x_i + c·Σ y_j, which fill two panels, and a quadric whose reduction takes each
/// of them `factor` times. So every product in a sum is the same.
template <Field F>
Generators<F> equal_products(const F& field, std::uint64_t c, std::uint64_t factor) {
  constexpr std::size_t forms = 40, tail = 35;
  const Ring ring(field, numbered_names("x", forms + tail + 1), grevlex);
  const auto x = variables(ring);
  auto y = ring.zero(), quadric = x[0] * x[0];
  for (std::size_t j = forms; j < forms + tail; ++j) y += x[j] * c;
  Generators<F> system;
  for (std::size_t i = 1; i < forms; ++i) {
    system.push_back(x[i] + y);
    quadric += x[i] * x.back() * factor;
  }
  system.push_back(quadric);
  return system;
}

TEST_CASE("no kernel overflows on panels of the largest products, of either sign") {
  for (const std::uint64_t p : primes) {
    CAPTURE(p);
    check_every_kernel(equal_products(PrimeField(p), p / 2, p / 2));
    check_every_kernel(equal_products(PrimeField(p), p / 2, p - p / 2));
  }
}

}  // namespace groebner_kernels_test
