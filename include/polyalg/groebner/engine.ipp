#pragma once

#include <polyalg/groebner/engine.hpp>
#include <polyalg/groebner/f4/prime_field.hpp>
#include <polyalg/groebner/lift/rational_basis.hpp>

#include <utility>

namespace polyalg::detail::engine {

struct Steps {
  f4::Solution solution;  ///< Without its coefficients.
  WeightRows order;
};

inline Basis<std::uint64_t> keep(f4::System basis, const f4::Residues& residues,
                                 bool complete = true) {
  const auto kept = std::make_shared<const f4::System>(std::move(basis));
  return {{kept, &kept->shape},
          [kept, residues](std::size_t i) { return f4::decode(kept->coefficients[i], residues); },
          complete};
}

inline Basis<mpq_class> keep(OverQ basis, bool complete = true) {
  const auto kept = std::make_shared<const OverQ>(std::move(basis));
  return {{kept, &kept->shape}, [kept](std::size_t i) { return kept->coefficients[i]; }, complete};
}

inline f4::Solution solve_mod_p(f4::Solver solver, const PrimeField& field, ModP generators,
                                const WeightRows& order, bool tracing,
                                const GroebnerOptions& options) {
  ThreadPool pool(options.threads);
  f4::Session session(field.modulus(), options, pool, options.seed);
  return solver(session, f4::encode(std::move(generators), session.algebra.residues), order,
                tracing, f4::Route::undecided);
}

POLYALG_ENGINE Basis<std::uint64_t> basis(const PrimeField& field, ModP generators,
                                          const WeightRows& order, const GroebnerOptions& options) {
  f4::Solution found = solve_mod_p(f4::solve, field, std::move(generators), order, false, options);
  const f4::Residues residues(field.modulus());
  return keep(f4::finish_route(std::move(found.basis), found.route, order, residues, options),
              residues, found.complete);
}

POLYALG_ENGINE Basis<mpq_class> basis(const Rationals& /*field*/, const OverQ& generators,
                                      const WeightRows& order, const GroebnerOptions& options) {
  MultiModular method(f4::solve, options, seed_of(options));
  RationalBasis found = rational_basis(method, generators, order, options);
  return keep(std::move(found.basis), found.complete);
}

POLYALG_ENGINE Basis<std::uint64_t> grevlex_basis(const PrimeField& field, ModP generators,
                                                  const GroebnerOptions& options) {
  const WeightRows order = GrevLex::weight_rows(generators.shape.variables);
  f4::Solution found =
      solve_mod_p(f4::solve_directly, field, std::move(generators), order, false, options);
  return keep(std::move(found.basis), f4::Residues(field.modulus()), found.complete);
}

POLYALG_ENGINE Basis<mpq_class> grevlex_basis(const Rationals& /*field*/, const OverQ& generators,
                                              const GroebnerOptions& options) {
  MultiModular method(f4::solve_directly, options, seed_of(options));
  RationalBasis found = rational_basis<false>(
      method, generators, GrevLex::weight_rows(generators.shape.variables), options);
  return keep(std::move(found.basis), found.complete);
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

POLYALG_ENGINE Basis<std::uint64_t> convert(const PrimeField& field, const ModP& basis,
                                            const WeightRows& from, const WeightRows& to,
                                            const GroebnerOptions& options) {
  const f4::Residues residues(field.modulus());
  return keep(f4::encode(fglm_mod_p(basis, from, to, residues.modulus(), options), residues),
              residues);
}

POLYALG_ENGINE Basis<mpq_class> convert(const Rationals& /*field*/, const OverQ& basis,
                                        const WeightRows& from, const WeightRows& to,
                                        const GroebnerOptions& options) {
  return keep(fglm_over_q(basis, from, to, options));
}

POLYALG_ENGINE ModP remainders(const PrimeField& field, ModP basis, ModP polynomials,
                               const WeightRows& order, const GroebnerOptions& options) {
  ThreadPool pool(options.threads);
  f4::Session session(field.modulus(), options, pool, 0);
  const f4::Residues& residues = session.algebra.residues;
  return f4::decode(f4::remainders(session, f4::encode(std::move(basis), residues),
                                   f4::encode(std::move(polynomials), residues), order),
                    residues);
}

POLYALG_ENGINE OverQ remainders(const Rationals& /*field*/, const OverQ& basis,
                                const OverQ& polynomials, const WeightRows& order,
                                const GroebnerOptions& options) {
  ThreadPool pool(options.threads);
  return ExactDivision(basis, order, pool, options.control).remainders(polynomials);
}

POLYALG_ENGINE std::shared_ptr<const Steps> learn(const PrimeField& field, ModP generators,
                                                  const WeightRows& order,
                                                  const GroebnerOptions& options) {
  Steps steps{solve_mod_p(f4::solve, field, std::move(generators), order, true, options), order};
  steps.solution.basis.coefficients.clear();
  return std::make_shared<const Steps>(std::move(steps));
}

POLYALG_ENGINE std::shared_ptr<const Steps> learn(const Rationals& /*field*/,
                                                  const OverQ& generators, const WeightRows& order,
                                                  const GroebnerOptions& options) {
  MultiModular method(f4::solve, options, seed_of(options));
  return std::make_shared<const Steps>(
      Steps{method.solve(clear_denominators(generators, options.control), order).learned, order});
}

POLYALG_ENGINE std::optional<Basis<std::uint64_t>> apply(const PrimeField& field,
                                                         const Steps& steps, ModP generators,
                                                         const GroebnerOptions& options) {
  const auto& [solution, order] = steps;
  ThreadPool pool(options.threads);
  const f4::Session session(field.modulus(), options, pool, 0);
  const f4::Residues& residues = session.algebra.residues;
  f4::System basis = f4::encode(std::move(generators), residues);
  if (f4::replay(solution.stages, basis.coefficients, session.algebra, pool, 0) != 0) {
    return std::nullopt;
  }
  basis.shape = solution.basis.shape;
  return keep(f4::finish_route(std::move(basis), solution.route, order, residues, options),
              residues);
}

POLYALG_ENGINE std::optional<Basis<mpq_class>> apply(const Rationals& /*field*/, const Steps& steps,
                                                     const OverQ& generators,
                                                     const GroebnerOptions& options) {
  MultiModular method(f4::solve, options, seed_of(options));
  auto basis = method.follow(steps.solution, clear_denominators(generators, options.control));
  if (!basis) return std::nullopt;
  return keep(finish_route(std::move(*basis), steps.solution.route, steps.order, options));
}

}  // namespace polyalg::detail::engine
