#pragma once

// Images, shapes and fractions as lists of words: the same in a checkpoint and between ranks.
// docs/long-runs.md describes them.

#include <polyalg/core/control.hpp>
#include <polyalg/field/modulus.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/modular/image.hpp>
#include <polyalg/sharing/errors.hpp>
#include <polyalg/sharing/network.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

namespace polyalg::detail::sharing {

/// A record's first word. Its second is the key of the task that it belongs to.
enum class Kind : std::uint64_t {
  // These numbers are part of the checkpoint format.
  plan = 1,
  witness = 2,
  images = 3,
  result = 4,
  // The rest only pass between ranks.
  wake = 100,
  call,
  call_ends,
  receipt,
  promise,
  failure,
  dismissal,
  farewell,
};

inline Kind kind_of(const Record& record) { return static_cast<Kind>(record[0]); }
inline std::uint64_t key_of(const Record& record) { return record[1]; }

class RecordWriter {
 public:
  RecordWriter(Kind kind, std::uint64_t key) : words_{static_cast<std::uint64_t>(kind), key} {}

  RecordWriter& word(std::uint64_t value) {
    words_.push_back(value);
    return *this;
  }

  /// The count, then the bytes, with zeros up to a whole word.
  template <Plain T>
  RecordWriter& list(const T* values, std::size_t count) {
    word(count);
    if (count == 0) return *this;
    std::uint64_t* const first = words_.extend((count * sizeof(T) + 7) / 8);
    words_.back() = 0;
    std::memcpy(first, values, count * sizeof(T));
    return *this;
  }

  RecordWriter& text(std::string_view value) { return list(value.data(), value.size()); }

  RecordWriter& image(const Image& value) {
    return word(value.prime).list(value.luck.data(), value.luck.size()).rows(value.rows);
  }

  RecordWriter& shape(const Shape& value) {
    return list(value.exponents.data(), value.exponents.size()).rows(value.supports);
  }

  RecordWriter& integer(const mpz_class& value) {
    const std::size_t limbs = mpz_size(value.get_mpz_t());
    word(2 * limbs + (sgn(value) < 0 ? 1 : 0));
    if (limbs != 0) std::memcpy(words_.extend(limbs), mpz_limbs_read(value.get_mpz_t()), 8 * limbs);
    return *this;
  }

  /// A denominator that repeats the one before it is written as zero.
  RecordWriter& fractions(const Fractions& values, const Control& control) {
    Pacer pacer(control);
    word(values.size());
    for (const Array<mpq_class>& row : values) {
      word(row.size());
      for (std::size_t i = 0; i < row.size(); ++i) {
        pacer.tick(1 + mpz_size(row[i].get_num_mpz_t()) / 8);
        integer(row[i].get_num());
        i != 0 && row[i].get_den() == row[i - 1].get_den() ? word(0) : integer(row[i].get_den());
      }
    }
    return *this;
  }

  Record take() { return std::move(words_); }

 private:
  RecordWriter& rows(const Array<Array<std::uint32_t>>& values) {
    word(values.size());
    for (const Array<std::uint32_t>& row : values) list(row.data(), row.size());
    return *this;
  }

  Record words_;
};

/// Reads what follows a record's kind and key, and never past its end.
class RecordReader {
 public:
  explicit RecordReader(const Record& record)
      : rest_(Span(record.data(), record.size()).subspan(2)) {}
  explicit RecordReader(Record&&) = delete;

  static void require(bool condition) {
    if (!condition) throw CheckpointError("the checkpoint is damaged: a record makes no sense");
  }

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  std::uint64_t word() { return *skip(1); }

  std::uint32_t prime() {
    const std::uint64_t value = word();
    require(value >> 31 == 0 && is_prime(value));
    return static_cast<std::uint32_t>(value);
  }

  template <Plain T>
  Array<T> list() {
    const std::uint64_t count = word();
    require(count <= rest_.size() * 8 / sizeof(T));
    Array<T> values;
    if (count != 0)
      std::memcpy(values.extend(count), skip((count * sizeof(T) + 7) / 8), count * sizeof(T));
    return values;
  }

  std::string text() {
    const Array<char> characters = list<char>();
    return {characters.begin(), characters.end()};
  }

  Image image() {
    Image value{prime()};
    value.luck = list<std::uint64_t>();
    value.rows = rows(value.prime);
    return value;
  }

  Shape shape(std::size_t variables) {
    Shape value{variables, list<Exponent>()};
    value.supports = rows(value.exponents.size() / variables);
    for (const Array<std::uint32_t>& support : value.supports) require(!support.empty());
    return value;
  }

  Fractions fractions(const Control& control) {
    Pacer pacer(control);
    std::size_t bytes = 0;
    Fractions values(count());
    for (Array<mpq_class>& row : values) {
      row.resize(count());
      for (std::size_t i = 0; i < row.size(); ++i) {
        const std::size_t limbs = integer(row[i].get_num()) + integer(row[i].get_den());
        if (i != 0 && row[i].get_den() == 0) row[i].get_den() = row[i - 1].get_den();
        require(row[i].get_den() > 0);
        pacer.tick(1 + limbs / 8);
        bytes += 64 + 8 * limbs;
      }
      check_memory(control, bytes);
    }
    return values;
  }

 private:
  const std::uint64_t* skip(std::size_t words) {
    require(words <= rest_.size());
    return std::exchange(rest_, rest_.subspan(words)).data();
  }

  /// A number of things that each take a word at least.
  std::size_t count() {
    const std::uint64_t value = word();
    require(value <= rest_.size());
    return value;
  }

  Array<Array<std::uint32_t>> rows(std::size_t bound) {
    Array<Array<std::uint32_t>> values(count());
    for (Array<std::uint32_t>& row : values) {
      row = list<std::uint32_t>();
      std::uint32_t largest = 0;
      for (const std::uint32_t entry : row) largest = entry > largest ? entry : largest;
      require(row.empty() || largest < bound);
    }
    return values;
  }

  /// Returns its length in words.
  std::size_t integer(mpz_class& value) {
    const std::uint64_t head = word();
    mpz_import(value.get_mpz_t(), head / 2, -1, 8, 0, 0, skip(head / 2));
    if (head % 2 != 0) mpz_neg(value.get_mpz_t(), value.get_mpz_t());
    return head / 2;
  }

  Span<const std::uint64_t> rest_;
};

}  // namespace polyalg::detail::sharing
