#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/groebner/groebner_basis.hpp>
#include <polyalg/ideal/basis_cache.hpp>
#include <polyalg/ideal/embedding.hpp>
#include <polyalg/polynomial/text/latex.hpp>

#include <algorithm>
#include <concepts>
#include <initializer_list>
#include <memory>
#include <ostream>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

struct Ideals;

/// The type that stands for grevlex beside a ring ordered by `O`.
template <MonomialOrder O>
using GrevLexFor = std::conditional_t<std::same_as<O, GrevLex>, GrevLex, BlockOrder>;

template <Field F, MonomialOrder O>
Ring<F, GrevLexFor<O>> grevlex_ring(const Ring<F, O>& ring) {
  if constexpr (std::same_as<O, GrevLex>) {
    return ring;
  } else {
    return {ring.field(), ring.names(), BlockOrder(OrderKind::grevlex)};
  }
}

inline Certainty weaker(Certainty a, Certainty b) { return a < b ? a : b; }

}  // namespace detail

/// An ideal, given by generators. It never changes, copies are cheap, and any number of threads
/// may use it. Its Gröbner basis is computed once, on demand, and shared with all copies.
///
/// Whatever takes an ideal and `GroebnerOptions` needs whole bases: if `degree_bound` cuts one
/// short, it throws `LimitExceeded`.
template <Field F, MonomialOrder O = GrevLex>
class Ideal {
 public:
  /// The ideal of `generators`. Throws `RingMismatch` unless they belong to `ring`.
  POLYALG_ENGINE Ideal(const Ring<F, O>& ring, std::vector<Polynomial<F, O>> generators);
  /// The same for a list that is not empty.
  explicit Ideal(const std::vector<Polynomial<F, O>>& generators)
      : Ideal(detail::ring_of(generators), generators) {}
  /// The same for a list in braces.
  explicit Ideal(std::initializer_list<Polynomial<F, O>> generators)
      : Ideal(std::vector(generators)) {}
  /// The ideal of a basis, which it keeps. Throws `InvalidArgument` unless that is complete.
  explicit Ideal(const GroebnerBasis<F, O>& basis) : Ideal(basis.ring(), basis.polynomials()) {
    if (!basis.is_complete()) {
      throw InvalidArgument("a basis cut short by a degree bound may not generate its ideal");
    }
    state_->certainty = basis.certainty();
    // One that is only assumed may be no basis at all, so it serves as generators alone.
    if (basis.certainty() != Certainty::assumed) state_->own.store(basis);
  }

  /// A cheap copy. There is no move, so that an ideal stays usable after `std::move`.
  Ideal(const Ideal&) = default;
  /// Becomes a cheap copy of the other.
  Ideal& operator=(const Ideal&) = default;
  ~Ideal() = default;

  /// The ring that it lies in.
  [[nodiscard]] const Ring<F, O>& ring() const& { return state_->ring; }
  /// A temporary gives a copy.
  [[nodiscard]] Ring<F, O> ring() const&& { return ring(); }
  /// The generators as given, zeros and repeats included.
  [[nodiscard]] const std::vector<Polynomial<F, O>>& generators() const& {
    return state_->generators;
  }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<Polynomial<F, O>> generators() const&& { return state_->generators; }
  /// That of the least sure computation that the generators came out of, at any remove: `proved`
  /// if they were given, and `assumed` if they come from a `GroebnerTrace`. Nothing that comes of
  /// the ideal is surer: to prove a chain of operations, prove every step.
  [[nodiscard]] Certainty certainty() const { return state_->certainty; }

  /// The reduced Gröbner basis in the ring's order. A kept one is returned if it is certain enough.
  /// It is no surer than `certainty()`.
  [[nodiscard]] POLYALG_ENGINE GroebnerBasis<F, O> basis(const GroebnerOptions& options = {}) const;

  /// Whether `f` is a member.
  [[nodiscard]] bool contains(const Polynomial<F, O>& f,
                              const GroebnerOptions& options = {}) const {
    detail::require_same_ring(ring(), f.ring());
    if (f.is_zero()) return true;
    if (const auto own = state_->own.find(options.certainty)) {
      return own->contains(f, options.control);
    }
    const auto graded = grevlex_basis(options);
    return graded.contains(detail::reordered(f, graded.ring(), options.control), options.control);
  }

  /// Whether `other` is a subset.
  [[nodiscard]] bool contains(const Ideal& other, const GroebnerOptions& options = {}) const {
    detail::require_same_ring(ring(), other.ring());
    return std::all_of(other.generators().begin(), other.generators().end(),
                       [&](const Polynomial<F, O>& f) { return contains(f, options); });
  }

  /// Whether both have the same members. Ideals of unequal rings are unequal.
  [[nodiscard]] bool equals(const Ideal& other, const GroebnerOptions& options = {}) const {
    if (!(ring() == other.ring())) return false;
    if (generators() == other.generators()) return true;
    const auto mine = state_->own.find(options.certainty);
    const auto theirs = other.state_->own.find(options.certainty);
    if (mine && theirs) return *mine == *theirs;
    return grevlex_basis(options) == other.grevlex_basis(options);
  }

  /// `a.equals(b)`.
  friend bool operator==(const Ideal& a, const Ideal& b) { return a.equals(b); }

 private:
  friend detail::Ideals;
  using Graded = detail::GrevLexFor<O>;

  struct State {
    State(const Ring<F, O>& home, std::vector<Polynomial<F, O>> list)
        : ring(home), generators(std::move(list)) {}

    Ring<F, O> ring;
    std::vector<Polynomial<F, O>> generators;
    Certainty certainty = Certainty::proved;
    detail::BasisCache<GroebnerBasis<F, O>> own;
    detail::BasisCache<GroebnerBasis<F, Graded>> graded;
    /// In grevlex. Over Q, with infinitely many solutions, it may lack its coefficients.
    detail::BasisCache<detail::Finding<detail::engine::Basis<typename F::Element>>> plain;
    detail::BasisCache<detail::Finding<std::shared_ptr<const void>>> census;
  };

  [[nodiscard]] detail::BasisCache<GroebnerBasis<F, Graded>>& grevlex_cache() const {
    if constexpr (std::same_as<O, GrevLex>) return state_->own;
    if constexpr (std::same_as<O, BlockOrder>) {
      if (ring().order() == BlockOrder(OrderKind::grevlex)) return state_->own;
    }
    return state_->graded;
  }

  // Questions that do not depend on the order go to grevlex, where the basis costs least.
  [[nodiscard]] GroebnerBasis<F, Graded> grevlex_basis(const GroebnerOptions& options) const {
    return grevlex_cache().get(options, [&] {
      const Ring<F, Graded> graded = detail::grevlex_ring(ring());
      if constexpr (BaseField<F>) {
        const auto plain = state_->plain.find(options.certainty);
        if (plain && plain->data.coefficients)
          return detail::wrap_basis(graded, plain->data, plain->reached);
      }
      return detail::complete_basis(
          graded, detail::reordered(generators(), graded, options.control), options);
    });
  }

  std::shared_ptr<State> state_;
};

template <Field F, MonomialOrder O>
POLYALG_ENGINE Ideal<F, O>::Ideal(const Ring<F, O>& ring, std::vector<Polynomial<F, O>> generators)
    : state_(std::make_shared<State>(ring, std::move(generators))) {
  detail::require_ring(ring, state_->generators);
}

template <Field F, MonomialOrder O>
POLYALG_ENGINE GroebnerBasis<F, O> Ideal<F, O>::basis(const GroebnerOptions& options) const {
  const auto compute = [&] { return detail::complete_basis(ring(), generators(), options); };
  return detail::Bases::at_most(state_->own.get(options, compute), certainty());
}

namespace detail {

/// Access to what an ideal keeps.
struct Ideals {
  /// The reduced grevlex basis, whatever the ring's order. It is kept as `basis()` is.
  template <Field F, MonomialOrder O>
  static GroebnerBasis<F, GrevLexFor<O>> grevlex_basis(const Ideal<F, O>& ideal,
                                                       const GroebnerOptions& options) {
    return ideal.grevlex_basis(options);
  }

  /// The leading monomials in the ring's order if they are known, or else in grevlex.
  template <Field F, MonomialOrder O>
  static std::vector<Monomial> cheapest_leading_monomials(const Ideal<F, O>& ideal,
                                                          const GroebnerOptions& options) {
    if (const auto own = ideal.state_->own.find(options.certainty)) return own->leading_monomials();
    return grevlex_leading_monomials(ideal, options);
  }

  /// Over Q, those of a large basis come from its images.
  template <Field F, MonomialOrder O>
  static std::vector<Monomial> grevlex_leading_monomials(const Ideal<F, O>& ideal,
                                                         const GroebnerOptions& options) {
    if constexpr (std::same_as<F, Rationals>) {
      if (options.certainty != Certainty::proved && options.algorithm != Algorithm::buchberger &&
          !ideal.grevlex_cache().find(options.certainty)) {
        const auto graded = grevlex_ring(ideal.ring());
        const auto quick =
            ideal.state_->plain.find(options.certainty)
                ? std::nullopt
                : head_start(graded, reordered(ideal.generators(), graded, options.control),
                             options);
        if (!quick) return leading_monomials_of(*plain_basis(ideal, options).shape);
        require_whole(quick->is_complete());
        ideal.grevlex_cache().store(*quick);
      }
    }
    return ideal.grevlex_basis(options).leading_monomials();
  }

  /// A reduced basis in the engines' form: in grevlex, unless the options rule out F4. With
  /// infinitely many solutions it may lack its coefficients. It compiles no second ring.
  template <BaseField F, MonomialOrder O>
  static engine::Basis<typename F::Element> plain_basis(const Ideal<F, O>& ideal,
                                                        const GroebnerOptions& options) {
    if (const auto typed = ideal.grevlex_cache().find(options.certainty))
      return plain_form(*typed, options.control);
    if (options.algorithm == Algorithm::buchberger ||
        (options.degree_bound && options.certainty == Certainty::proved))
      return plain_form(ideal.basis(options), options.control);
    const auto compute = [&] {
      const auto basis = engine::Over<F>::grevlex_basis(
          ideal.ring().field(), pack_polynomials(ideal.ring(), ideal.generators(), options.control),
          options, true);
      require_whole(basis.complete);
      return Finding<engine::Basis<typename F::Element>>{basis, certainty_reached(options)};
    };
    return ideal.state_->plain.get(options, compute).data;
  }

  /// A place for what the solver has found.
  template <Field F, MonomialOrder O>
  static auto& census(const Ideal<F, O>& ideal) {
    return ideal.state_->census;
  }

  /// An ideal whose generators were derived with this certainty.
  template <Field F, MonomialOrder O>
  static Ideal<F, O> derived(const Ring<F, O>& ring, std::vector<Polynomial<F, O>> generators,
                             Certainty certainty) {
    const Ideal<F, O> ideal(ring, std::move(generators));
    ideal.state_->certainty = certainty;
    return ideal;
  }

  /// Lets the ideal keep its grevlex basis, which is known from elsewhere.
  template <Field F, MonomialOrder O>
  static void keep_grevlex_basis(const Ideal<F, O>& ideal,
                                 const GroebnerBasis<F, GrevLexFor<O>>& basis) {
    ideal.grevlex_cache().store(basis);
  }

  /// As `derived`, for generators that are the reduced grevlex basis, in its order.
  template <Field F, MonomialOrder O>
  static Ideal<F, O> of_grevlex_basis(const Ring<F, O>& ring,
                                      std::vector<Polynomial<F, O>> elements, Certainty certainty,
                                      const Control& control) {
    const auto graded = grevlex_ring(ring);
    const auto basis = Bases::adopt(graded, reordered(elements, graded, control), certainty);
    for (Polynomial<F, O>& element : elements) element = monic(std::move(element));
    const Ideal<F, O> ideal = derived(ring, std::move(elements), certainty);
    keep_grevlex_basis(ideal, basis);
    return ideal;
  }
};

}  // namespace detail

/// Whether 1 is not a member: the generators have a common zero over the algebraic closure.
template <Field F, MonomialOrder O>
bool is_consistent(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  const std::vector<Monomial> leading = detail::Ideals::cheapest_leading_monomials(ideal, options);
  return leading.empty() || degree(leading.front()) != 0;
}

/// The generators, as `<x^2 - y, x*y>`, or `<0>` if there are none.
template <Field F, MonomialOrder O>
std::string to_string(const Ideal<F, O>& ideal) {
  std::string text;
  for (const auto& f : ideal.generators()) text += (text.empty() ? "" : ", ") + to_string(f);
  return '<' + (text.empty() ? "0" : text) + '>';
}

/// The same as LaTeX, for math mode.
template <Field F, MonomialOrder O>
std::string to_latex(const Ideal<F, O>& ideal) {
  std::string text;
  for (const auto& f : ideal.generators()) text += (text.empty() ? "" : ", ") + to_latex(f);
  return "\\langle " + (text.empty() ? "0" : text) + " \\rangle";
}

/// Writes `to_string(ideal)`.
template <Field F, MonomialOrder O>
std::ostream& operator<<(std::ostream& stream, const Ideal<F, O>& ideal) {
  return stream << to_string(ideal);
}

}  // namespace polyalg
