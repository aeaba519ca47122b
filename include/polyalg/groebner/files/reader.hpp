#pragma once

#include <polyalg/field.hpp>
#include <polyalg/groebner/files/equations.hpp>
#include <polyalg/polynomial/text/parse.hpp>

#include <concepts>
#include <cstddef>
#include <istream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

/// A field that a system file can name by its characteristic.
template <class F>
concept SystemField =
    std::same_as<F, Rationals> || std::same_as<F, PrimeField> || std::same_as<F, BigPrimeField>;

/// A system file whose header has been read, so that the caller can pick a field and an order.
class SystemFile {
 public:
  /// Takes UTF-8, or UTF-16 with a byte-order mark. Throws `ParseError` for a bad header.
  explicit SystemFile(std::string text, ParseLimits limits = {})
      : text_(std::move(text)), limits_(std::move(limits)) {
    if (detail::syntax::is_utf16(text_)) text_ = detail::syntax::from_utf16(text_);
    detail::syntax::Lexer lexer(content());
    read_names(lexer);
    read_characteristic(lexer);
    body_ = lexer.begin();
  }

  /// Reads `stream` to its end. Throws `InvalidArgument` if it cannot be read.
  explicit SystemFile(std::istream& stream, const ParseLimits& limits = {})
      : SystemFile(read_all(stream, limits.control), limits) {}

  /// The variables' names, largest variable first.
  [[nodiscard]] const std::vector<std::string>& names() const& { return names_; }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::string> names() const&& { return names_; }
  /// 0 for Q, else a prime.
  [[nodiscard]] const mpz_class& characteristic() const& { return characteristic_; }
  /// A temporary gives a copy.
  [[nodiscard]] mpz_class characteristic() const&& { return characteristic_; }

  /// Reads the polynomials, zeros and repeats included. Throws `ParseError`. The ring needs the
  /// file's variables, less any that are symbols of its field, and the file's characteristic
  /// unless that is 0; else it throws `RingMismatch`.
  template <Field F, MonomialOrder O>
  [[nodiscard]] std::vector<Polynomial<F, O>> polynomials(const Ring<F, O>& ring) const {
    const auto& known = detail::syntax::names_to_read(ring);
    require_fit(known, ring.variable_count(), ring.field().characteristic());
    detail::syntax::Parser parser(content(), body_, known, ring.variable_count(), limits_);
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
    require_fit(detail::syntax::names_to_read(ring), ring.variable_count(),
                ring.field().characteristic());
    return detail::syntax::read_equations(ring, content(), body_, limits_, {});
  }

 private:
  using Token = detail::syntax::Token;

  /// `known` has a ring's variables, and then its field's symbols.
  void require_fit(const std::vector<std::string>& known, std::size_t variables,
                   const mpz_class& characteristic) const {
    const detail::syntax::NameTable table(known);
    std::size_t matched = 0;
    bool fits = true;
    for (const std::string& name : names_) {
      const std::size_t place = table.find(name);
      fits = fits && (place < variables ? place == matched++ : place < known.size());
    }
    if (!fits || matched != variables)
      throw RingMismatch("the ring's variables are not the file's");
    if (characteristic_ != 0 && characteristic != characteristic_) {
      throw RingMismatch("the ring's characteristic is not the file's, " +
                         characteristic_.get_str());
    }
  }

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

  [[nodiscard]] std::string_view content() const {
    return detail::syntax::without_byte_order_mark(text_);
  }

  void read_names(detail::syntax::Lexer& lexer) {
    using detail::syntax::quote;
    std::vector<std::size_t> places;
    detail::Pacer pacer(limits_.control);
    for (bool more = true; more;) {
      pacer.tick();
      if (lexer.token() != Token::name) lexer.expected("a variable's name");
      names_.push_back(detail::syntax::without_spaces(lexer.spelling()));
      places.push_back(lexer.begin());
      lexer.advance();
      const bool comma = lexer.accept(Token::comma);
      more = lexer.token() != Token::end && !lexer.starts_line();
      if (more && !comma) lexer.expected("a comma or the end of the line of variables");
      more = more || (comma && lexer.token() == Token::name);
    }
    const detail::syntax::NameTable table(names_);
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (table.find(names_[i]) == i) continue;
      detail::syntax::refuse_at(content(), places[i],
                                "the variable " + quote(names_[i]) + " is declared twice");
    }
  }

  void read_characteristic(detail::syntax::Lexer& lexer) {
    if (lexer.token() != Token::integer) lexer.expected("the characteristic, 0 or a prime");
    const detail::syntax::Lexer numeral = lexer;
    const std::string subject = "the characteristic " + detail::syntax::quote(lexer.spelling());
    lexer.advance();
    lexer.accept(Token::comma);
    if (lexer.token() != Token::end && !lexer.starts_line()) {
      lexer.expected("the characteristic, 0 or a prime, in digits and alone on its line");
    }
    if (numeral.spelling().size() > limits_.characteristic_digits) {
      numeral.refuse(subject + " is too long: the limit of digits is " +
                     std::to_string(limits_.characteristic_digits));
    }
    characteristic_ = mpz_class(std::string(numeral.spelling()), 10);
    const bool prime = characteristic_.fits_ulong_p()
                           ? detail::is_prime(characteristic_.get_ui())
                           : mpz_probab_prime_p(characteristic_.get_mpz_t(), 25) != 0;
    if (characteristic_ != 0 && !prime) numeral.refuse(subject + " is neither 0 nor a prime");
  }

  std::string text_;
  ParseLimits limits_;
  std::vector<std::string> names_;
  mpz_class characteristic_;
  std::size_t body_ = 0;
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
