#pragma once

#ifdef POLYALG_HAVE_MPI

#include <polyalg/cluster.hpp>

#include "../support/host.hpp"
#include "../support/output.hpp"

#include <mpi.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <functional>
#include <string>
#include <vector>

namespace examples::cluster {

/// MPI, from its start to its end.
class MpiSession {
 public:
  MpiSession() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  }
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;
  ~MpiSession() { MPI_Finalize(); }
};

/// Runs a program on all ranks of the job.
class MpiHost final : public Host {
 public:
  [[nodiscard]] std::size_t rank() const override { return cluster_.rank(); }

  void declare_options(Arguments& arguments) override {
    arguments.flag("--statistics", "print the serial time and the bytes sent on standard error",
                   wants_statistics_);
  }

  /// The lowest rank that fails throws its error, and the others a `UsageError` that names it.
  void on_every_rank(const std::function<void()>& step) override {
    std::exception_ptr error;
    std::string cause;
    try {
      step();
    } catch (const std::exception& thrown) {
      error = std::current_exception();
      cause = thrown.what();
    }
    const int none = static_cast<int>(cluster_.size());
    int first = error ? static_cast<int>(rank()) : none;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first == none) return;
    broadcast(cause, first);
    if (first == static_cast<int>(rank())) std::rethrow_exception(error);
    throw UsageError("rank " + std::to_string(first) + ": " + cause);
  }

  std::string share_input(const std::vector<std::string>& operands,
                          const std::function<std::string()>& read) override {
    std::string named;
    for (const std::string& operand : operands) named += (named.empty() ? "" : " ") + operand;
    std::string agreed = named;
    broadcast(agreed, 0);
    std::string text;
    on_every_rank([&] {
      if (named != agreed)
        throw UsageError("its input is '" + named + "', but that of rank 0 is '" + agreed + "'");
      if (!is_helper() && operands.size() == 1) text = read();
    });
    broadcast(text, 0);
    input_bytes_ = text.size() * (cluster_.size() - 1);
    return text;
  }

  void run(const std::function<void(const polyalg::GroebnerOptions&)>& job) override {
    if (cluster_.run({}, job) && wants_statistics_) print(cluster_.statistics());
  }

 private:
  static void broadcast(std::string& text, int sender) {
    constexpr std::size_t piece = std::size_t{1} << 30;
    std::uint64_t size = text.size();
    MPI_Bcast(&size, 1, MPI_UINT64_T, sender, MPI_COMM_WORLD);
    text.resize(size);
    for (std::size_t first = 0; first < text.size(); first += piece) {
      MPI_Bcast(&text[first], static_cast<int>(std::min(piece, text.size() - first)), MPI_CHAR,
                sender, MPI_COMM_WORLD);
    }
  }

  void print(const polyalg::ClusterStatistics& run) const {
    std::string text = "ranks: " + std::to_string(cluster_.size()) + '\n';
    const auto add_time = [&](const char* name, double seconds) {
      std::array<char, 80> line{};
      std::snprintf(line.data(), line.size(), "%s: %.3f s\n", name, seconds);
      text += line.data();
    };
    add_time("time on rank 0", run.seconds);
    add_time("  images", run.image_seconds);
    add_time("  confirming run", run.confirming_seconds);
    add_time("  serial", run.serial_seconds());
    add_time("    learning", run.learning_seconds);
    add_time("    reconstruction", run.lifting_seconds);
    add_time("    all else", run.serial_seconds() - run.learning_seconds - run.lifting_seconds);
    text += "images computed by rank 0: " + std::to_string(run.own_images) + '\n';
    text += "images from the others: " + std::to_string(run.received_images) + '\n';
    text += "bytes sent: " + std::to_string(run.bytes_sent + input_bytes_) + '\n';
    write_all(STDERR_FILENO, text);
  }

  MpiSession session_;
  polyalg::Cluster cluster_{MPI_COMM_WORLD};
  std::size_t input_bytes_ = 0;
  bool wants_statistics_ = false;
};

}  // namespace examples::cluster

#endif
