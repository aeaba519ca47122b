#pragma once

// Putting polynomials in place of variables.

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/arithmetic.hpp>
#include <polyalg/polynomial/change_ring.hpp>
#include <polyalg/polynomial/evaluate.hpp>
#include <polyalg/polynomial/inspect.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// One evaluation of `f` at polynomials. An image of at most one term is multiplied into each term
/// directly. The other, compound, images go through Horner's rule, the last variable first.
template <Field F, MonomialOrder O, Field G, MonomialOrder P>
class Composition {
 public:
  Composition(const Polynomial<F, O>& f, const Ring<G, P>& target,
              const std::vector<Polynomial<G, P>>& images, const Control& control)
      : f_(&f), target_(&target), images_(&images), pacer_(control) {
    for (std::size_t i = 0; i < images.size(); ++i) {
      const bool simple = images[i].size() <= 1;
      (simple ? simple_ : compound_).push_back(i);
      if (!simple) continue;
      powers_.emplace_back(images[i].is_zero() ? target.field().zero()
                                               : images[i].coefficient_at(0));
    }
  }

  Polynomial<G, P> result() {
    std::vector<Group> groups = group_terms();
    for (std::size_t level = compound_.size(); level-- > 0;) groups = fold(groups, level);
    return groups.empty() ? target_->zero() : std::move(groups[0].sum);
  }

 private:
  /// The terms that agree in the compound variables not yet replaced.
  struct Group {
    MonomialView monomial;  ///< Of one of them.
    std::size_t shared;     ///< The compound variables in which the group before agrees too.
    Polynomial<G, P> sum;
  };

  [[nodiscard]] std::size_t shared_prefix(MonomialView a, MonomialView b) const {
    std::size_t level = 0;
    while (level < compound_.size() && a[compound_[level]] == b[compound_[level]]) ++level;
    return level;
  }

  std::vector<Group> group_terms() {
    const NaturalMap<F, G> natural(f_->ring().field(), target_->field());
    const auto terms = sorted_indices(f_->size(), [this](std::size_t a, std::size_t b) {
      pacer_.tick();
      const std::size_t level = shared_prefix(f_->monomial_at(a), f_->monomial_at(b));
      if (level == compound_.size()) return a < b;
      return f_->monomial_at(a)[compound_[level]] > f_->monomial_at(b)[compound_[level]];
    });
    std::vector<Group> groups;
    std::size_t bytes = 0;
    for (const std::size_t term : terms) {
      const MonomialView monomial = f_->monomial_at(term);
      const std::size_t shared =
          groups.empty() ? 0 : shared_prefix(groups.back().monomial, monomial);
      if (groups.empty() || shared < compound_.size()) {
        groups.push_back({monomial, shared, target_->zero()});
      }
      bytes += append_image(groups.back().sum, natural(f_->coefficient_at(term)), monomial);
      check_memory(pacer_.control(), bytes);
    }
    for (Group& group : groups) group.sum = collect_terms(std::move(group.sum), &pacer_);
    return groups;
  }

  /// Appends a term with the simple variables replaced, and returns the bytes that it takes.
  std::size_t append_image(Polynomial<G, P>& sum, typename G::Element coefficient,
                           MonomialView monomial) {
    for (const std::size_t i : simple_) {
      if (monomial[i] != 0 && (*images_)[i].is_zero()) return 0;
    }
    product_.assign(target_->variable_count(), 0);
    for (std::size_t k = 0; k < simple_.size(); ++k) {
      const Exponent exponent = monomial[simple_[k]];
      if (exponent == 0) continue;
      powers_[k].multiply(target_->field(), coefficient, exponent);
      pacer_.tick(product_.size() + element_work(coefficient));
      const MonomialView image = (*images_)[simple_[k]].monomial_at(0);
      for (std::size_t j = 0; j < image.size(); ++j) {
        product_[j] = checked_exponent(product_[j] + std::uint64_t{exponent} * image[j]);
      }
    }
    const std::size_t bytes = element_bytes(coefficient) + product_.size() * sizeof(Exponent);
    Terms::append(sum, std::move(coefficient), product_);
    return bytes;
  }

  /// Replaces the compound variable at `level`, which joins the groups that differ only there.
  std::vector<Group> fold(std::vector<Group>& groups, std::size_t level) {
    const std::size_t variable = compound_[level];
    std::vector<Group> folded;
    Exponent known_gap = 1;
    Polynomial<G, P> known_power = (*images_)[variable];
    std::size_t bytes = 0;
    const auto continues = [&](std::size_t i) {
      return i > 0 && i < groups.size() && groups[i].shared >= level;
    };
    for (std::size_t i = 0; i < groups.size(); ++i) {
      pacer_.tick(1 + groups[i].sum.size());
      if (continues(i)) {
        folded.back().sum += groups[i].sum;
      } else {
        folded.push_back(std::move(groups[i]));
      }
      Polynomial<G, P>& sum = folded.back().sum;
      const Exponent gap =
          groups[i].monomial[variable] - (continues(i + 1) ? groups[i + 1].monomial[variable] : 0);
      if (gap != 0 && !sum.is_zero()) {
        if (gap != known_gap) known_power = pow((*images_)[variable], gap, pacer_.control());
        known_gap = gap;
        sum = multiply(sum, known_power, pacer_.control());
      }
      if (!continues(i + 1)) check_memory(pacer_.control(), bytes += polynomial_bytes(sum));
    }
    return folded;
  }

  const Polynomial<F, O>* f_;
  const Ring<G, P>* target_;
  const std::vector<Polynomial<G, P>>* images_;
  Pacer pacer_;
  std::vector<std::size_t> simple_;
  std::vector<std::size_t> compound_;
  std::vector<PowerTable<G>> powers_;  ///< Of the simple images' coefficients.
  std::vector<Exponent> product_;
};

}  // namespace detail

/// The homomorphism that sends each variable of one ring to a polynomial of another. Coefficients
/// move as in `change_ring`.
template <Field F, MonomialOrder O, Field G = F, MonomialOrder P = O>
class RingMap {
 public:
  /// `images` holds a polynomial of `target` for each variable of `source`.
  RingMap(const Ring<F, O>& source, const Ring<G, P>& target, std::vector<Polynomial<G, P>> images)
      : source_(source), target_(target), images_(std::move(images)) {
    if (images_.size() != source.variable_count()) {
      throw InvalidArgument(
          detail::message({"a ring map needs an image for each of ", source.variable_count(),
                           " variables, not ", images_.size()}));
    }
    detail::require_ring(target, images_);
    static_cast<void>(detail::NaturalMap<F, G>(source.field(), target.field()));
  }

  /// The ring that it maps from.
  [[nodiscard]] const Ring<F, O>& source() const& { return source_; }
  /// A temporary gives a copy.
  [[nodiscard]] Ring<F, O> source() const&& { return source_; }
  /// The ring that it maps to.
  [[nodiscard]] const Ring<G, P>& target() const& { return target_; }
  /// A temporary gives a copy.
  [[nodiscard]] Ring<G, P> target() const&& { return target_; }
  /// The images of the source's variables.
  [[nodiscard]] const std::vector<Polynomial<G, P>>& images() const& { return images_; }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<Polynomial<G, P>> images() const&& { return images_; }

  /// The image of `f`.
  Polynomial<G, P> operator()(const Polynomial<F, O>& f, const Control& control = {}) const {
    detail::require_same_ring(source_, f.ring());
    return detail::Composition<F, O, G, P>(f, target_, images_, control).result();
  }

 private:
  Ring<F, O> source_;
  Ring<G, P> target_;
  std::vector<Polynomial<G, P>> images_;
};

/// `f` with several variables replaced at once: `substitute(f, {{x, y}, {y, x}})`.
template <Field F, MonomialOrder O>
[[nodiscard]] Polynomial<F, O> substitute(
    const Polynomial<F, O>& f,
    const std::vector<std::pair<Polynomial<F, O>, Polynomial<F, O>>>& replacements,
    const Control& control = {}) {
  std::vector<Polynomial<F, O>> images = variables(f.ring());
  std::vector<char> replaced(images.size());
  for (const auto& [variable, value] : replacements) {
    const std::size_t index = detail::variable_index(f.ring(), variable);
    if (std::exchange(replaced[index], 1) != 0) {
      throw InvalidArgument(
          detail::message({"the variable '", f.ring().names()[index], "' is replaced twice"}));
    }
    images[index] = value;
  }
  return RingMap<F, O>(f.ring(), f.ring(), std::move(images))(f, control);
}

/// `f` with a polynomial or a scalar in place of one variable.
template <Field F, MonomialOrder O, OperandOf<F, O> T>
[[nodiscard]] Polynomial<F, O> substitute(const Polynomial<F, O>& f,
                                          const Polynomial<F, O>& variable, const T& value,
                                          const Control& control = {}) {
  return substitute(f, std::vector{std::pair{variable, f.ring().zero() + value}}, control);
}

}  // namespace polyalg
