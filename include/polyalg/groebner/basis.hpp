#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/division.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/polynomial.hpp>

#include <cstddef>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {
struct Bases;
}

/// The reduced Gröbner basis of an ideal: monic, by ascending leading monomial. Copies are cheap,
/// and it never changes.
template <Field F, MonomialOrder O = GrevLex>
class GroebnerBasis {
 public:
  /// A cheap copy. There is no move, so that a basis stays usable after `std::move`.
  GroebnerBasis(const GroebnerBasis&) = default;
  /// Becomes a cheap copy of the other.
  GroebnerBasis& operator=(const GroebnerBasis&) = default;
  ~GroebnerBasis() = default;

  /// The ring of its elements.
  [[nodiscard]] const Ring<F, O>& ring() const& { return ring_; }
  /// A temporary gives a copy.
  [[nodiscard]] Ring<F, O> ring() const&& { return ring_; }
  /// The number of elements: 0 for the zero ideal.
  [[nodiscard]] std::size_t size() const { return state_->leading.size(); }
  /// The minimal generators of the leading ideal, ascending.
  [[nodiscard]] const std::vector<Monomial>& leading_monomials() const& { return state_->leading; }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<Monomial> leading_monomials() const&& { return state_->leading; }
  /// How sure it is that this is the basis of the ideal asked for.
  [[nodiscard]] Certainty certainty() const { return certainty_; }
  /// False if a degree bound cut the computation short. The elements then lie in the ideal, and
  /// for homogeneous generators those up to the bound are the reduced basis's.
  [[nodiscard]] bool is_complete() const { return complete_; }

  /// The elements. A large basis is held in a compact form until the first call.
  [[nodiscard]] const std::vector<Polynomial<F, O>>& polynomials() const& {
    return unpacked(nullptr);
  }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<Polynomial<F, O>> polynomials() const&& { return polynomials(); }

  /// A copy of one element, which leaves a compact basis compact.
  [[nodiscard]] Polynomial<F, O> operator[](std::size_t index) const {
    if (index >= size()) {
      throw InvalidArgument("a basis of " + std::to_string(size()) +
                            " elements has none at index " + std::to_string(index));
    }
    return state_->unpack ? state_->unpack(index) : state_->polynomials[index];
  }

  /// The start of `polynomials()`, so it unpacks a compact basis.
  [[nodiscard]] auto begin() const { return polynomials().begin(); }
  /// The end of `polynomials()`.
  [[nodiscard]] auto end() const { return polynomials().end(); }

  /// The remainder of `f`: the same for all polynomials that differ by a member of the ideal.
  /// Throws `InvalidArgument` if the basis is not complete.
  [[nodiscard]] Polynomial<F, O> normal_form(const Polynomial<F, O>& f,
                                             const Control& control = {}) const {
    detail::require_same_ring(ring_, f.ring());
    if (!complete_) {
      throw InvalidArgument("a basis cut short by a degree bound gives no normal forms");
    }
    return remainder(f, unpacked(&control), control);
  }

  /// Whether `f` lies in the ideal. For an `assumed` basis only a yes is sure.
  [[nodiscard]] bool contains(const Polynomial<F, O>& f, const Control& control = {}) const {
    return normal_form(f, control).is_zero();
  }

  /// Whether the rings and the elements are equal.
  friend bool operator==(const GroebnerBasis& a, const GroebnerBasis& b) {
    if (!(a.ring_ == b.ring_) || a.leading_monomials() != b.leading_monomials()) return false;
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (a[i] != b[i]) return false;
    }
    return true;
  }

 private:
  friend detail::Bases;

  struct State {
    std::vector<Monomial> leading;
    std::function<Polynomial<F, O>(std::size_t)> unpack;
    std::vector<Polynomial<F, O>> polynomials;
    detail::engine::Basis<typename F::Element> plain;  // What `unpack` reads.
    std::mutex mutex;
  };

  GroebnerBasis(const Ring<F, O>& ring, Certainty certainty, bool complete)
      : ring_(ring), certainty_(certainty), complete_(complete) {}

  POLYALG_ENGINE const std::vector<Polynomial<F, O>>& unpacked(const Control* control) const;

  Ring<F, O> ring_;
  std::shared_ptr<State> state_ = std::make_shared<State>();
  Certainty certainty_;
  bool complete_;
};

template <Field F, MonomialOrder O>
POLYALG_ENGINE const std::vector<Polynomial<F, O>>& GroebnerBasis<F, O>::unpacked(
    const Control* control) const {
  const std::lock_guard lock(state_->mutex);
  std::vector<Polynomial<F, O>>& polynomials = state_->polynomials;
  while (polynomials.size() < size()) {
    if (control != nullptr) detail::check(*control);
    polynomials.push_back(state_->unpack(polynomials.size()));
  }
  return polynomials;
}

namespace detail {

template <Field F, MonomialOrder O>
void require_complete(const GroebnerBasis<F, O>& basis) {
  if (!basis.is_complete()) {
    throw InvalidArgument("the basis was cut short by a degree bound, and a whole one is needed");
  }
}

/// Makes a `GroebnerBasis` of elements that are known to be the reduced basis, in its order.
struct Bases {
  template <Field F, MonomialOrder O>
  static GroebnerBasis<F, O> adopt(const Ring<F, O>& ring, std::vector<Polynomial<F, O>> elements,
                                   Certainty certainty, bool complete = true) {
    GroebnerBasis<F, O> basis(ring, certainty, complete);
    for (const auto& element : elements) basis.state_->leading.emplace_back(element.monomial_at(0));
    basis.state_->polynomials = std::move(elements);
    return basis;
  }

  /// As `basis.polynomials()`, but it can be interrupted.
  template <Field F, MonomialOrder O>
  static const std::vector<Polynomial<F, O>>& elements(const GroebnerBasis<F, O>& basis,
                                                       const Control& control) {
    return basis.unpacked(&control);
  }

  /// The same basis, claiming no more than `certainty`.
  template <Field F, MonomialOrder O>
  static GroebnerBasis<F, O> at_most(GroebnerBasis<F, O> basis, Certainty certainty) {
    if (certainty < basis.certainty_) basis.certainty_ = certainty;
    return basis;
  }

  /// The engine's form, if the basis has one.
  template <Field F, MonomialOrder O>
  static const engine::Basis<typename F::Element>& plain(const GroebnerBasis<F, O>& basis) {
    return basis.state_->plain;
  }

  /// As `adopt`, for elements that `unpack` builds on demand, from any thread.
  template <Field F, MonomialOrder O>
  static GroebnerBasis<F, O> adopt_compact(const Ring<F, O>& ring, std::vector<Monomial>&& leading,
                                           std::function<Polynomial<F, O>(std::size_t)> unpack,
                                           Certainty certainty, bool complete = true,
                                           const engine::Basis<typename F::Element>& plain = {}) {
    GroebnerBasis<F, O> basis(ring, certainty, complete);
    basis.state_->plain = plain;
    basis.state_->leading = std::move(leading);
    basis.state_->unpack = std::move(unpack);
    return basis;
  }
};

}  // namespace detail
}  // namespace polyalg
