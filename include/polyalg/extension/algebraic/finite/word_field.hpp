#pragma once

#include <polyalg/extension/algebraic/finite/embedding.hpp>
#include <polyalg/factor/points/extension_field.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

namespace polyalg::detail::algebraic {

template <class K>
struct FiniteMethods;

/// A Galois field whose elements are words, as a field of coefficients. Where it has too few
/// points for a gcd or for factors, it makes an extension of itself.
template <std::same_as<PrimeField> P>
class WordField : public sparse::ExtensionField {
 public:
  using Base = P;
  using Methods = FiniteMethods<WordField>;

  /// Whether there is one with p^k elements.
  static bool exists(const mpz_class& p, std::size_t k) {
    return k >= 2 && k <= most_digits && k * mpz_sizeinbase(mpz_class(p - 1).get_mpz_t(), 2) <= 64;
  }

  /// Where it can, it takes x^degree to have the digits `wish`.
  WordField(const P& base, std::size_t degree, Span<const std::uint64_t> wish,
            const Control& control)
      : ExtensionField(base.modulus(), degree, wish, control), base_(base) {
    if (is_tabulated()) tabulate_digits(control);
  }

  [[nodiscard]] const P& base() const { return base_; }
  [[nodiscard]] std::size_t degree() const { return degree_; }
  [[nodiscard]] bool is_tabulated() const { return tables_ != nullptr; }
  [[nodiscard]] Element generator() const {
    return Element{is_tabulated() ? 2 : std::uint64_t{1} << bits_};
  }

  void spread(Element a, std::uint64_t* digits) const {
    const std::uint64_t word = is_tabulated() ? numerals_->digits[code(a)] : code(a);
    for (std::size_t i = 0; i < degree_; ++i) digits[i] = digit(word, i);
  }

  [[nodiscard]] Element gather(Span<const std::uint64_t> digits) const {
    if (digits.size() > degree_) {
      return add(gather(digits.first(degree_)), multiply(gather(digits.subspan(degree_)), top_));
    }
    const std::uint64_t radix = is_tabulated() ? p_.value() : std::uint64_t{1} << bits_;
    std::uint64_t numeral = 0;
    for (std::size_t i = digits.size(); i-- > 0;) numeral = numeral * radix + digits[i];
    return Element{is_tabulated() ? numerals_->elements[numeral] : numeral};
  }

  /// The least extension with `least_order` elements, or else the largest that there is.
  [[nodiscard]] WordField extension(std::uint64_t least_order, const Control& control) const {
    std::size_t k = degree_;
    for (mpz_class size = order(); size < to_mpz(least_order); size *= order(), k += degree_) {
      if (!exists(characteristic(), k + degree_)) break;
    }
    if (k == degree_) return *this;
    Residues minimal(degree_ + 1, 1);
    for (std::size_t i = 0; i < degree_; ++i) minimal[i] = p_.negate(top_power_[i]);
    WordField larger(base_, k, {}, control);
    larger.subfield_ = std::make_shared<const Embedding<WordField>>(larger, minimal, control);
    return larger;
  }

  /// Both take this field itself, or the one whose `extension` it is.
  [[nodiscard]] Element from_subfield(const WordField& subfield, Element a) const {
    if (subfield.degree_ == degree_) return a;
    Digits digits;
    subfield.spread(a, digits.data());
    return subfield_->image(*this, {digits.data(), subfield.degree_});
  }
  [[nodiscard]] std::optional<Element> to_subfield(const WordField& subfield, Element a) const {
    if (subfield.degree_ == degree_) return a;
    const std::optional<Residues> digits = subfield_->preimage(*this, a);
    return digits ? std::optional(subfield.gather(*digits)) : std::nullopt;
  }

 private:
  struct Numerals {
    Array<std::uint32_t> elements;  // By their digits, read in base p.
    Array<std::uint32_t> digits;    // Of each element, packed.
  };

  /// Each numeral is an earlier one plus a power of x.
  void tabulate_digits(const Control& control) {
    check_memory(control, 12 * order_);
    Pacer pacer(control);
    Numerals numerals{Array<std::uint32_t>(order_), Array<std::uint32_t>(order_)};
    Element power = one();
    for (std::uint64_t place = 1, unit = 1; place < order_; place *= p_.value(), unit <<= bits_) {
      for (std::uint64_t n = place; n < place * p_.value(); ++n) {
        pacer.tick();
        const std::uint32_t earlier = numerals.elements[n - place];
        const std::uint64_t next = code(add(Element{earlier}, power));
        numerals.elements[n] = static_cast<std::uint32_t>(next);
        numerals.digits[next] = static_cast<std::uint32_t>(numerals.digits[earlier] + unit);
      }
      power = multiply(power, generator());
    }
    numerals_ = std::make_shared<const Numerals>(std::move(numerals));
  }

  P base_;
  Element top_ = power(static_cast<const ExtensionField&>(*this), generator(), degree_);
  std::shared_ptr<const Numerals> numerals_;
  std::shared_ptr<const Embedding<WordField>> subfield_;
};

}  // namespace polyalg::detail::algebraic
