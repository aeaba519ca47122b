#pragma once

// A primary decomposition of I that never meets a needless component. Let Q be the intersection of
// those found so far. The primes of the top dimension in the support of Q/I are associated to I,
// and Hilbert series tell that dimension, and whether their components are deep enough.

#include <polyalg/ideal/decompose/prime_search.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// The size of the module J/I, from the series of I and of J.
inline Size size_between(const HilbertSeries& smaller, const HilbertSeries& larger, Pacer& pacer) {
  // The k-th derivative at 1 of the numerators' difference, over k!, is the first that is not zero.
  for (std::size_t k = 0; k <= smaller.power; ++k) {
    const auto derivative_at_one = [&](const HilbertSeries& series) {
      mpz_class sum = 0;
      mpz_class binomial;
      for (const auto& [exponent, coefficient] : series.numerator) {
        pacer.tick();
        mpz_bin_ui(binomial.get_mpz_t(), to_mpz(exponent).get_mpz_t(), k);
        sum += coefficient * binomial;
      }
      return sum;
    };
    const mpz_class difference = derivative_at_one(smaller) - derivative_at_one(larger);
    if (difference != 0) return {static_cast<std::int64_t>(smaller.power - k), abs(difference)};
  }
  return {};
}

template <BaseField F>
class PrimarySearch {
 public:
  PrimarySearch(Workspace<F>& work, const Problem<F>& problem)
      : work_(work), generators_(problem.generators), ideal_(work.noted(problem.basis())) {}

  /// The components of the first `count` of all the minimal primes.
  std::vector<Component<F>> isolated(const std::vector<Basis<F>>& primes, std::size_t count) {
    const Size whole = work_.size(ideal_);
    std::vector<Size> sizes;
    mpz_class excess = whole.degree;  // What multiplicities above 1 add in the top dimension.
    for (const Basis<F>& prime : primes) {
      sizes.push_back(work_.size(prime));
      if (sizes.back().dimension == whole.dimension) excess -= sizes.back().degree;
    }
    std::vector<Component<F>> components;
    for (std::size_t i = 0; i < count; ++i) {
      const bool is_top = sizes[i].dimension == whole.dimension;
      Basis<F> primary = primes[i];
      if ((!is_top || excess >= sizes[i].degree) &&
          !jacobian_proves_reduced(work_, generators_, primes[i])) {
        primary = sizes[i].dimension == 0 ? at_point(primes[i])
                                          : hull(separated(ideal_, primes, i), primes[i]);
        if (is_top) excess -= work_.size(primary).degree - sizes[i].degree;
      }
      work_.keep(primary.polynomials());
      components.push_back({primary, primes[i]});
    }
    return components;
  }

  /// Adds the embedded components to the isolated ones, which must be at least one.
  void add_embedded(std::vector<Component<F>>& components) {
    if (work_.size(ideal_).dimension == 0) return;
    std::vector<Basis<F>> parts;
    parts.reserve(components.size());
    for (const Component<F>& component : components) parts.push_back(component.primary);
    while (true) {
      const Basis<F> met = work_.intersection(std::move(parts));
      const Size gap = size_between(ideal_, met);
      if (gap.dimension < 0) return;
      parts.clear();
      for (const Share& share : shares_of_gap(met, gap)) {
        parts.push_back(closing(met, share));
        work_.keep(parts.back().polynomials());
        components.push_back({parts.back(), share.prime});
      }
      if (gap.dimension == 0) return;
      parts = {work_.intersection(std::move(parts)), met};
    }
  }

 private:
  /// A prime of the top dimension in the support of Q/I, and what it adds to that module's degree.
  struct Share {
    Basis<F> prime;
    mpz_class degree;
  };

  [[nodiscard]] Size size_between(const Basis<F>& smaller, const Basis<F>& larger) const {
    Pacer pacer(work_.control());
    return decompose::size_between(hilbert_series(work_.leading(smaller), work_.control()),
                                   hilbert_series(work_.leading(larger), work_.control()), pacer);
  }

  /// The component of an ideal whose only minimal prime is `prime`.
  Basis<F> hull(const Basis<F>& ideal, const Basis<F>& prime) {
    const Size size = work_.size(ideal);
    if (size == work_.size(prime)) return prime;
    if (size.dimension == 0) return ideal;
    return top_fibre(work_, ideal).contraction(work_);
  }

  /// Saturation by a member of each other prime leaves that at `index` alone.
  Basis<F> separated(const Basis<F>& ideal, const std::vector<Basis<F>>& primes,
                     std::size_t index) {
    List<F> separators;
    for (const Basis<F>& other : primes) {
      const auto is_in_other = [&](const Poly<F>& f) { return work_.contains(other, f); };
      if (&other == &primes[index] || std::ranges::any_of(separators, is_in_other)) continue;
      for (const std::size_t i : simplest_first(other.polynomials())) {
        if (work_.contains(primes[index], other.polynomials()[i])) continue;
        separators.push_back(other.polynomials()[i]);
        break;
      }
    }
    return work_.saturation(ideal, separators);
  }

  /// Multiplies each of `powers` by its base, modulo I.
  void raise(List<F>& powers, const List<F>& bases) {
    for (std::size_t i = 0; i < powers.size(); ++i)
      powers[i] = multiply(powers[i], bases[i], work_.control());
    powers = normal_forms(ideal_, powers, work_.options);
  }

  /// I plus ever higher powers of the prime's generators, until they add nothing: by Nakayama's
  /// lemma they then lie in the component.
  Basis<F> at_point(const Basis<F>& prime) {
    List<F> powers = prime.polynomials();
    for (Basis<F> primary = prime;;) {
      raise(powers, powers);
      const Basis<F> deeper = work_.sum(ideal_, powers);
      if (deeper == primary) return primary;
      primary = deeper;
    }
  }

  /// Each generator g of Q is added to I in turn. What it adds to an ideal J is a copy of the
  /// quotient ring of J : g, so the shares are sums of those ideals' components' degrees.
  std::vector<Share> shares_of_gap(const Basis<F>& met, const Size& gap) {
    std::vector<Share> shares;
    Basis<F> reached = ideal_;
    mpz_class left = gap.degree;
    for (const std::size_t i : simplest_first(met.polynomials())) {
      const Poly<F>& g = met.polynomials()[i];
      if (left == 0) break;
      if (work_.contains(reached, g)) continue;
      const Basis<F> next = work_.sum(reached, {g});
      const Size step = size_between(reached, next);
      if (step.dimension == gap.dimension) {
        add_shares(shares, work_.quotient(reached, g), step);
        left -= step.degree;
      }
      reached = next;
    }
    return shares;
  }

  void add_shares(std::vector<Share>& shares, const Basis<F>& ideal, const Size& size) {
    const Problem<F> problem{ideal.ring(), ideal.polynomials(), [&] { return ideal; },
                             work_.options};
    const std::vector<Basis<F>> primes =
        PrimeSearch<F>(work_, problem, Goal::primes, size.dimension).run();
    mpz_class excess = size.degree;
    for (const Basis<F>& prime : primes) excess -= work_.size(prime).degree;
    for (std::size_t i = 0; i < primes.size(); ++i) {
      const mpz_class reduced = work_.size(primes[i]).degree;
      mpz_class degree = reduced + excess;
      if (excess != 0 && i + 1 < primes.size())
        degree = work_.size(separated(ideal, primes, i)).degree;
      excess -= degree - reduced;
      const auto known = std::ranges::find(shares, primes[i], &Share::prime);
      if (known == shares.end()) {
        shares.push_back({primes[i], degree});
      } else {
        known->degree += degree;
      }
    }
  }

  /// Few and simple polynomials that generate a prime together with I.
  List<F> generators_modulo_ideal(const Basis<F>& prime) {
    List<F> generators;
    Basis<F> reached = ideal_;
    for (const std::size_t i : simplest_first(prime.polynomials())) {
      if (work_.contains(reached, prime.polynomials()[i])) continue;
      generators.push_back(prime.polynomials()[i]);
      reached = work_.sum(reached, {generators.back()});
    }
    return generators;
  }

  /// A component that takes a prime's whole share out of Q/I. Any C takes (Q + C)/C, and that of I
  /// plus high enough powers of the prime's generators takes all.
  Basis<F> closing(const Basis<F>& met, const Share& share) {
    const List<F> bases = generators_modulo_ideal(share.prime);
    List<F> powers = bases;
    for (std::size_t exponent = 1;;) {
      for (const std::size_t next = exponent + (exponent + 2) / 3; exponent < next; ++exponent)
        raise(powers, bases);
      const Basis<F> thick = work_.sum(ideal_, powers);
      const Size taken = size_between(thick, work_.sum(thick, met.polynomials()));
      if (taken == Size{work_.size(share.prime).dimension, share.degree})
        return hull(thick, share.prime);
    }
  }

  Workspace<F>& work_;
  const List<F>& generators_;
  Basis<F> ideal_;
};

}  // namespace polyalg::detail::decompose
