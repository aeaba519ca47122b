#pragma once

// POSIX threads stand in for <thread> and <condition_variable>, which are slow to compile.

#include <polyalg/core/array.hpp>
#include <polyalg/core/cores.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/core/function_ref.hpp>

#include <pthread.h>
#include <unistd.h>
#include <utility>

#include <atomic>
#include <cstddef>
#include <exception>
#include <mutex>

namespace polyalg::detail {

/// Workers for parallel loops. The caller is worker 0; the others start when first needed.
class ThreadPool {
 public:
  static constexpr std::size_t max_threads = 1024;

  /// Takes an index and a worker.
  using Task = FunctionRef<void(std::size_t, std::size_t)>;

  /// Zero threads means one for every core that the process may use.
  [[gnu::noinline]] explicit ThreadPool(std::size_t threads) : size_(threads) {
    if (threads > max_threads) throw InvalidArgument("at most 1024 threads can be used");
    if (threads == 0) size_ = usable_cores();
  }
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  [[gnu::noinline]] ~ThreadPool() {
    if (threads_.empty()) return;
    mutex_.lock();
    closing_ = true;
    mutex_.unlock();
    pthread_cond_broadcast(&wake_);
    for (const pthread_t thread : threads_) pthread_join(thread, nullptr);
    pthread_cond_destroy(&wake_);
    pthread_cond_destroy(&idle_);
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Calls `task` for each index below `count`, handed out in ascending order. The first exception
  /// cancels the tasks not yet begun and is rethrown here. Loops do not nest.
  [[gnu::noinline]] void for_each(std::size_t count, Task task) {
    if (size_ == 1 || count <= 1) {
      for (std::size_t index = 0; index < count; ++index) task(index, 0);
      return;
    }
    start_workers();
    const std::lock_guard lock(mutex_);
    task_ = &task;
    count_ = count;
    next_ = 0;
    pthread_cond_broadcast(&wake_);
    drain(0);
    while (busy_ != 0) pthread_cond_wait(&idle_, mutex_.native_handle());
    const std::exception_ptr failure = failure_;
    failure_ = nullptr;
    if (failure) std::rethrow_exception(failure);
  }

 private:
  /// If the system has no more threads to give, those that started share the work.
  void start_workers() {
    if (started_) return;
    threads_.reserve(size_);
    started_ = true;
    pthread_t thread{};
    while (threads_.size() + 1 < size_ && pthread_create(&thread, nullptr, serve, this) == 0) {
      threads_.push_back(thread);
    }
  }

  static void* serve(void* owner) {
    ThreadPool& pool = *static_cast<ThreadPool*>(owner);
    const std::lock_guard lock(pool.mutex_);
    const std::size_t worker = ++pool.workers_;
    while (!pool.closing_) {
      if (pool.next_ < pool.count_) {
        pool.drain(worker);
        pthread_cond_broadcast(&pool.idle_);
      } else {
        pthread_cond_wait(&pool.wake_, pool.mutex_.native_handle());
      }
    }
    return nullptr;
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
  Array<pthread_t> threads_;
  bool started_ = false;
  std::atomic<std::size_t> next_ = 0;

  std::mutex mutex_;  // Guards what follows.
  pthread_cond_t wake_ = PTHREAD_COND_INITIALIZER;
  pthread_cond_t idle_ = PTHREAD_COND_INITIALIZER;
  const Task* task_ = nullptr;
  std::size_t count_ = 0;
  std::size_t workers_ = 0;
  std::size_t busy_ = 0;
  std::exception_ptr failure_;
  bool closing_ = false;
};

}  // namespace polyalg::detail
