#include <polyalg/groebner/f4/monomials/sort.hpp>
#include <polyalg/groebner/f4/monomials/table.hpp>

#include "samples.hpp"

#include <cstddef>
#include <map>
#include <vector>

namespace groebner_monomial_table_test {

using namespace groebner_samples;
using namespace detail::f4;

/// Exponents of 0, 1 and 16 make monomials whose words would overlay to the same key.
TEST_CASE("The monomial table numbers products as a map does") {
  support::Random random(1);
  for (const std::size_t n : {3U, 8U, 9U, 13U, 16U, 17U}) {
    const Packing packing(n, 8, GrevLex::weight_rows(n));
    const std::size_t words = packing.words();
    MonomialTable table(packing);
    std::map<std::vector<Word>, Index> known;
    std::size_t wrong = 0;
    for (int round = 0; round < 20; ++round) {
      const std::size_t count = 1 + random.below(600);
      std::vector<Word> monomials((count + 1) * words);  // The last is the factor.
      for (std::size_t k = 0; k <= count; ++k) {
        std::vector<Exponent> exponents(n);
        for (std::size_t i = random.below(k == count ? 2 : 5); i > 0; --i)
          exponents[random.below(n)] = random.below(4) == 0 ? 16 : 1;
        packing.pack(&monomials[k * words], exponents);
      }
      std::vector<Index> numbers(count);
      table.insert({numbers.data(), &monomials[count * words], monomials.data(), count});
      for (std::size_t k = 0; k < count; ++k) {
        std::vector<Word> product(words);
        for (std::size_t w = 0; w < words; ++w)
          product[w] = monomials[k * words + w] + monomials[count * words + w];
        const Index expected = known.try_emplace(product, to_index(known.size())).first->second;
        if (numbers[k] != expected || !packing.equal(table[expected], product.data())) ++wrong;
      }
    }
    CAPTURE(n);
    CHECK(wrong == 0);
    CHECK(table.size() == known.size());
  }
}

TEST_CASE("The radix sort agrees with the order, for small and for large exponents") {
  support::Random random(2);
  for (const std::size_t top : {2U, 5U, 16U, 17U, 127U}) {
    for (const unsigned bits : {8U, 16U}) {
      constexpr std::size_t n = 11, count = 3000;
      const Packing packing(n, bits, GrevLex::weight_rows(n));
      std::vector<std::vector<Exponent>> monomials(count, std::vector<Exponent>(n));
      std::vector<Word> packed(count * packing.words());
      for (std::size_t k = 0; k < count; ++k) {
        for (Exponent& exponent : monomials[k]) exponent = static_cast<Exponent>(random.below(top));
        packing.pack(&packed[k * packing.words()], monomials[k]);
      }
      MonomialSorter sorter;
      const auto& sorted = sorter.sort(SortKeys(packing, GrevLex::weight_rows(n)), packed.data(),
                                       packing.words(), count, {});
      std::size_t wrong = 0;
      for (std::size_t k = 1; k < count; ++k)
        wrong += GrevLex().compare(monomials[sorted[k - 1].index], monomials[sorted[k].index]) < 0;
      CHECK(wrong == 0);
    }
  }
}

}  // namespace groebner_monomial_table_test
