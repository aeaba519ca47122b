#pragma once

// From images modulo primes, some of them unlucky, to a result over Q.

#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/fglm/accumulator.hpp>
#include <polyalg/groebner/modular/lift.hpp>
#include <polyalg/groebner/modular/primes.hpp>
#include <polyalg/groebner/packed.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// A result modulo one prime.
struct Image {
  /// Lexicographically greatest for exactly the true result's images. It fixes the shape.
  Residues luck{};
  Packed<std::uint64_t> values{};
};

/// Gives nothing for a prime that is of no use. Called from any thread.
using ImageAt = std::function<std::optional<Image>(const Modulus&, const GroebnerOptions&)>;

/// Lifts the luckiest images that it is shown, and confirms the result at one more of them.
class ImageLift {
 public:
  /// The result, once this image confirms it. The lifting then starts afresh.
  std::optional<Packed<mpq_class>> add(std::uint32_t prime, Image image, ThreadPool& pool,
                                       const Control& control) {
    if (image.luck < luck_) return std::nullopt;
    if (std::exchange(complete_, false) && image.luck == luck_) {
      auto fractions = std::exchange(lift_, {}).take();
      if (reduce_to(fractions, image.values.coefficients, Modulus(prime), control)) {
        return Packed<mpq_class>{std::move(image.values.shape), std::move(fractions)};
      }
    }
    if (image.luck != luck_) lift_ = {};
    luck_ = std::move(image.luck);
    ResidueRows rows;
    for (const Residues& row : image.values.coefficients) rows.emplace_back(row.begin(), row.end());
    lift_.add_image(prime, std::move(rows));
    check_memory(control, lift_.bytes());
    // Trying less often as the primes grow wastes at most one in sixteen.
    if (16 * ++untried_ >= lift_.primes()) {
      untried_ = 0;
      complete_ = lift_.advance(pool, control);
    }
    return std::nullopt;
  }

  [[nodiscard]] double recovered() const { return lift_.recovered(); }

 private:
  static bool reduce_to(const std::vector<std::vector<mpq_class>>& fractions,
                        const std::vector<Residues>& residues, const Modulus& p,
                        const Control& control) {
    Pacer pacer(control);
    for (std::size_t i = 0; i < fractions.size(); ++i) {
      for (std::size_t j = 0; j < fractions[i].size(); ++j) {
        pacer.tick(4);
        const std::uint64_t denominator = mpz_fdiv_ui(fractions[i][j].get_den_mpz_t(), p.value());
        const std::uint64_t numerator = mpz_fdiv_ui(fractions[i][j].get_num_mpz_t(), p.value());
        if (numerator != p.multiply(denominator, residues[i][j])) return false;
      }
    }
    return true;
  }

  RationalLift lift_;
  Residues luck_;
  std::size_t untried_ = 0;
  bool complete_ = false;
};

/// The result whose images `image_at` gives. `accept`, if given, has the last word on it.
inline Packed<mpq_class> lift_images(const ImageAt& image_at,
                                     const std::function<bool(const Packed<mpq_class>&)>& accept,
                                     PrimeSource& primes, const GroebnerOptions& options) {
  ThreadPool pool(options.threads);
  ImageLift lift;
  for (std::size_t used = 0;;) {
    std::vector<std::uint32_t> batch(std::min(pool.size(), 1 + used / 2));
    for (std::uint32_t& prime : batch) prime = primes.next();
    std::vector<std::optional<Image>> images(batch.size());
    pool.for_each(batch.size(), [&](std::size_t i, std::size_t) {
      GroebnerOptions local = options;
      local.seed = batch[i];
      local.control.progress = nullptr;
      images[i] = image_at(Modulus(batch[i]), local);
    });
    used += batch.size();
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (!images[i]) continue;
      auto result = lift.add(batch[i], std::move(*images[i]), pool, options.control);
      if (result && (!accept || accept(*result))) return std::move(*result);
    }
    report(options.control, {.stage = "fglm", .primes_used = used, .recovered = lift.recovered()});
  }
}

}  // namespace polyalg::detail::zerodim
