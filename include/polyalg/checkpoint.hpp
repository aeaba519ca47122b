/// @file
/// A file that keeps the finished work of a long run over Q. `polyalg.hpp` leaves it out.
#pragma once

#include <polyalg/polynomial.hpp>
#include <polyalg/sharing/digest.hpp>
#include <polyalg/sharing/engine.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

/// Keeps the images and results of bases, changes of order and solving over Q as they are finished.
/// Give its address as `GroebnerOptions::checkpoint`: calls then skip what the file already has.
/// Modulo a prime there is nothing to keep. Threads may share one.
class Checkpoint final : public detail::sharing::Hook {
 public:
  /// Opens or creates the file for work on this system. `purpose` is any further text that a run
  /// must match. Throws `CheckpointError` if the file is not that checkpoint, whole, and `Error` if
  /// it cannot be written.
  template <Field F, MonomialOrder O>
  Checkpoint(const std::string& path, const std::vector<Polynomial<F, O>>& system,
             std::string_view purpose = {}, const Control& control = {})
      : file_(detail::sharing::open_journal(path, digest_of(system, purpose, control), control)) {
    journal = file_.get();
  }

 private:
  template <Field F, MonomialOrder O>
  static std::uint64_t digest_of(const std::vector<Polynomial<F, O>>& system,
                                 std::string_view purpose, const Control& control) {
    detail::sharing::Digest digest;
    digest.add_text(purpose).add(system.size());
    if (system.empty()) return digest.value();
    const Ring<F, O>& ring = system[0].ring();
    digest.add_text(mpz_class(ring.field().characteristic()).get_str()).add(ring.variable_count());
    for (const std::string& name : ring.names()) digest.add_text(name);
    if constexpr (WeightRowOrder<O>)
      digest.add_order(ring.order().weight_rows(ring.variable_count()));
    for (const Polynomial<F, O>& f : system) {
      detail::check(control);
      digest.add_text(to_string(f));
    }
    return digest.value();
  }

  std::shared_ptr<detail::sharing::Journal> file_;
};

}  // namespace polyalg
