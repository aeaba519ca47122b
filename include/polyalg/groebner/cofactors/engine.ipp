#pragma once

#include <polyalg/groebner/cofactors/engine.hpp>
#include <polyalg/groebner/cofactors/rational.hpp>
#include <polyalg/groebner/f4/prime_field.hpp>

#include <concepts>
#include <cstdint>
#include <utility>

namespace polyalg::detail::engine {

template <BaseField F>
auto Combinations<F>::of([[maybe_unused]] const F& field, const System& inputs,
                         std::size_t generators, const WeightRows& order,
                         const GroebnerOptions& options) -> std::optional<System> {
  using Element = typename F::Element;
  if constexpr (std::same_as<F, Rationals>) {
    constexpr int attempts = 4;  // Each fails only at an unlucky prime.
    f4::RationalRelations<Element> relations(inputs, generators, order, options);
    for (int i = 0; i < attempts; ++i) {
      if (auto found = relations.attempt()) return found;
    }
    return std::nullopt;
  } else {
    ThreadPool pool(options.threads);
    f4::Session session(f4::algebra_for(field, options), options, pool, options.seed);
    const f4::Residues& residues = session.algebra.residues;
    System plain = inputs;
    plain.coefficients.push_back({field.negate(field.one())});
    f4::Relations<> relations;
    auto rows = relations.learn(session, f4::encode(std::move(plain), residues), generators, order);
    if (!rows) return std::nullopt;
    return f4::decode<Element>({relations.take_shape(), std::move(*rows)}, residues);
  }
}

template <BaseField F>
std::optional<bool> Combinations<F>::give_one([[maybe_unused]] const F& field, System generators,
                                              std::size_t budget, const GroebnerOptions& options) {
  if constexpr (std::same_as<F, Rationals>) {
    Random random(seed_of(options));
    std::uint64_t prime = 0;
    while (!is_prime(prime)) prime = random.next() >> 2 | std::uint64_t{1} << 61;
    const PrimeField residues(prime);
    Packed<std::uint64_t> image{std::move(generators.shape)};
    Pacer pacer(options.control);
    for (const Array<mpq_class>& fractions : generators.coefficients) {
      Array<std::uint64_t>& row = image.coefficients.push_back({});
      for (const mpz_class& integer : clear_denominators(fractions, pacer).numerators)
        row.push_back(residues.from_integer(integer));
    }
    return Combinations<PrimeField>::give_one(residues, std::move(image), budget, options);
  } else {
    ThreadPool pool(options.threads);
    f4::Session session(f4::algebra_for(field, options), options, pool, options.seed);
    const f4::System input = f4::encode(std::move(generators), session.algebra.residues);
    const WeightRows order = GrevLex::weight_rows(input.shape.variables);
    f4::Run run(session, input, order, false);
    if (!run.advance(budget)) return std::nullopt;
    return run.basis.size() == 1 && degree(run.basis.shape.leading(0)) == 0;
  }
}

#ifdef POLYALG_COMPILED
template struct Combinations<Rationals>;
template struct Combinations<PrimeField>;
template struct Combinations<BigPrimeField>;
#endif

}  // namespace polyalg::detail::engine
