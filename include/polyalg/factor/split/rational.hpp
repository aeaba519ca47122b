#pragma once

#include <polyalg/factor/interpolate/rational.hpp>
#include <polyalg/factor/split/finite.hpp>
#include <polyalg/univariate/integer/factor.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// The factors over Q of a separable part, by way of its image at a point of integers.
template <std::same_as<Rationals> Q, std::same_as<PrimeField> P = PrimeField>
class RationalSplit {
 public:
  RationalSplit(const Poly<Q>& f, Pacer& pacer) : f_(f), pacer_(pacer), integral_(f, pacer) {}

  /// A small point keeps the image small, but only in two variables is it likely to be general.
  std::vector<Poly<Q>> run() {
    const std::size_t n = f_.ring().variable_count();
    for (std::size_t bits = n == 2 ? 2 : pacer_.thresholds().sparse.point_bits;; bits += 2) {
      point_.clear();
      while (point_.size() < n) {
        const std::uint64_t size =
            1 + random_.below(std::uint64_t{1} << std::min<std::size_t>(bits, 60));
        point_.emplace_back(to_mpz(size) * (random_.below(2) == 0 ? 1 : -1));
      }
      if (auto factors = attempt()) return std::move(*factors);
    }
  }

 private:
  /// The polynomial and the point modulo a prime.
  struct Reduction {
    Reduction(const RationalSplit& split, const Ring<P, Lex>& ring)
        : k(ring.field(), split.pacer_.control(), ring.field().modulus()),
          f(split.integral_.in(ring, k.pacer())),
          tower(k.field(), f, k.pacer()) {
      for (const mpz_class& c : split.point_) point.push_back(k.field().from_integer(c));
      tower.substitute(point);
      faithful = main_degree(f) == main_degree(split.f_) && is_faithful(k, tower.line()) &&
                 std::count(point.begin(), point.end(), 0) == 0;
    }

    Space<P> k;
    Poly<P> f;
    Tower<P> tower;
    Dense<P> point;
    bool faithful;
  };

  Poly<P> modulo(const Poly<Q>& g, const Ring<P, Lex>& ring) {
    return Integral<Q>(g, pacer_).in(ring, pacer_);
  }

  /// The primitive part of the polynomial with all but the main variable at the point.
  dense::IntegerPolynomial image_at_point() {
    const std::vector<Exponent> degrees = variable_degrees(f_);
    std::vector<std::vector<mpz_class>> powers(degrees.size());
    for (std::size_t x = 1; x < degrees.size(); ++x) {
      dense::check_size(pacer_.control(), degrees[x], degrees[x] * dense::bit_size(point_[x]) / 2);
      for (powers[x].emplace_back(1); powers[x].size() <= degrees[x];) {
        pacer_.tick(limb_count(powers[x].back()));
        powers[x].push_back(powers[x].back() * point_[x]);
      }
    }
    dense::IntegerPolynomial image(degrees[0] + std::size_t{1});
    mpz_class term;
    for (std::size_t i = 0; i < f_.size(); ++i) {
      term = integral_.integers[i];
      for (std::size_t x = 1; x < degrees.size(); ++x) {
        pacer_.tick(dense::cost(term));
        if (f_.monomial_at(i)[x] != 0) term *= powers[x][f_.monomial_at(i)[x]];
      }
      image[f_.monomial_at(i)[0]] += term;
    }
    return dense::primitive_part(std::move(image), pacer_);
  }

  std::optional<std::vector<Poly<Q>>> attempt() {
    const Ring<P, Lex> first_ring(P(primes_.next()), f_.ring().names());
    Reduction first(*this, first_ring);
    if (!first.faithful) return std::nullopt;
    const auto whole = dense::integer_factors(image_at_point(), pacer_);
    if (whole.size() == 1) return std::vector{f_};
    const auto images_in = [&](Space<P>& k) {
      std::vector<Dense<P>> images;
      images.reserve(whole.size());
      for (const auto& image : whole) images.push_back(k.monic(k.from_integers(image)));
      return images;
    };
    const Nodes<P> first_nodes(first.k, main_degree(f_));
    Outlines<P> outlines(first.k, first_nodes, first.point, images_in(first.k));
    if (!outlines.survey(first.f, first.tower)) return std::nullopt;
    if (outlines.list().size() == 1) return std::vector{f_};
    if (!lead_factors_) lead_factors_ = irreducible_factors(main_lead(f_), pacer_);
    const auto leads = share_leads(outlines, *lead_factors_, f_.ring(), pacer_,
                                   [&](const Poly<Q>& g) { return modulo(g, first_ring); });
    if (!leads) return std::nullopt;

    const auto image_at = [&](const Ring<P, Lex>& ring) -> std::optional<std::vector<Poly<P>>> {
      Reduction next(*this, ring);
      if (!next.faithful) return std::nullopt;
      const std::vector<Dense<P>> images = images_in(next.k);
      std::vector<Seed<P>> seeds;
      for (const Outline<P>& outline : outlines.list()) {
        Dense<P> image = next.k.one();
        for (const std::size_t i : outline.members) image = next.k.multiply(image, images[i]);
        seeds.push_back({std::move(image), outline.degrees, modulo((*leads)[seeds.size()], ring)});
      }
      const Nodes<P> nodes(next.k, main_degree(f_));
      return Stages<P>(next.k, nodes, next.tower, next.point, seeds).run(std::move(next.f));
    };
    const auto multiply_back = [&](const std::vector<Poly<Q>>& factors) {
      std::optional<Poly<Q>> rest = exact_quotient(f_, factors[0], pacer_.control());
      for (std::size_t i = 1; rest && i < factors.size(); ++i) {
        rest = exact_quotient(*rest, factors[i], pacer_.control());
      }
      return rest && is_constant(*rest);
    };
    return PolynomialLift<Q>(f_.ring(), integral_.integers[0], image_at, multiply_back, pacer_)
        .run(primes_, true);
  }

  const Poly<Q>& f_;
  Pacer& pacer_;
  Integral<Q> integral_;
  std::vector<mpz_class> point_;
  std::optional<Powers<Q>> lead_factors_;
  Random random_{1};
  PrimeSource primes_{1};
};

}  // namespace polyalg::detail::sparse
