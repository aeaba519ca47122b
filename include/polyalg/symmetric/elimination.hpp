/// @file
/// The fundamental theorem by a Gröbner basis. `<polyalg/symmetric.hpp>` leaves this header out, so
/// that it need not compile the Gröbner engine.
#pragma once

#include <polyalg/groebner/groebner_basis.hpp>
#include <polyalg/order/block_order.hpp>
#include <polyalg/symmetric/bases/families.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// The result of `to_elementary`, as the normal form of `f` modulo the relations e_k(x) - e_k, in
/// an order that eliminates the x. The basis is a proved one.
template <Field F, MonomialOrder O>
Polynomial<F, Lex> to_elementary_by_elimination(const Polynomial<F, O>& f,
                                                const SymmetricOptions& options = {}) {
  namespace symmetric = detail::symmetric;
  const symmetric::Roles roles(f.ring(), options);
  symmetric::require_symmetric(f, roles, options.control);
  const std::size_t n = roles.permuted.size();
  const Ring<F, Lex> generators =
      symmetric::generator_ring(roles.parameter_ring(f.ring()), n,
                                symmetric::prefix_for(SymmetricBasis::elementary, options));

  // The x get new names, as theirs may be those of the generators.
  const SymmetricOptions in_x{numbered_names("variable #", n), {}, options.control};
  std::vector<std::string> names = in_x.variables;
  names.insert(names.end(), generators.names().begin(), generators.names().end());
  const Ring<F, BlockOrder> joint(f.ring().field(), std::move(names), BlockOrder::eliminating(n));
  std::vector<Polynomial<F, BlockOrder>> images(f.ring().variable_count(), joint.zero());
  std::vector<Polynomial<F, BlockOrder>> relations;
  for (std::size_t i = 0; i < n; ++i) {
    images[roles.permuted[i]] = joint.variable(i);
    relations.push_back(elementary(joint, i + 1, in_x) - joint.variable(n + i));
  }
  for (std::size_t i = 0; i < roles.parameters.size(); ++i) {
    images[roles.parameters[i]] = joint.variable(2 * n + i);
  }

  const auto basis = groebner_basis(joint, relations,
                                    {.certainty = Certainty::proved, .control = options.control});
  const RingMap<F, O, F, BlockOrder> embed(f.ring(), joint, std::move(images));
  return change_ring(basis.normal_form(embed(f, options.control), options.control), generators);
}

}  // namespace polyalg
