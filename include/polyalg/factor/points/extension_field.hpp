#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/field/concept.hpp>
#include <polyalg/field/modulus.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace polyalg::detail::sparse {

/// GF(p^k) for p < 2^32, where F_p has too few points. An element of a large one is its k digits,
/// the coefficients of a polynomial in a generator x, packed into a word. An element of a small one
/// is 1 + its logarithm to the base x, or 0 for zero, and sums come from a table of log(1 + x^i).
class ExtensionField {
 public:
  enum class Element : std::uint64_t {};

  /// The smallest with k >= 2 and at least so many elements, which is at most 2^40.
  ExtensionField(std::uint64_t p, std::uint64_t least_order, const Control& control)
      : p_(p), bits_(static_cast<unsigned>(std::bit_width(p - 1))), order_(p * p) {
    for (; order_ < least_order; order_ *= p) ++degree_;
    // Tables cost more than they save where few digits already give far more elements than asked.
    const bool small = order_ <= control.thresholds->sparse.most_tabulated_order &&
                       (degree_ > 3 || order_ <= 4 * least_order);
    choose_generator(small, {}, control);
  }

  [[nodiscard]] mpz_class order() const { return to_mpz(order_); }
  [[nodiscard]] mpz_class characteristic() const { return to_mpz(p_.value()); }
  static Element zero() { return Element{0}; }
  static Element one() { return Element{1}; }
  static bool is_zero(Element a) { return a == zero(); }
  static std::string to_string(Element a) { return "#" + std::to_string(code(a)); }

  [[nodiscard]] Element from_integer(const mpz_class& integer) const {
    return from_residue(mpz_fdiv_ui(integer.get_mpz_t(), p_.value()));
  }
  [[nodiscard]] Element from_residue(std::uint64_t residue) const {
    return Element{tables_ ? tables_->of_residue[residue] : residue};
  }

  /// The residue of an element of F_p; nothing for any other.
  [[nodiscard]] std::optional<std::uint64_t> to_residue(Element a) const {
    if (!tables_ || is_zero(a)) return code(a) < p_.value() ? std::optional(code(a)) : std::nullopt;
    const std::uint64_t step = (order_ - 1) / (p_.value() - 1);
    if ((code(a) - 1) % step != 0) return std::nullopt;
    return tables_->residues[(code(a) - 1) / step];
  }

  Element random(Random& source) const {
    if (tables_) return Element{source.below(order_)};
    Digits digits;
    for (std::size_t i = 0; i < degree_; ++i) digits[i] = source.below(p_.value());
    return Element{pack(digits.data())};
  }

  [[nodiscard]] Element add(Element a, Element b) const {
    if (one_plus_ == nullptr) return Element{add_digits(code(a), code(b))};
    if (is_zero(a) || is_zero(b)) return Element{code(a) + code(b)};
    const std::uint64_t ratio = code(b) - code(a) + only_if(code(b) < code(a), order_ - 1);
    return multiply(a, Element{one_plus_[ratio]});
  }

  [[nodiscard]] Element multiply(Element a, Element b) const {
    if (one_plus_ == nullptr) return Element{multiply_digits(code(a), code(b))};
    const std::uint64_t sum = code(a) + code(b) - 1;
    return Element{only_if(!is_zero(a) && !is_zero(b), sum - only_if(sum >= order_, order_ - 1))};
  }

  [[nodiscard]] Element negate(Element a) const {
    return p_.value() == 2 ? a : multiply(a, from_residue(p_.value() - 1));
  }
  [[nodiscard]] Element subtract(Element a, Element b) const { return add(a, negate(b)); }

  [[nodiscard]] Element inverse(Element a) const {
    if (!tables_) return Element{power_of_digits(code(a), order_ - 2)};
    return a == one() ? a : Element{order_ + 1 - code(a)};
  }

  friend bool operator==(const ExtensionField& a, const ExtensionField& b) {
    return a.order_ == b.order_ && a.top_word_ == b.top_word_ && !a.tables_ == !b.tables_;
  }

 protected:
  static constexpr std::size_t most_digits = 40;
  using Digits = std::array<std::uint64_t, most_digits>;

  /// The one with k = `degree`, whose digits must fit a word. Where it can, it takes x^k to have
  /// the digits `wish`.
  ExtensionField(std::uint64_t p, std::size_t degree, Span<const std::uint64_t> wish,
                 const Control& control)
      : p_(p), bits_(static_cast<unsigned>(std::bit_width(p - 1))), order_(p * p) {
    for (; degree_ < degree; order_ *= p) ++degree_;
    choose_generator(order_ <= control.thresholds->sparse.most_tabulated_order, wish, control);
  }

  struct Tables {
    Array<std::uint32_t> one_plus;    // The element 1 + x^i.
    Array<std::uint32_t> of_residue;  // The elements of F_p.
    Array<std::uint32_t> residues;    // Their residues, by ascending logarithm.
  };

  static std::uint64_t code(Element a) { return static_cast<std::uint64_t>(a); }

  [[nodiscard]] std::uint64_t digit(std::uint64_t word, std::size_t i) const {
    return word >> (i * bits_) & ((std::uint64_t{1} << bits_) - 1);
  }

  [[nodiscard]] std::uint64_t pack(const std::uint64_t* digits) const {
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < degree_; ++i) word |= p_.reduce(digits[i]) << (i * bits_);
    return word;
  }

  [[nodiscard]] std::uint64_t add_digits(std::uint64_t a, std::uint64_t b) const {
    if (p_.value() == 2) return a ^ b;
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < degree_; ++i)
      sum |= p_.add(digit(a, i), digit(b, i)) << (i * bits_);
    return sum;
  }

  [[nodiscard, gnu::noinline]] std::uint64_t multiply_digits(std::uint64_t a,
                                                             std::uint64_t b) const {
    if (p_.value() == 2) {
      std::uint64_t product = 0;
      for (std::size_t i = degree_; i-- > 0;) {
        product = product << 1 ^ only_if(product >> (degree_ - 1) != 0, order_ | top_word_) ^
                  only_if((b >> i & 1) != 0, a);
      }
      return product;
    }
    if (degree_ == 2 && bits_ <= 21) {  // Three digits' product fits a word.
      const std::uint64_t top = digit(a, 1) * digit(b, 1);
      const std::uint64_t middle = digit(a, 0) * digit(b, 1) + digit(a, 1) * digit(b, 0);
      return p_.reduce(digit(a, 0) * digit(b, 0) + top * top_power_[0]) |
             p_.reduce(middle + top * top_power_[1]) << bits_;
    }
    std::uint64_t sums[2 * most_digits];
    for (std::size_t i = 0; i < 2 * degree_; ++i) sums[i] = 0;
    const auto add_to = [&](std::uint64_t& sum, std::uint64_t product) {
      sum = bits_ > 28 ? p_.reduce(sum + product) : sum + product;
    };
    for (std::size_t i = 0; i < degree_; ++i) {
      for (std::size_t j = 0; j < degree_; ++j) add_to(sums[i + j], digit(a, i) * digit(b, j));
    }
    for (std::size_t i = degree_ - 1; i-- > 0;) {
      const std::uint64_t top = p_.reduce(sums[degree_ + i]);
      for (std::size_t j = 0; j < degree_; ++j) add_to(sums[i + j], top * top_power_[j]);
    }
    return pack(sums);
  }

  [[nodiscard]] std::uint64_t power_of_digits(std::uint64_t a, std::uint64_t exponent) const {
    std::uint64_t result = 1;
    for (; exponent != 0; exponent >>= 1, a = multiply_digits(a, a)) {
      if ((exponent & 1) != 0) result = multiply_digits(result, a);
    }
    return result;
  }

  void choose_generator(bool small, Span<const std::uint64_t> wish, const Control& control) {
    Random random(order_);
    do {
      check(control);
      for (std::size_t i = 0; i < degree_; ++i)
        top_power_[i] = wish.empty() ? random.below(p_.value()) : wish[i];
      wish = {};
      top_word_ = pack(top_power_.data());
    } while (!is_field() || (small && !x_generates()));
    if (small) tabulate(control);
  }

  /// Rabin's test: x^(p^k) is x, and x^(p^d) - x is a unit for each proper divisor d of k.
  [[nodiscard]] bool is_field() const {
    const std::uint64_t x = std::uint64_t{1} << bits_;
    if (power_of_digits(x, order_) != x) return false;
    std::uint64_t conjugate = x;
    for (std::size_t d = 1; 2 * d <= degree_; ++d) {
      conjugate = power_of_digits(conjugate, p_.value());
      const std::uint64_t difference = add_digits(conjugate, (p_.value() - 1) << bits_);
      if (degree_ % d == 0 && power_of_digits(difference, order_ - 1) != 1) return false;
    }
    return true;
  }

  [[nodiscard]] bool x_generates() const {
    const auto is_one_at = [&](std::uint64_t e) {
      return power_of_digits(std::uint64_t{1} << bits_, e) == 1;
    };
    std::uint64_t rest = order_ - 1;
    for (std::uint64_t prime = 2; rest > 1; ++prime) {
      if (prime * prime > rest) prime = rest;
      if (rest % prime == 0 && is_one_at((order_ - 1) / prime)) return false;
      while (rest % prime == 0) rest /= prime;
    }
    return true;
  }

  /// Walks through the powers of x, numbering each by its digits in base p.
  void tabulate(const Control& control) {
    check_memory(control, 8 * order_);
    Pacer pacer(control);
    const std::uint64_t p = p_.value();
    Tables tables{Array<std::uint32_t>(order_ - 1), Array<std::uint32_t>(order_), {}};
    Digits digits{1};
    for (std::uint32_t i = 0; i + 1 < order_; ++i) {
      pacer.tick(degree_);
      std::uint64_t number = 0;
      for (std::size_t j = degree_; j-- > 0;) number = number * p + digits[j];
      tables.of_residue[number] = i + 1;
      tables.one_plus[i] = static_cast<std::uint32_t>(number - digits[0] + p_.add(digits[0], 1));
      if (number < p) tables.residues.push_back(static_cast<std::uint32_t>(number));
      const std::uint64_t top = digits[degree_ - 1];
      for (std::size_t j = degree_; j-- > 0;) {
        digits[j] = p_.reduce((j == 0 ? 0 : digits[j - 1]) + top * top_power_[j]);
      }
    }
    for (std::uint32_t& number : tables.one_plus) number = tables.of_residue[number];
    tables.of_residue = {tables.of_residue.data(), tables.of_residue.data() + p};
    tables_ = std::make_shared<const Tables>(std::move(tables));
    one_plus_ = tables_->one_plus.data();
  }

  Modulus p_;
  unsigned bits_;  // Of a digit.
  std::uint64_t order_;
  std::size_t degree_ = 2;
  Digits top_power_{};  // x^k.
  std::uint64_t top_word_ = 0;
  std::shared_ptr<const Tables> tables_;
  const std::uint32_t* one_plus_ = nullptr;
};

}  // namespace polyalg::detail::sparse
