#pragma once

#include <polyalg/sharing/errors.hpp>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>
#include <thread>
#include <utility>

namespace polyalg::detail::sharing {

/// The file of a checkpoint, which no other run can open meanwhile. A call that the system refuses
/// throws `Error`.
class LockedFile {
 public:
  /// Creates it if there is none.
  explicit LockedFile(std::string path) : path_(std::move(path)) {
    descriptor_.number = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
    if (descriptor_.number < 0) fail("write");
    if (!S_ISREG(status().st_mode)) refuse("is not a regular file");
    // A run that was just killed may take a moment to let go. Some file systems have no locks.
    for (int tries = 0;
         flock(descriptor_.number, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;) {
      if (++tries == 100) refuse("is in use by another run");
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  }

  [[noreturn]] void refuse(std::string_view fault) const {
    throw CheckpointError(message({"the checkpoint '", path_, "' ", fault}));
  }

  [[nodiscard]] std::uint64_t size() const { return static_cast<std::uint64_t>(status().st_size); }

  void read(std::uint64_t offset, void* target, std::size_t bytes) const {
    for (std::size_t done = 0; done < bytes;) {
      const ssize_t count = pread(descriptor_.number, static_cast<char*>(target) + done,
                                  bytes - done, static_cast<off_t>(offset + done));
      if (count == 0) refuse("was cut short while in use");
      if (count < 0 && errno != EINTR) fail("read");
      if (count > 0) done += static_cast<std::size_t>(count);
    }
  }

  void write(std::uint64_t offset, const void* source, std::size_t bytes) const {
    for (std::size_t done = 0; done < bytes;) {
      const ssize_t count = pwrite(descriptor_.number, static_cast<const char*>(source) + done,
                                   bytes - done, static_cast<off_t>(offset + done));
      if (count < 0 && errno != EINTR) fail("write");
      if (count > 0) done += static_cast<std::size_t>(count);
    }
  }

  void cut(std::uint64_t size) const {
    if (ftruncate(descriptor_.number, static_cast<off_t>(size)) != 0) fail("write");
  }

  /// Waits until what was written is on the disk.
  void sync() const {
    if (fsync(descriptor_.number) != 0 && errno != EINVAL) fail("write");
  }

  /// The same for the name of a new file, where its folder allows that.
  void sync_name() const {
    const std::string folder = path_.substr(0, path_.rfind('/') + 1) + '.';
    Descriptor opened;
    opened.number = open(folder.c_str(), O_RDONLY | O_CLOEXEC);
    if (opened.number >= 0) fsync(opened.number);
  }

 private:
  struct Descriptor {
    Descriptor() = default;
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
      if (number >= 0) close(number);
    }

    int number = -1;
  };

  [[noreturn]] void fail(std::string_view verb) const {
    const std::string reason = std::generic_category().message(errno);
    throw Error(message({"cannot ", verb, " the checkpoint '", path_, "': ", reason}));
  }

  [[nodiscard]] struct stat status() const {
    struct stat found{};
    if (fstat(descriptor_.number, &found) != 0) fail("read");
    return found;
  }

  std::string path_;
  Descriptor descriptor_;
};

}  // namespace polyalg::detail::sharing
