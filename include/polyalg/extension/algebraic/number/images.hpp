#pragma once

// Polynomials over a number field, from their images in its residue fields. Modulo a prime p the
// minimal polynomial falls into factors, each of which gives one such field. Together the images in
// those are an image over F_p, with the generator as a variable, and such images are lifted to Q.

#include <polyalg/extension/algebraic/finite/methods.hpp>
#include <polyalg/factor/interpolate/rational.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// `compute` takes the images of the inputs, a vector of polynomials over some finite field, and
/// gives a vector of monic ones or nothing. It sees only images that keep the inputs' leading
/// terms, at primes that do not ramify; so monic factors of an input have images too.
template <std::same_as<Rationals> Q, class Compute, std::same_as<PrimeField> P = PrimeField>
class ResidueLift {
 public:
  using E = AlgebraicExtension<Q>;
  using List = std::vector<Poly<E>>;

  ResidueLift(const std::vector<const Poly<E>*>& inputs, const Compute& compute, Pacer& pacer)
      : ring_(inputs[0]->ring()), flat_ring_(flat_ring(ring_)), compute_(compute), pacer_(pacer) {
    for (const Poly<E>* f : inputs) {
      inputs_.push_back(flatten(*f, flat_ring_, pacer));
      patience_ += f->size() * ring_.variable_count();
    }
    patience_ = std::min(patience_, pacer.thresholds().algebraic.primes_tried_for_splitting);
  }

  /// The first lift that `accept`, an exact check, takes. Those images count whose leading
  /// monomials are the least.
  List run(FunctionRef<bool(List&)> accept) {
    List result;
    const auto image_at = [&](const Ring<P, Lex>& ring) -> Images {
      try {
        return modulo(ring);
      } catch (const DivisionByZero&) {
        return std::nullopt;  // The prime divides a denominator.
      }
    };
    const auto accept_flat = [&](const std::vector<Poly<Q>>& list) {
      result.clear();
      for (const Poly<Q>& f : list) result.push_back(fold(f, ring_, pacer_));
      return accept(result);
    };
    const mpz_class likely_denominator = 1;
    PrimeSource primes(inputs_[0].size());
    sparse::PolynomialLift<Q>(flat_ring_, likely_denominator, image_at, accept_flat, pacer_)
        .run(primes, false);
    return result;
  }

 private:
  using Images = std::optional<std::vector<Poly<P>>>;

  Images modulo(const Ring<P, Lex>& ring) {
    dense::Arithmetic<P> k(ring.field(), pacer_.control());
    Residues m;
    for (const mpq_class& c : Fields::modulus(ring_.field())) m.push_back(to_element(k.field(), c));
    if (is_passed_over(k, m) || k.gcd(m, k.derivative(m)).size() != 1) return std::nullopt;
    std::vector<Poly<P>> inputs;
    inputs.reserve(inputs_.size());
    for (const Poly<Q>& f : inputs_) inputs.push_back(sparse::embed_all(f, ring, pacer_));

    std::vector<Poly<P>> sums;
    std::vector<Poly<P>> first;
    for (const Residues& factor : dense::ModularFactoriser<P>(k).factors(m)) {
      const Images images = in_residue_field(k, factor, inputs);
      if (!images) return std::nullopt;
      if (first.empty()) first = *images;
      if (!std::equal(first.begin(), first.end(), images->begin(), images->end(), have_same_lead))
        return std::nullopt;
      // This is 1 modulo the factor, and 0 modulo the others.
      const Residues rest = k.quotient(m, factor);
      const Poly<P> idempotent =
          in_generator(k.multiply(rest, *k.inverse_modulo(rest, factor)), ring);
      sums.resize(first.size(), ring.zero());
      for (std::size_t i = 0; i < sums.size(); ++i)
        sums[i] += multiply((*images)[i], idempotent, pacer_.control());
    }
    const Ring<AlgebraicExtension<P>, Lex> product(Fields::unchecked(k.field(), m), ring_.names());
    for (Poly<P>& f : sums) {
      if (variable_degrees(f).back() + std::size_t{1} >= m.size())
        f = flatten(fold(f, product, pacer_), ring, pacer_);
    }
    return sums;
  }

  /// Residue fields that are prime are by far the fastest. So other primes are passed over, until
  /// a search has cost as much as an image.
  bool is_passed_over(dense::Arithmetic<P>& k, const Residues& m) {
    if (misses_ >= patience_) return false;
    const dense::ResidueRing<P> ring(k, m);
    const bool splits =
        ring.power(k.variable(), k.field().characteristic()) == ring.reduce(k.variable());
    misses_ = splits ? 0 : misses_ + 1;
    return !splits;
  }

  Images in_residue_field(dense::Arithmetic<P>& k, const Residues& factor,
                          const std::vector<Poly<P>>& inputs) {
    if (factor.size() == 2) {
      const std::uint64_t root = k.field().negate(factor[0]);
      return in_field(k.field(), inputs, [&](const Residues& c) { return k.evaluate(c, root); });
    }
    const AlgebraicExtension<P> field = Fields::unchecked(k.field(), factor);
    return in_field(field, inputs, [&](Residues c) { return field.element(std::move(c)); });
  }

  template <Field K, std::invocable<Residues> Value>
  Images in_field(const K& field, const std::vector<Poly<P>>& inputs, const Value& value) {
    const Ring<K, Lex> ring(field, ring_.names());
    std::vector<Poly<K>> images;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const Poly<K>& f = images.emplace_back(fold_by(inputs[i], ring, pacer_, value));
      if (f.is_zero() || f.monomial_at(0) != outer_lead(inputs_[i])) return std::nullopt;
    }
    const std::optional<std::vector<Poly<K>>> results = compute_(images);
    if (!results) return std::nullopt;
    std::vector<Poly<P>> flat;
    for (const Poly<K>& f : *results) {
      if constexpr (std::same_as<K, P>) {
        flat.push_back(widen(f, inputs[0].ring()));
      } else {
        flat.push_back(flatten(f, inputs[0].ring(), pacer_));
      }
    }
    return flat;
  }

  template <Field F>
  static MonomialView outer_lead(const Poly<F>& flat) {
    return {flat.monomial_at(0).data(), flat.ring().variable_count() - 1};
  }

  static bool have_same_lead(const Poly<P>& f, const Poly<P>& g) {
    return f.monomial_at(0) == g.monomial_at(0);
  }

  static Poly<P> widen(const Poly<P>& f, const Ring<P, Lex>& ring) {
    Poly<P> wide(ring);
    std::vector<Exponent> exponents(ring.variable_count());
    for (const auto [c, monomial] : f) {
      std::copy(monomial.begin(), monomial.end(), exponents.begin());
      Terms::append(wide, c, exponents);
    }
    return wide;
  }

  const Ring<E, Lex>& ring_;
  Ring<Q, Lex> flat_ring_;
  const Compute& compute_;
  Pacer& pacer_;
  std::vector<Poly<Q>> inputs_;
  std::size_t patience_ = 8;
  std::size_t misses_ = 0;
};

template <std::same_as<Rationals> Q, class Compute>
std::vector<Poly<AlgebraicExtension<Q>>> lift_from_residue_fields(
    const std::vector<const Poly<AlgebraicExtension<Q>>*>& inputs, const Compute& compute,
    std::type_identity_t<FunctionRef<bool(std::vector<Poly<AlgebraicExtension<Q>>>&)>> accept,
    Pacer& pacer) {
  return ResidueLift<Q, Compute>(inputs, compute, pacer).run(accept);
}

}  // namespace polyalg::detail::algebraic
