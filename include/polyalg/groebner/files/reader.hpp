#pragma once

#include <polyalg/field.hpp>
#include <polyalg/groebner/files/equations.hpp>
#include <polyalg/groebner/files/header.hpp>
#include <polyalg/polynomial/text/parse.hpp>

#include <concepts>
#include <cstddef>
#include <istream>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

/// A field that a system file can name by its characteristic.
template <class F>
concept SystemField = BaseField<F>;

/// A system file whose header has been read, so that the caller can pick a field and an order.
/// It may be in msolve's format, in another system's, or bare equations: see docs/format.md.
class SystemFile {
 public:
  /// Takes UTF-8, or UTF-16 with a byte-order mark. Throws `ParseError` for a bad header, and
  /// `InvalidArgument` for bad settings.
  explicit SystemFile(std::string text, ParseLimits limits = {},
                      const SystemSettings& settings = {})
      : text_(std::move(text)),
        limits_(std::move(limits)),
        header_(detail::dialects::read_header(text_, limits_, settings)) {}

  /// Reads `stream` to its end. Throws `InvalidArgument` if it cannot be read.
  explicit SystemFile(std::istream& stream, const ParseLimits& limits = {},
                      const SystemSettings& settings = {})
      : SystemFile(read_all(stream, limits.control), limits, settings) {}

  /// The variables' names, largest variable first, and then any `parameters()`.
  [[nodiscard]] const std::vector<std::string>& names() const& { return header_.names; }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::string> names() const&& { return header_.names; }
  /// 0 for Q, else a prime.
  [[nodiscard]] const mpz_class& characteristic() const& { return header_.characteristic; }
  /// A temporary gives a copy.
  [[nodiscard]] mpz_class characteristic() const&& { return header_.characteristic; }
  /// The names that the file declares as coefficients. They have to be symbols of the field.
  [[nodiscard]] std::vector<std::string> parameters() const { return header_.parameters; }

  /// The order that the file declares, if any. Throws `ParseError` if that is no `BlockOrder`.
  [[nodiscard]] std::optional<BlockOrder> order() const {
    if (header_.order_fault) throw ParseError(*header_.order_fault);
    return header_.order;
  }

  /// Reads the polynomials, zeros and repeats included. Throws `ParseError`. The ring needs the
  /// file's variables, less any that are symbols of its field, and the file's characteristic
  /// unless that is 0; else it throws `RingMismatch`.
  template <Field F, MonomialOrder O>
  [[nodiscard]] std::vector<Polynomial<F, O>> polynomials(const Ring<F, O>& ring) const {
    const auto& known = detail::syntax::names_to_read(ring);
    detail::dialects::require_fit(header_, known, ring.variable_count(),
                                  ring.field().characteristic());
    detail::syntax::Parser parser(text_, header_.body, known, ring.variable_count(), limits_,
                                  header_.notation);
    detail::syntax::Reader<F, O> reader(ring, parser);
    std::vector<Polynomial<F, O>> result;
    result.reserve(parser.check_ahead());
    while (parser.has_polynomial()) result.push_back(reader.read());
    parser.read_end();
    return result;
  }

  /// The same for equations that may also have quotients, `!=` and `sqrt`. The order of `ring`
  /// has to suit any number of variables. A file of polynomials gives just those, in `ring`.
  template <Field F, MonomialOrder O>
  [[nodiscard]] Equations<F, O> equations(const Ring<F, O>& ring) const {
    detail::dialects::require_fit(header_, detail::syntax::names_to_read(ring),
                                  ring.variable_count(), ring.field().characteristic());
    return detail::syntax::read_equations(ring, text_, header_.body, limits_, header_.notation);
  }

 private:
  static std::string read_all(std::istream& stream, const Control& control) {
    constexpr std::streamsize chunk = 1 << 16;
    if (!stream) throw InvalidArgument("the system file cannot be read: its stream has failed");
    std::string text;
    // The buffer is read directly, as a short `read` would throw from a stream with exceptions on.
    for (std::streamsize count = chunk; count > 0;) {
      detail::check(control);
      detail::check_memory(control, text.size());
      const std::size_t size = text.size();
      text.resize(size + chunk);
      try {
        count = stream.rdbuf()->sgetn(text.data() + size, chunk);
      } catch (const std::ios_base::failure& failure) {
        throw InvalidArgument(std::string("the system file cannot be read: ") + failure.what());
      }
      text.resize(size + static_cast<std::size_t>(count));
    }
    return text;
  }

  std::string text_;
  ParseLimits limits_;
  detail::dialects::Header header_;
};

/// What a system file holds.
template <Field F, MonomialOrder O = GrevLex>
struct System {
  Ring<F, O> ring;                            ///< Its field and variables, with the chosen order.
  std::vector<Polynomial<F, O>> polynomials;  ///< Its polynomials, in the file's order.
};

/// Reads a whole system file: `const auto [ring, generators] = parse_system<Rationals>(text)`.
/// Throws `ParseError`, or `InvalidArgument` if `F` cannot have the file's characteristic.
template <SystemField F, MonomialOrder O = GrevLex>
System<F, O> parse_system(std::string_view text, O order = O{}, const ParseLimits& limits = {}) {
  const SystemFile file(std::string(text), limits);
  const mpz_class& p = file.characteristic();
  const auto field = [&] {
    const bool word = p != 0 && p.fits_ulong_p();
    if constexpr (std::same_as<F, Rationals>) {
      if (p == 0) return F{};
    } else if constexpr (std::same_as<F, PrimeField>) {
      if (word) return F(p.get_ui());
    } else {
      if (p != 0) return F(p);
    }
    throw InvalidArgument("a system of characteristic " + p.get_str() + " needs the field " +
                          (p == 0 ? "Rationals"
                           : word ? "PrimeField"
                                  : "BigPrimeField"));
  };
  const Ring<F, O> ring(field(), file.names(), std::move(order));
  return {ring, file.polynomials(ring)};
}

}  // namespace polyalg
