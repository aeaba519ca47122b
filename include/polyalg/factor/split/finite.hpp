#pragma once

// Irreducible factors over a finite field: square-free parts, an image in the main variable, its
// outline, and lifting.

#include <polyalg/factor/hensel/outline.hpp>
#include <polyalg/factor/hensel/stages.hpp>
#include <polyalg/factor/separable.hpp>
#include <polyalg/univariate/dense/finite_factor.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// The monic factors of `f` in `ring`, whose field may be larger. `split` takes each separable part
/// with its main variable first, and gives its factors or nothing.
template <Field K, Field F, std::invocable<const Poly<F>&> Split>
std::optional<Powers<K>> split_parts(Poly<F> f, const Ring<K, Lex>& ring, Pacer& pacer,
                                     const Split& split) {
  Powers<K> factors;
  for (const auto& [part, multiplicity, main] : separable_parts(std::move(f), pacer)) {
    const std::vector<Exponent> degrees = variable_degrees(part);
    if (degrees[main] == 1) {
      factors.push_back({monic(embed_all(part, ring, pacer)), multiplicity});
      continue;
    }
    if (*std::max_element(degrees.begin(), degrees.end()) > dense::max_degree) {
      throw LimitExceeded("a polynomial is factored only up to degree 2^20 in each variable");
    }
    Renaming renaming;
    const auto balance = rename_around(renaming, main, degrees, is_homogeneous(part));
    const std::optional<std::vector<Poly<K>>> found =
        split(renaming.pull(part, plain_ring(part.ring().field(), renaming.size()), pacer));
    if (!found) return std::nullopt;
    for (const Poly<K>& g : *found) {
      factors.push_back({monic(renaming.push(g, ring, pacer, balance, degree(g))), multiplicity});
    }
  }
  return factors;
}

/// The leading coefficient of each outline, from the factors of that of their product. `image`
/// takes one of those into the field of the outlines.
template <Field F, Field K, std::invocable<const Poly<F>&> ToImage>
std::optional<std::vector<Poly<F>>> share_leads(Outlines<K>& outlines, const Powers<F>& primes,
                                                const Ring<F, Lex>& ring, Pacer& pacer,
                                                const ToImage& image) {
  std::vector<Poly<F>> leads(outlines.list().size(), ring.one());
  for (const auto& [prime, times] : primes) {
    const auto shares = outlines.share_out(image(prime), times);
    if (!shares) return std::nullopt;
    for (std::size_t i = 0; i < leads.size(); ++i) {
      leads[i] = multiply(leads[i], pow(prime, (*shares)[i], pacer.control()), pacer.control());
    }
  }
  return leads;
}

/// Whether an image has kept its degree and is square-free.
template <Field K>
bool is_faithful(Space<K>& k, const Dense<K>& image) {
  return !k.field().is_zero(image.back()) && k.gcd(image, k.derivative(image)).size() == 1;
}

/// The factors over K of a separable part over F, unless a random point is special.
template <Field K, Field F>
std::optional<std::vector<Poly<K>>> split_in(Space<K>& k, const Poly<F>& f) {
  const Ring<K, Lex> ring(k.field(), f.ring().names());
  const Dense<K> point = k.point(ring.variable_count());
  Tower<K> tower(k.field(), f, k.pacer());
  tower.substitute(point);
  if (!is_faithful(k, tower.line())) return std::nullopt;
  const std::vector<Dense<K>> images =
      dense::ModularFactoriser<K>(k).factors(k.monic(tower.line()));
  std::vector<Poly<K>> factors;
  if (point.size() == 1) {
    for (const Dense<K>& image : images) factors.push_back(from_dense(ring, image));
    return factors;
  }
  factors.push_back(monic(embed_all(f, ring, k.pacer())));
  if (images.size() == 1) return factors;
  if (k.order() <= 2 * to_mpz(main_degree(f))) return std::nullopt;
  const Nodes<K> nodes(k, main_degree(f));
  Outlines<K> outlines(k, nodes, point, images);
  if (!outlines.survey(f, tower)) return std::nullopt;
  if (outlines.list().size() == 1) return factors;

  const auto primes =
      split_parts(main_lead(f), ring, k.pacer(), [&](const Poly<F>& g) { return split_in(k, g); });
  const auto leads =
      primes ? share_leads(outlines, *primes, ring, k.pacer(), std::identity()) : std::nullopt;
  if (!leads) return std::nullopt;
  std::vector<Seed<K>> seeds;
  for (const Outline<K>& outline : outlines.list()) {
    seeds.push_back({outline.image, outline.degrees, (*leads)[seeds.size()]});
  }
  return Stages<K>(k, nodes, tower, point, seeds).run(std::move(factors[0]));
}

/// The factors over F, from the monic ones over an extension: the products of conjugates.
template <Field F, Field K>
std::vector<Poly<F>> join_conjugates(std::vector<Poly<K>> factors, const Ring<F, Lex>& ring,
                                     Pacer& pacer) {
  std::vector<Poly<F>> joined;
  while (!factors.empty()) {
    Poly<K> product = std::move(factors.back());
    factors.pop_back();
    if constexpr (std::derived_from<K, ExtensionField>) {
      const std::uint64_t order = order_of(ring.field()).get_ui();
      Poly<K> conjugate = product;
      while (!restrict_all(product, ring, pacer)) {
        for (auto& c : Terms::coefficients(conjugate)) {
          pacer.tick(16);
          c = power(conjugate.ring().field(), c, order);
        }
        std::erase(factors, conjugate);
        product = multiply(product, conjugate, pacer.control());
      }
    }
    joined.push_back(*restrict_all(product, ring, pacer));
  }
  return joined;
}

/// The factors of a separable part over a finite field.
template <Field F>
std::vector<Poly<F>> finite_split(const Poly<F>& f, Pacer& pacer) {
  return in_large_field(f.ring().field(), static_cast<std::uint64_t>(degree(f)), f.size(),
                        pacer.control(),
                        [&]<Field K>(Space<K>& k) -> std::optional<std::vector<Poly<F>>> {
                          auto factors = split_in(k, f);
                          if (!factors) return std::nullopt;
                          return join_conjugates(std::move(*factors), f.ring(), pacer);
                        });
}

}  // namespace polyalg::detail::sparse
