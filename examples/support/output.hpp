#pragma once

// A program's output, which never ends up as a cut file that looks whole.

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <stdexcept>
#include <streambuf>
#include <string>
#include <string_view>

namespace examples {

/// The output cannot be written: a full disk, a closed pipe, a missing folder.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Writes all of `text`, or returns false with `errno` set. Safe in a signal handler.
inline bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

/// A stream buffer for standard output or a file. It ends with `commit` or with `abandon`.
class Output : public std::streambuf {
 public:
  /// Called before the first byte goes out.
  std::function<void()> on_start;

  Output() { setp(buffer_.data(), buffer_.data() + buffer_.size()); }

  /// Sends the output to `path`. A file there stays as it is until `commit` replaces it.
  void redirect(const std::string& path) {
    if (path == "-" || path == "/dev/stdout") return;
    name_ = "'" + path + "'";
    struct stat status{};
    const bool exists = stat(path.c_str(), &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {  // A device or a pipe cannot be replaced.
      descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
      if (descriptor_ < 0) fail();
      return;
    }
    if (!exists && errno != ENOENT) fail();  // Such as a link that the system refuses to follow.
    if (exists && access(path.c_str(), W_OK) != 0) fail();
    const mode_t mask = umask(0);
    umask(mask);
    mode_ = exists ? status.st_mode & 0777 : 0666 & ~mask;
    target_ = behind_links(path);
    // A trial now, so that a bad path does not cost a whole computation.
    open_draft();
    close(descriptor_);
    abandon();
  }

  /// Makes the output whole. Throws `OutputError`.
  void commit() {
    drain();
    if (!target_.empty()) {
      if (!started_) start();
      if ((fsync(descriptor_) != 0 && errno != EINVAL) || close(descriptor_) != 0) fail();
      if (rename(draft_.c_str(), target_.c_str()) != 0) fail();
    }
    has_draft_ = started_ = false;
  }

  /// Takes back what was written or, failing that, marks it as cut. Safe in a signal handler.
  void abandon() noexcept {
    if (has_draft_.exchange(false)) {
      unlink(draft_.c_str());
    } else if (started_.exchange(false)) {
      struct stat status{};
      const bool only_ours =
          origin_ >= 0 && fstat(descriptor_, &status) == 0 && status.st_size <= origin_ + sent_;
      if (only_ours && ftruncate(descriptor_, origin_) == 0) {
        lseek(descriptor_, origin_, SEEK_SET);
        return;
      }
      alarm(1);  // A reader that has stalled must not keep the program alive.
      write_all(descriptor_, "\n!!! the output was cut short\n");
    }
  }

 private:
  [[noreturn]] void fail() const {
    const std::string reason = std::strerror(errno);
    throw OutputError("cannot write " + name_ + ": " + reason);
  }

  /// The path at the end of any symbolic links, where there need not be a file yet.
  [[nodiscard]] std::string behind_links(std::string path) const {
    constexpr int most_links = 40;
    std::array<char, PATH_MAX> link{};
    for (int count = 0; count <= most_links; ++count) {
      const ssize_t length = readlink(path.c_str(), link.data(), link.size());
      if (length <= 0) return path;
      path.erase(link[0] == '/' ? 0 : path.rfind('/') + 1);
      path.append(link.data(), static_cast<std::size_t>(length));
    }
    errno = ELOOP;
    fail();
  }

  void open_draft() {
    draft_ = target_.substr(0, target_.rfind('/') + 1) + ".partial-XXXXXX";
    descriptor_ = mkstemp(draft_.data());
    if (descriptor_ < 0) fail();
    has_draft_ = true;
    fchmod(descriptor_, mode_);
  }

  void start() {
    if (on_start) on_start();
    struct stat status{};
    if (!target_.empty()) {
      open_draft();
    } else if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
      // Only a file that we extend can be cut back without loss to anyone else.
      const bool appends = (fcntl(descriptor_, F_GETFL) & O_APPEND) != 0;
      const bool at_end = lseek(descriptor_, 0, SEEK_CUR) == status.st_size;
      if (at_end || appends) origin_ = status.st_size;
    }
    started_ = true;
  }

  void send(std::string_view text) {
    if (text.empty()) return;
    if (!started_) start();
    sent_ += static_cast<off_t>(text.size());
    if (!write_all(descriptor_, text)) fail();
  }

  void drain() {
    send({pbase(), static_cast<std::size_t>(pptr() - pbase())});
    setp(pbase(), epptr());
  }

  int sync() override {
    drain();
    return 0;
  }

  int_type overflow(int_type c) override {
    drain();
    return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
  }

  std::streamsize xsputn(const char* text, std::streamsize count) override {
    if (count <= epptr() - pptr()) return std::streambuf::xsputn(text, count);
    drain();
    send({text, static_cast<std::size_t>(count)});
    return count;
  }

  std::array<char, 1 << 14> buffer_{};
  std::string name_ = "the output";
  std::string target_;  ///< The file to replace, if any.
  std::string draft_;   ///< The file beside it that is being written.
  mode_t mode_ = 0;
  int descriptor_ = STDOUT_FILENO;
  off_t origin_ = -1;  ///< The length to which standard output can be cut back.
  std::atomic<off_t> sent_ = 0;
  std::atomic<bool> has_draft_ = false;
  std::atomic<bool> started_ = false;
};

}  // namespace examples
