#pragma once

// Equations with quotients, side conditions and square roots, as polynomials in more variables.

#include <polyalg/polynomial/text/parse.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

/// A variable that stands for the square root, not negative, of a polynomial.
template <Field F, MonomialOrder O = GrevLex>
struct SquareRoot {
  std::size_t variable;       ///< Its position in the ring.
  Polynomial<F, O> radicand;  ///< Its square, in the variables before it.
};

/// Equations as a polynomial system. Their solutions match, one to one, those zeros of the
/// polynomials at which no square root's variable is negative.
///
/// Each distinct denominator or side condition d has a variable u with u·d = 1, and each distinct
/// radicand d a variable r with r² = d. Roots of numbers are independent: after `sqrt(2)` and
/// `sqrt(3)`, `sqrt(24)` needs no variable. So k of them generate a field of degree 2^k.
template <Field F, MonomialOrder O = GrevLex>
struct Equations {
  Ring<F, O> ring;                             ///< The unknowns, then the auxiliary variables.
  std::vector<Polynomial<F, O>> polynomials;   ///< The equations, then one for each auxiliary.
  std::size_t unknowns;                        ///< The number of variables that are not auxiliary.
  std::vector<SquareRoot<F, O>> square_roots;  ///< The other auxiliaries are inverses.
};

namespace detail::syntax {

/// Thrown when the ring has no variable left to hand out.
struct OutOfAuxiliaries {};

/// Hands out the variables after a ring's unknowns, and keeps the relations that define them.
template <Field F, MonomialOrder O>
class Auxiliaries final : public StandIns<F, O> {
 public:
  using Sum = Polynomial<F, O>;

  Auxiliaries(const Ring<F, O>& ring, std::size_t unknowns, Meter& meter)
      : ring_(ring), unknowns_(unknowns), meter_(meter), arithmetic_(ring, meter) {}

  [[nodiscard]] std::size_t count() const { return definitions_.size(); }

  Sum inverse(Sum f) override {
    const Element scale = arithmetic_.inverse(f.coefficient_at(0));
    Sum monic(ring_);
    arithmetic_.append_multiple(monic, scale, constant(), f);
    arithmetic_.discard(f);
    return term(scale, power(variable_for(std::move(monic), false), 1));
  }

  Sum square_root(Sum f) override {
    if (ring_.field().characteristic() != 0) {
      meter_.refuse(
          "a square root has no sign modulo a prime; name it r, and add an equation for r^2");
    }
    if (f.is_zero()) return f;
    if constexpr (std::same_as<F, Rationals>) {
      if (degree(f.monomial_at(0)) == 0 && !find(f, true)) {
        if (f.coefficient_at(0) < 0) meter_.refuse("a negative number has no positive square root");
        if (std::optional<Sum> root = from_known_roots(f.coefficient_at(0))) {
          arithmetic_.discard(f);
          return std::move(*root);
        }
      }
    }
    return term(one_, power(variable_for(std::move(f), true), 1));
  }

  /// Adds the relations and the square roots to `system`.
  void define(Equations<F, O>& system) {
    const Element minus_one = ring_.field().negate(one_);
    for (std::size_t i = 0; i < count(); ++i) {
      const auto& [argument, is_root] = definitions_[i];
      const std::size_t variable = unknowns_ + i;
      Sum relation = is_root ? term(one_, power(variable, 2)) : term(minus_one, constant());
      arithmetic_.waive(argument.size());
      arithmetic_.append_multiple(relation, is_root ? minus_one : one_,
                                  power(variable, is_root ? 0 : 1), argument);
      system.polynomials.push_back(arithmetic_.collect(std::move(relation)));
      if (is_root) system.square_roots.push_back({variable, argument});
    }
  }

 private:
  using Element = typename F::Element;

  struct Definition {
    Sum argument;
    bool is_root;
  };

  [[nodiscard]] Monomial constant() const { return Monomial::one(ring_.variable_count()); }

  [[nodiscard]] Monomial power(std::size_t variable, Exponent exponent) const {
    return power_of_variable(ring_.variable_count(), variable, exponent);
  }

  Sum term(const Element& coefficient, MonomialView monomial) {
    Sum f(ring_);
    arithmetic_.append(f, coefficient, monomial);
    return f;
  }

  std::optional<std::size_t> find(const Sum& argument, bool is_root) {
    meter_.pay(count());
    for (std::size_t i = 0; i < count(); ++i) {
      if (definitions_[i].is_root == is_root && definitions_[i].argument == argument) {
        return unknowns_ + i;
      }
    }
    return std::nullopt;
  }

  std::size_t variable_for(Sum argument, bool is_root) {
    if (const auto known = find(argument, is_root)) {
      arithmetic_.discard(argument);
      return *known;
    }
    if (unknowns_ + count() == ring_.variable_count()) throw OutOfAuxiliaries{};
    definitions_.push_back({std::move(argument), is_root});
    return unknowns_ + count() - 1;
  }

  /// The root of `number` as a fraction times roots of numbers from the definition `first` on, if
  /// it is one. It tries every subset of them, which is less than they add to solving.
  std::optional<Sum> from_known_roots(const Element& number, std::size_t first = 0) {
    if (mpz_perfect_square_p(number.get_num_mpz_t()) != 0 &&
        mpz_perfect_square_p(number.get_den_mpz_t()) != 0) {
      return term(Element(sqrt(number.get_num()), sqrt(number.get_den())), constant());
    }
    meter_.pay(count());
    for (std::size_t i = count(); i-- > first;) {
      const auto& [argument, is_root] = definitions_[i];
      if (!is_root || degree(argument.monomial_at(0)) != 0) continue;
      Element rest = number;
      arithmetic_.scale(rest, argument.coefficient_at(0), true);
      if (std::optional<Sum> root = from_known_roots(rest, i + 1)) {
        Terms::exponents(*root)[unknowns_ + i] = 1;
        return root;
      }
    }
    return std::nullopt;
  }

  Ring<F, O> ring_;
  std::size_t unknowns_;
  Meter& meter_;
  MeteredArithmetic<F, O> arithmetic_;
  Element one_ = ring_.field().one();
  std::vector<Definition> definitions_;
};

/// `ring` with `count` more variables: `aux1`, `aux2`, ..., passing over names that are taken.
template <Field F, MonomialOrder O>
Ring<F, O> with_auxiliaries(const Ring<F, O>& ring, std::size_t count) {
  if (count == 0) return ring;
  const auto& taken = names_to_read(ring);
  const NameTable table(taken);
  std::vector<std::string> names = ring.names();
  for (std::size_t number = 1; names.size() < ring.variable_count() + count; ++number) {
    std::string name = message({"aux", number});
    if (!table.contains(name)) names.push_back(std::move(name));
  }
  return Ring<F, O>(ring.field(), std::move(names), ring.order());
}

/// Reads the list that starts at `start`. Only arithmetic shows how many auxiliary variables it
/// needs, so it is read with none, then with more until they suffice, then with just enough.
template <Field F, MonomialOrder O>
Equations<F, O> read_equations(const Ring<F, O>& ring, std::string_view text, std::size_t start,
                               const ParseLimits& limits, Notation notation) {
  notation.equations = true;
  const std::size_t unknowns = ring.variable_count();
  for (std::size_t room = 0;;) {
    Equations<F, O> system{with_auxiliaries(ring, room), {}, unknowns, {}};
    std::vector<std::string> known = names_to_read(system.ring);
    for (std::size_t i = 0; i < room; ++i)
      known[unknowns + i].clear();  // The text cannot use them.
    Parser parser(text, start, known, unknowns + room, limits, notation);
    Auxiliaries<F, O> auxiliaries(system.ring, unknowns, parser.meter());
    Reader<F, O> reader(system.ring, parser, &auxiliaries);
    system.polynomials.reserve(parser.check_ahead());
    try {
      while (parser.has_polynomial()) {
        Polynomial<F, O> f = reader.read();
        if (!parser.was_inequation()) {
          system.polynomials.push_back(std::move(f));
        } else if (f.is_zero()) {
          system.polynomials.push_back(system.ring.one());
        } else if (degree(f.monomial_at(0)) != 0) {
          auxiliaries.inverse(std::move(f));
        }
      }
    } catch (const OutOfAuxiliaries&) {
      room = 2 * room + 4;
      continue;
    }
    parser.read_end();
    if (std::exchange(room, auxiliaries.count()) != auxiliaries.count()) continue;
    auxiliaries.define(system);
    return system;
  }
}

}  // namespace detail::syntax
}  // namespace polyalg
