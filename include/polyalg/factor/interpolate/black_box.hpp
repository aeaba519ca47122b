#pragma once

#include <polyalg/core/function_ref.hpp>
#include <polyalg/factor/points/tower.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace polyalg::detail::sparse {

/// Polynomials that are known only by their images in the main variable, which follow from the
/// images of others.
template <Field K>
struct BlackBox {
  std::vector<Tower<K>> inputs;
  /// From the inputs' images, which may end in zeros, to the outputs' coefficients, one output
  /// after another. Nothing at a point that is special.
  FunctionRef<std::optional<Dense<K>>(std::vector<Dense<K>>&)> rule;
  /// About the nanoseconds that the rule takes.
  double rule_cost;
};

/// One output of a black box.
struct Output {
  std::size_t first;              ///< Where its coefficients begin.
  std::vector<Exponent> degrees;  ///< Bounds, for each variable.

  [[nodiscard]] std::size_t rows() const { return degrees[0] + std::size_t{1}; }
};

}  // namespace polyalg::detail::sparse
