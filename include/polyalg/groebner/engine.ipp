#pragma once

#include <polyalg/groebner/engine.hpp>
#include <polyalg/groebner/f4/prime_field.hpp>
#include <polyalg/groebner/fglm/substitution.hpp>
#include <polyalg/groebner/lift/rational_basis.hpp>

#include <utility>

namespace polyalg::detail::engine {

struct Steps {
  f4::Solution solution;  ///< Without its coefficients.
  WeightRows order;
};

/// One call of the engine modulo a prime.
template <PrimeFieldType F>
struct ModularCall {
  using Element = typename F::Element;

  ModularCall(const F& field, const GroebnerOptions& options)
      : pool(options.threads),
        session(f4::algebra_for(field, options), options, pool, options.seed) {}

  [[nodiscard]] const f4::Residues& residues() const { return session.algebra.residues; }

  f4::Solution solve(f4::Solver solver, Packed<Element> generators, const WeightRows& order,
                     bool tracing = false) {
    return solver(session, f4::encode(std::move(generators), residues()), order, tracing,
                  f4::Route::undecided);
  }

  [[nodiscard]] Basis<Element> keep(f4::System basis, bool complete = true) const {
    const auto kept = std::make_shared<const f4::System>(std::move(basis));
    return {
        {kept, &kept->shape},
        [kept, code = residues()](std::size_t i) { return f4::decode<Element>(*kept, i, code); },
        complete};
  }

  ThreadPool pool;
  f4::Session session;
};

template <PrimeFieldType F>
std::optional<Packed<typename F::Element>> basis_by_substitution(
    const F& field, const Packed<typename F::Element>& generators, const WeightRows& order,
    const GroebnerOptions& options) {
  if (options.degree_bound || options.algorithm != Algorithm::automatic) return std::nullopt;
  const auto ascending = zerodim::order_for_shape(order, generators.shape.variables, max_exponent);
  if (!ascending) return std::nullopt;
  dense::Arithmetic<F> k(field, options.control);
  const auto shape = zerodim::solve_chain(generators, (*ascending)[0], k);
  if (!shape) return std::nullopt;
  return zerodim::shape_basis(*shape, *ascending, field).pack();
}

POLYALG_ENGINE bool suits_fglm(const std::vector<Monomial>& leading, std::size_t variables,
                               const Control& control) {
  Shape shape{variables};
  for (const Monomial& lead : leading) {
    shape.supports.push_back({f4::to_index(shape.supports.size())});
    shape.exponents.append(lead.begin(), lead.end());
  }
  return detail::suits_fglm(shape, control);
}

template <BaseField F>
auto Over<F>::basis([[maybe_unused]] const F& field, Input generators, const WeightRows& order,
                    const GroebnerOptions& options) -> Basis<Element> {
  if constexpr (std::same_as<F, Rationals>) {
    MultiModular method(f4::solve, options, seed_of(options));
    RationalBasis found = rational_basis(method, generators, order, options);
    return keep(std::move(found.basis), found.complete);
  } else {
    if (auto basis = basis_by_substitution(field, generators, order, options))
      return keep(std::move(*basis));
    ModularCall<F> call(field, options);
    f4::Solution found = call.solve(f4::solve, std::move(generators), order);
    return call.keep(f4::finish_route(std::move(found.basis), found.route, order, field,
                                      call.residues(), options),
                     found.complete);
  }
}

template <BaseField F>
auto Over<F>::direct_basis([[maybe_unused]] const F& field, Input generators,
                           const WeightRows& order, const GroebnerOptions& options)
    -> Basis<Element> {
  if constexpr (std::same_as<F, Rationals>) {
    MultiModular method(f4::solve_directly, options, seed_of(options));
    RationalBasis found = rational_basis(method, generators, order, options);
    return keep(std::move(found.basis), found.complete);
  } else {
    ModularCall<F> call(field, options);
    f4::Solution found = call.solve(f4::solve_directly, std::move(generators), order);
    return call.keep(std::move(found.basis), found.complete);
  }
}

template <BaseField F>
auto Over<F>::grevlex_basis([[maybe_unused]] const F& field, Input generators,
                            const GroebnerOptions& options, [[maybe_unused]] bool leads_suffice)
    -> Basis<Element> {
  const WeightRows order = GrevLex::weight_rows(generators.shape.variables);
  if constexpr (std::same_as<F, Rationals>) {
    MultiModular method(f4::solve_directly, options, seed_of(options));
    method.leads_suffice = leads_suffice && options.certainty != Certainty::proved;
    RationalBasis found = rational_basis<false>(method, generators, order, options);
    if (found.basis.size() != found.basis.shape.supports.size())
      return {std::make_shared<const Shape>(std::move(found.basis.shape)), nullptr, found.complete};
    return keep(std::move(found.basis), found.complete);
  } else {
    return direct_basis(field, std::move(generators), order, options);
  }
}

template <BaseField F>
auto Over<F>::convert([[maybe_unused]] const F& field, const System& basis, const WeightRows& from,
                      const WeightRows& to, const GroebnerOptions& options) -> Basis<Element> {
  if constexpr (std::same_as<F, Rationals>) {
    return keep(fglm_over_q(basis, from, to, options));
  } else {
    return keep(fglm_mod_p(basis, from, to, field, options));
  }
}

template <BaseField F>
auto Over<F>::remainders([[maybe_unused]] const F& field, Input basis, Input polynomials,
                         const WeightRows& order, const GroebnerOptions& options) -> System {
  if constexpr (std::same_as<F, Rationals>) {
    ThreadPool pool(options.threads);
    return ExactDivision(basis, order, pool, options.control).remainders(polynomials);
  } else {
    ModularCall<F> call(field, options);
    return f4::decode<Element>(
        f4::remainders(call.session, f4::encode(std::move(basis), call.residues()),
                       f4::encode(std::move(polynomials), call.residues()), order),
        call.residues());
  }
}

template <BaseField F>
std::shared_ptr<const Steps> Over<F>::learn([[maybe_unused]] const F& field, Input generators,
                                            const WeightRows& order,
                                            const GroebnerOptions& options) {
  Steps steps{{}, order};
  if constexpr (std::same_as<F, Rationals>) {
    MultiModular method(f4::solve, options, seed_of(options));
    steps.solution = method.learn(clear_denominators(generators, options.control), order).learned;
  } else {
    steps.solution =
        ModularCall<F>(field, options).solve(f4::solve, std::move(generators), order, true);
    steps.solution.basis.coefficients.clear();
  }
  return std::make_shared<const Steps>(std::move(steps));
}

template <BaseField F>
auto Over<F>::apply([[maybe_unused]] const F& field, const Steps& steps, Input generators,
                    const GroebnerOptions& options) -> std::optional<Basis<Element>> {
  const auto& [solution, order] = steps;
  if constexpr (std::same_as<F, Rationals>) {
    MultiModular method(f4::solve, options, seed_of(options));
    auto basis = method.follow(solution, clear_denominators(generators, options.control));
    if (!basis) return std::nullopt;
    return keep(finish_route(std::move(*basis), solution.route, order, options));
  } else {
    ModularCall<F> call(field, options);
    f4::System basis = f4::encode(std::move(generators), call.residues());
    if (f4::replay(solution.stages, basis.coefficients, call.session.algebra, call.pool, 0) != 0)
      return std::nullopt;
    basis.shape = solution.basis.shape;
    return call.keep(
        f4::finish_route(std::move(basis), solution.route, order, field, call.residues(), options));
  }
}

#ifdef POLYALG_COMPILED
template struct Over<Rationals>;
template struct Over<PrimeField>;
template struct Over<BigPrimeField>;
#endif

}  // namespace polyalg::detail::engine
