#pragma once

#include <polyalg/core/random.hpp>
#include <polyalg/lattice/isomorphism.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::poset {

/// Colours that every isomorphism keeps. They are hashes: a collision merges two classes, which
/// lengthens the search but cannot change its answer, as a match is always verified.
template <class = void>
class Colouring {
 public:
  Colouring(const FiniteOrder& order, Pacer& pacer) : order_(&order), pacer_(&pacer) {
    for (std::size_t a = 0; a < order.size(); ++a) {
      pacer.tick(order.size() / 64);
      colours_.push_back(mix(order.below[a].count() << 32 | order.above[a].count()));
    }
    refine();
  }

  /// Pairs (colour, position), ascending.
  [[nodiscard]] const std::vector<std::pair<std::uint64_t, std::size_t>>& sorted() const {
    return sorted_;
  }

  /// Gives `a` a colour of its own.
  void single_out(std::size_t a) {
    colours_[a] = mix(colours_[a] + 1);
    refine();
  }

 private:
  /// Splits classes by their neighbours' colours until none splits.
  void refine() {
    sort();
    mark_components();
    for (std::size_t before = 0, classes = sort(); classes > before;) {
      std::vector<std::uint64_t> next;
      next.reserve(colours_.size());
      for (std::size_t a = 0; a < colours_.size(); ++a) {
        next.push_back(mix(mix(colours_[a] + sum_over(order_->lower_covers[a])) +
                           sum_over(order_->upper_covers[a])));
      }
      colours_ = std::move(next);
      before = std::exchange(classes, sort());
    }
  }

  /// Mixes in the size of each connected part that remains without the uniquely coloured positions.
  /// Neighbours' colours alone cannot tell one long cycle from two short ones.
  void mark_components() {
    std::vector<bool> open(colours_.size());
    for (std::size_t i = 1; i < sorted_.size(); ++i) {
      if (sorted_[i - 1].first != sorted_[i].first) continue;
      open[sorted_[i - 1].second] = true;
      open[sorted_[i].second] = true;
    }
    std::vector<std::size_t> part;
    const auto visit = [&](std::size_t a) {
      pacer_->tick();
      if (open[a]) part.push_back(a);
      open[a] = false;
    };
    for (std::size_t start = 0; start < colours_.size(); ++start) {
      part.clear();
      visit(start);
      for (std::size_t done = 0; done < part.size();) {
        const std::size_t a = part[done++];
        for (const std::size_t b : order_->lower_covers[a]) visit(b);
        for (const std::size_t b : order_->upper_covers[a]) visit(b);
      }
      for (const std::size_t a : part) colours_[a] = mix(colours_[a] + part.size());
    }
  }

  [[nodiscard]] std::uint64_t sum_over(const Neighbours& neighbours) const {
    pacer_->tick(1 + neighbours.size());
    std::uint64_t sum = 0;
    for (const std::size_t b : neighbours) sum += mix(~colours_[b]);
    return sum;
  }

  /// Returns the number of classes.
  std::size_t sort() {
    sorted_.clear();
    for (std::size_t a = 0; a < colours_.size(); ++a) sorted_.emplace_back(colours_[a], a);
    std::sort(sorted_.begin(), sorted_.end());
    std::size_t classes = 0;
    for (std::size_t i = 0; i < sorted_.size(); ++i) {
      if (i == 0 || sorted_[i - 1].first != sorted_[i].first) ++classes;
    }
    return classes;
  }

  const FiniteOrder* order_;
  Pacer* pacer_;
  std::vector<std::uint64_t> colours_;
  std::vector<std::pair<std::uint64_t, std::size_t>> sorted_;
};

template <class = void>
bool keeps_covers(const FiniteOrder& from, const FiniteOrder& to,
                  const std::vector<std::size_t>& image, Pacer& pacer) {
  for (std::size_t a = 0; a < from.size(); ++a) {
    const Neighbours& targets = to.upper_covers[image[a]];
    if (targets.size() != from.upper_covers[a].size()) return false;
    for (const std::size_t b : from.upper_covers[a]) {
      pacer.tick();
      if (!std::binary_search(targets.begin(), targets.end(), image[b])) return false;
    }
  }
  return true;
}

/// A position, and the images that are left to try for it: the last is the one being tried.
struct Guess {
  std::size_t position = none;
  Neighbours images{};
};

/// A guess in the first class with several members, or one with no images if there is none.
/// Of neighbouring images with the same covers one is enough, since swapping them changes nothing.
template <class = void>
Guess next_guess(const Colouring<>& left, const Colouring<>& right, const FiniteOrder& to) {
  const auto& sorted = right.sorted();
  const auto first =
      std::adjacent_find(sorted.begin(), sorted.end(),
                         [](const auto& a, const auto& b) { return a.first == b.first; });
  if (first == sorted.end()) return {};
  Guess guess{left.sorted()[static_cast<std::size_t>(first - sorted.begin())].second};
  for (auto entry = first; entry != sorted.end() && entry->first == first->first; ++entry) {
    const std::size_t b = entry->second;
    const bool twin = entry != first &&
                      to.lower_covers[b] == to.lower_covers[guess.images.back()] &&
                      to.upper_covers[b] == to.upper_covers[guess.images.back()];
    if (!twin) guess.images.push_back(static_cast<std::uint32_t>(b));
  }
  return guess;
}

POLYALG_LAZY_ENGINE std::optional<std::vector<std::size_t>> match(const FiniteOrder& from,
                                                                  const FiniteOrder& to,
                                                                  const Control& control) {
  if (from.size() != to.size()) return std::nullopt;
  Pacer pacer(control);
  const Colouring<> first_left(from, pacer);
  const Colouring<> first_right(to, pacer);
  Colouring<> left = first_left;
  Colouring<> right = first_right;
  std::vector<Guess> guesses;
  std::vector<std::size_t> image(from.size());
  for (std::size_t applied = 0;;) {
    std::size_t bytes = 0;
    for (const Guess& guess : guesses) bytes += guess.images.size() * sizeof(std::uint32_t);
    check_memory(control, bytes);
    for (; applied < guesses.size(); ++applied) {
      left.single_out(guesses[applied].position);
      right.single_out(guesses[applied].images.back());
    }
    bool alike = true;
    for (std::size_t i = 0; i < image.size(); ++i) {
      alike = alike && left.sorted()[i].first == right.sorted()[i].first;
      image[left.sorted()[i].second] = right.sorted()[i].second;
    }
    if (alike && keeps_covers(from, to, image, pacer)) return image;
    if (Guess guess = alike ? next_guess(left, right, to) : Guess{}; !guess.images.empty()) {
      guesses.push_back(std::move(guess));
      continue;
    }
    while (!guesses.empty() && guesses.back().images.size() == 1) guesses.pop_back();
    if (guesses.empty()) return std::nullopt;
    guesses.back().images.pop_back();
    // Replaying the guesses saves keeping a colouring for each.
    left = first_left;
    right = first_right;
    applied = 0;
  }
}

}  // namespace polyalg::detail::poset
