#pragma once

#include <polyalg/core/thread_pool.hpp>
#include <polyalg/modular/lift.hpp>
#include <polyalg/sharing/crew.hpp>

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

namespace polyalg::detail::sharing {

/// The other ranks' side of the exchange that crew.hpp describes.
class Helper final : public Crew {
 public:
  using Call = std::shared_ptr<const Record>;

  Helper(Network& network, const std::atomic<bool>* users_stop) : Crew(network) {
    start(network, users_stop);
  }
  ~Helper() { courier_.reset(); }

  /// Sleeps until the leader first has work to share, and says whether it ever had.
  bool await_work() {
    const auto lock = wait({}, [&] { return salt_ || is_dismissed_; });
    return !is_dismissed_;
  }

  /// The leader's, once there is work.
  std::uint64_t salt() {
    const std::lock_guard lock(mutex_);
    return *salt_;
  }

  /// Waits for an open call for this task other than `answered`. Null if the task has its result,
  /// or if the leader is at another.
  Call await_call(std::uint64_t key, const Call& answered, const Control& control) {
    const auto is_over = [&] { return results_.contains(key) || (call_ && key_of(*call_) != key); };
    const auto lock = wait(control, [&] { return is_over() || (is_open_ && call_ != answered); });
    return is_over() ? nullptr : call_;
  }

  std::optional<Record> take_result(std::uint64_t key) {
    const std::lock_guard lock(mutex_);
    auto found = results_.extract(key);
    return found ? std::optional(std::move(found.mapped())) : std::nullopt;
  }

  void send(Record record) { courier_->send(0, 1, std::move(record)); }

  /// Sends images under `key` while the call is open. Each thread draws primes as it comes free.
  void compute_images(const Call& call, std::uint64_t key, const Lifting& task, ThreadPool& pool,
                      const Control& control) {
    std::unique_lock start(mutex_);
    Stream stream{call, key, 2 * pool.size() + sent_ - taken_, taken_};
    start.unlock();
    pool.for_each(pool.size(), [&](std::size_t, std::size_t) {
      try {
        while (compute_next(stream, task, control)) check(control);
      } catch (...) {
        const std::lock_guard lock(mutex_);
        stream.has_failed = true;
        throw;
      }
    });
  }

  /// Reports this rank's failure, if any, and returns the leader's verdict on the run.
  std::optional<Failure> leave(const std::optional<Failure>& own) {
    if (own) send(RecordWriter(Kind::failure, 0).text(own->cause).take());
    const auto lock = wait({}, [&] { return is_dismissed_; });
    send(RecordWriter(Kind::farewell, 0).take());
    return verdict_;
  }

 private:
  /// What the threads of `compute_images` share, under the mutex.
  struct Stream {
    const Call& call;
    std::uint64_t key;
    std::size_t least_lead;
    std::size_t taken_before;
    bool has_failed = false;
    // Not by the options' seed, which would give a resumed run the primes that it has.
    PrimeSource primes{fresh_seed()};
  };

  /// A helper stays only so far ahead of what the leader has taken, which bounds the leader's
  /// memory, and the primes that are wasted in the end.
  bool compute_next(Stream& stream, const Lifting& task, const Control& control) {
    const auto is_over = [&] { return !is_open_ || call_ != stream.call || stream.has_failed; };
    auto lock = wait(control, [&] {
      return is_over() || sent_ - taken_ < stream.least_lead + (taken_ - stream.taken_before) / 2;
    });
    if (is_over()) return false;
    Array<Image> images(task.bundle);
    for (Image& image : images) image.prime = stream.primes.next();
    const std::size_t first_row = first_row_;
    lock.unlock();
    task.compute({images, first_row});
    RecordWriter record(Kind::images, stream.key);
    for (const Image& image : images) {
      if (image.prime != 0) record.image(image);
    }
    lock.lock();
    if (is_over()) return false;
    ++sent_;
    send(record.take());
    return true;
  }

  void forget_call() {
    call_ = nullptr;
    is_open_ = false;
  }

  void receive(Letter letter) override {
    const std::uint64_t key = key_of(letter.record);
    RecordReader reader(letter.record);
    switch (kind_of(letter.record)) {
      case Kind::result:
        results_.emplace(key, std::move(letter.record));
        forget_call();  // Or the next task, begun before the wake, would take it for a newer one.
        break;
      case Kind::wake:
        salt_ = key;
        forget_call();
        break;
      case Kind::call:
        call_ = std::make_shared<const Record>(std::move(letter.record));
        is_open_ = true;
        first_row_ = 0;
        break;
      case Kind::call_ends:
        is_open_ = false;
        break;
      case Kind::receipt:
        taken_ += reader.word();
        first_row_ = reader.word();
        break;
      default:
        if (!reader.at_end()) verdict_ = Failure{reader.word(), reader.text()};
        is_dismissed_ = true;
        stop = true;
    }
  }

  // The mutex guards these.
  std::optional<std::uint64_t> salt_;
  std::multimap<std::uint64_t, Record> results_;
  Call call_;
  bool is_open_ = false;
  std::size_t first_row_ = 0;
  std::size_t sent_ = 0;   // Records of images, in the whole run.
  std::size_t taken_ = 0;  // Those of them that the leader has taken.
  bool is_dismissed_ = false;
  std::optional<Failure> verdict_;
};

}  // namespace polyalg::detail::sharing
