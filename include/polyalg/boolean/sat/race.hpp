// Search and decision diagrams fail on different inputs: diagrams on random and industrial
// clauses, search on pigeonholes and long parities. So they take turns, and the first to finish
// wins.
#pragma once

#include <polyalg/boolean/bdd/build.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <memory>

namespace polyalg::detail::sat {

inline constexpr std::uint64_t all_work = ~std::uint64_t{0};

/// `start(control)` makes one of the searches of searches.hpp, in a `std::unique_ptr`.
/// `by_diagram(options, companion)` gives the same result from a diagram. Each has half of any
/// memory limit; if the diagram outgrows its room, the search goes on alone with all of it.
template <std::invocable<const Control&> Start,
          std::invocable<const LogicOptions&, bdd::Companion> ByDiagram>
auto race(const LogicOptions& options, const Start& start, const ByDiagram& by_diagram) {
  struct SearchWon {};
  const auto& thresholds = options.control.thresholds->logic;
  LogicOptions shared = options;
  if (shared.control.memory_limit) *shared.control.memory_limit /= 2;

  decltype(start(shared.control)) search;
  const auto search_for = [&](std::uint64_t turns) {
    try {
      return search != nullptr && search->advance(turns * thresholds.turn_work);
    } catch (const LimitExceeded&) {
      search.reset();
      return false;
    }
  };
  // A large diagram's steps are slow, and seldom settle whether there is a model at all.
  std::uint64_t taken = 0;
  const auto take_turn = [&] {
    const bool is_deciding = search != nullptr && search->is_deciding();
    if (search_for(is_deciding ? std::min<std::uint64_t>(1 + ++taken / 8, 12) : 1))
      throw SearchWon();
  };

  try {
    search = start(shared.control);
  } catch (const LimitExceeded&) {
    search.reset();
  }
  if (search_for(thresholds.head_start)) return search->result();
  try {
    return by_diagram(shared, take_turn);
  } catch (const SearchWon&) {
    return search->result();
  } catch (const LimitExceeded&) {
    shared.control.memory_limit = options.control.memory_limit;
  }
  if (search == nullptr) search = start(shared.control);
  search->advance(all_work);
  return search->result();
}

}  // namespace polyalg::detail::sat
