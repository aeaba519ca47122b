#pragma once

// A Galois field does its long work in a field of words, if there is one of its order.

#include <polyalg/extension/algebraic/field.hpp>
#include <polyalg/extension/algebraic/finite/word_field.hpp>

#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// The field of words, and an isomorphism.
template <std::same_as<PrimeField> P>
class WordCopy {
 public:
  using Word = typename WordField<P>::Element;

  template <PrimeFieldType F>
  WordCopy(const AlgebraicExtension<F>& original, const Control& control)
      : WordCopy(P(original.characteristic().get_ui()), residues(Fields::modulus(original)),
                 control) {}

  [[nodiscard]] const WordField<P>& field() const { return field_; }

  template <PrimeFieldType F>
  [[nodiscard]] Word to(const AlgebraicElement<F>& a) const {
    const Residues digits = residues(a.coordinates());
    return has_same_digits_ ? field_.gather(digits) : embedding_.image(field_, digits);
  }

  template <PrimeFieldType F>
  [[nodiscard]] AlgebraicElement<F> from(const AlgebraicExtension<F>& original, Word a) const {
    Residues digits(field_.degree());
    field_.spread(a, digits.data());
    if (!has_same_digits_) digits = *embedding_.preimage(field_, a);
    if constexpr (std::same_as<F, PrimeField>) {
      return original.element(std::move(digits));
    } else {
      return original.element(dense::to_integers(digits));
    }
  }

 private:
  WordCopy(const P& base, const Residues& modulus, const Control& control)
      : field_(base, modulus.size() - 1, negated(base, modulus), control),
        embedding_(field_, modulus, control),
        has_same_digits_(embedding_.image(field_, Residues{0, 1}) == field_.generator()) {}

  static Residues negated(const P& base, Residues list) {
    for (std::uint64_t& c : list) c = base.negate(c);
    return list;
  }

  static Residues residues(Residues list) { return list; }
  static Residues residues(const std::vector<mpz_class>& list) {
    Residues words;
    words.reserve(list.size());
    for (const mpz_class& c : list) words.push_back(c.get_ui());
    return words;
  }

  WordField<P> field_;
  Embedding<WordField<P>> embedding_;
  bool has_same_digits_;
};

/// A field of degree 1 is its base field.
template <PrimeFieldType F>
struct BaseCopy {
  [[nodiscard]] const F& field() const { return base; }
  static typename F::Element to(const AlgebraicElement<F>& a) {
    return a.coordinates().empty() ? F::zero() : a.coordinates()[0];
  }
  static AlgebraicElement<F> from(const AlgebraicExtension<F>& original, typename F::Element a) {
    return original.element({std::move(a)});
  }

  const F& base;
};

/// A large field stays as it is.
template <PrimeFieldType F>
struct NoCopy {
  [[nodiscard]] const AlgebraicExtension<F>& field() const { return original; }
  static AlgebraicElement<F> to(const AlgebraicElement<F>& a) { return a; }
  static AlgebraicElement<F> from(const AlgebraicExtension<F>&, AlgebraicElement<F> a) { return a; }

  const AlgebraicExtension<F>& original;
};

/// What `work(copy)` gives, for the fastest of these copies of a field.
template <PrimeFieldType F, class Work, std::same_as<PrimeField> P = PrimeField>
auto in_fastest_copy(const AlgebraicExtension<F>& field, const Control& control, const Work& work) {
  if (field.degree() == 1) return work(BaseCopy<F>{field.base()});
  if (WordField<P>::exists(field.characteristic(), field.degree()))
    return work(Fields::words(field, control));
  return work(NoCopy<F>{field});
}

}  // namespace polyalg::detail::algebraic
