#pragma once

// Polynomials from text. docs/format.md lists the forms that are read.

#include <polyalg/polynomial/polynomial.hpp>
#include <polyalg/polynomial/text/grammar.hpp>
#include <polyalg/polynomial/text/metered_arithmetic.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::syntax {

/// The variables' names, and then the field's symbols.
template <Field F, MonomialOrder O>
decltype(auto) names_to_read(const Ring<F, O>& ring) {
  if constexpr (HasSymbols<F>) {
    std::vector<std::string> names = ring.names();
    for (const std::string& symbol : ring.field().symbols()) names.push_back(symbol);
    return names;
  } else {
    return ring.names();
  }
}

/// Gives polynomials that stand for what is none. Each call uses up its argument.
template <Field F, MonomialOrder O>
class StandIns {
 public:
  /// For 1/f, where `f` is not constant.
  virtual Polynomial<F, O> inverse(Polynomial<F, O> f) = 0;
  virtual Polynomial<F, O> square_root(Polynomial<F, O> f) = 0;

 protected:
  ~StandIns() = default;
};

/// Builds in a ring the polynomials that a `Parser` reads.
template <Field F, MonomialOrder O>
class Reader final : Evaluator {
 public:
  using Element = typename F::Element;

  /// A parser of equations needs `stand_ins`.
  Reader(const Ring<F, O>& ring, Parser& parser, StandIns<F, O>* stand_ins = nullptr)
      : ring_(ring), parser_(parser), stand_ins_(stand_ins), arithmetic_(ring, parser.meter()) {}

  Polynomial<F, O> read() {
    open_sum();
    parser_.read_polynomial(this);
    return pop_sum();
  }

 private:
  /// An open sum, and the factors of its last term.
  struct Level {
    Polynomial<F, O> loose;
    Element scalar;
    bool has_scalar = false;  ///< Whether `scalar` may be other than 1.
    std::optional<Polynomial<F, O>> product{};
    /// The first term, while it is the only one and is nothing but sums in parentheses. It is kept
    /// out of `loose`, so that parentheses which change nothing cost nothing.
    std::optional<Polynomial<F, O>> sole{};
    /// Terms spelt out in the text, which pays for copying each once: `(...)/3` may be long.
    std::size_t written = 0;
    std::size_t uncopied = 0;       ///< Such terms of inner sums, which have yet to use that.
    std::size_t crowded = 1 << 16;  ///< The size at which like terms are next collected.
  };

  void word_factor(std::uint64_t value, Usage usage) override {
    if constexpr (std::same_as<F, Rationals>) {
      word_ = static_cast<unsigned long>(value);
    } else {
      word_ = to_element(ring_.field(), value);
    }
    scalar_factor(word_, usage);
  }

  void integer_factor(const mpz_class& value, Usage usage) override {
    scalar_factor(ring_.field().from_integer(value), usage);
  }

  void symbol_factor([[maybe_unused]] std::size_t index, [[maybe_unused]] Usage usage) override {
    if constexpr (HasSymbols<F>) scalar_factor(ring_.field().symbol(index), usage);
  }

  void scalar_factor(const Element& value, Usage usage) {
    if (usage.power != 1) {
      return scalar_factor(arithmetic_.power(value, usage.power), {.divides = usage.divides});
    }
    if (usage.divides && ring_.field().is_zero(value)) refuse_zero_divisor();
    Level& level = levels_.back();
    if (std::exchange(level.has_scalar, true) || usage.divides) {
      arithmetic_.scale(level.scalar, value, usage.divides);
    } else {
      level.scalar = value;
    }
  }

  [[noreturn]] void refuse_zero_divisor() {
    const mpz_class p = ring_.field().characteristic();
    parser_.meter().refuse(p == 0 ? "there is a division by zero"
                                  : "a denominator is zero modulo " + p.get_str());
  }

  void open_sum() override { levels_.push_back({ring_.zero(), one_}); }

  Polynomial<F, O> pop_sum() {
    Level& level = levels_.back();
    Polynomial<F, O> f =
        level.sole ? std::move(*level.sole) : arithmetic_.collect(std::move(level.loose));
    arithmetic_.trim(f);
    levels_.pop_back();
    return f;
  }

  void close_sum(Usage usage) override {
    const std::size_t written = levels_.back().written;
    Polynomial<F, O> f = pop_sum();
    if (usage.root) f = stand_ins_->square_root(std::move(f));
    if (f.is_zero()) return scalar_factor(ring_.field().zero(), usage);
    if (degree(f.monomial_at(0)) == 0) {
      scalar_factor(f.coefficient_at(0), usage);
      return arithmetic_.discard(f);
    }
    if (usage.divides) {
      if (stand_ins_ == nullptr) parser_.meter().refuse("the divisor is not a number");
      if (usage.power != 0) f = stand_ins_->inverse(std::move(f));
    }
    Level& level = levels_.back();
    level.uncopied += std::min(written, f.size());
    if (usage.power != 1) {
      Polynomial<F, O> power = arithmetic_.power(f, usage.power);
      arithmetic_.discard(f);
      f = std::move(power);
    }
    if (!level.product) {
      level.product = std::move(f);
      return;
    }
    level.product = arithmetic_.multiply(f, std::move(*level.product));
    arithmetic_.discard(f);
  }

  /// Adds `scalar`·`monomial`·`f` to the sum, and drops `f`.
  void absorb(const Element& scalar, MonomialView monomial, std::optional<Polynomial<F, O>>& f) {
    Level& level = levels_.back();
    const std::size_t waived = std::min(level.uncopied, f->size());
    level.uncopied -= waived;
    arithmetic_.waive(waived);
    arithmetic_.append_multiple(level.loose, scalar, monomial, *f);
    arithmetic_.discard(*f);
    f.reset();
  }

  void end_term(bool negative, MonomialView monomial) override {
    auto& [loose, scalar, has_scalar, product, sole, written, uncopied, crowded] = levels_.back();
    if (negative) scalar = ring_.field().negate(scalar);
    if (sole) {
      absorb(one_, Monomial::one(monomial.size()), sole);
      written = 0;
    }
    if (!product) {
      arithmetic_.append(loose, scalar, monomial);
      ++written;
    } else if (loose.is_zero() && scalar == one_ && degree(monomial) == 0) {
      sole.swap(product);
      written = uncopied;
    } else {
      absorb(scalar, monomial, product);
    }
    scalar = one_;
    has_scalar = false;
    if (loose.size() < crowded) return;
    loose = arithmetic_.collect(std::move(loose));
    crowded = std::max(crowded, 4 * loose.size());
  }

  Ring<F, O> ring_;
  Parser& parser_;
  StandIns<F, O>* stand_ins_;
  MeteredArithmetic<F, O> arithmetic_;
  std::vector<Level> levels_;
  Element one_ = ring_.field().one();
  Element word_ = one_;  ///< The last short number, kept for its storage.
};

}  // namespace detail::syntax

template <Field F, MonomialOrder O>
Polynomial<F, O> Ring<F, O>::parse(std::string_view text, const ParseLimits& limits) const {
  namespace syntax = detail::syntax;
  std::string converted;
  if (syntax::is_utf16(text)) text = converted = syntax::from_utf16(text);
  const auto& known = syntax::names_to_read(*this);
  syntax::Parser parser(syntax::without_byte_order_mark(text), 0, known, variable_count(), limits);
  parser.check_ahead();
  Polynomial<F, O> f = syntax::Reader<F, O>(*this, parser).read();
  if (parser.has_polynomial()) parser.lexer().expected("nothing more after one polynomial");
  parser.read_end();
  return f;
}

/// Reads the next line that is not blank into `f`, in the ring that `f` has. At the end of the
/// input the stream fails. A bad line throws `ParseError`, and leaves `f` as it was.
template <Field F, MonomialOrder O>
std::istream& operator>>(std::istream& stream, Polynomial<F, O>& f) {
  for (std::string line; std::getline(stream, line);) {
    const detail::syntax::Lexer lexer(detail::syntax::without_byte_order_mark(line));
    if (lexer.token() == detail::syntax::Token::end) continue;
    f = f.ring().parse(line);
    break;
  }
  return stream;
}

}  // namespace polyalg
