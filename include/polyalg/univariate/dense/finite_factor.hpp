#pragma once

// Factors and roots of dense polynomials over a field of q elements. One that is not prime offers
// `order()` and `random(Random&)`.

#include <polyalg/core/random.hpp>
#include <polyalg/dense/residue_ring.hpp>
#include <polyalg/univariate/dense/sort_by.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// A random element of a prime field.
template <Field F>
typename F::Element random_residue(const F& field, Random& source) {
  if constexpr (Arithmetic<F>::on_words) {
    return source.below(field.modulus());
  } else {
    mpz_class c;
    for (std::int64_t bits = -32; bits < bit_size(field.modulus()); bits += 64)
      c = (c << 64) + to_mpz(source.next());
    return field.from_integer(c);
  }
}

/// Cantor and Zassenhaus's method. Chance affects its running time only.
template <Field F>
class ModularFactoriser {
 public:
  using Element = typename F::Element;
  using Poly = typename Arithmetic<F>::Poly;

  /// The product of all irreducible factors of one degree.
  struct DegreePart {
    Poly product;
    std::size_t degree;
  };

  explicit ModularFactoriser(Arithmetic<F>& k) : k_(k), q_(k.field().characteristic()) {
    if constexpr (requires { k.field().order(); }) q_ = k.field().order();
  }

  /// The irreducible factors of a monic square-free polynomial.
  std::vector<Poly> factors(const Poly& f) { return split_parts(split_by_degree(f)); }

  /// The same, from what `split_by_degree` gave.
  std::vector<Poly> split_parts(const std::vector<DegreePart>& parts) {
    std::vector<Poly> result;
    for (const DegreePart& part : parts) split(part.product, part.degree, {}, result);
    return result;
  }

  /// The distinct roots of a polynomial that is not zero, ascending.
  std::vector<Element> roots(const Poly& f) {
    if (f.size() <= 1) return {};
    const Poly frobenius = ResidueRing(k_, f).power(k_.variable(), q_);
    std::vector<Poly> linear;
    split(k_.gcd(f, k_.subtract(frobenius, k_.variable())), 1, {}, linear);
    Poly result = k_.zeros(linear.size());
    for (std::size_t i = 0; i < linear.size(); ++i) result[i] = k_.field().negate(linear[i][0]);
    sort_by(result, [&](std::size_t i, std::size_t j) { return result[i] < result[j]; });
    return result;
  }

  /// Baby steps and giant steps (Kaltofen and Shoup): an irreducible polynomial divides
  /// x^(q^i) - x^(q^j) exactly when its degree divides i - j. `f` is monic and square-free.
  std::vector<DegreePart> split_by_degree(Poly f) {
    std::vector<DegreePart> parts;
    if (f.size() <= 1) return parts;
    ResidueRing ring(k_, f);
    std::size_t stride = 1;
    while (2 * stride * stride < ring.degree()) ++stride;
    check_memory(k_.pacer().control(), stride * f.size() * element_bytes(f[0]));
    std::vector<Poly> baby = frobenius_powers(ring, stride);
    Composition giant_step(ring, baby[stride], stride);

    Poly giant = baby[stride];
    for (std::size_t done = 0; 2 * (done + 1) < f.size(); done += stride) {
      if (4 * f.size() < 3 * ring.degree()) {
        ring = ResidueRing(k_, f);
        for (Poly& power : baby) power = ring.reduce(std::move(power));
        giant = ring.reduce(std::move(giant));
        giant_step = Composition(ring, baby[stride], (f.size() / 2 - done) / stride + 1);
      }
      if (done != 0) giant = giant_step(giant);
      Poly product = k_.one();
      for (std::size_t j = 0; j < stride; ++j) {
        product = ring.multiply(product, k_.subtract(giant, baby[j]));
      }
      Poly found = k_.gcd(std::move(product), f);
      f = k_.quotient(f, found);
      for (std::size_t degree = done + 1; found.size() > 1; ++degree) {
        if (found.size() <= 2 * degree) degree = found.size() - 1;  // Only one factor fits.
        Poly part = found.size() == degree + 1
                        ? found
                        : k_.gcd(k_.subtract(giant, baby[done + stride - degree]), found);
        if (part.size() == 1) continue;
        found = k_.quotient(found, part);
        parts.push_back({std::move(part), degree});
      }
    }
    if (f.size() > 1) parts.push_back({f, f.size() - 1});
    return parts;
  }

 private:
  [[nodiscard]] bool squaring_is_cheap() const {
    return std::cmp_less_equal(bit_size(q_), k_.pacer().thresholds().dense.powered_order_bits);
  }

  /// g^q, by squaring or as g(x^q).
  Poly frobenius(const ResidueRing<F>& ring, Composition<F>& composition, const Poly& g) {
    return squaring_is_cheap() ? ring.power(g, q_) : composition(g);
  }

  /// x^(q^i) for i from 0 to `last`, which is positive.
  std::vector<Poly> frobenius_powers(const ResidueRing<F>& ring, std::size_t last) {
    std::vector<Poly> powers(last + 1);
    powers[0] = ring.reduce(k_.variable());
    powers[1] = ring.power(k_.variable(), q_);
    Composition step(ring, powers[1], last);
    for (std::size_t i = 2; i <= last; ++i) powers[i] = frobenius(ring, step, powers[i - 1]);
    return powers;
  }

  /// a + a^q + a^(q^2) + ... in `terms` terms, for a random a. It takes baby and giant steps too.
  Poly random_trace(const ResidueRing<F>& ring, std::size_t terms) {
    Poly a = k_.zeros(ring.degree());
    for (Element& c : a) c = random_element();
    k_.trim(a);
    Poly trace = a;
    if (squaring_is_cheap() && terms * terms <= 16 * ring.degree()) {  // Tables would cost more.
      for (std::size_t i = 1; i < terms; ++i) trace = k_.add(ring.power(trace, q_), a);
      return trace;
    }
    std::size_t stride = 1;
    while (3 * stride * stride < terms) ++stride;
    Poly leap = ring.power(k_.variable(), q_);
    Composition baby_step(ring, leap, 3 * stride);
    for (std::size_t i = 1; i < stride; ++i) {
      trace = k_.add(frobenius(ring, baby_step, trace), a);
      leap = frobenius(ring, baby_step, leap);
    }
    Composition giant_step(ring, std::move(leap), terms / stride);
    const Poly block = trace;
    for (std::size_t i = 1; i < terms / stride; ++i) trace = k_.add(giant_step(trace), block);
    for (std::size_t i = 0; i < terms % stride; ++i)
      trace = k_.add(frobenius(ring, baby_step, trace), a);
    return trace;
  }

  /// Appends the factors of `f`, which are distinct and all of this degree. Modulo each of them
  /// `trace` is an element of the field, and it serves until those are all the same.
  void split(const Poly& f, std::size_t degree, Poly trace, std::vector<Poly>& result) {
    if (f.size() == degree + 1) result.push_back(f);
    if (f.size() <= degree + 1) return;
    Poly part;
    {
      const ResidueRing ring(k_, f);
      trace = ring.reduce(std::move(trace));
      while (trace.size() <= 1) trace = degree == 1 ? k_.variable() : random_trace(ring, degree);
      while (part.size() <= 1 || part.size() == f.size()) part = k_.gcd(f, coin(ring, trace));
    }
    split(part, degree, trace, result);
    split(k_.quotient(f, part), degree, std::move(trace), result);
  }

  /// Vanishes for about half the values of `t`: where t + c is a square, or for even q where the
  /// trace of c·t down to F_2 is zero.
  Poly coin(const ResidueRing<F>& ring, const Poly& t) {
    if (mpz_odd_p(q_.get_mpz_t())) {
      const Poly shifted = k_.add_multiple(t, k_.one(), random_element());
      return k_.subtract(ring.power(shifted, q_ / 2), k_.one());
    }
    const Poly scaled = q_ == 2 ? t : k_.scale(t, random_element());
    Poly sum = scaled;
    for (std::int64_t i = 2; i < bit_size(q_); ++i) sum = k_.add(ring.multiply(sum, sum), scaled);
    return sum;
  }

  Element random_element() {
    k_.pacer().tick(cost(q_));
    if constexpr (requires { k_.field().random(random_); }) {
      return k_.field().random(random_);
    } else {
      return random_residue(k_.field(), random_);
    }
  }

  Arithmetic<F>& k_;
  mpz_class q_;
  Random random_{1};
};

/// The distinct roots in the field of a polynomial that is not zero, ascending.
template <Field F>
std::vector<typename F::Element> modular_roots(Arithmetic<F>& k,
                                               const typename Arithmetic<F>::Poly& f) {
  return ModularFactoriser<F>(k).roots(f);
}

}  // namespace polyalg::detail::dense
