#pragma once

// A checkpoint's file: a header, then records that are only ever appended.
//
//   | header | record | record | record | torn rec
//                              ^ the committed length, which the header holds
//
// All before the committed length has reached the disk, so a fault there is damage. What follows
// may have been cut by a kill or a crash, and counts as far as its checksums hold.

#include <polyalg/core/control.hpp>
#include <polyalg/sharing/digest.hpp>
#include <polyalg/sharing/locked_file.hpp>
#include <polyalg/sharing/record.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace polyalg::detail::sharing {

/// Safe from any thread.
class Journal {
 public:
  /// Checks the whole file, and changes it only if it is empty.
  Journal(const std::string& path, std::uint64_t input, const Control& control) : file_(path) {
    const std::uint64_t size = file_.size();
    if (size == 0) {
      create(input);
    } else {
      read_header(size, input);
      while (end_ < size && read_next(size, control)) check(control);
      has_torn_tail_ = end_ != size;
    }
  }

  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;

  ~Journal() {
    try {
      if (is_extended_) commit();
    } catch (const std::exception&) {
      return;  // The records still count, by their checksums.
    }
  }

  /// A random number that stays with the file.
  [[nodiscard]] std::uint64_t salt() const { return header_.salt; }

  /// Where the records of a kind and a key are, the oldest first.
  Array<std::uint64_t> find(Kind kind, std::uint64_t key) {
    const std::lock_guard lock(mutex_);
    const auto found = offsets_.find({kind, key});
    return found == offsets_.end() ? Array<std::uint64_t>() : found->second;
  }

  [[nodiscard]] Record read(std::uint64_t offset) const {
    const std::uint64_t length = word_at(offset);
    if (!has_room(offset, length, file_.size())) file_.refuse("was changed while in use");
    Record record;
    file_.read(offset + 8, record.extend(length), 8 * length);
    if (word_at(offset + 8 + 8 * length) != Digest().add(length).add(record).value())
      file_.refuse("was changed while in use");
    return record;
  }

  std::optional<Record> latest(Kind kind, std::uint64_t key) {
    const Array<std::uint64_t> offsets = find(kind, key);
    return offsets.empty() ? std::nullopt : std::optional(read(offsets.back()));
  }

  /// The record then outlives the process. Images wait for the disk only so often that it takes a
  /// twentieth of the time.
  void append(const Record& record) {
    const std::uint64_t length = record.size();
    const std::uint64_t checksum = Digest().add(length).add(record).value();
    const std::lock_guard lock(mutex_);
    if (has_torn_tail_) file_.cut(end_);
    has_torn_tail_ = true;
    file_.write(end_, &length, 8);
    file_.write(end_ + 8, record.data(), 8 * length);
    file_.write(end_ + 8 + 8 * length, &checksum, 8);
    has_torn_tail_ = false;
    enter(kind_of(record), key_of(record), length);
    is_extended_ = true;
    if (kind_of(record) != Kind::images || Clock::now() >= next_commit_) commit();
  }

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr std::string_view magic = "polyalg checkpt\n";
  static constexpr std::uint64_t version = 1;

  /// It lies within one sector, which a disk writes whole or not at all.
  struct Header {
    std::array<char, 16> magic;
    std::uint64_t version;
    std::uint64_t input;
    std::uint64_t salt;
    std::uint64_t committed;
    std::uint64_t checksum;

    [[nodiscard]] std::uint64_t sum() const {
      return Digest().add(version).add(input).add(salt).add(committed).value();
    }
  };

  void create(std::uint64_t input) {
    header_ = {{}, version, input, fresh_seed(), 0, 0};
    magic.copy(header_.magic.data(), magic.size());
    write_header();
    file_.sync();
    file_.sync_name();
  }

  void write_header() {
    header_.committed = end_;
    header_.checksum = header_.sum();
    file_.write(0, &header_, sizeof header_);
  }

  void read_header(std::uint64_t size, std::uint64_t input) {
    file_.read(0, &header_, std::min<std::uint64_t>(size, sizeof header_));
    if (std::memcmp(header_.magic.data(), magic.data(), std::min<std::size_t>(size, 16)) != 0)
      file_.refuse("is some other file: it does not begin as a polyalg checkpoint does");
    if (size >= 24 && header_.version != version) {
      file_.refuse(message({"has format version ", header_.version, ", and this release reads ",
                            version, ": it is from a newer release, or damaged"}));
    }
    if (size < sizeof header_) file_.refuse("is damaged: it is truncated within its header");
    if (header_.checksum != header_.sum())
      file_.refuse("is damaged: its header fails its checksum");
    if (header_.input != input) file_.refuse("belongs to another input, order or program");
    if (size < header_.committed) {
      file_.refuse(
          message({"is damaged: it is truncated to ", size, " of ", header_.committed, " bytes"}));
    }
  }

  /// Takes in the record at `end_`. False if it is a torn one.
  bool read_next(std::uint64_t size, const Control& control) {
    const std::uint64_t length = size - end_ < 8 ? 0 : word_at(end_);
    if (has_room(end_, length, size) &&
        word_at(end_ + 8 + 8 * length) == sum_next(length, control)) {
      enter(static_cast<Kind>(word_at(end_ + 8)), word_at(end_ + 16), length);
      return true;
    }
    if (end_ < header_.committed)
      file_.refuse(message({"is damaged: the record at byte ", end_, " fails its checksum"}));
    return false;
  }

  [[nodiscard]] std::uint64_t sum_next(std::uint64_t length, const Control& control) const {
    Digest digest;
    digest.add(length);
    Record piece;
    for (std::uint64_t done = 0; done < length; done += piece.size()) {
      check(control);
      piece.resize_for_overwrite(std::min<std::uint64_t>(length - done, 1 << 15));
      file_.read(end_ + 8 + 8 * done, piece.data(), 8 * piece.size());
      digest.add(piece);
    }
    return digest.value();
  }

  static bool has_room(std::uint64_t offset, std::uint64_t length, std::uint64_t size) {
    return length >= 2 && length < size / 8 && offset + 8 * (length + 2) <= size;
  }

  [[nodiscard]] std::uint64_t word_at(std::uint64_t offset) const {
    std::uint64_t word = 0;
    file_.read(offset, &word, 8);
    return word;
  }

  void enter(Kind kind, std::uint64_t key, std::uint64_t length) {
    offsets_[{kind, key}].push_back(end_);
    end_ += 8 * (length + 2);
  }

  /// The header need not reach the disk at once: the old one stays true.
  void commit() {
    const Clock::time_point start = Clock::now();
    file_.sync();
    write_header();
    is_extended_ = false;
    next_commit_ = start + 20 * (Clock::now() - start);
  }

  LockedFile file_;
  Header header_{};
  std::mutex mutex_;  // Guards the header's length and checksum, and what follows.
  std::map<std::pair<Kind, std::uint64_t>, Array<std::uint64_t>> offsets_;
  std::uint64_t end_ = sizeof(Header);
  bool has_torn_tail_ = false;
  bool is_extended_ = false;
  Clock::time_point next_commit_{};
};

}  // namespace polyalg::detail::sharing
