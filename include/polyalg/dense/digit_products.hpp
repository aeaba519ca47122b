#pragma once

// Dense products over GF(p^k), as one product over F_p. Kronecker's substitution gives each
// coefficient 2k - 1 places for its k digits, so that the digits of products do not overlap.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/field/big_prime_field.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace polyalg::detail::dense {

template <Field F>
class Arithmetic;

/// A field of some `degree` over a prime `base`. `spread` writes an element's digits over zeros,
/// and `gather` is the element with up to 2·degree - 1 digits.
template <class F>
concept HasDigits =
    PrimeFieldType<typename F::Base> &&
    requires(const F& field, const typename F::Element& a, Span<typename F::Base::Element> digits) {
      field.base();
      field.degree();
      field.spread(a, digits.data());
      field.gather(digits);
    };

/// Other fields have nothing to keep.
template <Field F>
class DigitProducts {};

template <Field F>
  requires HasDigits<F>
class DigitProducts<F> {
 public:
  using Element = typename F::Element;
  using View = std::span<const Element>;

  static std::size_t schoolbook_limit(const F& field, const Thresholds& thresholds) {
    if constexpr (requires { field.is_tabulated(); }) {
      if (field.is_tabulated())
        return thresholds.algebraic.tabulated_length_per_digit * field.degree();
    }
    return thresholds.algebraic.digit_product_length;
  }

  /// The coefficients of a·b from `first` up to `last`, which all exist.
  std::vector<Element> slice(const F& field, View a, View b, std::size_t first, std::size_t last,
                             Pacer& pacer) {
    if (!base_) base_.emplace(field.base(), pacer.control());
    const std::size_t places = 2 * field.degree() - 1;
    check_memory(pacer.control(), 2 * (a.size() + b.size()) * places * sizeof(Digit));
    const auto spread = [&](View f) {
      std::vector<Digit> digits(std::min(f.size(), last) * places);
      for (std::size_t i = 0; i * places < digits.size(); ++i) {
        pacer.tick(places);
        field.spread(f[i], &digits[i * places]);
      }
      return digits;
    };
    std::vector<Digit> digits = base_->slice(spread(a), spread(b), first * places, last * places);
    digits.resize((last - first) * places);
    std::vector<Element> product;
    product.reserve(last - first);
    for (std::size_t i = 0; i < digits.size(); i += places) {
      pacer.tick(places * places);
      product.push_back(field.gather({&digits[i], places}));
    }
    return product;
  }

 private:
  using Digit = typename F::Base::Element;

  std::optional<Arithmetic<typename F::Base>> base_;
};

}  // namespace polyalg::detail::dense
