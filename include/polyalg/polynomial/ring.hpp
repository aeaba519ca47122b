#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/field/concept.hpp>
#include <polyalg/order/classic.hpp>
#include <polyalg/polynomial/text/limits.hpp>
#include <polyalg/polynomial/variable_names.hpp>

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

template <Field F, MonomialOrder O = GrevLex>
class Polynomial;

/// A polynomial ring: a field, named variables and a monomial order. Copies are cheap, and it
/// never changes.
template <Field F, MonomialOrder O = GrevLex>
class Ring {
 public:
  /// The first variable is the largest. Throws `InvalidArgument` for an empty or repeated name,
  /// or an order made for another number of variables.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): most fields can be moved.
  POLYALG_ENGINE Ring(F field, std::vector<std::string> names, O order = O{});
  /// The same for names in braces.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): most fields can be moved.
  POLYALG_ENGINE Ring(F field, std::initializer_list<std::string> names, O order = O{});

  /// A cheap copy. There is no move, so that a ring, or a polynomial, stays usable after
  /// `std::move`.
  Ring(const Ring&) = default;
  /// Becomes a cheap copy of the other.
  Ring& operator=(const Ring&) = default;
  ~Ring() = default;

  /// The field of coefficients.
  [[nodiscard]] const F& field() const& { return data_->field; }
  /// A temporary gives a copy.
  [[nodiscard]] F field() const&& { return field(); }
  /// The monomial order.
  [[nodiscard]] const O& order() const& { return data_->order; }
  /// A temporary gives a copy.
  [[nodiscard]] O order() const&& { return order(); }
  /// The variables' names, largest variable first.
  [[nodiscard]] const std::vector<std::string>& names() const& { return data_->names.list(); }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::string> names() const&& { return names(); }
  /// The number of variables.
  [[nodiscard]] std::size_t variable_count() const { return names().size(); }
  /// The position of the variable with this name, if there is one.
  [[nodiscard]] std::optional<std::size_t> find_index(std::string_view name) const {
    return data_->names.find(name);
  }

  /// The polynomial 0.
  [[nodiscard]] Polynomial<F, O> zero() const { return Polynomial<F, O>(*this); }
  /// The polynomial 1.
  [[nodiscard]] Polynomial<F, O> one() const { return constant(field().one()); }

  /// A constant polynomial.
  template <ScalarOf<F> T>
  [[nodiscard]] Polynomial<F, O> constant(const T& value) const {
    return term(value, Monomial::one(variable_count()));
  }

  /// The polynomial `coefficient`·`monomial`.
  template <ScalarOf<F> T>
  [[nodiscard]] Polynomial<F, O> term(const T& coefficient, MonomialView monomial) const {
    return Polynomial<F, O>(*this, to_element(field(), coefficient), monomial);
  }

  /// The variable at this position, counted from 0.
  template <MachineInteger N>
  [[nodiscard]] Polynomial<F, O> variable(N index) const {
    if (detail::is_negative(index)) throw InvalidArgument("a variable's index is negative");
    return variable_at(static_cast<std::size_t>(index));
  }

  /// The variable with this name.
  [[nodiscard]] Polynomial<F, O> variable(std::string_view name) const {
    if (const auto index = find_index(name)) return variable(*index);
    throw InvalidArgument(detail::message({"the ring has no variable '", name, "'"}));
  }

  /// Reads one polynomial. Throws `ParseError`.
  [[nodiscard]] Polynomial<F, O> parse(std::string_view text, const ParseLimits& limits = {}) const;

  /// Rings are equal when their fields, variables and orders are.
  friend bool operator==(const Ring& a, const Ring& b) {
    return a.data_ == b.data_ ||
           (a.field() == b.field() && a.order() == b.order() && a.names() == b.names());
  }

 private:
  struct Data {
    F field;
    detail::VariableNames names;
    O order;
  };

  [[nodiscard]] POLYALG_ENGINE Polynomial<F, O> variable_at(std::size_t index) const;

  std::shared_ptr<const Data> data_;
};

template <Field F, MonomialOrder O>
// NOLINTNEXTLINE(performance-unnecessary-value-param): most fields can be moved.
POLYALG_ENGINE Ring<F, O>::Ring(F field, std::vector<std::string> names, O order)
    : data_(std::make_shared<const Data>(
          Data{std::move(field), detail::VariableNames(std::move(names)), std::move(order)})) {
  if constexpr (requires { data_->order.validate(std::size_t{}); }) {
    data_->order.validate(variable_count());
  }
  if constexpr (detail::HasSymbols<F>) {
    for (const std::string& symbol : data_->field.symbols()) {
      if (!find_index(symbol)) continue;
      throw InvalidArgument(
          detail::message({"'", symbol, "' is both a variable and a symbol of the field"}));
    }
  }
}

template <Field F, MonomialOrder O>
// NOLINTNEXTLINE(performance-unnecessary-value-param): most fields can be moved.
POLYALG_ENGINE Ring<F, O>::Ring(F field, std::initializer_list<std::string> names, O order)
    : Ring(std::move(field), std::vector<std::string>(names), std::move(order)) {}

template <Field F, MonomialOrder O>
POLYALG_ENGINE Polynomial<F, O> Ring<F, O>::variable_at(std::size_t index) const {
  if (index >= variable_count()) {
    throw InvalidArgument(
        detail::message({"a ring of ", variable_count(), " variables has none at index ", index}));
  }
  return term(field().one(), detail::power_of_variable(variable_count(), index, 1));
}

namespace detail {

template <Field F, MonomialOrder O>
[[gnu::noinline]] POLYALG_ENGINE void require_same_ring(const Ring<F, O>& a, const Ring<F, O>& b) {
  if (a == b) return;
  const char* part = !(a.field() == b.field()) ? "fields"
                     : a.names() != b.names()  ? "variables"
                                               : "monomial orders";
  throw RingMismatch(detail::message({"the polynomials belong to rings with different ", part}));
}

}  // namespace detail
}  // namespace polyalg
