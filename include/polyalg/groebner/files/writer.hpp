#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/files/digits.hpp>
#include <polyalg/groebner/files/reader.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

namespace detail {

/// Refuses names that could not be read back.
POLYALG_ENGINE void require_writable(const std::vector<std::string>& names);

/// Writes a system file in canonical form, through a buffer of its own.
class SystemWriter {
 public:
  /// Starts with the header.
  POLYALG_ENGINE SystemWriter(std::ostream& stream, const std::vector<std::string>& names,
                              const mpz_class& characteristic, const Control& control);

  /// Writes all the lines, straight from the engine's form. Threads spell runs of terms in buffers
  /// of their own, which the calling thread writes in order.
  template <class Element>
  void write(const engine::Basis<Element>& basis, std::size_t threads) {
    ThreadPool pool(threads);
    const Array<Position> ends = pool.size() == 1 ? Array<Position>() : cut_into_runs(basis);
    if (ends.size() <= 2) return write_run(basis, {}, {basis.shape->supports.size(), 0});
    const std::size_t runs = ends.size() - 1;
    drain();
    std::vector<SystemWriter> helpers(std::min(runs, 4 * pool.size()), *this);
    for (SystemWriter& helper : helpers) helper.stream_ = nullptr;
    for (std::size_t first = 0; first < runs; first += helpers.size()) {
      pool.for_each(std::min(helpers.size(), runs - first), [&](std::size_t i, std::size_t) {
        helpers[i].write_run(basis, ends[first + i], ends[first + i + 1]);
      });
      for (SystemWriter& helper : helpers) helper.drain_to(*stream_);
    }
  }

  template <SystemField F, MonomialOrder O>
  void write(const Polynomial<F, O>& f) {
    start_line();
    if (f.is_zero()) put("0");
    for (std::size_t i = 0; i < f.size(); ++i)
      put_term(i == 0, f.coefficient_at(i), f.monomial_at(i));
  }

  void write(MonomialView monomial) {
    start_line();
    put_term(true, std::uint64_t{1}, monomial);
  }

  void finish() {
    put("\n");
    drain();
    if (!stream_->flush()) refuse_stream();
  }

 private:
  static constexpr std::size_t short_copy = 16;
  static constexpr std::size_t buffer_size = std::size_t{1} << 16;
  static constexpr std::size_t run_bytes = std::size_t{1} << 18;

  /// Of a term in a basis.
  struct Position {
    std::size_t element = 0;
    std::size_t term = 0;
  };

  /// A variable's name and a `*`, as a part of `factor_text_`.
  struct Factor {
    std::size_t begin;
    std::size_t length;
  };

  struct Denominator {
    mpz_class value;
    std::string digits;
  };

  [[noreturn]] static void refuse_stream() { throw Error("the system file could not be written"); }

  void drain_to(std::ostream& stream) {
    check(control_);
    if (!stream.write(buffer_.data(), static_cast<std::streamsize>(used_))) refuse_stream();
    used_ = 0;
  }

  /// A helper has no stream, and keeps its text.
  void drain() { return stream_ != nullptr ? drain_to(*stream_) : check(control_); }

  /// Where the next `bytes` may go.
  char* reserve(std::size_t bytes) {
    if (used_ + bytes > buffer_.size()) {
      if (used_ + bytes > buffer_size) drain();
      buffer_.resize(std::max(used_ + bytes, std::min(2 * buffer_.size(), used_ + buffer_size)));
    }
    return buffer_.data() + used_;
  }

  /// The first and last position, and between them one after each `run_bytes` of terms. An element
  /// that must be decoded stays whole.
  template <class Element>
  static Array<Position> cut_into_runs(const engine::Basis<Element>& basis) {
    const auto& supports = basis.shape->supports;
    Array<Position> ends(1);
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < supports.size(); ++i) {
      for (std::size_t j = 0; j < supports[i].size(); ++j) {
        if (bytes >= run_bytes && (j == 0 || basis.stored != nullptr)) {
          ends.push_back({i, j});
          bytes = 0;
        }
        bytes +=
            32 + (basis.stored != nullptr ? element_bytes(basis.stored->coefficients[i][j]) : 0);
      }
    }
    ends.push_back({supports.size(), 0});
    return ends;
  }

  template <class Element>
  void write_run(const engine::Basis<Element>& basis, Position from, Position to) {
    Array<Element> space;
    for (std::size_t i = from.element; i < to.element + (to.term != 0 ? 1 : 0); ++i) {
      const Span<const Element> coefficients = basis.read(i, space);
      const std::size_t end = i == to.element ? to.term : coefficients.size();
      for (std::size_t j = i == from.element ? from.term : 0; j < end; ++j) {
        if (j == 0) put(i == 0 ? "\n" : ",\n");
        if (coefficients[j] == 0) continue;
        put_term(j == 0, coefficients[j], basis.shape->monomial(basis.shape->supports[i][j]));
      }
    }
  }

  void put(std::string_view text) {
    std::memcpy(reserve(text.size()), text.data(), text.size());
    used_ += text.size();
  }

  void start_line() { put(lines_++ == 0 ? "\n" : ",\n"); }

  /// Makes room for a term whose coefficient takes `bytes`, and writes its sign.
  char* start_term(bool first, bool negative, std::size_t bytes) {
    char* out = reserve(bytes + monomial_room_);
    if (negative || !first) *out++ = negative ? '-' : '+';
    return out;
  }

  /// Ends a term whose coefficient lies from `digits` to `out`.
  void end_term(char* const digits, char* out, MonomialView monomial) {
    const bool unit = out == digits + 1 && *digits == '1';
    *out++ = '*';
    if (unit) out = digits;
    const char* const text = factor_text_.data();
    const Factor* factor = factors_.data();
    for (const Exponent exponent : monomial) {
      const auto [begin, length] = *factor++;
      if (exponent == 0) continue;
      std::memcpy(out, text + begin, short_copy);  // A fixed length is one instruction.
      if (length > short_copy) std::memcpy(out, text + begin, length);
      out += length;
      if (exponent == 1) continue;
      out[-1] = '^';
      if (exponent < 10) {
        *out++ = static_cast<char>('0' + exponent);
      } else {
        out = decimal::write(out, exponent);
      }
      *out++ = '*';
    }
    out = out == digits ? digits + 1 : out - 1;  // The constant 1 stays; else the last `*` goes.
    used_ = static_cast<std::size_t>(out - buffer_.data());
  }

  void put_term(bool first, std::uint64_t residue, MonomialView monomial) {
    char* const digits = start_term(first, false, 20);
    end_term(digits, decimal::write(digits, residue), monomial);
  }

  void put_term(bool first, const mpz_class& residue, MonomialView monomial) {
    char* const digits = start_term(first, false, decimal::room(residue));
    end_term(digits, decimal::write(digits, residue), monomial);
  }

  void put_term(bool first, const mpq_class& fraction, MonomialView monomial) {
    const mpz_class& numerator = fraction.get_num();
    const mpz_class& denominator = fraction.get_den();
    char* const digits = start_term(first, sgn(numerator) < 0,
                                    decimal::room(numerator) + decimal::room(denominator));
    char* out = decimal::write(digits, numerator);
    if (denominator != 1) {
      *out = '/';
      out = write_denominator(out + 1, denominator);
    }
    end_term(digits, out, monomial);
  }

  /// The denominators of a basis are few and recur, so their digits are kept.
  POLYALG_ENGINE char* write_denominator(char* out, const mpz_class& value);

  std::ostream* stream_;
  const Control& control_;
  std::string buffer_;
  std::size_t used_ = 0;
  std::size_t lines_ = 0;
  std::string factor_text_;
  Array<Factor> factors_;
  std::size_t monomial_room_ = short_copy + 24;
  std::vector<Denominator> denominators_;
};

}  // namespace detail

/// Writes a system file of `polynomials`, in their order, spelt canonically. Throws
/// `InvalidArgument` for a variable's name that the format cannot hold, and `Error` if the stream
/// fails.
template <SystemField F, MonomialOrder O>
void write_system(std::ostream& stream, const Ring<F, O>& ring,
                  const std::vector<Polynomial<F, O>>& polynomials, const Control& control = {}) {
  detail::require_ring(ring, polynomials);
  detail::SystemWriter writer(stream, ring.names(), ring.field().characteristic(), control);
  for (const Polynomial<F, O>& f : polynomials) writer.write(f);
  writer.finish();
}

/// The same for monomials, such as a basis's `leading_monomials()`.
template <SystemField F, MonomialOrder O, std::same_as<Monomial> M>
void write_system(std::ostream& stream, const Ring<F, O>& ring, const std::vector<M>& monomials,
                  const Control& control = {}) {
  for (const M& m : monomials) detail::require_same_length(m.size(), ring.variable_count());
  detail::SystemWriter writer(stream, ring.names(), ring.field().characteristic(), control);
  for (const M& monomial : monomials) writer.write(monomial);
  writer.finish();
}

/// The same for a basis: equal bases give equal bytes. A compact basis stays compact, and is
/// spelt by so many `threads`, or with 0 by one for every core.
template <SystemField F, MonomialOrder O>
void write_system(std::ostream& stream, const GroebnerBasis<F, O>& basis,
                  const Control& control = {}, std::size_t threads = 1) {
  const Ring<F, O>& ring = basis.ring();
  detail::SystemWriter writer(stream, ring.names(), ring.field().characteristic(), control);
  if (const auto& plain = detail::Bases::plain(basis); plain.shape) {
    writer.write(plain, threads);
  } else {
    for (std::size_t i = 0; i < basis.size(); ++i) writer.write(basis[i]);
  }
  writer.finish();
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/groebner/files/writer.ipp>
#endif
