// The vector code outside F4 and the transforms, in every kernel, against plain arithmetic.
// tests/aarch64/kernels runs this file too.

#include <polyalg/core/random.hpp>
#include <polyalg/factor/points/progression.hpp>
#include <polyalg/modular/accumulator.hpp>
#include <polyalg/modular/sliding_matrix.hpp>
#include <polyalg/modular/words/loops.hpp>
#include <polyalg/univariate/factoring/lll.hpp>

#include "support/catch.hpp"
#include "support/kernels.hpp"

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace modular_kernels_test {

using namespace polyalg;
using namespace polyalg::detail;
using Residues = std::vector<std::uint64_t>;

constexpr std::size_t size = 5 * lanes;

/// Calls `check(kernel, p, a, b)` with random residues, and with the largest.
template <std::invocable<Kernel, std::uint64_t, Residues, Residues> Check>
void for_each_case(Check check) {
  Random random(1);
  for (const Kernel kernel : support::supported_kernels()) {
    for (const std::uint64_t p : {3U, 65537U, 1073741789U, 2147483647U}) {
      for (const bool largest : {false, true}) {
        CAPTURE(kernel, p, largest);
        Residues a(size), b(size);
        for (std::uint64_t& x : a) x = largest ? p - 1 : random.below(p);
        for (std::uint64_t& x : b) x = largest ? p - 1 : random.below(p);
        check(kernel, p, a, b);
      }
    }
  }
}

TEST_CASE("the automatic kernel is one for this processor, and a foreign one is refused") {
#ifdef __aarch64__
  CHECK(resolve_kernel(Kernel::automatic) == Kernel::neon);
  CHECK(dense::dense_kernel(Thresholds{}) == Kernel::neon);
  CHECK_THROWS_WITH(resolve_kernel(Kernel::avx2), mentions("cannot run the kernel"));
#else
  CHECK(resolve_kernel(Kernel::automatic) == support::supported_kernels().back());
  CHECK_THROWS_WITH(resolve_kernel(Kernel::neon), mentions("cannot run the kernel"));
#endif
}

TEST_CASE("every kernel combines rows of residues") {
  using namespace loops;
  for_each_case([](Kernel kernel, std::uint64_t p, const Residues& a, const Residues& b) {
    const SmallModulus modulus(p);
    Residues sum = a, combined = a, weighed(size);
    const std::vector<std::uint32_t> digits(a.begin(), a.end());
    POLYALG_DISPATCH(kernel, add_multiple(&sum[1], &b[1], size - 1, {b[0], p}, p));
    POLYALG_DISPATCH(kernel, combine(&combined[1], &b[1], size - 1, a.data(), modulus));
    POLYALG_DISPATCH(
        kernel, weigh_digits(weighed.data(), digits.data(), lanes, lanes, {b.data(), 4}, modulus));
    Uint128 product = Uint128{a[0]} * b[0];
    for (std::size_t i = 1; i < size; ++i) {
      REQUIRE(sum[i] == (a[i] + b[0] * b[i]) % p);
      REQUIRE(combined[i] == (a[0] * a[i] + a[1] * b[i] + a[2] * b[i - 1]) % p);
      product += Uint128{a[i]} * b[i];
    }
    CHECK((POLYALG_DISPATCH(kernel, dot(a.data(), b.data(), size)) == product));
    for (std::size_t i = 0; i < lanes; ++i) {
      std::uint64_t expected = 0;
      for (std::size_t j = 0; j < 4; ++j) expected += b[j] * a[j * lanes + i];
      REQUIRE(weighed[i] == expected % p);
    }
  });
}

TEST_CASE("every kernel multiplies polynomials as in school") {
  using namespace loops;
  for_each_case([](Kernel kernel, std::uint64_t p, const Residues& a, const Residues& b) {
    Residues padded(size + 2 * lanes), found(2 * size + lanes), expected(2 * size - 1);
    for (std::size_t i = 0; i < size; ++i) {
      padded[lanes + i] = a[i];
      for (std::size_t j = 0; j < size; ++j) expected[i + j] = (expected[i + j] + a[i] * b[j]) % p;
    }
    POLYALG_DISPATCH(kernel, convolve(found.data(), {&padded[lanes], size}, {b.data(), size}, 0,
                                      expected.size(), SmallModulus(p)));
    found.resize(expected.size());
    CHECK(found == expected);
  });
}

TEST_CASE("every kernel accumulates multiples of a vector") {
  for_each_case([](Kernel kernel, std::uint64_t p, const Residues& a, const Residues& b) {
    const Control control;
    Accumulator sum(size, PrimeField(p), kernel, control);
    for (std::size_t i = 0; i < size; ++i) sum.add_entry(i, a[i]);
    const SparseVector row = sum.take();
    std::uint64_t total = 0;
    for (const std::uint64_t factor : b) {
      sum.add(row, factor);
      total = (total + factor) % p;
    }
    for (std::size_t i = 0; i < size; ++i) REQUIRE(sum.at(i) == a[i] * total % p);
  });
}

TEST_CASE("every kernel multiplies a matrix by a window") {
  for_each_case([](Kernel kernel, std::uint64_t p, const Residues& a, const Residues& b) {
    constexpr std::size_t rows = 19;
    SlidingMatrix matrix(size, size + rows, PrimeField(p), kernel);
    Array<std::uint32_t> targets;
    Residues expected(rows);
    for (std::size_t j = 0; j < size; ++j) matrix.set(j, b[j]);
    for (std::size_t r = 0; r < rows; ++r) {
      matrix.add_row();
      targets.push_back(static_cast<std::uint32_t>(size + r));
      for (std::size_t j = r; j < size; ++j) {
        matrix.add_entry(j, a[j - r]);
        expected[r] = (expected[r] + a[j - r] * b[j]) % p;
      }
    }
    matrix.step(0, targets);
    for (std::size_t r = 0; r < rows; ++r) REQUIRE(matrix.get(size + r) == expected[r]);
  });
}

TEST_CASE("every kernel sums geometric progressions") {
  using namespace sparse::progressions;
  for_each_case([](Kernel kernel, std::uint64_t p, Residues terms, const Residues& ratios) {
    std::vector<std::int32_t> values(terms.begin(), terms.end()), scaled;
    for (const std::uint64_t r : ratios) scaled.push_back(static_cast<std::int32_t>((r << 32) % p));
    const auto prime = static_cast<std::int32_t>(p);
    const auto inverse = static_cast<std::int32_t>(Modulus(std::uint64_t{1} << 32).inverse(p));
    for (int step = 0; step < 4; ++step) {
      std::int64_t difference = POLYALG_DISPATCH(
          kernel, sum_and_advance(values.data(), scaled.data(), size, prime, inverse));
      for (std::size_t i = 0; i < size; ++i) {
        difference -= static_cast<std::int64_t>(terms[i]);
        terms[i] = terms[i] * ratios[i] % p;
      }
      REQUIRE(difference % prime == 0);
    }
  });
}

TEST_CASE("every kernel is exact on small integers in floating point") {
  using namespace dense::lll;
  for_each_case([](Kernel kernel, std::uint64_t /*p*/, const Residues& a, const Residues& b) {
    AlignedArray<double> x(size), y(size);
    double expected = 0;
    for (std::size_t i = 0; i < size; ++i) {
      x[i] = static_cast<double>(a[i] % 1000);
      y[i] = static_cast<double>(b[i] % 1000);
      expected += (x[i] - 7 * y[i]) * y[i];
    }
    POLYALG_DISPATCH(kernel, take(x.data(), y.data(), 7, size));
    CHECK(POLYALG_DISPATCH(kernel, inner(x.data(), y.data(), size)) == expected);
  });
}

}  // namespace modular_kernels_test
