#pragma once

// What a running computation shows on standard error.

#include <polyalg/core/control.hpp>

#include "output.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <string>
#include <string_view>
#include <system_error>
#include <thread>

namespace examples {

/// A live line on a terminal once work has lasted a second, and on request a row for each round.
class ProgressDisplay {
 public:
  ProgressDisplay() = default;
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay() { stop(); }

  /// Starts the clock, and says whether there is anything to show.
  bool start(bool verbose) {
    const std::lock_guard lock(mutex_);
    verbose_ = verbose;
    const char* terminal = std::getenv("TERM");
    const bool live = isatty(STDERR_FILENO) != 0 && tcgetpgrp(STDERR_FILENO) == getpgrp() &&
                      (terminal == nullptr || std::string_view(terminal) != "dumb");
    try {
      // A thread of its own keeps the line alive through a round that takes minutes.
      if (live && !painter_.joinable()) painter_ = std::thread([this] { paint(); });
    } catch (const std::system_error&) {
      return verbose;
    }
    return verbose || live;
  }

  /// Takes a report from the library.
  void show(const polyalg::Progress& progress) {
    const std::lock_guard lock(mutex_);
    summary_ = summary(progress);
    if (!verbose_) return;
    erase();
    if (rows_++ == 0) write_all(STDERR_FILENO, heading);
    write_all(STDERR_FILENO, row(progress));
  }

  /// Removes the live line for good.
  void stop() {
    {
      const std::lock_guard lock(mutex_);
      stopped_ = true;
    }
    wake_.notify_one();
    if (painter_.joinable()) painter_.join();
    erase();
  }

  /// Clears the live line. Safe in a signal handler.
  void erase() noexcept {
    if (visible_.exchange(false)) write_all(STDERR_FILENO, "\r\033[K");
  }

 private:
  using Line = std::array<char, 200>;

  static constexpr std::string_view heading =
      "stage      degree   pairs    left                matrix  density     new   seconds\n";

  static bool counts_primes(const polyalg::Progress& p) {
    return p.primes_used != 0 && p.rows == 0;
  }

  static std::string summary(const polyalg::Progress& p) {
    std::string text(p.stage);
    if (p.degree != 0) text += ", degree " + std::to_string(p.degree);
    if (p.pairs + p.pairs_left != 0) text += ", " + std::to_string(p.pairs_left) + " pairs left";
    if (p.rows != 0) text += ", matrix " + matrix_size(p);
    if (counts_primes(p)) {
      text += ", " + std::to_string(p.primes_used) + " primes, " +
              std::to_string(static_cast<int>(100 * p.recovered)) + "% recovered";
    }
    return text;
  }

  static std::string matrix_size(const polyalg::Progress& p) {
    return p.rows == 0 ? "-" : std::to_string(p.rows) + " x " + std::to_string(p.columns);
  }

  static std::string row(const polyalg::Progress& p) {
    Line line{};
    if (counts_primes(p) || p.pairs + p.rows == 0) {
      std::snprintf(line.data(), line.size(), "%-72s %9.3f\n", summary(p).c_str(), p.seconds);
      return line.data();
    }
    Line density{'-'};
    if (p.rows != 0) std::snprintf(density.data(), density.size(), "%.2f%%", 100 * p.density);
    std::snprintf(line.data(), line.size(), "%-10.10s %6zu %7zu %7zu %21s %8.8s %7zu %9.3f\n",
                  std::string(p.stage).c_str(), static_cast<std::size_t>(p.degree), p.pairs,
                  p.pairs_left, matrix_size(p).c_str(), density.data(), p.new_elements, p.seconds);
    return line.data();
  }

  void paint() {
    using namespace std::chrono_literals;
    const auto begin = std::chrono::steady_clock::now();
    std::unique_lock lock(mutex_);
    for (auto pause = 1000ms; !wake_.wait_for(lock, pause, [this] { return stopped_; });
         pause = 200ms) {
      if (tcgetpgrp(STDERR_FILENO) != getpgrp()) continue;  // The job is in the background.
      const auto tenths = (std::chrono::steady_clock::now() - begin) / 100ms;
      std::string line =
          std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + " s  " + summary_;
      winsize window{};
      if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1) {
        line = line.substr(0, window.ws_col - 1U);
      }
      visible_ = true;
      write_all(STDERR_FILENO, "\r" + line + "\033[K");
    }
  }

  std::mutex mutex_;
  std::condition_variable wake_;
  std::thread painter_;
  std::string summary_ = "working";
  std::size_t rows_ = 0;
  std::atomic<bool> visible_ = false;
  bool verbose_ = false;
  bool stopped_ = false;
};

}  // namespace examples
