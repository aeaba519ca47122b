#pragma once

// What the example programs share: options, help, input, output, signals and exit statuses.
//
//   int main(int argc, char** argv) {
//     examples::Program program("greet", "NAME...", "Greets people.");
//     bool loud = false;
//     program.flag("--loud", "shout", loud);
//     return program.run(argc, argv, [&](const std::vector<std::string>& names) {
//       if (names.empty()) throw examples::UsageError("expected a NAME");
//       for (const auto& name : names) program.out() << "hello " << name << (loud ? "!\n" : "\n");
//     });
//   }

#include <polyalg/core.hpp>

#include "arguments.hpp"
#include "host.hpp"
#include "output.hpp"
#include "progress.hpp"

#include <fcntl.h>
#include <gmp.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <functional>
#include <new>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace examples {

/// Exit statuses other than 0.
enum Status {
  failed = 1,      ///< The output could not be written, or something unforeseen happened.
  refused = 2,     ///< The command line or the input is wrong.
  interrupted = 3  ///< A limit, a deadline or a signal ended the work.
};

/// One run of a program. It has the options `-o`, `--help` and `--version` without asking.
class Program : public Arguments {
 public:
  using Body = std::function<void(const std::vector<std::string>& operands)>;

  /// `operands` is for the usage line, as in "FILE". `summary` follows it in the help.
  Program(std::string name, std::string operands, std::string summary, Host* host = nullptr)
      : name_(std::move(name)),
        operands_(std::move(operands)),
        summary_(std::move(summary)),
        host_(host) {
    if (host != nullptr) host->declare_options(*this);
  }

  /// Whether it only computes for another rank, and so prints and writes nothing.
  [[nodiscard]] bool is_helper() const { return host_ != nullptr && host_->is_helper(); }

  /// Says something on standard error.
  void note(const std::string& text) const {
    if (!is_helper()) write_all(STDERR_FILENO, name_ + ": " + text + '\n');
  }

  /// Declares `--time-limit` and `--memory-limit`, which end up in `control()`.
  void limit_options() {
    option("--time-limit", "SECONDS", "give up after this long", [this](const std::string& text) {
      const double seconds = to_amount(text);
      if (seconds <= 0 || seconds > 1e9) refuse_value("a positive number of seconds", text);
      set_time_limit(std::chrono::microseconds(static_cast<long>(seconds * 1e6)));
    });
    option("--memory-limit", "SIZE", "give up if the work needs more, as in 500M or 2G",
           [this](const std::string& text) { control_.memory_limit = to_bytes(text); });
  }

  /// Reads the command line and calls `body`. Returns the exit status, after a message for any
  /// exception. A failed run takes its output back.
  int run(int argc, const char* const* argv, const Body& body) noexcept {
    try {
      take_over_process();
      dispatch(argc, argv, body);
      return status_;
    } catch (const UsageError& error) {
      return report(refused, error.what(), "\nTry --help.");
    } catch (const polyalg::Interrupted& error) {
      return report(interrupted, error.what());
    } catch (const polyalg::ParseError& error) {
      return report(refused, error.what());
    } catch (const polyalg::InvalidArgument& error) {
      return report(refused, error.what());
    } catch (const std::bad_alloc&) {
      return report(interrupted, "out of memory");
    } catch (const std::exception& error) {
      return report(failed, error.what());
    }
  }

  /// Where the result goes: standard output, or the file of `-o`.
  std::ostream& out() { return stream_; }

  /// The file of `-o`, or `-`.
  [[nodiscard]] const std::string& output_path() const { return output_path_; }

  /// What `GroebnerOptions::cluster` is to be.
  [[nodiscard]] auto* cluster() const { return cluster_; }

  /// The limits and the progress display, for the library's long computations.
  [[nodiscard]] const polyalg::Control& control() const { return control_; }

  /// From now until the first output, `control()` drives a live line on a terminal. With
  /// `verbose` it also prints a row for each round.
  void show_progress(bool verbose = false) {
    if (is_helper() || !display_.start(verbose)) return;
    control_.progress = [this](const polyalg::Progress& progress) { display_.show(progress); };
  }

  /// The bytes of a file, or of standard input for `-`.
  [[nodiscard]] std::string read_file(const std::string& path) const {
    const auto refuse = [&] {
      const std::string reason = std::strerror(errno);
      throw polyalg::InvalidArgument("cannot read '" + path + "': " + reason);
    };
    const int descriptor = path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC);
    struct stat status{};
    if (descriptor < 0 || fstat(descriptor, &status) != 0) refuse();
    std::string text;
    const auto require_room = [&](std::size_t bytes) {
      if (control_.memory_limit && bytes > *control_.memory_limit) {
        throw polyalg::MemoryLimitExceeded(*control_.memory_limit);
      }
    };
    if (S_ISREG(status.st_mode)) {
      require_room(static_cast<std::size_t>(status.st_size));
      text.reserve(static_cast<std::size_t>(status.st_size));
    }
    std::array<char, 1 << 16> chunk;
    while (const ssize_t count = read(descriptor, chunk.data(), chunk.size())) {
      if (count < 0 && errno != EINTR) refuse();
      if (count > 0) text.append(chunk.data(), static_cast<std::size_t>(count));
      require_room(text.size());
    }
    if (descriptor != STDIN_FILENO) close(descriptor);
    return text;
  }

  /// The bytes of the file that the one operand names. A host has read them already.
  [[nodiscard]] std::string read_operand(const std::string& path) {
    return host_ != nullptr ? std::move(input_) : read_file(path);
  }

  /// Ends the process from inside the body, without the time that freeing a large result takes.
  /// Under a host it ends only the body.
  [[noreturn]] void finish(int status = 0) {
    commit();
    if (host_ == nullptr) std::_Exit(status);
    status_ = status;
    throw Finished();
  }

 private:
  struct Finished {};

  void dispatch(int argc, const char* const* argv, const Body& body) {
    bool help = false;
    bool version = false;
    option("-o", "FILE", "write to FILE, which changes only if all goes well",
           [&](const std::string& text) {
             if (text.empty()) refuse_value("a file's name", text);
             output_path_ = text;
           });
    flag("--help", "show this text", help);
    flag("--version", "show the version", version);
    std::vector<std::string> operands;
    const auto read_arguments = [&] {
      operands = parse(argc, argv);
      help = help || operands == std::vector<std::string>{"-h"};
      if (is_helper()) output_path_ = "/dev/null";
      if (is_helper() || !(help || version)) output_.redirect(output_path_);
    };
    host_ != nullptr ? host_->on_every_rank(read_arguments) : read_arguments();
    if (help) {
      out() << "Usage: " << name_ << " [options] " << operands_ << "\n\n"
            << summary_ << "\n\nOptions:\n"
            << describe()
            << "\nExit status: 0 done, 1 output failed, 2 bad input, 3 limit or interrupt.\n";
    } else if (version) {
      out() << name_ << " (polyalg) " << polyalg::version << '\n';
    } else if (host_ != nullptr) {
      return run_hosted(operands, body);
    } else {
      body(operands);
    }
    commit();
  }

  void run_hosted(const std::vector<std::string>& operands, const Body& body) {
    input_ = host_->share_input(operands, [&] { return read_file(operands[0]); });
    host_->run([&](const polyalg::GroebnerOptions& shared) {
      control_.stop = shared.control.stop;
      cluster_ = shared.cluster;
      try {
        body(operands);
        commit();
      } catch (const Finished&) {
        return;
      }
    });
  }

  void commit() {
    display_.stop();
    stream_.flush();
    ending = true;  // The result is whole, and a late signal must not disown it.
    output_.commit();
  }

  void set_time_limit(std::chrono::microseconds limit) {
    control_.deadline = std::chrono::steady_clock::now() + limit;
    // The library watches the deadline. The alarm is for a read or a write that blocks.
    const long backstop = static_cast<long>(limit.count()) + 500'000;
    itimerval timer{};
    timer.it_value.tv_sec = backstop / 1'000'000;
    timer.it_value.tv_usec = static_cast<suseconds_t>(backstop % 1'000'000);
    setitimer(ITIMER_REAL, &timer, nullptr);
  }

  int report(Status status, std::string_view cause, std::string_view advice = "") noexcept {
    ending = true;
    display_.stop();
    if (is_helper()) return 0;  // Rank 0 knows of it, and has the one message and status.
    complain(cause, advice);
    return status;
  }

  /// Safe in a signal handler.
  void complain(std::string_view cause, std::string_view advice = "") noexcept {
    std::signal(SIGALRM, [](int) { std::_Exit(interrupted); });
    display_.erase();
    output_.abandon();
    const std::array<std::string_view, 5> parts = {name_, ": ", cause, advice, "\n"};
    for (const std::string_view part : parts) write_all(STDERR_FILENO, part);
  }

  static void on_signal(int number) {
    if (ending.exchange(true)) return;
    current->complain(number == SIGALRM ? "the time limit was reached" : "interrupted");
    std::_Exit(interrupted);
  }

  /// GMP cannot go on without its memory, and would abort.
  static void* or_exit(void* memory) {
    if (memory != nullptr) return memory;
    if (!ending.exchange(true)) current->complain("out of memory");
    std::_Exit(interrupted);
  }

  void take_over_process() {
    current = this;
    if (is_helper()) name_ += ": rank " + std::to_string(host_->rank());
    stream_.exceptions(std::ios::badbit);
    output_.on_start = [this] { display_.stop(); };
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGALRM}) {
      struct sigaction action{};
      sigaction(number, nullptr, &action);
      if (action.sa_handler == SIG_IGN && number != SIGALRM) continue;  // As under nohup.
      action.sa_handler = on_signal;
      action.sa_flags = SA_NODEFER;
      sigaction(number, &action, nullptr);
    }
    for (const int number : {SIGPIPE, SIGXFSZ}) std::signal(number, SIG_IGN);
    mp_set_memory_functions(
        [](std::size_t size) { return or_exit(std::malloc(size)); },
        [](void* old, std::size_t, std::size_t size) { return or_exit(std::realloc(old, size)); },
        [](void* old, std::size_t) { std::free(old); });
  }

  // Signal handlers reach the program through these.
  static inline Program* current = nullptr;
  static inline std::atomic<bool> ending = false;

  std::string name_;
  std::string operands_;
  std::string summary_;
  Host* host_;
  decltype(polyalg::GroebnerOptions::cluster) cluster_ = nullptr;
  std::string input_;
  std::string output_path_ = "-";
  int status_ = 0;
  polyalg::Control control_;
  ProgressDisplay display_;
  Output output_;
  std::ostream stream_{&output_};
};

}  // namespace examples
