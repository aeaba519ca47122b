#pragma once

//   characteristic = product {("+" | "-") product}
//   product        = power {"*" power}
//   power          = (digits | "0x" hexadecimal digits) [exponent]

#include <polyalg/field.hpp>
#include <polyalg/groebner/files/dialects/source.hpp>
#include <polyalg/polynomial/text/number.hpp>

#include <cstddef>
#include <cstdint>
#include <string>

namespace polyalg::detail::dialects {

/// Whether `p` is 0 or a prime.
inline bool is_characteristic(const mpz_class& p) {
  if (p.fits_ulong_p()) return p == 0 || is_prime(p.get_ui());
  return p > 0 && mpz_probab_prime_p(p.get_mpz_t(), 25) != 0;
}

class CharacteristicReader {
 public:
  /// `piece` is a part of `text`.
  CharacteristicReader(Piece text, Piece piece, const ParseLimits& limits)
      : lexer_(text.substr(0, place_in(text, piece) + piece.size()), place_in(text, piece), false),
        start_(lexer_.begin()),
        most_digits_(std::min<std::size_t>(limits.characteristic_digits, 1'000'000'000)),
        pacer_(limits.control) {}

  mpz_class read() {
    mpz_class sum = read_product();
    for (Token sign; (sign = lexer_.token()) == Token::plus || sign == Token::minus;) {
      lexer_.advance();
      const mpz_class term = read_product();
      (sign == Token::plus ? mpz_add : mpz_sub)(sum.get_mpz_t(), sum.get_mpz_t(), term.get_mpz_t());
    }
    lexer_.accept(Token::comma);
    if (lexer_.token() != Token::end)
      lexer_.expected("the characteristic, 0 or a prime, and nothing more");
    require_short(sum.get_str().size());
    if (!is_characteristic(sum)) refuse(" is neither 0 nor a prime");
    return sum;
  }

 private:
  mpz_class read_product() {
    mpz_class product = read_power();
    while (lexer_.accept(Token::times)) {
      product *= read_power();
      require_short(mpz_sizeinbase(product.get_mpz_t(), 10) - 1);
    }
    return product;
  }

  mpz_class read_power() {
    mpz_class value = read_integer();
    const bool caret = lexer_.accept(Token::power);
    if (!caret && lexer_.token() != Token::superscript) return value;
    if (caret ? lexer_.token() != Token::integer : lexer_.spelling().find("⁻") != Piece::npos) {
      lexer_.expected("a whole number as exponent");
    }
    const std::uint64_t exponent = syntax::saturated_value(lexer_.spelling());
    lexer_.advance();
    require_short(exponent / 4);
    require_short((mpz_sizeinbase(value.get_mpz_t(), 2) - 1) * exponent / 4);
    mpz_pow_ui(value.get_mpz_t(), value.get_mpz_t(), static_cast<unsigned long>(exponent));
    return value;
  }

  mpz_class read_integer() {
    pacer_.tick(most_digits_);
    if (lexer_.token() != Token::integer) lexer_.expected("the characteristic, 0 or a prime");
    Piece digits = first_word(lexer_.text().substr(lexer_.begin()));
    const bool hexadecimal = digits.size() > 2 &&
                             (digits.starts_with("0x") || digits.starts_with("0X")) &&
                             digits.find_first_not_of("0123456789abcdefABCDEF", 2) == Piece::npos;
    if (!hexadecimal) digits = lexer_.spelling();
    require_short(digits.size());
    lexer_.advance_by(digits.size());
    return mpz_class(std::string(digits.substr(hexadecimal ? 2 : 0)), hexadecimal ? 16 : 10);
  }

  void require_short(std::uint64_t digits) const {
    if (digits > most_digits_)
      refuse(message({" is too long: the limit of digits is ", most_digits_}));
  }

  [[noreturn]] void refuse(std::string_view complaint) const {
    syntax::refuse_at(
        lexer_.text(), start_,
        message({"the characteristic ", quote(after(lexer_.text(), start_)), complaint}));
  }

  Lexer lexer_;
  std::size_t start_;
  std::size_t most_digits_;
  Pacer pacer_;
};

/// The characteristic that a piece of `text` spells. Throws `ParseError`.
inline mpz_class characteristic_in(Piece text, Piece piece, const ParseLimits& limits) {
  return CharacteristicReader(text, piece, limits).read();
}

}  // namespace polyalg::detail::dialects
