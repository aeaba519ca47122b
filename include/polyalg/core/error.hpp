#pragma once

#include <cstddef>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>

namespace polyalg {

namespace detail {

/// Text, or a count.
struct MessagePart {
  MessagePart(const char* words) : text(words) {}
  MessagePart(std::string_view words) : text(words) {}
  MessagePart(const std::string& words) : text(words) {}
  MessagePart(std::size_t count) : number(count), is_number(true) {}

  std::string_view text;
  std::size_t number = 0;
  bool is_number = false;
};

/// Joins the parts of an error's message. A chain of `+` takes far longer to compile.
[[gnu::cold, gnu::noinline]] inline std::string message(std::initializer_list<MessagePart> parts) {
  std::string text;
  for (const MessagePart& part : parts) {
    text.append(part.text);
    if (part.is_number) text.append(std::to_string(part.number));
  }
  return text;
}

}  // namespace detail

/// The base of every exception that the library throws, `std::bad_alloc` apart.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An argument breaks the function's contract.
class InvalidArgument : public Error {
 public:
  using Error::Error;
};

/// Values from unequal rings met in one operation.
class RingMismatch : public InvalidArgument {
 public:
  using InvalidArgument::InvalidArgument;
};

/// A division by zero, or by a number that vanishes in the field.
class DivisionByZero : public InvalidArgument {
 public:
  using InvalidArgument::InvalidArgument;
};

/// Text that cannot be read. Lines and columns count from 1, columns in code points.
class ParseError : public Error {
 public:
  /// `what()` gives the place, then the cause.
  ParseError(std::size_t line, std::size_t column, const std::string& cause)
      : Error(detail::message({"line ", line, ", column ", column, ": ", cause})),
        line_(line),
        column_(column) {}

  /// The line of the fault.
  [[nodiscard]] std::size_t line() const noexcept { return line_; }
  /// The column of the fault.
  [[nodiscard]] std::size_t column() const noexcept { return column_; }

 private:
  std::size_t line_;
  std::size_t column_;
};

/// A computation ended early. Its arguments are unchanged and still usable.
class Interrupted : public Error {
 public:
  using Error::Error;
};

/// `Control::deadline` passed.
class DeadlineExceeded : public Interrupted {
 public:
  DeadlineExceeded() : Interrupted("the time limit was reached") {}
};

/// `Control::stop` was set.
class Stopped : public Interrupted {
 public:
  Stopped() : Interrupted("the computation was stopped on request") {}
};

/// A limit on size was reached: steps, nodes, elements or the like.
class LimitExceeded : public Interrupted {
 public:
  using Interrupted::Interrupted;
};

/// The computation would need more than `Control::memory_limit`.
class MemoryLimitExceeded : public LimitExceeded {
 public:
  /// `what()` names the limit, which is in bytes.
  explicit MemoryLimitExceeded(std::size_t limit)
      : LimitExceeded(detail::message({"the memory limit of ", limit, " bytes was reached"})) {}
};

/// An exponent would pass 2^31-1.
class ExponentOverflow : public LimitExceeded {
 public:
  ExponentOverflow() : LimitExceeded("an exponent would exceed the limit of 2147483647") {}
};

}  // namespace polyalg
