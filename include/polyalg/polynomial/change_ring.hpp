#pragma once

// Moving a polynomial to another order, field or list of variables.

#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/builder.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// The natural map: between equal fields, from Q, or from F_p into a field of characteristic p.
template <Field From, Field To>
class NaturalMap {
 public:
  NaturalMap(const From& from, const To& to) : to_(&to) {
    bool exists = std::same_as<From, Rationals>;
    if constexpr (std::same_as<From, To>) {
      exists = from == to;
    } else if constexpr (from_prime_field) {
      exists = from.characteristic() == mpz_class(to.characteristic());
    }
    if (!exists) {
      throw RingMismatch(
          "there is no natural map between these coefficient fields: give change_ring a function "
          "that maps the coefficients");
    }
  }

  typename To::Element operator()(const typename From::Element& a) const {
    if constexpr (std::same_as<From, To>) {
      return a;
    } else if constexpr (std::same_as<From, Rationals> || from_prime_field) {
      return to_element(*to_, a);
    } else {
      return to_->zero();  // The constructor has thrown.
    }
  }

 private:
  static constexpr bool from_prime_field =
      std::same_as<From, PrimeField> || std::same_as<From, BigPrimeField>;

  const To* to_;
};

/// The element that the field calls `name`, if any.
template <Field F>
std::optional<typename F::Element> symbol_named([[maybe_unused]] const F& field,
                                                [[maybe_unused]] const std::string& name) {
  if constexpr (HasSymbols<F>) {
    const std::vector<std::string> symbols = field.symbols();
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      if (symbols[i] == name) return field.symbol(i);
    }
  }
  return std::nullopt;
}

}  // namespace detail

/// `f` in the ring `target`, with variables matched by name and each coefficient c replaced by
/// `map(c)`. A variable may also become the symbol of that name in the target's field. Throws
/// `InvalidArgument` if `target` lacks a variable that occurs in `f`.
template <Field F, MonomialOrder O, Field G, MonomialOrder P,
          std::invocable<const typename F::Element&> Map>
  requires ScalarOf<std::remove_cvref_t<std::invoke_result_t<Map, const typename F::Element&>>, G>
[[nodiscard]] Polynomial<G, P> change_ring(const Polynomial<F, O>& f, const Ring<G, P>& target,
                                           Map map) {
  const std::vector<std::string>& names = f.ring().names();
  std::vector<std::optional<std::size_t>> places(names.size());
  std::vector<Exponent> image(target.variable_count());
  Polynomial<G, P> loose(target);
  detail::Terms::reserve(loose, f.size());
  for (const auto [coefficient, monomial] : f) {
    std::fill(image.begin(), image.end(), 0);
    typename G::Element value = [&](const typename F::Element& c) {
      if constexpr (std::same_as<Map, detail::NaturalMap<F, G>>) {
        return map(c);
      } else {
        return to_element(target.field(), map(c));
      }
    }(coefficient);
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (monomial[i] == 0) continue;
      if (!places[i]) places[i] = target.find_index(names[i]);
      if (places[i]) {
        image[*places[i]] = monomial[i];
        continue;
      }
      if constexpr (detail::HasSymbols<G>) {
        if (const auto symbol = detail::symbol_named(target.field(), names[i])) {
          value =
              target.field().multiply(value, detail::power(target.field(), *symbol, monomial[i]));
          continue;
        }
      }
      throw InvalidArgument(detail::message({"the target ring has no variable '", names[i], "'"}));
    }
    detail::Terms::append(loose, std::move(value), image);
  }
  return detail::collect_terms(std::move(loose));
}

/// The same with the natural map of coefficients: between equal fields, from Q to any field,
/// from F_p to a field of characteristic p, or from an `AlgebraicExtension` to a field in which its
/// generator's name stands for a root of the minimal polynomial. Throws `RingMismatch` for other
/// fields, and `DivisionByZero` if a denominator vanishes.
template <Field F, MonomialOrder O, Field G, MonomialOrder P>
[[nodiscard]] Polynomial<G, P> change_ring(const Polynomial<F, O>& f, const Ring<G, P>& target) {
  return change_ring(f, target, detail::NaturalMap<F, G>(f.ring().field(), target.field()));
}

/// The same for each polynomial of a list.
template <Field F, MonomialOrder O, Field G, MonomialOrder P>
[[nodiscard]] std::vector<Polynomial<G, P>> change_ring(
    const std::vector<Polynomial<F, O>>& polynomials, const Ring<G, P>& target) {
  std::vector<Polynomial<G, P>> result;
  result.reserve(polynomials.size());
  for (const Polynomial<F, O>& f : polynomials) result.push_back(change_ring(f, target));
  return result;
}

}  // namespace polyalg
