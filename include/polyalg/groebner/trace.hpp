#pragma once

// Learn once, then solve many systems of the same shape.

#include <polyalg/groebner/conversion.hpp>

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// The generators' monomials, and the steps from their coefficients to those of the basis.
struct LearnedSystem {
  Shape generators;
  std::shared_ptr<const engine::Steps> steps;
};

/// The coefficients of `polynomials` at the monomials of `shape`; nothing if they have others.
template <Field F, MonomialOrder O>
std::optional<Packed<typename F::Element>> fit_to_shape(
    const Shape& shape, const std::vector<Polynomial<F, O>>& polynomials) {
  if (polynomials.size() != shape.supports.size()) return std::nullopt;
  Packed<typename F::Element> fitted;
  for (std::size_t i = 0; i < polynomials.size(); ++i) {
    const Polynomial<F, O>& f = polynomials[i];
    auto& coefficients =
        fitted.coefficients.push_back(Array<typename F::Element>(shape.supports[i].size()));
    std::size_t used = 0;
    for (std::size_t j = 0; j < coefficients.size() && used < f.size(); ++j) {
      if (f.monomial_at(used) == shape.monomial(shape.supports[i][j])) {
        coefficients[j] = f.coefficient_at(used++);
      }
    }
    if (used != f.size()) return std::nullopt;
  }
  return fitted;
}

template <Field F, WeightRowOrder O>
LearnedSystem learn(const Ring<F, O>& ring, const std::vector<Polynomial<F, O>>& generators,
                    const GroebnerOptions& options) {
  if (options.degree_bound) throw InvalidArgument("a trace cannot be learned under a degree bound");
  const auto packed = pack_polynomials(ring, generators, options.control);
  return {packed.shape,
          engine::Over<F>::learn(ring.field(), packed, weight_rows_of(ring), options)};
}

}  // namespace detail

/// The steps that F4 took on one system, without those that led nowhere. Copies are cheap, it
/// never changes, and threads may apply it at the same time.
template <Field F, WeightRowOrder O = GrevLex>
  requires SupportsF4<F, O>
class GroebnerTrace {
 public:
  /// Learns from generators with generic coefficients: random ones in a large field are best.
  /// Throws `InvalidArgument` for an empty list or a degree bound.
  explicit GroebnerTrace(const std::vector<Polynomial<F, O>>& generators,
                         const GroebnerOptions& options = {})
      : ring_(detail::ring_of(generators)),
        learned_(std::make_shared<const detail::LearnedSystem>(
            detail::learn(ring_, generators, options))) {}

  /// The same for a list in braces.
  explicit GroebnerTrace(std::initializer_list<Polynomial<F, O>> generators,
                         const GroebnerOptions& options = {})
      : GroebnerTrace(std::vector(generators), options) {}

  /// A cheap copy. There is no move, so that a trace stays usable after `std::move`.
  GroebnerTrace(const GroebnerTrace&) = default;
  /// Becomes a cheap copy of the other.
  GroebnerTrace& operator=(const GroebnerTrace&) = default;
  ~GroebnerTrace() = default;

  /// The ring of the generators that it takes.
  [[nodiscard]] const Ring<F, O>& ring() const& { return ring_; }
  /// A temporary gives a copy.
  [[nodiscard]] Ring<F, O> ring() const&& { return ring(); }

  /// The basis for other coefficients, or nothing if they do not fit: a generator has a new
  /// monomial, or a step gives other terms than it did. Its elements lie in the ideal, but the
  /// steps left out are not checked to lead nowhere again, hence `Certainty::assumed`.
  /// Throws `InvalidArgument` if asked for a proof or a degree bound.
  [[nodiscard]] std::optional<GroebnerBasis<F, O>> apply(
      const std::vector<Polynomial<F, O>>& generators, const GroebnerOptions& options = {}) const {
    using namespace detail;
    if (options.certainty == Certainty::proved || options.degree_bound) {
      throw InvalidArgument("a trace gives no proof and takes no degree bound: use groebner_basis");
    }
    require_ring(ring_, generators);
    auto fitted = fit_to_shape(learned_->generators, generators);
    if (!fitted) return std::nullopt;
    auto basis =
        engine::Over<F>::apply(ring_.field(), *learned_->steps, std::move(*fitted), options);
    if (!basis) return std::nullopt;
    return wrap_basis(ring_, *basis, Certainty::assumed);
  }

 private:
  Ring<F, O> ring_;
  std::shared_ptr<const detail::LearnedSystem> learned_;
};

}  // namespace polyalg
