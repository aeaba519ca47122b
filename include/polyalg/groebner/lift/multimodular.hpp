#pragma once

// Gröbner bases over Q from their images modulo many primes.

#include <polyalg/groebner/f4/run.hpp>
#include <polyalg/groebner/lift/images.hpp>
#include <polyalg/groebner/lift/integer_system.hpp>
#include <polyalg/modular/primes.hpp>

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
        kernels_(f4::kernels_for<f4::Arithmetic::narrow>(options.kernel)),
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
      // The second run comes now, while the fractions take no memory yet.
      const f4::Residues fresh(primes_.next());
      ResidueRows witness;
      if (!lay_out(witness, learned.basis.shape, run(generators, order, fresh, learned.route).basis,
                   fresh))
        continue;

      RationalLift lift;
      lift.add_image(static_cast<std::uint32_t>(first.modulus().value()),
                     image_of(std::move(learned.basis.coefficients), first));
      if (!lift.advance(pool, options_.control) && !replay_until_lifted(learned, generators, lift))
        continue;
      Packed<mpq_class> basis{learned.basis.shape, lift.take()};
      if (reduce_to(basis.coefficients, witness, fresh.modulus(), options_.control))
        return {std::move(basis), std::move(learned)};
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
      const f4::Algebra algebra{fresh, kernels_, options_.control};
      Array<f4::Coefficients> image = reduce_rows(generators.coefficients, fresh, options_.control);
      if (f4::replay(learned.stages, image, algebra, pool, 0) == 0 &&
          reduce_to(basis.coefficients, image_of(std::move(image), fresh), fresh.modulus(),
                    options_.control)) {
        return basis;
      }
    }
  }

  ThreadPool pool;

 private:
  /// Traced if the route is still undecided.
  f4::Solution run(const Packed<mpz_class>& generators, const WeightRows& order,
                   const f4::Residues& residues, f4::Route route) {
    f4::Session session(residues.modulus().value(), kernels_, options_, pool, random_.next());
    session.exact = false;
    const f4::System input{generators.shape,
                           reduce_rows(generators.coefficients, residues, options_.control)};
    return solver_(session, input, order, route == f4::Route::undecided, route);
  }

  /// False if the trace fits too few primes: those that it does fit are then the unlucky ones.
  bool replay_until_lifted(const f4::Solution& learned, const Packed<mpz_class>& generators,
                           RationalLift& lift) {
    std::size_t trace_bytes = 0;
    for (const f4::Trace& stage : learned.stages) trace_bytes += stage.bytes;
    std::size_t misfits = 0;
    do {
      // Rounds grow slowly with the primes used, so that attempts to lift stay a small cost.
      Array<std::uint64_t> primes(f4::lanes * pool.size() *
                                  (1 + lift.primes() / (128 * pool.size())));
      for (std::uint64_t& prime : primes) prime = primes_.next();
      auto images =
          compute_images({learned.stages, generators.coefficients, primes, lift.finished_rows(),
                          options_.kernel, trace_bytes + lift.bytes()},
                         pool, options_.control);
      for (std::size_t i = 0; i < primes.size(); ++i) {
        check(options_.control);
        if (images[i].fits) {
          lift.add_image(static_cast<std::uint32_t>(primes[i]), std::move(images[i].rows));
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

  static ResidueRows image_of(Array<f4::Coefficients> rows, const f4::Residues& residues) {
    ResidueRows image(rows.size());
    for (std::size_t r = 0; r < rows.size(); ++r) {
      image[r] = residues_at(rows[r], residues, 0);
      rows[r] = f4::Coefficients();
    }
    return image;
  }

  /// Writes the residues of `image` at the monomials of `shape`; false if it has other terms.
  /// Either may store zeros that the other omits.
  static bool lay_out(ResidueRows& rows, const Shape& shape, const f4::System& image,
                      const f4::Residues& residues) {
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
        rows[r][i++] = static_cast<std::uint32_t>(residues.get(&image.coefficients[r][j]));
      }
    }
    return true;
  }

  f4::Solver solver_;
  f4::Kernels kernels_;
  const GroebnerOptions& options_;
  Random random_;
  PrimeSource primes_;
};

}  // namespace polyalg::detail
