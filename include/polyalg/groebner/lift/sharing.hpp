#pragma once

// Where a checkpoint or a cluster joins a computation over Q. Their code is in polyalg/sharing/,
// and only programs that use one compile it.

#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/modular/lift.hpp>
#include <polyalg/order/concept.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail {

namespace sharing {
class Crew;
class Journal;
}  // namespace sharing

/// A reduced basis modulo one prime.
struct ModularBasis {
  Shape shape{};
  Image image{};
  /// The number of its `f4::Route`, which checkpoints store. Zero is undecided.
  unsigned route = 0;
  /// After a traced run: if this is a limit, the leads suffice, and more primes are not worth it.
  std::size_t most_primes = 0;
};

/// A reduced basis over Q, or only its shape if the leads suffice.
struct RoutedBasis {
  Packed<mpq_class> basis{};
  unsigned route = 0;
};

/// The steps to a basis over Q.
struct BasisWork {
  const Packed<mpz_class>& generators;
  const WeightRows& order;
  /// Tells apart the tasks that have the same generators and order.
  std::uint64_t variant;
  FunctionRef<ModularBasis(std::uint32_t prime, unsigned route, bool traced)> run;
  /// Follows the latest traced run, and gives images in its shape.
  FunctionRef<void(const ImageRequest&)> replay;
  /// The true basis in that shape, or no image if it does not fit.
  FunctionRef<Image(std::uint32_t prime)> witness;
  /// Whether another task is likely to follow a basis by this route.
  FunctionRef<bool(unsigned route)> more_follows;
  std::size_t bundle;
  PrimeSource& primes;
  ThreadPool& pool;
  const GroebnerOptions& options;
};

/// What `GroebnerOptions::checkpoint` and `cluster` point to. Either serves both.
class Sharing {
 public:
  /// Nothing if the caller is to find the basis alone.
  virtual std::optional<RoutedBasis> basis(const BasisWork& work) = 0;
  /// As `lift_images`.
  virtual std::optional<Fractions> lift(Lifting& task, PrimeSource& primes, ThreadPool& pool,
                                        const GroebnerOptions& options) = 0;

  sharing::Journal* journal = nullptr;
  sharing::Crew* crew = nullptr;

 protected:
  ~Sharing() = default;
};

inline Sharing* sharing_of(const GroebnerOptions& options) {
  return options.cluster != nullptr ? options.cluster : options.checkpoint;
}

/// As `lift_images`, with the checkpoint and the cluster of the options. The layout of the images
/// must not depend on the seed, the threads or the kernel, or else nothing is reused.
inline std::optional<Fractions> lift_shared(Lifting task, PrimeSource& primes, ThreadPool& pool,
                                            const GroebnerOptions& options) {
  if (Sharing* sharing = sharing_of(options)) return sharing->lift(task, primes, pool, options);
  return lift_images(std::move(task), primes, pool, options.control);
}

}  // namespace polyalg::detail
