#pragma once

// An ideal over the field k(u) of rational functions in some of its variables, the parameters. A
// basis in an order that puts the parameters last is a basis over k(u) too, so no fraction is
// formed.

#include <polyalg/ideal/decompose/workspace.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// The variables of `ring` that are not in `set`.
template <Field F>
Variables complement(const Ring<F, BlockOrder>& ring, const Variables& set) {
  Variables rest;
  for (std::size_t x = 0; x < ring.variable_count(); ++x) {
    if (!has(set, x)) rest.push_back(x);
  }
  return rest;
}

/// `ring` with its variables rearranged into grevlex blocks, which must hold each of them once.
template <Field F>
Embedding<F, BlockOrder> in_blocks(const Ring<F, BlockOrder>& ring,
                                   const std::vector<Variables>& blocks) {
  std::vector<std::size_t> places(ring.variable_count());
  std::vector<OrderBlock> sizes;
  std::size_t place = 0;
  for (const Variables& block : blocks) {
    for (const std::size_t x : block) places[x] = place++;
    if (!block.empty() && place < places.size()) sizes.push_back({block.size()});
  }
  return {ring, auxiliary_ring(ring.field(), places.size(), BlockOrder(sizes)), std::move(places)};
}

/// The generic fibre of an ideal: its extension to k(u)[x], where it must have finitely many zeros.
/// It sees exactly the components on which the parameters are independent.
template <BaseField F>
class Fibre {
 public:
  Fibre(Workspace<F>& work, const Basis<F>& ideal, Variables parameters)
      : ideal_(ideal),
        parameters_(std::move(parameters)),
        unknowns_(complement(ideal.ring(), parameters_)),
        blocks_(in_blocks(ideal.ring(), {unknowns_, parameters_})) {
    const List<F> lifted = blocks_.lift(ideal.polynomials(), work.control());
    keep_minimal(is_still_a_basis(lifted, work.control())
                     ? lifted
                     : work.basis(blocks_.outer(), lifted).polynomials());
    std::vector<Monomial> leads;
    for (const Poly<F>& g : elements_) leads.emplace_back(lead(g));
    degree_ =
        polyalg::degree(MonomialIdeal(unknowns_.size(), leads, work.control()), work.control());
  }

  [[nodiscard]] const Basis<F>& ideal() const { return ideal_; }
  [[nodiscard]] const Variables& parameters() const { return parameters_; }
  [[nodiscard]] const Variables& unknowns() const { return unknowns_; }
  /// A minimal basis over k(u), in a ring that has the unknowns first.
  [[nodiscard]] const List<F>& elements() const { return elements_; }
  /// The leading monomial over k(u) of one of those.
  [[nodiscard]] MonomialView lead(const Poly<F>& element) const {
    return element.monomial_at(0).part(0, unknowns_.size());
  }
  /// A polynomial of that ring, in the ideal's.
  [[nodiscard]] Poly<F> home(const Poly<F>& f, const Control& control) const {
    return blocks_.project(f, control);
  }
  /// The dimension of the quotient ring over k(u).
  [[nodiscard]] const mpz_class& degree() const { return degree_; }

  /// The irreducible factors of the leading coefficients in k[u]. Every component that the fibre
  /// does not see lies in the zeros of one.
  [[nodiscard]] List<F> denominators(Workspace<F>& work) const {
    List<F> found;
    for (const Poly<F>& g : elements_) {
      for (const auto& part : work.factors(monic(home(leading_coefficient(g), work.control())))) {
        if (!has(found, part.polynomial)) found.push_back(part.polynomial);
      }
    }
    return found;
  }

  /// The intersection of the primary components that it sees.
  [[nodiscard]] Basis<F> contraction(Workspace<F>& work) const {
    return work.saturation(ideal_, denominators(work));
  }

 private:
  /// A basis stays one in any order that gives its elements the same leading terms.
  [[nodiscard]] bool is_still_a_basis(const List<F>& lifted, const Control& control) const {
    for (std::size_t i = 0; i < lifted.size(); ++i) {
      const Poly<F> term = home(leading_term(lifted[i]), control);
      if (term.monomial_at(0) != MonomialView(ideal_.leading_monomials()[i])) return false;
    }
    return true;
  }

  /// Of the elements with one lead over k(u), that with the least coefficient stays.
  void keep_minimal(const List<F>& basis) {
    const BlockOrder& order = blocks_.outer().order();
    for (const std::size_t i : sorted_indices(basis.size(), [&](std::size_t a, std::size_t b) {
           return order.compare(basis[a].monomial_at(0), basis[b].monomial_at(0)) < 0;
         })) {
      const auto covers = [&](const Poly<F>& g) { return divides(lead(g), lead(basis[i])); };
      if (std::none_of(elements_.begin(), elements_.end(), covers)) elements_.push_back(basis[i]);
    }
  }

  [[nodiscard]] Poly<F> leading_coefficient(const Poly<F>& element) const {
    Poly<F> result(element.ring());
    for (const auto [coefficient, monomial] : element) {
      if (monomial.part(0, unknowns_.size()) != lead(element)) break;
      Monomial rest(monomial);
      std::fill_n(Exponents::of(rest), unknowns_.size(), 0);
      Terms::append(result, coefficient, rest);
    }
    return result;
  }

  Basis<F> ideal_;
  Variables parameters_;
  Variables unknowns_;
  Embedding<F, BlockOrder> blocks_;
  List<F> elements_;
  mpz_class degree_;
};

}  // namespace polyalg::detail::decompose
