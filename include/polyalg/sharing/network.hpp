#pragma once

#include <polyalg/core/array.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

namespace polyalg::detail::sharing {

/// A kind, a key and what they announce. See record.hpp.
using Record = Array<std::uint64_t>;

struct Letter {
  std::size_t sender = 0;
  Record record{};
};

/// Carries records between ranks, those of one sender in order. One thread at a time uses it, and
/// no call waits for another rank's computation.
class Network {
 public:
  [[nodiscard]] virtual std::size_t rank() const = 0;
  [[nodiscard]] virtual std::size_t size() const = 0;
  virtual void send(std::size_t receiver, std::shared_ptr<const Record> record) = 0;
  /// Moves the sending on, and says whether any is left.
  virtual bool is_sending() = 0;
  virtual std::optional<Letter> receive() = 0;

 protected:
  ~Network() = default;
};

}  // namespace polyalg::detail::sharing
