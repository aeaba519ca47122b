#include <polyalg/core/array.hpp>
#include <polyalg/core/heap.hpp>
#include <polyalg/core/random.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <new>
#include <numeric>
#include <queue>
#include <string>
#include <utility>
#include <vector>

#include "support/catch.hpp"

namespace core_containers_test {

using namespace polyalg::detail;

/// Counts the values alive, and refuses to be copied when there are `limit` of them.
struct Counted {
  using MovesAsBytes = Counted;

  static inline int alive = 0;
  static inline int limit = 1 << 30;

  Counted() { ++alive; }
  Counted(const Counted& /*other*/) {
    if (alive == limit) throw std::bad_alloc();
    ++alive;
  }
  Counted& operator=(const Counted&) = default;
  ~Counted() { --alive; }
};

TEST_CASE("An array of arrays behaves as a vector of vectors") {
  Random random(3);
  Array<Array<std::uint64_t>> rows;
  std::vector<std::vector<std::uint64_t>> expected;
  for (int step = 0; step < 3000; ++step) {
    const std::size_t size = random.below(40);
    const std::uint64_t choice = expected.empty() ? 0 : random.below(6);
    if (choice == 0) {
      rows.resize(size);
      expected.resize(size);
    } else if (choice == 1) {
      rows.push_back(rows[0]);
      expected.push_back(expected[0]);
    } else if (choice == 2) {
      rows.pop_back();
      expected.pop_back();
    } else if (choice == 3) {
      rows.back().resize(size);
      expected.back().resize(size);
    } else if (choice == 4) {
      rows[0].assign(size, size);
      expected[0].assign(size, size);
    } else {
      const Array<std::uint64_t> last = rows.back();
      rows[0].append(last.begin(), last.end());
      expected[0].insert(expected[0].end(), last.begin(), last.end());
    }
    REQUIRE(std::equal(rows.begin(), rows.end(), expected.begin(), expected.end(),
                       [](const auto& a, const auto& b) {
                         return std::equal(a.begin(), a.end(), b.begin(), b.end());
                       }));
  }
}

TEST_CASE("An array keeps its values as it grows past huge pages, and refuses a size that wraps") {
  Array<std::uint64_t> array(2);
  const std::uint64_t count = 1 << 20;
  for (std::uint64_t i = 1; i <= count; ++i) array.push_back(i);
  CHECK_THROWS_AS(array.resize(std::size_t{1} << 61), std::bad_alloc);
  CHECK(std::accumulate(array.begin(), array.end(), std::uint64_t{0}) == count * (count + 1) / 2);
}

TEST_CASE("Arrays destroy each value once, also when a copy fails") {
  {
    const Array<Counted> values(5);
    Counted::limit = 8;
    CHECK_THROWS_AS(Array<Counted>(values), std::bad_alloc);
    CHECK(Counted::alive == 5);
  }
  CHECK(Counted::alive == 0);
}

TEST_CASE("An array grows geometrically, and keeps its alignment and its values") {
  AlignedArray<std::uint32_t> array;
  std::size_t moves = 0;
  for (std::uint32_t i = 0; i < 3'000'000; ++i) {
    const std::size_t before = array.bytes();
    *array.extend(1) = i;
    if (array.bytes() == before) continue;
    ++moves;
    REQUIRE(reinterpret_cast<std::uintptr_t>(array.data()) % cache_line == 0);
    REQUIRE((array[0] == 0 && array[i / 2] == i / 2 && array.back() == i));
  }
  CHECK(moves < 40);
}

TEST_CASE("Only a type that is known to move as bytes counts as one") {
  struct Derived : Counted {
    std::string name;
  };
  STATIC_REQUIRE(ByteMovable<Array<Array<mpq_class>>>);
  STATIC_REQUIRE_FALSE(ByteMovable<std::string>);
  STATIC_REQUIRE_FALSE(ByteMovable<std::map<int, int>>);
  STATIC_REQUIRE_FALSE(ByteMovable<Derived>);
}

TEST_CASE("A heap gives what a priority queue gives") {
  Random random(4);
  Array<std::uint64_t> heap;
  std::priority_queue<std::uint64_t> expected;
  for (int step = 0; step < 2000; ++step) {
    if (expected.empty() || random.below(5) < 3) {
      const std::uint64_t value = random.below(100);
      heap_push(heap, value, std::less());
      expected.push(value);
    } else {
      REQUIRE(heap[0] == expected.top());
      heap_pop(heap, std::less());
      expected.pop();
    }
  }
}

}  // namespace core_containers_test
