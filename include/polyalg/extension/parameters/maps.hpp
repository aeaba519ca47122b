#pragma once

// Parameters as variables, variables as parameters, and values in their place.

#include <polyalg/extension/parameters/fraction_free.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg {

/// `f` in a ring over the rational functions. Each variable that occurs becomes the variable or the
/// parameter of its name. Throws `InvalidArgument` if there is neither, and `RingMismatch` for
/// another base field.
template <BaseField F, MonomialOrder P, MonomialOrder O>
[[nodiscard]] Polynomial<RationalFunctions<F>, O> with_parameters(
    const Polynomial<F, P>& f, const Ring<RationalFunctions<F>, O>& target) {
  const Ring<F> parameters = target.field().parameter_ring();
  const std::size_t variables = target.variable_count();
  std::vector<std::string> names = target.names();
  names.insert(names.end(), parameters.names().begin(), parameters.names().end());
  const Polynomial<F, BlockOrder> sorted = change_ring(
      f, Ring(parameters.field(), std::move(names), BlockOrder::eliminating(variables)));
  Polynomial<RationalFunctions<F>, O> loose(target);
  for (std::size_t i = 0; i < sorted.size();) {
    const MonomialView monomial = sorted.monomial_at(i).part(0, variables);
    Polynomial<F> c(parameters);
    for (; i < sorted.size() && sorted.monomial_at(i).part(0, variables) == monomial; ++i)
      detail::Terms::append(c, sorted.coefficient_at(i), sorted.monomial_at(i).part(variables));
    detail::Terms::append(loose, target.field().fraction(std::move(c)), monomial);
  }
  return detail::collect_terms(std::move(loose));
}

/// The same for each polynomial of a list.
template <BaseField F, MonomialOrder P, MonomialOrder O>
[[nodiscard]] std::vector<Polynomial<RationalFunctions<F>, O>> with_parameters(
    const std::vector<Polynomial<F, P>>& polynomials, const Ring<RationalFunctions<F>, O>& target) {
  std::vector<Polynomial<RationalFunctions<F>, O>> result;
  result.reserve(polynomials.size());
  for (const Polynomial<F, P>& f : polynomials) result.push_back(with_parameters(f, target));
  return result;
}

/// The multiple of `f` whose coefficients are coprime polynomials in the parameters, in a ring that
/// has those as variables too, matched by name. Over Q its numbers are coprime integers. The first
/// number of the first coefficient of `f` becomes positive over Q, and 1 otherwise.
template <BaseField F, MonomialOrder O, MonomialOrder P>
[[nodiscard]] Polynomial<F, P> clear_denominators(const Polynomial<RationalFunctions<F>, O>& f,
                                                  const Ring<F, P>& target,
                                                  const Control& control = {}) {
  const Ring<F> parameters = f.ring().field().parameter_ring();
  detail::WorkMeter meter(control);
  const detail::parameters::FractionFree<F> k(meter);
  Polynomial<F> common = parameters.one();
  detail::parameters::Cleared<F> cleared = k.clear(f, common);
  if (!cleared.empty()) k.make_primitive(cleared);
  std::vector<std::string> names = f.ring().names();
  names.insert(names.end(), parameters.names().begin(), parameters.names().end());
  Polynomial<F> loose(Ring(parameters.field(), std::move(names)));
  for (auto& [monomial, coefficient] : cleared) {
    meter.spend(coefficient.size());
    for (const auto [c, in_parameters] : coefficient) {
      detail::Terms::append(loose, c, monomial);
      detail::append_exponents(detail::Terms::exponents(loose), in_parameters);
    }
  }
  return change_ring(loose, target);  // Which sorts the terms.
}

/// `f` with a value for each parameter, in a ring over the base field, with variables matched by
/// name. Throws `DivisionByZero` if a denominator vanishes there.
template <BaseField F, MonomialOrder O, MonomialOrder P, ScalarOf<F> T>
[[nodiscard]] Polynomial<F, P> specialize(const Polynomial<RationalFunctions<F>, O>& f,
                                          const std::vector<T>& values, const Ring<F, P>& target) {
  const Ring<F> parameters = f.ring().field().parameter_ring();
  const F& base = parameters.field();
  if (!(base == target.field())) throw RingMismatch("the target ring is not over the base field");
  if (values.size() != parameters.variable_count()) {
    throw InvalidArgument(detail::message(
        {values.size(), " values do not fit ", parameters.variable_count(), " parameters"}));
  }
  return change_ring(f, target, [&](const RationalFunction<F>& c) {
    const typename F::Element below = evaluate(c.denominator(), values);
    if (base.is_zero(below)) {
      throw DivisionByZero(
          detail::message({"the denominator ", to_string(c.denominator()), " vanishes there"}));
    }
    return detail::quotient(base, evaluate(c.numerator(), values), below);
  });
}

/// The same for values in braces, which may mix integers, fractions and elements.
template <BaseField F, MonomialOrder O, MonomialOrder P>
[[nodiscard]] Polynomial<F, P> specialize(
    const Polynomial<RationalFunctions<F>, O>& f,
    std::initializer_list<detail::AnyScalar<std::type_identity_t<F>>> values,
    const Ring<F, P>& target) {
  std::vector<typename F::Element> elements;
  for (const auto& value : values) elements.push_back(value.in(target.field()));
  return specialize(f, elements, target);
}

}  // namespace polyalg
