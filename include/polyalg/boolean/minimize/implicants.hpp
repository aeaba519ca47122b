#pragma once

// All prime implicants of a function, and an irredundant cover by some of them. Both recur on
// the first variable; the stack is explicit and every result is remembered.

#include <polyalg/boolean/minimize/cubes.hpp>
#include <polyalg/core/hash_index.hpp>
#include <polyalg/core/paced_growth.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace polyalg::detail::logic {

/// Cubes as numbered linked lists, each stored once, so that sets of them are sets of numbers.
template <class = void>
class CubePool {
 public:
  /// Ascending numbers.
  using Set = std::vector<std::size_t>;
  static constexpr std::size_t empty_cube = 0;

  explicit CubePool(const LogicOptions& options) : options_(&options), pacer_(options.control) {}

  /// The union of `without`, of `negative` with !x put in front and of `positive` with x, where
  /// x is the variable at `level`. Empty if the pool is then too large.
  std::optional<Set> branch(bdd::Level level, Set without, const Set& negative,
                            const Set& positive) {
    const std::size_t size = without.size() + negative.size() + positive.size();
    numbers_held_ += size;
    pacer_.tick(size);
    check_memory(options_->control,
                 numbers_held_ * sizeof(std::size_t) + links_.size() * link_bytes);
    if (links_.size() + size > options_->literal_limit + 2 ||
        numbers_held_ / 8 > options_->literal_limit) {
      return std::nullopt;
    }
    for (const std::size_t rest : negative) without.push_back(prepend(2 * level, rest));
    for (const std::size_t rest : positive) without.push_back(prepend(2 * level + 1, rest));
    std::sort(without.begin(), without.end(), [&](std::size_t a, std::size_t b) {
      pacer_.tick();
      return a < b;
    });
    return without;
  }

  /// Empty if they have more literals than the limit.
  std::optional<std::vector<Cube>> cubes(const Set& set) {
    std::vector<Cube> result;
    std::size_t literals = 0;
    for (std::size_t number : set) {
      Cube& cube = result.emplace_back();
      for (; number != empty_cube; number = links_[number].second) {
        cube.push_back(links_[number].first);
      }
      pacer_.tick(cube.size());
      literals += cube.size();
      if (literals > options_->literal_limit) return std::nullopt;
      check_memory(options_->control, literals * sizeof(Node));
    }
    return result;
  }

 private:
  using Link = std::pair<Literal, std::size_t>;
  static constexpr std::size_t link_bytes = 80;

  std::size_t prepend(Literal literal, std::size_t rest) {
    pacer_.tick();
    const Link link{literal, rest};
    const std::uint64_t hash = mix(rest) + literal;
    const std::size_t known = numbers_.find(hash, [&](std::size_t i) { return links_[i] == link; });
    if (known != HashIndex::none) return known;
    reserve_more(links_, 1, pacer_);
    numbers_.insert(hash, links_.size(), pacer_);
    links_.push_back(link);
    return links_.size() - 1;
  }

  const LogicOptions* options_;
  Pacer pacer_;
  std::vector<Link> links_{Link{}};
  HashIndex numbers_;
  std::size_t numbers_held_ = 0;
};

/// The prime implicants, unless they pass the literal limit. Those without x are the primes of
/// f0 & f1; the other primes of f0 take !x, and those of f1 take x (Coudert and Madre).
template <class = void>
std::optional<std::vector<Cube>> prime_cubes(const Bdd& f, const LogicOptions& options) {
  using bdd::Access;
  struct Known {
    Bdd function;  // Held so that its edge is not used again.
    CubePool<>::Set primes;
  };
  CubePool<> pool(options);
  const Bdd zero = f & ~f;
  std::unordered_map<bdd::Edge, Known> known{{bdd::zero, {zero, {}}},
                                             {bdd::one, {~zero, {CubePool<>::empty_cube}}}};
  std::vector<Bdd> pending{f};
  const auto primes_of = [&](const Bdd& g) -> const CubePool<>::Set* {
    const auto found = known.find(Access::edge(g));
    if (found != known.end()) return &found->second.primes;
    pending.push_back(g);
    return nullptr;
  };
  const auto difference = [](const CubePool<>::Set& a, const CubePool<>::Set& b) {
    CubePool<>::Set result;
    std::set_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(result));
    return result;
  };
  while (!pending.empty()) {
    const Bdd g = pending.back();
    if (known.contains(Access::edge(g))) {
      pending.pop_back();
      continue;
    }
    const bdd::Level level = Access::level(g);
    const Bdd low = Access::cofactor(g, level, false);
    const Bdd high = Access::cofactor(g, level, true);
    const auto* of_low = primes_of(low);
    const auto* of_high = primes_of(high);
    const auto* of_both = primes_of(low & high);
    if (of_low == nullptr || of_high == nullptr || of_both == nullptr) continue;
    auto primes =
        pool.branch(level, *of_both, difference(*of_low, *of_both), difference(*of_high, *of_both));
    if (!primes) return std::nullopt;
    known.emplace(Access::edge(g), Known{g, *std::move(primes)});
  }
  return pool.cubes(*primes_of(f));
}

/// Prime implicants of `upper` that cover `lower`, none of which can be left out (Minato and
/// Morreale). Empty if they pass the literal limit.
template <class = void>
std::optional<std::vector<Cube>> irredundant_cubes(const Bdd& lower, const Bdd& upper,
                                                   const LogicOptions& options) {
  using bdd::Access;
  struct Interval {
    Bdd lower;
    Bdd upper;
  };
  struct Cover {
    Interval interval;  // Held so that its edges are not used again.
    Bdd function;
    CubePool<>::Set cubes;
  };
  CubePool<> pool(options);
  std::map<std::pair<bdd::Edge, bdd::Edge>, Cover> known;
  std::vector<Interval> pending;
  const auto key = [](const Interval& interval) {
    return std::pair{Access::edge(interval.lower), Access::edge(interval.upper)};
  };
  const auto cover_of = [&](const Interval& interval) -> const Cover* {
    if (bdd::is_zero(interval.lower)) {
      known.try_emplace(key(interval), Cover{interval, interval.lower, {}});
    } else if (bdd::is_one(interval.upper)) {
      known.try_emplace(key(interval), Cover{interval, interval.upper, {CubePool<>::empty_cube}});
    }
    if (const auto found = known.find(key(interval)); found != known.end()) return &found->second;
    pending.push_back(interval);
    return nullptr;
  };
  cover_of({lower, upper});
  while (!pending.empty()) {
    const Interval whole = pending.back();
    const bdd::Level level = std::min(Access::level(whole.lower), Access::level(whole.upper));
    const auto half = [&](bool value) {
      return Interval{Access::cofactor(whole.lower, level, value),
                      Access::cofactor(whole.upper, level, value)};
    };
    const Interval low = half(false);
    const Interval high = half(true);
    const Cover* negative = cover_of({low.lower & ~high.upper, low.upper});
    if (negative == nullptr) continue;
    const Cover* positive = cover_of({high.lower & ~low.upper, high.upper});
    if (positive == nullptr) continue;
    const Bdd left_over = (low.lower & ~negative->function) | (high.lower & ~positive->function);
    const Cover* without = cover_of({left_over, low.upper & high.upper});
    if (without == nullptr) continue;
    auto cubes = pool.branch(level, without->cubes, negative->cubes, positive->cubes);
    if (!cubes) return std::nullopt;
    const Bdd function =
        Access::branch(level, negative->function, positive->function) | without->function;
    known.emplace(key(whole), Cover{whole, function, *std::move(cubes)});
    pending.pop_back();
  }
  return pool.cubes(cover_of({lower, upper})->cubes);
}

}  // namespace polyalg::detail::logic
