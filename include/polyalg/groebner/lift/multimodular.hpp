#pragma once

// Gröbner bases over Q from their images modulo many primes.

#include <polyalg/groebner/f4/run.hpp>
#include <polyalg/groebner/fglm/dimension.hpp>
#include <polyalg/groebner/lift/images.hpp>
#include <polyalg/groebner/lift/integer_system.hpp>
#include <polyalg/groebner/lift/sharing.hpp>
#include <polyalg/modular/primes.hpp>
#include <polyalg/order/classic.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail {

/// A reduced basis over Q, and how it was found modulo the first prime.
struct LiftedBasis {
  Packed<mpq_class> basis;
  f4::Solution learned;  ///< Without its coefficients.
};

class MultiModular {
 public:
  /// The options must outlive it. Their certainty is ignored: every result is probable.
  MultiModular(f4::Solver solver, const GroebnerOptions& options, std::uint64_t seed,
               Array<std::uint32_t> first_primes = {})
      : pool(options.threads),
        solver_(solver),
        options_(options),
        random_(seed),
        primes_(random_.next(), std::move(first_primes)) {}

  /// As `learn`, but with the help of a checkpoint or a cluster, if the options have one. Of what
  /// was learned, only the route is then known. A degree bound leaves a basis that depends on the
  /// run, so it rules that out.
  LiftedBasis solve(const Packed<mpz_class>& generators, const WeightRows& order) {
    Sharing* const sharing = sharing_of(options_);
    if (sharing != nullptr && !options_.degree_bound && generators.shape.variables != 0) {
      if (std::optional<RoutedBasis> found = share(*sharing, generators, order))
        return {std::move(found->basis), {{}, static_cast<f4::Route>(found->route)}};
    }
    return learn(generators, order);
  }

  /// Learns at one prime, lifts, and confirms by the true basis at another. A replay skips the
  /// rows that vanished, so by itself it cannot show that the first prime was unlucky.
  [[gnu::noinline]] LiftedBasis learn(const Packed<mpz_class>& generators,
                                      const WeightRows& order) {
    while (true) {
      const f4::Algebra first = algebra_at(primes_.next());
      f4::Solution learned = run(generators, order, first, f4::Route::undecided, true);
      // The second run comes now, while the fractions take no memory yet.
      const f4::Algebra fresh = algebra_at(primes_.next());
      Image witness = witness_at(fresh, learned, generators, order);
      if (witness.prime == 0) continue;
      const std::size_t most_primes = primes_worth_trying(learned);
      Image start = image_of(std::move(learned.basis.coefficients), first.residues);
      if (auto basis =
              follow(learned, generators, std::move(start), std::move(witness), most_primes)) {
        return {std::move(*basis), std::move(learned)};
      }
      if (most_primes != f4::unlimited) return {{learned.basis.shape}, std::move(learned)};
    }
  }

  /// Lifts along a known trace, and confirms by `witness` or else by another replay. Nothing if the
  /// witness disagrees, or if the trace fits too few primes: those that it fits are then unlucky.
  std::optional<Packed<mpq_class>> follow(const f4::Solution& learned,
                                          const Packed<mpz_class>& generators, Image first = {},
                                          Image witness = {},
                                          std::size_t most_primes = f4::unlimited) {
    const auto replay = [&](const ImageRequest& request) {
      replay_images(learned.stages, generators.coefficients, request, options_);
    };
    std::optional<Fractions> lifted = lift_images({.compute = replay,
                                                   .bundle = lanes,
                                                   .uses_pool = true,
                                                   .first = std::move(first),
                                                   .witness = std::move(witness),
                                                   .needs_majority = true,
                                                   .most_primes = most_primes,
                                                   .stage = "lift"},
                                                  primes_, pool, options_.control);
    if (!lifted) return std::nullopt;
    return Packed<mpq_class>{learned.basis.shape, std::move(*lifted)};
  }

  ThreadPool pool;
  /// If set, a basis with infinitely many solutions may come without its coefficients.
  bool leads_suffice = false;

 private:
  [[gnu::noinline]] std::optional<RoutedBasis> share(Sharing& sharing,
                                                     const Packed<mpz_class>& generators,
                                                     const WeightRows& order) {
    f4::Solution learned;
    const auto run_at = [&](std::uint32_t prime, unsigned route, bool traced) {
      if (traced) learned = {};
      const f4::Algebra algebra = algebra_at(prime);
      f4::Solution found = run(generators, order, algebra, static_cast<f4::Route>(route), traced);
      ModularBasis basis{found.basis.shape,
                         image_of(std::move(found.basis.coefficients), algebra.residues),
                         static_cast<unsigned>(found.route), primes_worth_trying(found)};
      if (traced) learned = std::move(found);
      return basis;
    };
    const auto replay = [&](const ImageRequest& request) {
      replay_images(learned.stages, generators.coefficients, request, options_);
    };
    const auto witness = [&](std::uint32_t prime) {
      return witness_at(algebra_at(prime), learned, generators, order);
    };
    const auto more_follows = [&](unsigned route) {
      return leads_suffice || static_cast<f4::Route>(route) == f4::Route::fglm ||
             options_.certainty == Certainty::proved;
    };
    const std::uint64_t variant =
        4 * shared_bases_++ + (leads_suffice ? 2 : 0) + (solver_ == f4::solve_directly ? 1 : 0);
    return sharing.basis({generators, order, variant, run_at, replay, witness, more_follows, lanes,
                          primes_, pool, options_});
  }

  /// No limit, unless the leads suffice. Where it costs little, one round may then spare the caller
  /// all the work if the basis is needed later.
  [[nodiscard]] std::size_t primes_worth_trying(const f4::Solution& learned) const {
    if (!leads_suffice || has_finite_staircase(learned.basis.shape)) return f4::unlimited;
    return learned.stages[0].bytes < options_.control.thresholds->routes.trace_worth_lifting ? lanes
                                                                                             : 0;
  }

  [[nodiscard]] f4::Algebra algebra_at(std::uint64_t prime) const {
    return f4::words::algebra<f4::Arithmetic::narrow>({&prime, 1}, options_.kernel,
                                                      options_.control);
  }

  [[gnu::noinline]] f4::Solution run(const Packed<mpz_class>& generators, const WeightRows& order,
                                     const f4::Algebra& algebra, f4::Route route,
                                     bool traced = false) {
    f4::Session session(algebra, options_, pool, random_.next());
    session.exact = false;
    const f4::System input{
        generators.shape, reduce_rows(generators.coefficients, algebra.residues, options_.control)};
    return solver_(session, input, order, traced, route);
  }

  /// The reduced basis at a fresh prime, or no image if it has other terms than the learned one.
  /// Where the Hilbert series is known, a replay that fits is that basis: it lies in the ideal, and
  /// its leads leave room for no more.
  [[gnu::cold, gnu::noinline]] Image witness_at(const f4::Algebra& fresh,
                                                const f4::Solution& learned,
                                                const Packed<mpz_class>& generators,
                                                const WeightRows& order) {
    if (!learned.evident || !learned.graded_leads.empty()) {
      const WeightRows grevlex = GrevLex::weight_rows(generators.shape.variables);
      const f4::System basis = run(generators, learned.evident ? grevlex : order, fresh,
                                   learned.evident ? f4::Route::direct : learned.route)
                                   .basis;
      if (!learned.evident) {
        Image witness{static_cast<std::uint32_t>(fresh.residues.modulus().value())};
        if (!lay_out(witness.rows, learned.basis.shape, basis, fresh.residues)) witness.prime = 0;
        return witness;
      }
      if (basis.shape.leads() != learned.graded_leads) return {};
    }
    Array<f4::Coefficients> rows =
        reduce_rows(generators.coefficients, fresh.residues, options_.control);
    if (f4::replay(learned.stages, rows, fresh, pool, 0) != 0) return {};
    return image_of(std::move(rows), fresh.residues);
  }

  [[gnu::noinline]] static Image image_of(Array<f4::Coefficients> rows,
                                          const f4::Residues& residues) {
    Image image{static_cast<std::uint32_t>(residues.modulus().value())};
    for (f4::Coefficients& row : rows) {
      image.rows.push_back(residues_at(row, residues, 0));
      row = f4::Coefficients();
    }
    return image;
  }

  /// Writes the residues of `image` at the monomials of `shape`; false if it has other terms.
  /// Either may store zeros that the other omits.
  [[gnu::noinline]] static bool lay_out(ResidueRows& rows, const Shape& shape,
                                        const f4::System& image, const f4::Residues& residues) {
    if (image.size() != shape.supports.size()) return false;
    rows.resize(image.size());
    for (std::size_t r = 0; r < image.size(); ++r) {
      const Array<std::uint32_t>& support = shape.supports[r];
      rows[r].resize(support.size());
      for (std::size_t j = 0, i = 0; j < image.coefficients[r].size(); ++j) {
        if (image.coefficients[r][j] == 0) continue;
        const MonomialView monomial = image.shape.monomial(image.shape.supports[r][j]);
        while (i < support.size() && shape.monomial(support[i]) != monomial) ++i;
        if (i == support.size()) return false;
        rows[r][i++] = static_cast<std::uint32_t>(residues.get(image.coefficients[r].data(), j));
      }
    }
    return true;
  }

  f4::Solver solver_;
  const GroebnerOptions& options_;
  Random random_;
  PrimeSource primes_;
  std::uint64_t shared_bases_ = 0;  // So that a basis which failed its proof is not recalled.
};

}  // namespace polyalg::detail
