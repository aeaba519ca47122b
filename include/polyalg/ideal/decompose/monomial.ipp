#pragma once

#include <polyalg/core/sort.hpp>
#include <polyalg/ideal/decompose/monomial.hpp>
#include <polyalg/ideal/monomial/hilbert_series.hpp>
#include <polyalg/order/classic.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::decompose {

// An irreducible ideal is written as a corner: (2, 0, 1) stands for <x^2, z>.

inline bool corner_holds(MonomialView corner, MonomialView monomial) {
  for (std::size_t x = 0; x < corner.size(); ++x) {
    if (corner[x] != 0 && monomial[x] >= corner[x]) return true;
  }
  return false;
}

/// Whether no smaller irreducible ideal holds the generators. Each power must then be the only one
/// to divide some generator, and be the highest that does.
inline bool is_tight(MonomialView corner, Span<const Monomial> generators) {
  Array<bool> needed(corner.size());
  for (const Monomial& generator : generators) {
    std::size_t divisors = 0;
    std::size_t last = 0;
    for (std::size_t x = 0; x < corner.size() && divisors < 2; ++x) {
      if (corner[x] == 0 || generator[x] < corner[x]) continue;
      ++divisors;
      last = x;
    }
    if (divisors == 1 && generator[last] == corner[last]) needed[last] = true;
  }
  for (std::size_t x = 0; x < corner.size(); ++x) {
    if (corner[x] != 0 && !needed[x]) return false;
  }
  return true;
}

/// By the number of variables, then by which they are, then by their exponents.
inline bool corner_precedes(MonomialView a, MonomialView b) {
  const auto unused = [](MonomialView m) { return std::count(m.begin(), m.end(), Exponent{0}); };
  if (unused(a) != unused(b)) return unused(a) > unused(b);
  for (std::size_t x = 0; x < a.size(); ++x) {
    if ((a[x] == 0) != (b[x] == 0)) return b[x] == 0;
  }
  return Lex::compare(a, b) < 0;
}

/// Takes in one generator at a time. A corner that misses it gives way to one for each variable.
inline std::vector<Monomial> corners_of(const MonomialIdeal& ideal, Pacer& pacer) {
  const std::vector<Monomial>& generators = ideal.generators();
  const std::size_t n = ideal.variable_count();
  // In this order the generators so far involve few variables, which keeps the corners few.
  const Array<std::size_t> order =
      sorted_indices(generators.size(), [&](std::size_t a, std::size_t b) {
        pacer.tick();
        return Lex::compare(generators[a], generators[b]) < 0;
      });
  std::vector<Monomial> taken;
  std::vector<Monomial> corners{Monomial::one(n)};
  for (const std::size_t index : order) {
    const Monomial& generator = taken.emplace_back(generators[index]);
    std::vector<Monomial> next;
    for (Monomial& corner : corners) {
      pacer.tick();
      check_memory(pacer.control(), (corners.size() + next.size()) * monomial_bytes(generator));
      if (corner_holds(corner, generator)) {
        next.push_back(std::move(corner));
        continue;
      }
      for (std::size_t x = 0; x < n; ++x) {
        if (generator[x] == 0) continue;
        Monomial larger = corner;
        Exponents::of(larger)[x] = generator[x];
        pacer.tick(taken.size());
        if (is_tight(larger, {taken.data(), taken.size()})) next.push_back(std::move(larger));
      }
    }
    corners = std::move(next);
  }
  std::vector<Monomial> sorted;
  for (const std::size_t i : sorted_indices(corners.size(), [&](std::size_t a, std::size_t b) {
         pacer.tick();
         return corner_precedes(corners[a], corners[b]);
       })) {
    sorted.push_back(std::move(corners[i]));
  }
  return sorted;
}

inline MonomialIdeal intersect_monomials(const MonomialIdeal& a, const MonomialIdeal& b,
                                         Pacer& pacer) {
  std::vector<Monomial> multiples;
  for (const Monomial& f : a.generators()) {
    pacer.tick(b.generators().size());
    check_memory(pacer.control(), multiples.size() * monomial_bytes(f));
    if (b.contains(f)) {
      multiples.push_back(f);
      continue;
    }
    for (const Monomial& g : b.generators()) multiples.push_back(lcm(f, g));
  }
  return {a.variable_count(), multiples, pacer.control()};
}

/// A search for the sets of `size` variables that meet every generator, where no fewer do.
class CoverSearch {
 public:
  CoverSearch(const MonomialIdeal& ideal, std::size_t most, const Control& control)
      : generators_(ideal.generators()),
        states_(ideal.variable_count(), State::open),
        most_(most),
        pacer_(control) {}

  /// The complement of each.
  std::vector<std::vector<std::size_t>> run(std::size_t size) {
    Array<std::size_t> trail;  // The variables that are not open, in the order of their choice.
    for (std::size_t left = size; found_.size() < most_;) {
      const std::size_t x = next_variable(left);
      if (x != states_.size()) {
        states_[trail.push_back(x)] = State::taken;
        --left;
        continue;
      }
      while (!trail.empty() && states_[trail.back()] == State::barred) {
        states_[trail.back()] = State::open;
        trail.pop_back();
      }
      if (trail.empty()) break;
      states_[trail.back()] = State::barred;
      ++left;
    }
    return std::move(found_);
  }

 private:
  enum class State : std::uint8_t { open, taken, barred };

  /// An open variable of the unmet generator that has the fewest. There is none if all are met,
  /// which is recorded, or if `left` more variables cannot meet them.
  std::size_t next_variable(std::size_t left) {
    const std::size_t n = states_.size();
    pacer_.tick(generators_.size() + 1);
    Array<bool> claimed(n);
    std::size_t disjoint = 0;
    std::size_t fewest = n + 1;
    std::size_t choice = n;
    for (const Monomial& generator : generators_) {
      Array<std::size_t> open;
      bool met = false;
      for (std::size_t x = 0; x < n && !met; ++x) {
        if (generator[x] == 0) continue;
        met = states_[x] == State::taken;
        if (states_[x] == State::open) open.push_back(x);
      }
      if (met) continue;
      if (open.empty()) return n;
      if (open.size() < fewest) {
        fewest = open.size();
        choice = open[0];
      }
      if (std::any_of(open.begin(), open.end(), [&](std::size_t x) { return claimed[x]; }))
        continue;
      for (const std::size_t x : open) claimed[x] = true;
      if (++disjoint > left) return n;
    }
    if (disjoint == 0) record();
    return choice;
  }

  void record() {
    std::vector<std::size_t>& set = found_.emplace_back();
    for (std::size_t x = 0; x < states_.size(); ++x) {
      if (states_[x] != State::taken) set.push_back(x);
    }
    check_memory(pacer_.control(), found_.size() * (set.size() + 1) * sizeof(std::size_t));
  }

  const std::vector<Monomial>& generators_;
  Array<State> states_;
  std::size_t most_;
  Pacer pacer_;
  std::vector<std::vector<std::size_t>> found_;
};

}  // namespace detail::decompose

POLYALG_ENGINE std::vector<MonomialIdeal> irreducible_decomposition(const MonomialIdeal& ideal,
                                                                    const Control& control) {
  const std::size_t n = ideal.variable_count();
  detail::Pacer pacer(control);
  std::vector<MonomialIdeal> components;
  std::size_t bytes = 0;
  for (const Monomial& corner : detail::decompose::corners_of(ideal, pacer)) {
    std::vector<Monomial> powers;
    for (std::size_t x = 0; x < n; ++x) {
      if (corner[x] != 0) powers.push_back(detail::power_of_variable(n, x, corner[x]));
    }
    detail::check_memory(control, bytes += powers.size() * detail::monomial_bytes(corner));
    components.emplace_back(n, powers, control);
  }
  return components;
}

POLYALG_ENGINE std::vector<MonomialIdeal> minimal_primes(const MonomialIdeal& ideal,
                                                         const Control& control) {
  return irreducible_decomposition(radical(ideal, control), control);
}

POLYALG_ENGINE std::vector<PrimaryComponent<MonomialIdeal>> primary_decomposition(
    const MonomialIdeal& ideal, const Control& control) {
  detail::Pacer pacer(control);
  std::vector<PrimaryComponent<MonomialIdeal>> components;
  for (const MonomialIdeal& part : irreducible_decomposition(ideal, control)) {
    MonomialIdeal prime = radical(part, control);
    if (components.empty() || components.back().prime != prime) {
      components.push_back({part, std::move(prime)});
    } else {
      MonomialIdeal& primary = components.back().primary;
      primary = detail::decompose::intersect_monomials(primary, part, pacer);
    }
  }
  return components;
}

POLYALG_ENGINE std::vector<std::vector<std::size_t>> independent_sets(const MonomialIdeal& ideal,
                                                                      std::size_t most,
                                                                      const Control& control) {
  const MonomialIdeal supports = radical(ideal, control);
  const std::int64_t size = dimension(supports, control);
  if (size < 0) return {};
  return detail::decompose::CoverSearch(supports, most, control)
      .run(ideal.variable_count() - static_cast<std::size_t>(size));
}

}  // namespace polyalg
