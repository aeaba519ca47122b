#include <polyalg/core/array.hpp>
#include <polyalg/core/escape.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/core/sort.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "support/catch.hpp"

namespace core_utilities_test {

using namespace polyalg::detail;

TEST_CASE("Escaped text cannot leave its element or label") {
  CHECK(escape_xml("<a b='c'>&\"") == "&#60;a b=&#39;c&#39;&#62;&#38;&#34;");
  CHECK(escape_dot("\"\\N\n&lt;") == "\\\"\\\\N\\n&amp;lt;");
  const std::string line(2000, 'x');
  CHECK(escape_dot(line + "\n" + line + "α") == line + "\\n" + line + "\\nα");
  CHECK(escape_dot(std::string(1601, '&') + '"').ends_with(R"(&amp;" + "\")"));
  CHECK(printable("α ≤ 𝔽\t") == "α ≤ 𝔽\t");
  for (const char* bad : {"\x01", "\x80", "\xC0\xAF", "\xE2\x82", "\xED\xA0\x80", "\xEF\xBF\xBF",
                          "\xF4\x90\x80\x80"}) {
    std::string text = printable(bad);
    CHECK_FALSE(text.empty());
    while (text.starts_with("\xEF\xBF\xBD")) text.erase(0, 3);
    CHECK(text.empty());
  }
}

TEST_CASE("The generator is SplitMix64, and its bounded numbers are even") {
  Random random(0);
  CHECK(random.next() == 0xe220a8397b1dcdafU);
  CHECK(random.next() == 0x6e789e6aa1b965f4U);
  const std::uint64_t third = std::uint64_t{1} << 62;
  std::vector<int> counts(3);
  for (int i = 0; i < 3000; ++i) ++counts.at(random.below(3 * third) / third);
  CHECK(*std::min_element(counts.begin(), counts.end()) > 900);
  const std::uint64_t seed = fresh_seed();
  CHECK(fresh_seed() != seed);
}

TEST_CASE("Sorting indices is stable, and survives a comparison that is no order") {
  Random random(1);
  for (std::size_t count = 0; count < 70; ++count) {
    std::vector<std::uint64_t> values(count);
    for (std::uint64_t& value : values) value = random.below(10);
    const auto less = [&](std::size_t a, std::size_t b) { return values[a] < values[b]; };
    Array<std::size_t> expected(count);
    std::iota(expected.begin(), expected.end(), std::size_t{0});
    std::sort(expected.begin(), expected.end(), [&](std::size_t a, std::size_t b) {
      return values[a] != values[b] ? values[a] < values[b] : a < b;
    });
    REQUIRE(sorted_indices(count, less) == expected);
    const auto shuffled =
        sorted_indices(count, [&](std::size_t, std::size_t) { return random.below(2) == 0; });
    REQUIRE(std::is_permutation(shuffled.begin(), shuffled.end(), expected.begin()));
  }
}

}  // namespace core_utilities_test
