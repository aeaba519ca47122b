#pragma once

#include <polyalg/core/thread_pool.hpp>
#include <polyalg/modular/lift.hpp>
#include <polyalg/modular/rational_lift.hpp>

#include <algorithm>
#include <utility>

namespace polyalg::detail {

class LiftLoop {
 public:
  LiftLoop(Lifting& task, PrimeSource& primes, ThreadPool& pool, const Control& control)
      : task_(task), primes_(primes), pool_(pool), control_(control) {}

  /// Adds the images of one round.
  using Round = FunctionRef<void()>;

  std::optional<Fractions> run(Round round) {
    if (task_.first.prime != 0) add(std::move(task_.first));
    for (bool lifted = advance();; lifted = false) {
      while (!lifted) {
        if (lift_.primes() >= task_.most_primes) return std::nullopt;
        round();
        if (task_.needs_majority && useless_ >= lift_.primes()) return std::nullopt;
        lifted = advance();
        if (task_.stage.empty()) continue;
        report(
            control_,
            {.stage = task_.stage, .primes_used = primes_.count(), .recovered = lift_.recovered()});
      }
      Fractions result = std::exchange(lift_, {}).take();
      if (is_confirmed(result) && (!task_.accept || (*task_.accept)(result))) return result;
      if (task_.witness.prime != 0) return std::nullopt;
    }
  }

  void compute_round() { add_computed(round_size()); }

  /// Computes only its share of what the supply leaves missing. So the more the others deliver,
  /// the more of its time goes to lifting.
  void share_round(ImageSupply& supply) {
    const std::size_t goal = primes_.count() + round_size() * task_.bundle;
    while (primes_.count() < goal) {
      Array<Image> supplied = supply.take(lift_.finished_rows());
      for (Image& image : supplied) {
        if (primes_.claim(image.prime)) add(std::move(image));
      }
      if (!supplied.empty()) continue;
      const std::size_t calls = (goal - primes_.count() - 1) / task_.bundle / supply.machines();
      add_computed(std::min(round_size(), (calls / pool_.size() + 1) * pool_.size()));
    }
  }

 private:
  void add_computed(std::size_t calls) {
    for (Image& image : compute(calls, task_.bundle)) add(std::move(image));
  }

  /// Rounds grow with the primes used, so that attempts to lift stay a small cost, and at most one
  /// prime in sixteen is wasted. Few but long fractions have cheap images, so there it is one in
  /// four.
  [[nodiscard]] std::size_t round_size() const {
    // While one bundle may well suffice, a few threads rather share it than each compute one.
    if (task_.uses_pool && pool_.size() <= 4 && lift_.primes() < 4 * task_.bundle * pool_.size() &&
        (lift_.primes() < task_.bundle || lift_.recovered() > 0.5))
      return 1;
    const std::size_t threads = std::min(pool_.size(), task_.bundle + lift_.primes() / 2);
    const std::size_t parts = lift_.primes() > 256 + lift_.fractions() / 4 ? 4 : 16;
    return threads * (1 + lift_.primes() / (parts * task_.bundle * threads));
  }

  Array<Image> compute(std::size_t calls, std::size_t bundle) {
    Array<Image> images(calls * bundle);
    for (Image& image : images) image.prime = primes_.next();
    pool_.for_each(calls, [&](std::size_t call, std::size_t) {
      check(control_);
      task_.compute({{&images[call * bundle], bundle},
                     lift_.finished_rows(),
                     lift_.bytes(),
                     calls == 1 ? &pool_ : nullptr});
    });
    return images;
  }

  [[nodiscard]] bool is_usable(const Image& image) const {
    return image.prime != 0 && !std::lexicographical_compare(image.luck.begin(), image.luck.end(),
                                                             luck_.begin(), luck_.end());
  }

  void add(Image image) {
    if (!is_usable(image)) {
      ++useless_;
      return;
    }
    if (image.luck != luck_) lift_ = {};
    luck_ = std::move(image.luck);
    lift_.add_image(image.prime, std::move(image.rows));
    check(control_);
    check_memory(control_, lift_.bytes());
  }

  bool advance() {
    const std::size_t least_bits =
        task_.integer_bits == 0 ? 1 : task_.integer_bits + reconstruction_margin + 1;
    return lift_.primes() * PrimeSource::least_bits >= least_bits &&
           lift_.advance(pool_, control_, task_.integral);
  }

  bool is_confirmed(const Fractions& result) {
    if (!task_.confirm) return true;
    if (task_.witness.prime != 0) return agrees(result, task_.witness, pool_, control_);
    Image fresh;
    while (!is_usable(fresh)) fresh = std::move(compute(1, 1)[0]);
    if (fresh.luck == luck_ && agrees(result, fresh, pool_, control_)) return true;
    add(std::move(fresh));
    return false;
  }

  Lifting& task_;
  PrimeSource& primes_;
  ThreadPool& pool_;
  const Control& control_;
  RationalLift lift_;
  Array<std::uint64_t> luck_;
  std::size_t useless_ = 0;
};

POLYALG_ENGINE std::optional<Fractions> lift_images(Lifting task, PrimeSource& primes,
                                                    ThreadPool& pool, const Control& control) {
  LiftLoop loop(task, primes, pool, control);
  return loop.run([&] { loop.compute_round(); });
}

POLYALG_ENGINE std::optional<Fractions> lift_images(Lifting task, ImageSupply& supply,
                                                    PrimeSource& primes, ThreadPool& pool,
                                                    const Control& control) {
  LiftLoop loop(task, primes, pool, control);
  return loop.run([&] { loop.share_round(supply); });
}

POLYALG_ENGINE std::optional<Fractions> lift_images(Lifting task, PrimeSource& primes,
                                                    const Control& control) {
  ThreadPool alone(1);
  return lift_images(std::move(task), primes, alone, control);
}

}  // namespace polyalg::detail
