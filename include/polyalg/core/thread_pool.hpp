#pragma once

#include <polyalg/core/cores.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/core/function_ref.hpp>

#include <atomic>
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
  /// Takes an index and a worker.
  using Task = FunctionRef<void(std::size_t, std::size_t)>;

  /// Zero threads means one for every core that the process may use.
  [[gnu::noinline]] explicit ThreadPool(std::size_t threads)
      : size_(threads == 0 ? usable_cores() : threads) {
    if (threads > max_threads) throw InvalidArgument("at most 1024 threads can be used");
  }

  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  [[gnu::noinline]] ~ThreadPool() {
    if (threads_.empty()) return;
    mutex_.lock();
    closing_ = true;
    ++loops_;
    mutex_.unlock();
    wake_.notify_all();
    for (std::thread& thread : threads_) thread.join();
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Calls `task` for each index below `count`, handed out in ascending order. The first exception
  /// cancels the tasks not yet begun and is rethrown here. Loops do not nest.
  [[gnu::noinline]] void for_each(std::size_t count, Task task) {
    if (size_ == 1 || count <= 1) {
      for (std::size_t index = 0; index < count; ++index) task(index, 0);
      return;
    }
    if (threads_.empty()) start_workers();
    std::unique_lock lock(mutex_);
    task_ = &task;
    count_ = count;
    next_ = 0;
    ++loops_;
    wake_.notify_all();
    drain(0);
    if (busy_ != 0) linger(lock, [&] { return busy_ == 0; });
    while (busy_ != 0) idle_.wait(lock);
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

  /// The same, but on the calling thread alone unless the loop is `worth_sharing`.
  void for_each_if(bool worth_sharing, std::size_t count, Task task) {
    if (worth_sharing) return for_each(count, task);
    for (std::size_t index = 0; index < count; ++index) task(index, 0);
  }

 private:
  void start_workers() {
    threads_.reserve(size_ - 1);
    try {
      for (std::size_t worker = 1; worker < size_; ++worker) {
        threads_.emplace_back([this, worker] { serve(worker); });
      }
    } catch (const std::system_error&) {
      return;  // The system has no more threads to give, so those that started share the work.
    }
  }

  void serve(std::size_t worker) {
    std::unique_lock lock(mutex_);
    for (std::size_t seen = 0; !closing_;) {
      if (loops_ == seen) {
        wake_.wait(lock);
        continue;
      }
      seen = loops_;
      if (next_ < count_) {
        drain(worker);
        idle_.notify_all();
      }
      linger(lock, [&] { return loops_ != seen; });
    }
  }

  /// Stays awake a little while for `is_over`, as waking a thread takes longer than many loops do.
  static void linger(std::unique_lock<std::mutex>& lock, FunctionRef<bool()> is_over) {
    lock.unlock();
    for (int turn = 0; turn < 2000; ++turn) {
      if (is_over() && lock.try_lock()) return;
      std::this_thread::yield();
    }
    lock.lock();
  }

  /// Called with the mutex held, which it lets go of while it works.
  [[gnu::noinline]] void drain(std::size_t worker) {
    ++busy_;
    mutex_.unlock();
    std::exception_ptr failure;
    try {
      for (std::size_t index = next_++; index < count_; index = next_++) (*task_)(index, worker);
    } catch (...) {
      failure = std::current_exception();
      next_ = count_;
    }
    mutex_.lock();
    if (failure && !failure_) failure_ = std::move(failure);
    --busy_;
  }

  std::size_t size_;
  std::vector<std::thread> threads_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> busy_ = 0;  // These two change only under the mutex.
  std::atomic<std::size_t> loops_ = 0;
  std::mutex mutex_;  // Guards what follows.
  std::condition_variable wake_;
  std::condition_variable idle_;
  const Task* task_ = nullptr;
  std::size_t count_ = 0;
  std::exception_ptr failure_;
  bool closing_ = false;
};

}  // namespace polyalg::detail
