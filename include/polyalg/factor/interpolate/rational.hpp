#pragma once

// Polynomials over Q from their images modulo primes.

#include <polyalg/factor/points/large_field.hpp>
#include <polyalg/modular/lift.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// Lifts a list of monic polynomials. The images with the least leading monomials, and then the
/// most terms, are taken to be the true ones.
template <std::same_as<Rationals> Q, std::same_as<PrimeField> P = PrimeField>
class PolynomialLift {
 public:
  using List = std::vector<Poly<Q>>;
  /// Nothing for a prime that is of no use.
  using ImageAt = FunctionRef<std::optional<std::vector<Poly<P>>>(const Ring<P, Lex>&)>;
  /// An exact check.
  using Accept = FunctionRef<bool(const List&)>;

  /// `denominator` is a multiple of every denominator. No prime that divides it is used.
  PolynomialLift(const Ring<Q, Lex>& ring, const mpz_class& denominator, ImageAt image_at,
                 Accept accept, Pacer& pacer)
      : ring_(ring),
        denominator_(denominator),
        image_at_(image_at),
        accept_(accept),
        pacer_(pacer) {}

  /// If it `may_fail`, it gives up when the first prime or most primes are of no use.
  std::optional<List> run(PrimeSource& primes, bool may_fail) {
    Image first;
    while (first.prime == 0) {
      first.prime = primes.next();
      fill(first);
      if (first.prime == 0 && may_fail) return std::nullopt;
    }
    const auto accept = [&](Fractions& rows) {
      result_.clear();
      for (std::size_t r = 0; r < rows.size(); ++r) {
        result_.push_back(with_coefficients(luckiest_[r], ring_, pacer_,
                                            [&](std::size_t i) { return std::move(rows[r][i]); }));
      }
      return accept_(result_);
    };
    if (auto guess = small_fractions(first); guess && accept(*guess)) return std::move(result_);
    const auto compute = [&](const ImageRequest& request) { fill(request.images[0]); };
    if (!lift_images({.compute = compute,
                      .accept = accept,
                      .confirm = false,
                      .first = std::move(first),
                      .needs_majority = may_fail},
                     primes, pacer_.control())) {
      return std::nullopt;
    }
    return std::move(result_);
  }

 private:
  void fill(Image& image) {
    const Ring<P, Lex> ring(P(image.prime), ring_.names());
    auto list = ring.field().from_integer(denominator_) != 0 ? image_at_(ring) : std::nullopt;
    if (!list) {
      image.prime = 0;
      return;
    }
    for (const Poly<P>& f : *list) {
      image.add_row(Terms::coefficients(f));
      for (const Exponent e : f.monomial_at(0)) image.luck.push_back(max_exponent - e);
    }
    for (const Poly<P>& f : *list) image.luck.push_back(f.size());
    for (const Poly<P>& f : *list) {
      for (const Exponent e : Terms::exponents(f)) image.luck.push_back(e);
    }
    if (!std::lexicographical_compare(luck_.begin(), luck_.end(), image.luck.begin(),
                                      image.luck.end()))
      return;
    luck_ = image.luck;
    luckiest_ = std::move(*list);
  }

  /// One image is enough if the known denominator turns it into small integers.
  [[nodiscard]] std::optional<Fractions> small_fractions(const Image& image) const {
    const P field(image.prime);
    const std::uint64_t scale = field.from_integer(denominator_);
    if (abs(denominator_) > image.prime / 4) return std::nullopt;
    Fractions rows;
    for (const auto& residues : image.rows) {
      Array<mpq_class>& row = rows.push_back({});
      for (const std::uint32_t residue : residues) {
        pacer_.tick(8);
        auto integer = static_cast<long>(field.multiply(residue, scale));
        if (2 * integer > image.prime) integer -= image.prime;
        if (4 * std::abs(integer) > image.prime) return std::nullopt;
        row.push_back(mpq_class(integer) / denominator_);
      }
    }
    return rows;
  }

  const Ring<Q, Lex>& ring_;
  const mpz_class& denominator_;
  ImageAt image_at_;
  Accept accept_;
  Pacer& pacer_;
  Array<std::uint64_t> luck_;
  std::vector<Poly<P>> luckiest_;
  List result_;
};

}  // namespace polyalg::detail::sparse
