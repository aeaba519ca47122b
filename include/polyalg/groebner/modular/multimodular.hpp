#pragma once

// Gröbner bases over Q from their images modulo many primes.

#include <polyalg/groebner/f4/route.hpp>
#include <polyalg/groebner/modular/images.hpp>
#include <polyalg/groebner/modular/integer_system.hpp>
#include <polyalg/groebner/modular/primes.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// A reduced basis over Q, and how it was found modulo the first prime.
struct LiftedBasis {
  Packed<mpq_class> basis;
  f4::Solution learned;  ///< Without its coefficients.
};

class MultiModular {
 public:
  /// The options must outlive it. Their certainty is ignored: every result is probable.
  MultiModular(const GroebnerOptions& options, std::uint64_t seed,
               std::vector<std::uint32_t> first_primes = {})
      : pool(options.threads),
        options_(options),
        random_(seed),
        primes_(random_.next(), std::move(first_primes)) {}

  /// Learns at one prime, lifts, and confirms by an untraced run at another. A replay skips the
  /// rows that vanished, so only that run can show that the first prime was unlucky.
  [[gnu::noinline]] LiftedBasis solve(const Packed<mpz_class>& generators,
                                      const WeightRows& order) {
    while (true) {
      const f4::Residues first(primes_.next());
      f4::Solution learned = run(generators, order, first, f4::Route::undecided);
      RationalLift lift;
      ResidueRows image;
      for (const f4::Coefficients& row : std::exchange(learned.basis.coefficients, {})) {
        image.push_back(residues_at(row, first, 0));
      }
      lift.add_image(static_cast<std::uint32_t>(first.modulus().value()), std::move(image));
      if (!lift.advance(pool, options_.control) && !replay_until_lifted(learned, generators, lift))
        continue;
      Packed<mpq_class> basis{learned.basis.shape, lift.take()};
      const f4::Residues fresh(primes_.next());
      if (agree(basis, run(generators, order, fresh, learned.route).basis, fresh)) {
        return {std::move(basis), std::move(learned)};
      }
    }
  }

  /// Lifts along a known trace, and confirms by further replays. Nothing if it does not fit.
  std::optional<Packed<mpq_class>> follow(const f4::Solution& learned,
                                          const Packed<mpz_class>& generators) {
    while (true) {
      RationalLift lift;
      if (!replay_until_lifted(learned, generators, lift)) return std::nullopt;
      Packed<mpq_class> basis{learned.basis.shape, lift.take()};
      const f4::Residues fresh(primes_.next());
      const f4::Algebra algebra{fresh, f4::kernels_for(fresh, options_.kernel), options_.control};
      f4::System image{basis.shape, reduce_rows(generators.coefficients, fresh, options_.control)};
      if (f4::replay(learned.stages, image.coefficients, algebra, pool, 0) == 0 &&
          agree(basis, image, fresh)) {
        return basis;
      }
    }
  }

  ThreadPool pool;

 private:
  /// Traced if the route is still undecided.
  f4::Solution run(const Packed<mpz_class>& generators, const WeightRows& order,
                   const f4::Residues& residues, f4::Route route) {
    f4::Session session(residues.modulus().value(), options_, pool, random_.next());
    session.exact = false;
    const f4::System input{generators.shape,
                           reduce_rows(generators.coefficients, residues, options_.control)};
    return f4::solve(session, input, order, route == f4::Route::undecided, route);
  }

  /// False if the trace fits too few primes: those that it does fit are then the unlucky ones.
  bool replay_until_lifted(const f4::Solution& learned, const Packed<mpz_class>& generators,
                           RationalLift& lift) {
    std::size_t trace_bytes = 0;
    for (const f4::Trace& stage : learned.stages) trace_bytes += stage.bytes();
    std::size_t misfits = 0;
    do {
      // Rounds grow slowly with the primes used, so that attempts to lift stay a small cost.
      std::vector<std::uint64_t> primes(f4::lanes * pool.size() *
                                        (1 + lift.primes() / (128 * pool.size())));
      for (std::uint64_t& prime : primes) prime = primes_.next();
      auto images =
          compute_images({learned.stages, generators.coefficients, primes, lift.finished_rows(),
                          options_.kernel, trace_bytes + lift.bytes()},
                         pool, options_.control);
      for (std::size_t i = 0; i < primes.size(); ++i) {
        check(options_.control);
        if (images[i]) {
          lift.add_image(static_cast<std::uint32_t>(primes[i]), std::move(*images[i]));
        } else {
          ++misfits;
        }
      }
      if (misfits >= lift.primes()) return false;
    } while (!advance(lift));
    return true;
  }

  bool advance(RationalLift& lift) {
    const bool done = lift.advance(pool, options_.control);
    report(options_.control,
           {.stage = "lift", .primes_used = primes_.count(), .recovered = lift.recovered()});
    return done;
  }

  /// Whether `image` is `basis` modulo its prime. Either may store zeros that the other omits.
  [[nodiscard]] bool agree(const Packed<mpq_class>& basis, const f4::System& image,
                           const f4::Residues& residues) const {
    if (basis.size() != image.size()) return false;
    const Modulus& p = residues.modulus();
    Pacer pacer(options_.control);
    for (std::size_t r = 0; r < basis.size(); ++r) {
      const f4::Coefficients& digits = image.coefficients[r];
      std::size_t j = 0;
      for (std::size_t i = 0; i < basis.coefficients[r].size(); ++i) {
        const mpq_class& fraction = basis.coefficients[r][i];
        pacer.tick(1 + mpz_size(fraction.get_num_mpz_t()));
        const std::uint64_t numerator = mpz_fdiv_ui(fraction.get_num_mpz_t(), p.value());
        if (numerator == 0) continue;
        while (j < digits.size() && digits[j] == 0) ++j;
        if (j == digits.size() ||
            numerator != p.multiply(residues.get(&digits[j]),
                                    mpz_fdiv_ui(fraction.get_den_mpz_t(), p.value())) ||
            !same_monomial(basis.shape.monomial(basis.shape.supports[r][i]),
                           image.shape.monomial(image.shape.supports[r][j]))) {
          return false;
        }
        ++j;
      }
      while (j < digits.size() && digits[j] == 0) ++j;
      if (j != digits.size()) return false;
    }
    return true;
  }

  const GroebnerOptions& options_;
  Random random_;
  PrimeSource primes_;
};

}  // namespace polyalg::detail
