#pragma once

// What the module `polynomial` does in another way over an algebraic extension.

#include <polyalg/extension/algebraic/flatten.hpp>

#include <algorithm>
#include <concepts>
#include <optional>
#include <string>

namespace polyalg {

/// The product f·g, which is taken over the base field with the generator as a variable.
template <BaseField F, MonomialOrder O>
Polynomial<AlgebraicExtension<F>, O> multiply(const Polynomial<AlgebraicExtension<F>, O>& f,
                                              const Polynomial<AlgebraicExtension<F>, O>& g,
                                              const Control& control = {}) {
  namespace algebraic = detail::algebraic;
  if (g.size() < f.size()) return multiply(g, f, control);
  detail::require_same_ring(f.ring(), g.ring());
  detail::Pacer pacer(control);
  if (f.size() <= control.thresholds->algebraic.most_terms_unflattened)
    return detail::ordered_product(f, g, pacer);
  const Ring<F, Lex> ring = algebraic::flat_ring(f.ring());
  const auto flat = [&](const auto& h) {
    return detail::collect_terms(algebraic::flatten(h, ring, pacer), &pacer);
  };
  return detail::collect_terms(
      algebraic::fold(multiply(flat(f), flat(g), control), f.ring(), pacer), &pacer);
}

/// As `(\alpha^{2} + 1) x - \frac{1}{2}\alpha`, for math mode. No name can act as a command.
template <BaseField F, MonomialOrder O>
std::string to_latex(const Polynomial<AlgebraicExtension<F>, O>& f) {
  std::vector<std::string> names = f.ring().names();
  names.push_back(f.ring().field().symbols()[0]);
  names = detail::latex::names(names);
  const std::string generator = names.back();
  names.pop_back();
  const detail::TermStyle inner{"", "^{", "}", detail::latex::coefficient};
  const detail::TermStyle outer{" ", "^{", "}"};
  std::string text = f.is_zero() ? "0" : "";
  for (const auto [c, monomial] : f) {
    detail::append_term_text(text, detail::algebraic::element_text(c, generator, inner),
                             detail::monomial_text(names, monomial, outer), outer);
  }
  return text;
}

namespace detail {

/// From F(a) to a field that F maps to, and in which the name a stands for a root of its minimal
/// polynomial.
template <BaseField F, Field To>
class NaturalMap<AlgebraicExtension<F>, To> {
 public:
  NaturalMap(const AlgebraicExtension<F>& from, const To& to)
      : to_(&to), of_base_(from.base(), to), root_(symbol_named(to, from.symbols()[0])) {
    if constexpr (std::same_as<AlgebraicExtension<F>, To>) is_identity_ = from == to;
    if (!is_identity_ && !(root_ && to.is_zero(at_root(algebraic::Fields::modulus(from))))) {
      throw RingMismatch(message({"the target field has no root of the minimal polynomial called '",
                                  from.symbols()[0],
                                  "': give change_ring a function that maps the coefficients"}));
    }
  }

  typename To::Element operator()(const AlgebraicElement<F>& a) const {
    if constexpr (std::same_as<AlgebraicExtension<F>, To>) {
      if (is_identity_) return a;
    }
    return at_root(a.coordinates());
  }

 private:
  [[nodiscard]] typename To::Element at_root(const std::vector<typename F::Element>& f) const {
    typename To::Element value = to_->zero();
    for (std::size_t i = f.size(); i-- > 0;)
      value = to_->add(to_->multiply(value, *root_), of_base_(f[i]));
    return value;
  }

  const To* to_;
  NaturalMap<F, To> of_base_;
  std::optional<typename To::Element> root_;
  bool is_identity_ = false;
};

}  // namespace detail
}  // namespace polyalg
