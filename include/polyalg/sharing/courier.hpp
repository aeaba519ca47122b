#pragma once

#include <polyalg/sharing/network.hpp>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace polyalg::detail::sharing {

/// A thread that makes all calls of a network, so that records move while the rank computes. It
/// sleeps between looks, where a call that waits would keep a core busy.
class Courier {
 public:
  /// Both functions are called on the new thread: `deliver` for each letter, `on_idle` between.
  Courier(Network& network, std::function<void(Letter)> deliver, std::function<void()> on_idle)
      : network_(network),
        deliver_(std::move(deliver)),
        on_idle_(std::move(on_idle)),
        thread_([this] { serve(); }) {}

  Courier(const Courier&) = delete;
  Courier& operator=(const Courier&) = delete;

  /// Waits until all is sent.
  ~Courier() {
    {
      const std::lock_guard lock(mutex_);
      is_closing_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

  /// To the ranks from `first` to before `last`. Safe from any thread.
  void send(std::size_t first, std::size_t last, Record record) {
    const auto shared = std::make_shared<const Record>(std::move(record));
    const std::lock_guard lock(mutex_);
    for (std::size_t rank = first; rank < last; ++rank) outbox_.emplace_back(rank, shared);
    bytes_ += 8 * shared->size() * (last - first);
    wake_.notify_one();
  }

  /// Sent and received so far.
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

 private:
  void serve() {
    std::unique_lock lock(mutex_);
    while (true) {
      auto outgoing = std::exchange(outbox_, {});
      lock.unlock();
      for (auto& [rank, record] : outgoing) network_.send(rank, std::move(record));
      while (std::optional<Letter> letter = network_.receive()) {
        bytes_ += 8 * letter->record.size();
        deliver_(std::move(*letter));
      }
      const bool is_sending = network_.is_sending();
      on_idle_();
      lock.lock();
      if (!outbox_.empty()) continue;
      if (is_closing_ && !is_sending) return;
      wake_.wait_for(lock, std::chrono::microseconds(is_sending ? 200 : 2000));
    }
  }

  Network& network_;
  std::function<void(Letter)> deliver_;
  std::function<void()> on_idle_;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::mutex mutex_;  // Guards the next two.
  std::vector<std::pair<std::size_t, std::shared_ptr<const Record>>> outbox_;
  bool is_closing_ = false;
  std::condition_variable wake_;
  std::thread thread_;
};

}  // namespace polyalg::detail::sharing
