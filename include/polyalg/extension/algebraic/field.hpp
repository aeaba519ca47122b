#pragma once

#include <polyalg/core/random.hpp>
#include <polyalg/extension/algebraic/element.hpp>
#include <polyalg/extension/algebraic/modulus.hpp>
#include <polyalg/extension/algebraic/power_basis.hpp>
#include <polyalg/polynomial.hpp>
#include <polyalg/univariate/dense/finite_factor.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::algebraic {

template <BaseField F>
struct Methods;
template <std::same_as<PrimeField> P>
class WordCopy;
struct Fields;

/// A sum of powers of `name`, highest first.
template <BaseField F>
std::string element_text(const AlgebraicElement<F>& a, const std::string& name,
                         const TermStyle& style) {
  const std::vector<std::string> names{name};
  std::string text = a.coordinates().empty() ? "0" : "";
  for (auto i = static_cast<Exponent>(a.coordinates().size()); i-- > 0;) {
    if (F::is_zero(a.coordinates()[i])) continue;
    append_term_text(text, F::to_string(a.coordinates()[i]), monomial_text(names, {&i, 1}, style),
                     style);
  }
  return text;
}

}  // namespace detail::algebraic

/// The field F(a), where a is a root of an irreducible polynomial over Q or a prime field. Copies
/// are cheap, and it never changes.
template <BaseField F>
class AlgebraicExtension {
 public:
  /// The field that it extends.
  using Base = F;
  /// A polynomial in the generator.
  using Element = AlgebraicElement<F>;
  /// @cond
  using Methods = detail::algebraic::Methods<F>;
  /// @endcond

  /// Adjoins a root of `minimal`, under the name of its variable. Throws `InvalidArgument` unless
  /// it is an irreducible polynomial in one variable.
  template <MonomialOrder O>
  explicit AlgebraicExtension(const Polynomial<F, O>& minimal, const Control& control = {})
      : AlgebraicExtension(
            Basis(minimal.ring().field(), detail::algebraic::checked_modulus(minimal, control)),
            detail::algebraic::name_of_variable(minimal)) {}

  /// The same from text: `NumberField(Rationals{}, "i", "i^2 + 1")`. Also throws `ParseError`.
  AlgebraicExtension(const F& base, const std::string& name, std::string_view minimal,
                     const Control& control = {})
      : AlgebraicExtension(Ring<F>(base, {name}).parse(minimal), control) {}

  /// GF(p^degree). The minimal polynomial is the first that is irreducible, by its largest
  /// coefficient and then by its coefficients from the top.
  AlgebraicExtension(const F& base, std::size_t degree, std::string name = "a",
                     const Control& control = {})
    requires detail::PrimeFieldType<F>
      : AlgebraicExtension(Basis(base, detail::algebraic::first_irreducible(base, degree, control)),
                           std::move(name)) {}

  /// The same from the number of elements: `GaloisField(256)`. Throws `InvalidArgument` unless
  /// that is a power of a prime.
  template <class Integer>
    requires detail::PrimeFieldType<F> &&
             (MachineInteger<Integer> || detail::is_gmp_integer<Integer>)
  explicit AlgebraicExtension(const Integer& order, std::string name = "a",
                              const Control& control = {})
      : AlgebraicExtension(
            of_order(to_element(Rationals{}, order).get_num(), std::move(name), control)) {}

  /// A cheap copy. There is no move, so that a field stays usable after `std::move`.
  AlgebraicExtension(const AlgebraicExtension&) = default;
  /// Becomes a cheap copy of the other.
  AlgebraicExtension& operator=(const AlgebraicExtension&) = default;
  ~AlgebraicExtension() = default;

  /// The field that it extends.
  [[nodiscard]] const F& base() const& { return data_->basis.base(); }
  /// A temporary gives a copy.
  [[nodiscard]] F base() const&& { return base(); }
  /// Its dimension over that.
  [[nodiscard]] std::size_t degree() const { return data_->basis.degree(); }
  /// The root that was adjoined.
  [[nodiscard]] Element generator() const { return element({F::zero(), F::one()}); }

  /// The monic minimal polynomial of the generator, in a variable of its name.
  [[nodiscard]] Polynomial<F> minimal_polynomial() const {
    const Control unbounded;
    return detail::dense::Line(Ring<F>(base(), symbols()).variable(0), unbounded)
        .polynomial(data_->basis.modulus());
  }

  /// The number of elements.
  [[nodiscard]] mpz_class order() const
    requires detail::PrimeFieldType<F>
  {
    mpz_class result = characteristic();
    mpz_pow_ui(result.get_mpz_t(), result.get_mpz_t(), degree());
    return result;
  }

  /// c₀ + c₁·a + c₂·a² + ..., for any number of elements of the base field.
  [[nodiscard]] Element element(std::vector<typename F::Element> coordinates) const {
    return Element(data_->basis.reduce(std::move(coordinates)));
  }

  /// @name The members of a Field
  /// @{

  /// As the concept `Field` describes it.
  static Element zero() { return {}; }
  static Element one() { return Element({F::one()}); }
  static bool is_zero(const Element& a) { return a.coordinates_.empty(); }
  [[nodiscard]] mpz_class characteristic() const { return base().characteristic(); }
  [[nodiscard]] std::vector<std::string> symbols() const { return {data_->name}; }
  [[nodiscard]] Element symbol(std::size_t) const { return generator(); }

  [[nodiscard]] std::string to_string(const Element& a) const {
    return detail::algebraic::element_text(a, data_->name, {});
  }

  [[nodiscard]] Element from_integer(const mpz_class& integer) const {
    return Element({base().from_integer(integer)});
  }

  [[nodiscard]] Element add(Element a, const Element& b) const {
    add_to(a, b.coordinates_);
    return a;
  }

  [[nodiscard]] Element negate(Element a) const {
    for (auto& c : a.coordinates_) c = base().negate(c);
    return a;
  }

  [[nodiscard]] Element subtract(const Element& a, const Element& b) const {
    return add(negate(b), a);
  }

  [[nodiscard]] Element multiply(const Element& a, const Element& b) const {
    return Element(data_->basis.multiply(a.coordinates_, b.coordinates_));
  }

  void add_product(Element& sum, const Element& a, const Element& b) const {
    add_to(sum, data_->basis.multiply(a.coordinates_, b.coordinates_));
  }

  [[nodiscard]] Element inverse(const Element& a) const {
    if (is_zero(a)) throw DivisionByZero("zero has no inverse");
    if (a.coordinates_.size() == 1) return Element({base().inverse(a.coordinates_[0])});
    return Element(
        detail::dense::Euclid<F>::extended_gcd(base(), a.coordinates_, data_->basis.modulus(), {})
            .s);
  }
  /// @}

  /// In a number field, throws `LimitExceeded` once the result promises to have over 2^33 bits.
  [[nodiscard]] Element power(Element a, std::uint64_t exponent) const {
    constexpr std::size_t telling_bytes = 1 << 12;  // From here on, a square is twice as long.
    Element result = one();
    for (std::size_t before = a.heap_bytes(); exponent != 0; exponent >>= 1) {
      if ((exponent & 1) != 0) result = multiply(result, a);
      if (exponent == 1) break;
      a = multiply(a, a);
      if constexpr (std::same_as<F, Rationals>) {
        const std::size_t bytes = a.heap_bytes();
        if (bytes > before + telling_bytes * degree() && exponent / 2 > (1U << 30) / bytes)
          throw LimitExceeded("a power of an algebraic number would have over 2^33 bits");
        before = bytes;
      }
    }
    return result;
  }

  /// @cond
  // For dense products and random points: see `dense::HasDigits` and `sparse::HasOrder`.
  static void spread(const Element& a, typename F::Element* digits) {
    std::copy(a.coordinates_.begin(), a.coordinates_.end(), digits);
  }
  [[nodiscard]] Element gather(detail::Span<const typename F::Element> digits) const {
    return element({digits.begin(), digits.end()});
  }
  Element random(detail::Random& source) const
    requires detail::PrimeFieldType<F>
  {
    std::vector<typename F::Element> digits(degree());
    for (auto& c : digits) c = detail::dense::random_residue(base(), source);
    return Element(std::move(digits));
  }
  /// @endcond

  /// Whether the base fields, the minimal polynomials and the generators' names are equal.
  friend bool operator==(const AlgebraicExtension& a, const AlgebraicExtension& b) {
    return a.data_ == b.data_ || (a.base() == b.base() && a.data_->name == b.data_->name &&
                                  a.data_->basis.modulus() == b.data_->basis.modulus());
  }

 private:
  friend detail::algebraic::Fields;
  using Basis = detail::algebraic::PowerBasis<F>;

  struct Data {
    Data(Basis powers, std::string symbol) : basis(std::move(powers)), name(std::move(symbol)) {}

    Basis basis;
    std::string name;
    std::mutex mutex;
    std::shared_ptr<const detail::algebraic::WordCopy<PrimeField>> words;  // Made at first need.
  };

  AlgebraicExtension(Basis basis, std::string name)
      : data_(std::make_shared<Data>(std::move(basis), std::move(name))) {
    if (data_->name.empty()) throw InvalidArgument("the name of a field's generator is empty");
  }

  static AlgebraicExtension of_order(const mpz_class& order, std::string name,
                                     const Control& control) {
    const auto [prime_field, k] = detail::algebraic::split_order<F>(order, control);
    return {prime_field, k, std::move(name), control};
  }

  void add_to(Element& sum, const std::vector<typename F::Element>& b) const {
    auto& a = sum.coordinates_;
    if (a.size() < b.size()) a.resize(b.size());
    for (std::size_t i = 0; i < b.size(); ++i) a[i] = base().add(a[i], b[i]);
    sum.trim();
  }

  std::shared_ptr<Data> data_;
};

/// Q(a).
using NumberField = AlgebraicExtension<Rationals>;
/// GF(p^k), for a prime below 2^64.
using GaloisField = AlgebraicExtension<PrimeField>;

namespace detail::algebraic {

/// What the methods need of a field's insides.
struct Fields {
  /// F[a]/(modulus), for a monic modulus. If that is reducible, nothing may be inverted.
  template <BaseField F>
  static AlgebraicExtension<F> unchecked(const F& base, std::vector<typename F::Element> modulus) {
    return {PowerBasis<F>(base, std::move(modulus)), "a"};
  }

  template <BaseField F>
  static const std::vector<typename F::Element>& modulus(const AlgebraicExtension<F>& field) {
    return field.data_->basis.modulus();
  }

  /// The copy in words of a field that has one.
  template <PrimeFieldType F, std::same_as<PrimeField> P = PrimeField>
  static const WordCopy<P>& words(const AlgebraicExtension<F>& field, const Control& control) {
    auto& data = *field.data_;
    const std::lock_guard lock(data.mutex);
    if (!data.words) data.words = std::make_shared<const WordCopy<P>>(field, control);
    return *data.words;
  }
};

}  // namespace detail::algebraic
}  // namespace polyalg
