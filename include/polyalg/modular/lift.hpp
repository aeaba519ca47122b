#pragma once

// From images modulo primes, some of them unlucky, to a result over Q.

#include <polyalg/core/function_ref.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/modular/accumulator.hpp>
#include <polyalg/modular/primes.hpp>
#include <polyalg/modular/rational_lift.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::zerodim {

/// A result modulo one prime.
struct Image {
  /// Lexicographically greatest for exactly the true result's images. It fixes the shape.
  Residues luck{};
  Packed<std::uint64_t> values{};
};

/// Gives nothing for a prime that is of no use. Called from any thread.
using ImageAt = FunctionRef<std::optional<Image>(const Modulus&, const GroebnerOptions&)>;

inline bool is_less_lucky(const Residues& a, const Residues& b) {
  std::size_t i = 0;
  while (i < a.size() && i < b.size() && a[i] == b[i]) ++i;
  return i < b.size() && (i == a.size() || a[i] < b[i]);
}

/// Lifts the luckiest images that it is shown, and confirms the result at one more of them.
class ImageLift {
 public:
  /// The result, once this image confirms it. The lifting then starts afresh.
  std::optional<Packed<mpq_class>> add(std::uint32_t prime, Image image, ThreadPool& pool,
                                       const Control& control) {
    if (is_less_lucky(image.luck, luck_)) return std::nullopt;
    ResidueRows rows;
    for (const Residues& row : image.values.coefficients) {
      Array<std::uint32_t>& narrow = rows.push_back(Array<std::uint32_t>(row.size()));
      for (std::size_t i = 0; i < row.size(); ++i) narrow[i] = static_cast<std::uint32_t>(row[i]);
    }
    if (std::exchange(complete_, false) && image.luck == luck_) {
      Packed<mpq_class> result{std::move(image.values.shape), lift_.take()};
      lift_ = {};
      if (reduce_to(result.coefficients, rows, Modulus(prime), control)) return result;
    }
    if (image.luck != luck_) lift_ = {};
    luck_ = std::move(image.luck);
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
  RationalLift lift_;
  Residues luck_;
  std::size_t untried_ = 0;
  bool complete_ = false;
};

/// The result whose images `image_at` gives. `accept` has the last word on it.
inline Packed<mpq_class> lift_images(ImageAt image_at,
                                     FunctionRef<bool(const Packed<mpq_class>&)> accept,
                                     PrimeSource& primes, const GroebnerOptions& options) {
  ThreadPool pool(options.threads);
  ImageLift lift;
  for (std::size_t used = 0;;) {
    Array<std::uint32_t> batch(std::min(pool.size(), 1 + used / 2));
    for (std::uint32_t& prime : batch) prime = primes.next();
    Array<std::optional<Image>> images(batch.size());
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
      if (result && accept(*result)) return std::move(*result);
    }
    report(options.control, {.stage = "fglm", .primes_used = used, .recovered = lift.recovered()});
  }
}

}  // namespace polyalg::detail::zerodim
