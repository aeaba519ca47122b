#pragma once

// Results in a quotient ring over Q, from their images.

#include <polyalg/core/thread_pool.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/groebner/lift/sharing.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/modular/lift.hpp>

#include <optional>
#include <utility>

namespace polyalg::detail::zerodim {

/// Fills in an image, or returns false for a prime that is of no use. Called from any thread.
using ImageAt = FunctionRef<bool(Image&, const PrimeField&, const GroebnerOptions&)>;

/// The result whose images `image_at` gives. `accept` and `first` are as in `Lifting`.
inline Fractions lift_in_quotient(ImageAt image_at, FunctionRef<bool(Fractions&)> accept,
                                  PrimeSource& primes, const GroebnerOptions& options,
                                  Image first = {}) {
  const auto compute = [&](const ImageRequest& request) {
    Image& image = request.images[0];
    GroebnerOptions local = options;
    local.seed = image.prime;
    local.control.progress = nullptr;
    if (!image_at(image, PrimeField(image.prime), local)) image.prime = 0;
  };
  ThreadPool pool(options.threads);
  return *lift_shared(
      {.compute = compute, .accept = accept, .first = std::move(first), .stage = "fglm"}, primes,
      pool, options);
}

}  // namespace polyalg::detail::zerodim
