#pragma once

#include <polyalg/boolean/bdd/models.hpp>
#include <polyalg/boolean/formula/rewrite.hpp>
#include <polyalg/boolean/minimize/cubes.hpp>
#include <polyalg/boolean/minimize/implicants.hpp>
#include <polyalg/boolean/minimize/normal_form.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::logic {

/// Counts first, so that too long a list is refused at once.
template <class = void>
std::vector<Cube> listed_minterms(const Bdd& f, const LogicOptions& options) {
  const mpz_class literals = count_models(f) * static_cast<unsigned long>(f.names().size());
  if (literals > static_cast<unsigned long>(options.literal_limit)) refuse_literals(options);
  return minterms(f, options);
}

}  // namespace detail::logic

POLYALG_LAZY_ENGINE std::vector<Assignment> all_models(const Formula& formula,
                                                       const LogicOptions& options) {
  const Bdd f = to_bdd(formula, options);
  return detail::logic::CubeWriter<>(f, options)
      .assignments(detail::logic::listed_minterms(f, options));
}

POLYALG_LAZY_ENGINE Formula full_dnf(const Formula& formula, const LogicOptions& options) {
  const Bdd f = to_bdd(formula, options);
  return disjoin(
      detail::logic::CubeWriter<>(f, options).formulas(detail::logic::listed_minterms(f, options)));
}

POLYALG_LAZY_ENGINE Formula full_cnf(const Formula& formula, const LogicOptions& options) {
  const Bdd f = ~to_bdd(formula, options);
  return conjoin(detail::logic::CubeWriter<>(f, options)
                     .formulas(detail::logic::listed_minterms(f, options), /*negated=*/true));
}

POLYALG_LAZY_ENGINE Formula algebraic_normal_form(const Formula& formula,
                                                  const LogicOptions& options) {
  const Bdd f = to_bdd(formula, options);
  return detail::logic::chain(
      Connective::exclusive_or,
      detail::logic::CubeWriter<>(f, options).formulas(detail::logic::monomials(f, options)));
}

POLYALG_LAZY_ENGINE std::vector<Formula> prime_implicants(const Formula& formula,
                                                          const LogicOptions& options) {
  const Bdd f = to_bdd(formula, options);
  auto primes = detail::logic::prime_cubes(f, options);
  if (!primes) detail::logic::refuse_literals(options);
  return detail::logic::CubeWriter<>(f, options).formulas(*std::move(primes));
}

POLYALG_LAZY_ENGINE Formula to_formula(const TruthTable& table,
                                       const std::vector<std::string>& variables,
                                       const LogicOptions& options) {
  const std::size_t n = table.variable_count();
  if (variables.size() != n) {
    throw InvalidArgument("a truth table of " + std::to_string(n) +
                          " variables needs as many names, not " +
                          std::to_string(variables.size()));
  }
  if (table.count() * n > options.literal_limit) detail::logic::refuse_literals(options);
  detail::check_memory(options.control, table.count() * n * sizeof(detail::logic::Node));
  detail::logic::require_distinct(variables);
  detail::Pacer pacer(options.control);
  const std::vector<Formula> positive = detail::logic::variable_formulas(variables);
  std::vector<Formula> terms;
  for (const std::size_t row : table.minterms()) {
    pacer.tick(n);
    std::vector<Formula> literals = positive;
    for (std::size_t i = 0; i < n; ++i) {
      if (((row >> (n - 1 - i)) & 1) == 0) literals[i] = !positive[i];
    }
    terms.push_back(conjoin(literals));
  }
  return disjoin(terms);
}

}  // namespace polyalg
