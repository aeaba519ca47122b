#pragma once

#include <polyalg/core/error.hpp>

#include <algorithm>
#include <atomic>
#include <concepts>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// Workers for parallel loops. The caller is worker 0; the others start when first needed.
class ThreadPool {
 public:
  static constexpr std::size_t max_threads = 1024;

  /// Zero threads means one for every core.
  explicit ThreadPool(std::size_t threads)
      : size_(threads != 0 ? threads : std::max(1U, std::thread::hardware_concurrency())) {
    if (threads > max_threads) throw InvalidArgument("at most 1024 threads can be used");
  }
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool() {
    {
      const std::lock_guard lock(mutex_);
      closing_ = true;
    }
    wake_.notify_all();
    for (std::thread& thread : threads_) thread.join();
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Calls `task(index, worker)` for each index below `count`, handed out in ascending order.
  /// The first exception cancels the tasks not yet begun and is rethrown here. Loops do not nest.
  template <std::invocable<std::size_t, std::size_t> Task>
  void for_each(std::size_t count, const Task& task) {
    run(count, &task, [](const void* erased, std::size_t index, std::size_t worker) {
      (*static_cast<const Task*>(erased))(index, worker);
    });
  }

 private:
  using Call = void (*)(const void*, std::size_t, std::size_t);

  [[gnu::noinline]] void run(std::size_t count, const void* task, Call call) {
    if (size_ == 1 || count <= 1) {
      for (std::size_t index = 0; index < count; ++index) call(task, index, 0);
      return;
    }
    start_workers();
    std::unique_lock lock(mutex_);
    task_ = task;
    call_ = call;
    count_ = count;
    next_ = 0;
    wake_.notify_all();
    drain(0, lock);
    idle_.wait(lock, [this] { return busy_ == 0; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

  void start_workers() {
    if (started_) return;
    started_ = true;
    try {
      for (std::size_t worker = 1; worker < size_; ++worker) {
        threads_.emplace_back([this, worker] { serve(worker); });
      }
    } catch (const std::system_error&) {
      return;  // The system has no more threads to give: those that started share the work.
    }
  }

  void serve(std::size_t worker) {
    std::unique_lock lock(mutex_);
    while (true) {
      wake_.wait(lock, [this] { return closing_ || next_ < count_; });
      if (closing_) return;
      drain(worker, lock);
      idle_.notify_all();
    }
  }

  void drain(std::size_t worker, std::unique_lock<std::mutex>& lock) {
    ++busy_;
    lock.unlock();
    std::exception_ptr failure;
    try {
      for (std::size_t index = next_++; index < count_; index = next_++) {
        call_(task_, index, worker);
      }
    } catch (...) {
      failure = std::current_exception();
      next_ = count_;
    }
    lock.lock();
    if (failure && !failure_) failure_ = std::move(failure);
    --busy_;
  }

  std::size_t size_;
  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable idle_;
  const void* task_ = nullptr;
  Call call_ = nullptr;
  std::size_t count_ = 0;
  std::atomic<std::size_t> next_ = 0;
  std::size_t busy_ = 0;
  std::exception_ptr failure_;
  bool started_ = false;
  bool closing_ = false;
};

}  // namespace polyalg::detail
