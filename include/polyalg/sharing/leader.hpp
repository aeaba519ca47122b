#pragma once

#include <polyalg/core/random.hpp>
#include <polyalg/sharing/crew.hpp>
#include <polyalg/sharing/statistics.hpp>

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sharing {

/// Rank 0's side of the exchange that crew.hpp describes.
class Leader final : public Crew {
 public:
  Leader(Network& network, const std::atomic<bool>* users_stop) : Crew(network) {
    start(network, users_stop);
  }
  ~Leader() { courier_.reset(); }

  /// A result goes out only when another task follows, so the last and largest never does.
  void hold(Record result) { held_.push_back(std::move(result)); }

  void wake(std::uint64_t salt) {
    for (Record& result : std::exchange(held_, {})) announce(std::move(result));
    announce(RecordWriter(Kind::wake, salt).take());
  }

  void announce(Record record) { courier_->send(1, size, std::move(record)); }

  /// The records of images that have come for this key. Their senders may then send more, without
  /// the rows before `first_row`.
  std::vector<Record> take_images(std::uint64_t key, std::size_t first_row) {
    std::unique_lock lock(mutex_);
    std::vector<Letter> letters = std::exchange(images_, {});
    lock.unlock();
    std::vector<Record> records;
    Array<std::uint64_t> counts(size);
    for (Letter& letter : letters) {
      ++counts[letter.sender];
      if (key_of(letter.record) == key) records.push_back(std::move(letter.record));
    }
    for (std::size_t helper = 1; helper < size; ++helper) {
      if (counts[helper] == 0) continue;
      courier_->send(helper, helper + 1,
                     RecordWriter(Kind::receipt, key).word(counts[helper]).word(first_row).take());
    }
    return records;
  }

  /// Whether a helper is still at the confirming run that it promised.
  bool expects_witness(std::uint64_t key) {
    const std::lock_guard lock(mutex_);
    return is_promised(key);
  }

  /// Waits for that run. Nothing if none was promised, or the helper gave up.
  std::optional<Record> take_witness(std::uint64_t key, const Control& control) {
    const auto lock = wait(control, [&] { return !is_promised(key); });
    if (witness_.size() <= 2 || key_of(witness_) != key) return std::nullopt;
    return std::exchange(witness_, {});
  }

  /// Ends the run on all ranks. A helper's failure counts only if it stopped the job.
  std::optional<Failure> dismiss(std::optional<Failure> own) {
    if (const std::lock_guard lock(mutex_); own && own->is_stop && failure_) own = failure_;
    RecordWriter verdict(Kind::dismissal, 0);
    if (own) verdict.word(own->rank).text(own->cause);
    announce(verdict.take());
    wait({}, [&] { return farewells_ == size - 1; });
    statistics.bytes_sent = courier_->bytes();
    return own;
  }

  /// For a run without a checkpoint.
  const std::uint64_t salt = fresh_seed();
  ClusterStatistics statistics;

 private:
  [[nodiscard]] bool is_promised(std::uint64_t key) const {
    return !witness_.empty() && kind_of(witness_) == Kind::promise && key_of(witness_) == key;
  }

  void receive(Letter letter) override {
    const Kind kind = kind_of(letter.record);
    if (kind == Kind::images) {
      images_.push_back(std::move(letter));
    } else if (kind == Kind::promise || kind == Kind::witness) {
      witness_ = std::move(letter.record);
    } else if (kind == Kind::failure) {
      if (!failure_) failure_ = {letter.sender, RecordReader(letter.record).text()};
      stop = true;
    } else {
      ++farewells_;
    }
  }

  std::vector<Record> held_;
  // The mutex guards these.
  std::vector<Letter> images_;
  Record witness_;  // The latest promise or witness.
  std::optional<Failure> failure_;
  std::size_t farewells_ = 0;
};

}  // namespace polyalg::detail::sharing
