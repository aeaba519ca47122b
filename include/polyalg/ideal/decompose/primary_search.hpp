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

template <FactoringField F>
class PrimarySearch {
 public:
  PrimarySearch(Workspace<F>& work, const Basis<F>& ideal) : work_(work), ideal_(ideal) {}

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
      if (!is_top || excess >= sizes[i].degree) {
        primary = sizes[i].dimension == 0 ? at_point(primes[i]) : localized(primes, i);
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
    for (const Component<F>& component : components) parts.push_back(component.primary);
    while (true) {
      const Basis<F> met = work_.intersection(std::move(parts));
      const Size gap = size_between(ideal_, met);
      if (gap.dimension < 0) return;
      parts.clear();
      for (const Component<F>& found : closing(met, gap, top_primes_of_gap(met, gap))) {
        work_.keep(found.primary.polynomials());
        components.push_back(found);
        parts.push_back(found.primary);
      }
      if (gap.dimension == 0) return;
      parts = {work_.intersection(std::move(parts)), met};
    }
  }

 private:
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

  /// Saturation by a member of each other minimal prime leaves that at `index` alone.
  Basis<F> localized(const std::vector<Basis<F>>& primes, std::size_t index) {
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
    return hull(work_.saturation(ideal_, separators), primes[index]);
  }

  /// Squares each of `powers`, modulo I.
  void square(List<F>& powers) {
    for (Poly<F>& f : powers) f = multiply(f, f, work_.control());
    powers = normal_forms(ideal_, powers, work_.options);
  }

  /// I plus ever higher powers of the prime's generators, until they add nothing: by Nakayama's
  /// lemma they then lie in the component.
  Basis<F> at_point(const Basis<F>& prime) {
    List<F> powers = prime.polynomials();
    for (Basis<F> primary = prime;;) {
      square(powers);
      const Basis<F> deeper = work_.sum(ideal_, powers);
      if (deeper == primary) return primary;
      primary = deeper;
    }
  }

  /// The primes of the top dimension in the support of Q/I. Each generator g of Q is added to I in
  /// turn, and what it adds to J has the annihilator J : g.
  std::vector<Basis<F>> top_primes_of_gap(const Basis<F>& met, const Size& gap) {
    std::vector<Basis<F>> primes;
    Basis<F> reached = ideal_;
    mpz_class left = gap.degree;
    for (const std::size_t i : simplest_first(met.polynomials())) {
      const Poly<F>& g = met.polynomials()[i];
      if (work_.contains(reached, g)) continue;
      const Basis<F> next = work_.sum(reached, {g});
      const Size step = size_between(reached, next);
      if (step.dimension == gap.dimension) {
        const Basis<F> annihilator = work_.quotient(reached, g);
        for (const Basis<F>& prime :
             PrimeSearch<F>(work_).run(ideal_.ring(), annihilator.polynomials(), gap.dimension)) {
          if (std::find(primes.begin(), primes.end(), prime) == primes.end())
            primes.push_back(prime);
        }
        left -= step.degree;
        if (left == 0) break;
      }
      reached = next;
    }
    return primes;
  }

  /// Components for those primes that leave nothing of Q/I in its dimension. A component C takes
  /// away (Q + C)/C, and that of I plus high enough powers of its prime takes all there is.
  std::vector<Component<F>> closing(const Basis<F>& met, const Size& gap,
                                    const std::vector<Basis<F>>& primes) {
    std::vector<Component<F>> components;
    std::vector<List<F>> powers;
    std::vector<mpz_class> taken(primes.size());
    for (const Basis<F>& prime : primes) {
      components.push_back({prime, prime});
      powers.push_back(prime.polynomials());
    }
    mpz_class left = gap.degree;
    for (std::size_t turn = 0; left > 0; ++turn) {
      const std::size_t i = turn % primes.size();
      square(powers[i]);
      const Basis<F> candidate = hull(work_.sum(ideal_, powers[i]), primes[i]);
      const Size share = size_between(candidate, work_.sum(candidate, met.polynomials()));
      if (share.degree <= taken[i]) continue;
      left -= share.degree - taken[i];
      taken[i] = share.degree;
      components[i].primary = candidate;
    }
    return components;
  }

  Workspace<F>& work_;
  Basis<F> ideal_;
};

}  // namespace polyalg::detail::decompose
