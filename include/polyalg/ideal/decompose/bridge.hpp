#pragma once

#include <polyalg/ideal/decompose/engine.hpp>
#include <polyalg/ideal/ideal.hpp>

#include <vector>

namespace polyalg::detail::decompose {

/// Takes a user's ideal to the engine's ring, and results back. Its arguments must outlive it.
template <BaseField F, MonomialOrder O>
class Bridge {
 public:
  Bridge(const Ideal<F, O>& ideal, const GroebnerOptions& options)
      : ideal_(ideal),
        options_(options),
        ring_(ideal.ring().field(), ideal.ring().names(), BlockOrder(OrderKind::grevlex)) {}

  [[nodiscard]] Problem<F> problem() const {
    List<F> generators = reordered(ideal_.generators(), ring_, options_.control);
    std::erase_if(generators, [](const Poly<F>& f) { return f.is_zero(); });
    const auto basis = [this] {
      const auto known = Ideals::grevlex_basis(ideal_, options_);
      const auto& elements = Bases::elements(known, options_.control);
      return Bases::adopt(ring_, reordered(elements, ring_, options_.control), known.certainty());
    };
    return {ring_, std::move(generators), basis, options_};
  }

  [[nodiscard]] Ideal<F, O> result(const Basis<F>& basis) const {
    const Ring<F, O>& ring = ideal_.ring();
    return Ideals::of_grevlex_basis(ring, reordered(basis.polynomials(), ring, options_.control),
                                    weaker(ideal_.certainty(), basis.certainty()),
                                    options_.control);
  }

  [[nodiscard]] std::vector<Ideal<F, O>> results(const std::vector<Basis<F>>& bases) const {
    std::vector<Ideal<F, O>> ideals;
    ideals.reserve(bases.size());
    for (const Basis<F>& basis : bases) ideals.push_back(result(basis));
    return ideals;
  }

 private:
  const Ideal<F, O>& ideal_;
  const GroebnerOptions& options_;
  Ring<F, BlockOrder> ring_;
};

}  // namespace polyalg::detail::decompose
