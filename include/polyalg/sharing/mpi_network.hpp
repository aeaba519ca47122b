#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/sharing/network.hpp>

#include <mpi.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <utility>

namespace polyalg::detail::sharing {

/// A `Network` on a copy of a communicator, so that its messages never meet the user's. An error
/// within MPI ends the whole job, as it does by default.
class MpiNetwork final : public Network {
 public:
  explicit MpiNetwork(MPI_Comm communicator) {
    int is_initialized = 0;
    int threading = MPI_THREAD_SINGLE;
    MPI_Initialized(&is_initialized);
    if (is_initialized != 0) MPI_Query_thread(&threading);
    if (threading < MPI_THREAD_SERIALIZED)
      throw InvalidArgument("a Cluster needs MPI_Init_thread with MPI_THREAD_SERIALIZED or more");
    if (communicator == MPI_COMM_NULL) throw InvalidArgument("the communicator is MPI_COMM_NULL");
    MPI_Comm_dup(communicator, &communicator_);
    MPI_Comm_set_errhandler(communicator_, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(communicator_, &rank_);
    MPI_Comm_size(communicator_, &size_);
  }

  MpiNetwork(const MpiNetwork&) = delete;
  MpiNetwork& operator=(const MpiNetwork&) = delete;

  ~MpiNetwork() {
    int is_finalized = 0;
    MPI_Finalized(&is_finalized);
    if (is_finalized == 0) MPI_Comm_free(&communicator_);
  }

  [[nodiscard]] std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
  [[nodiscard]] std::size_t size() const override { return static_cast<std::size_t>(size_); }

  /// In pieces, as MPI counts in `int`. A piece that is not full is the last.
  void send(std::size_t receiver, std::shared_ptr<const Record> record) override {
    for (std::size_t first = 0; first <= record->size(); first += piece) {
      const std::size_t rest = record->size() - first;
      sending_.push_back({record, MPI_REQUEST_NULL});
      MPI_Isend(record->data() + first, static_cast<int>(rest < piece ? rest : piece), MPI_UINT64_T,
                static_cast<int>(receiver), 0, communicator_, &sending_.back().request);
    }
  }

  bool is_sending() override {
    for (int is_done = 0; !sending_.empty(); sending_.pop_front()) {
      MPI_Test(&sending_.front().request, &is_done, MPI_STATUS_IGNORE);
      if (is_done == 0) return true;
    }
    return false;
  }

  std::optional<Letter> receive() override {
    int has_come = 0;
    MPI_Status status;
    // The first probe may only set a waiting message moving.
    for (int tries = 0; tries < 2 && has_come == 0; ++tries)
      MPI_Iprobe(MPI_ANY_SOURCE, 0, communicator_, &has_come, &status);
    if (has_come == 0) return std::nullopt;
    const int sender = status.MPI_SOURCE;
    Letter letter{static_cast<std::size_t>(sender)};
    for (int count = 0;; MPI_Probe(sender, 0, communicator_, &status)) {
      MPI_Get_count(&status, MPI_UINT64_T, &count);
      const auto words = static_cast<std::size_t>(count);
      MPI_Recv(letter.record.extend(words), count, MPI_UINT64_T, sender, 0, communicator_,
               MPI_STATUS_IGNORE);
      if (words < piece) return letter;
    }
  }

 private:
  static constexpr std::size_t piece = std::size_t{1} << 20;

  struct Piece {
    std::shared_ptr<const Record> record;
    MPI_Request request;
  };

  MPI_Comm communicator_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  std::deque<Piece> sending_;
};

}  // namespace polyalg::detail::sharing
