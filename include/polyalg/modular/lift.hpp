#pragma once

// The one loop from images modulo primes to a result over Q: compute images, lift, confirm. Bases,
// changes of order, solutions, gcds and resultants all go through it.

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/core/function_ref.hpp>
#include <polyalg/modular/image.hpp>
#include <polyalg/modular/primes.hpp>

#include <cstddef>
#include <optional>
#include <string_view>

namespace polyalg::detail {

class ThreadPool;

/// Asks for an image at each of some primes.
struct ImageRequest {
  /// As many as `Lifting::bundle`, or one. Each comes with its `prime`, which is to be set to zero
  /// if that prime is of no use.
  Span<Image> images;
  /// Rows before this one are recovered. If all images are equally lucky, they may be left empty.
  std::size_t first_row = 0;
  /// What the loop holds, for the memory limit.
  std::size_t bytes_held = 0;
  /// If given, this is the only call under way, and may use these threads.
  ThreadPool* pool = nullptr;
};

/// A computation over Q, as the loop sees it.
struct Lifting {
  /// Called from any thread. The images must depend on nothing but their primes.
  FunctionRef<void(const ImageRequest&)> compute;
  /// If given, it has the last word on a result. It is called right after the image that confirms
  /// the result is computed, and may take the fractions if it accepts them.
  std::optional<FunctionRef<bool(Fractions&)>> accept{};
  /// Whether a result must agree with an image that it was not lifted from. An exact `accept`, or
  /// `integer_bits`, makes that needless.
  bool confirm = true;
  /// Whether the result is known to be integers, so that no denominator is looked for.
  bool integral = false;
  /// If the result is known to be integers of at most so many bits, the lift is then exact.
  std::size_t integer_bits = 0;
  /// The primes that `compute` takes best together.
  std::size_t bundle = 1;
  /// Whether `compute` uses a request's pool.
  bool uses_pool = false;
  /// An image to start from, if one is at hand.
  Image first{};
  /// The image to confirm by, if one is at hand. If it disagrees, the loop gives up.
  Image witness{};
  /// Whether to give up when most primes give no image.
  bool needs_majority = false;
  /// It gives up once so many primes have not sufficed.
  std::size_t most_primes = ~std::size_t{0};
  /// The name of the stage in progress reports, or empty for none.
  std::string_view stage{};
};

/// Images that the loop need not compute: those of an earlier run, or of other machines.
class ImageSupply {
 public:
  /// Some that have not been taken yet; none if it has none just now. Rows before `first_row` may
  /// be empty.
  virtual Array<Image> take(std::size_t first_row) = 0;
  /// How many machines compute, this one included.
  [[nodiscard]] virtual std::size_t machines() const = 0;

 protected:
  ~ImageSupply() = default;
};

/// The result, from the luckiest images, unless the loop gives up.
POLYALG_ENGINE std::optional<Fractions> lift_images(Lifting task, PrimeSource& primes,
                                                    ThreadPool& pool, const Control& control);

/// The same, with images from `supply` before any of its own.
POLYALG_ENGINE std::optional<Fractions> lift_images(Lifting task, ImageSupply& supply,
                                                    PrimeSource& primes, ThreadPool& pool,
                                                    const Control& control);

/// The same on the calling thread alone.
POLYALG_ENGINE std::optional<Fractions> lift_images(Lifting task, PrimeSource& primes,
                                                    const Control& control);

}  // namespace polyalg::detail

#ifndef POLYALG_COMPILED
#include <polyalg/modular/lift.ipp>
#endif
