#pragma once

// Factors and roots of dense polynomials over a finite field. One that is not prime offers
// `order()` and `random(Random&)`.

#include <polyalg/core/random.hpp>
#include <polyalg/univariate/dense/residue_ring.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// Cantor and Zassenhaus's method. Chance affects its running time only.
template <Field F>
class ModularFactoriser {
 public:
  using Poly = typename Arithmetic<F>::Poly;

  /// The product of all irreducible factors of one degree.
  struct DegreePart {
    Poly product;
    std::size_t degree;
  };

  explicit ModularFactoriser(Arithmetic<F>& k) : k_(k), p_(k.field().characteristic()) {
    if constexpr (requires { k.field().order(); }) p_ = k.field().order();
  }

  /// The irreducible factors of a monic square-free polynomial.
  std::vector<Poly> factors(const Poly& f) {
    std::vector<Poly> result;
    for (const DegreePart& part : split_by_degree(f)) split(part.product, part.degree, result);
    return result;
  }

  /// The distinct roots of a polynomial that is not zero, ascending.
  std::vector<typename F::Element> roots(const Poly& f) {
    std::vector<typename F::Element> result;
    if (f.size() <= 1) return result;
    const Poly frobenius = ResidueRing(k_, f).power(k_.variable(), p_);
    std::vector<Poly> linear;
    split(k_.gcd(f, k_.subtract(frobenius, k_.variable())), 1, linear);
    result.reserve(linear.size());
    for (const Poly& factor : linear) result.push_back(k_.field().negate(factor[0]));
    std::sort(result.begin(), result.end());
    return result;
  }

  /// Baby steps and giant steps (Kaltofen and Shoup): an irreducible polynomial divides
  /// x^(p^i) - x^(p^j) exactly when its degree divides i - j. `f` is monic and square-free.
  std::vector<DegreePart> split_by_degree(Poly f) {
    std::vector<DegreePart> parts;
    if (f.size() <= 1) return parts;
    const ResidueRing ring(k_, f);
    std::size_t stride = 1;
    while (2 * stride * stride < ring.degree()) ++stride;
    std::vector<Poly> baby{ring.reduce(k_.variable()), ring.power(k_.variable(), p_)};
    const Composition baby_step(ring, baby[1], stride);
    while (baby.size() <= stride) baby.push_back(baby_step(baby.back()));
    const Composition giant_step(ring, baby[stride], stride);

    Poly giant = baby[0];
    for (std::size_t done = 0; 2 * (done + 1) < f.size(); done += stride) {
      giant = giant_step(giant);
      Poly product = k_.one();
      for (std::size_t j = 0; j < stride; ++j) {
        product = ring.multiply(product, k_.subtract(giant, baby[j]));
      }
      Poly found = k_.gcd(std::move(product), f);
      f = k_.quotient(std::move(f), found);
      for (std::size_t step = 1; found.size() > 1; ++step) {
        Poly part = k_.gcd(k_.subtract(giant, baby[stride - step]), found);
        if (part.size() == 1) continue;
        found = k_.quotient(std::move(found), part);
        parts.push_back({std::move(part), done + step});
      }
    }
    if (f.size() > 1) parts.push_back({f, f.size() - 1});
    return parts;
  }

 private:
  /// Appends the factors of `f`, which are distinct and all of this degree.
  void split(const Poly& f, std::size_t degree, std::vector<Poly>& result) {
    if (f.size() == degree + 1) result.push_back(f);
    if (f.size() <= degree + 1) return;
    const Poly part = proper_factor(f, degree);
    split(part, degree, result);
    split(k_.quotient(f, part), degree, result);
  }

  /// Modulo each factor, the trace of a random residue is a random element of F_p. Those factors
  /// where it is a square, or 1 if p = 2, are about half.
  Poly proper_factor(const Poly& f, std::size_t degree) {
    const ResidueRing ring(k_, f);
    std::optional<Composition<F>> frobenius;
    if (degree > 1) frobenius.emplace(ring, ring.power(k_.variable(), p_), degree);
    while (true) {
      // For roots, x + c serves as well as any residue, and its powers are cheaper.
      Poly conjugate = random_polynomial(degree == 1 ? 1 : ring.degree());
      if (degree == 1)
        conjugate = k_.add(std::move(conjugate), k_.multiply(random_polynomial(1), k_.variable()));
      Poly trace = conjugate;
      for (std::size_t i = 1; i < degree; ++i) {
        conjugate = (*frobenius)(conjugate);
        trace = k_.add(std::move(trace), conjugate);
      }
      Poly test = trace;
      if (p_ % 2 == 1) test = ring.power(trace, p_ / 2);
      for (std::int64_t i = 2; p_ % 2 == 0 && i < bit_size(p_); ++i)
        test = k_.add(ring.multiply(test, test), trace);
      Poly part = k_.gcd(f, k_.subtract(test, k_.one()));
      if (part.size() > 1 && part.size() < f.size()) return part;
    }
  }

  Poly random_polynomial(std::size_t length) {
    if constexpr (requires { k_.field().random(random_); }) {
      Poly result;
      while (result.size() < length) result.push_back(k_.field().random(random_));
      k_.trim(result);
      return result;
    }
    IntegerPolynomial integers(length);
    for (mpz_class& c : integers) {
      k_.pacer().tick(cost(p_));
      for (std::int64_t bits = -32; bits < bit_size(p_); bits += 64)
        c = (c << 64) + to_mpz(random_.next());
    }
    return k_.from_integers(integers);
  }

  Arithmetic<F>& k_;
  mpz_class p_;
  Random random_{1};
};

/// The distinct roots in F_p of a polynomial that is not zero, ascending.
template <Field F>
std::vector<typename F::Element> modular_roots(Arithmetic<F>& k,
                                               const typename Arithmetic<F>::Poly& f) {
  return ModularFactoriser<F>(k).roots(f);
}

}  // namespace polyalg::detail::dense
