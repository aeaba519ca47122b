#pragma once

// Any lift, with a checkpoint or a cluster. Its key is the digest of its image at a random prime
// that all parties know. So a lift need not describe its input, and a release that lays images out
// otherwise never takes old ones for its own.

#include <polyalg/modular/rational_lift.hpp>
#include <polyalg/sharing/image_store.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::sharing {

/// Whether two lists have rows of the same lengths.
template <class A, class B>
bool have_same_lengths(const Array<Array<A>>& a, const Array<Array<B>>& b) {
  bool same = a.size() == b.size();
  for (std::size_t r = 0; same && r < a.size(); ++r) same = a[r].size() == b[r].size();
  return same;
}

class SharedLift {
 public:
  SharedLift(Lifting& task, PrimeSource& primes, ThreadPool& pool, const GroebnerOptions& options)
      : task_(task), primes_(primes), pool_(pool), control_(options.control), partners_(options) {}

  std::optional<Fractions> run() {
    partners_.wake_helpers();
    PrimeSource agreed(partners_.salt());
    Image probe = first_image(agreed);
    key_ = Digest().add(RecordWriter(Kind::images, 0).image(probe).take()).value();
    return partners_.helper != nullptr ? help(*partners_.helper) : lead(std::move(probe));
  }

 private:
  std::optional<Fractions> lead(Image probe) {
    std::optional<Record> record = partners_.recall(Kind::result, key_);
    std::optional<Fractions> result = restore(record);
    if (!result) result = lift(std::move(probe), record);
    if (result && record) partners_.pass_on(std::move(*record));
    return result;
  }

  /// A result is kept before `accept` sees it, which may be a long proof.
  std::optional<Fractions> lift(Image probe, std::optional<Record>& record) {
    partners_.call_helpers(RecordWriter(Kind::call, key_).take());
    const auto keep_and_accept = [&](Fractions& candidate) {
      if (partners_.wants_records()) {
        record = RecordWriter(Kind::result, key_).fractions(candidate, control_).take();
        partners_.keep(*record);
      }
      return !task_.accept || (*task_.accept)(candidate);
    };
    const auto go_on = [] {};
    ImageStore store(partners_, key_, probe, go_on);
    Lifting task = task_;
    task.accept = keep_and_accept;
    if (task.first.prime == 0 && primes_.claim(probe.prime)) task.first = std::move(probe);
    return store.lift(std::move(task), primes_, pool_, control_);
  }

  std::optional<Fractions> help(Helper& helper) {
    for (Helper::Call call; (call = helper.await_call(key_, call, control_));)
      helper.compute_images(call, key_, task_, pool_, control_);
    if (std::optional<Fractions> result = restore(helper.take_result(key_))) return result;
    return lift_images(std::move(task_), primes_, pool_, control_);
  }

  /// A result from elsewhere is confirmed and accepted as one's own would be.
  std::optional<Fractions> restore(const std::optional<Record>& record) {
    if (!record) return std::nullopt;
    report(control_, {.stage = "resume"});
    Fractions result = RecordReader(*record).fractions(control_);
    const Image fresh = first_image(primes_);
    if (!have_same_lengths(result, fresh.rows) || !agrees(result, fresh, pool_, control_) ||
        (task_.accept && !(*task_.accept)(result))) {
      return std::nullopt;
    }
    return result;
  }

  Image first_image(PrimeSource& primes) {
    const Stopwatch watch(partners_.statistics().learning_seconds);
    while (true) {
      check(control_);
      Image image{primes.next()};
      task_.compute({{&image, 1}});
      if (image.prime != 0) return image;
    }
  }

  Lifting& task_;
  PrimeSource& primes_;
  ThreadPool& pool_;
  const Control& control_;
  Partners partners_;
  std::uint64_t key_ = 0;
};

}  // namespace polyalg::detail::sharing
