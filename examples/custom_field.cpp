// A field and a monomial order of your own. Every generic algorithm works with them.

#include <polyalg/groebner.hpp>

#include <compare>
#include <cstddef>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "support/program.hpp"

namespace {

using namespace polyalg;

/// GF(4) = F_2(w) with w² = w + 1, written against the `Field` concept.
struct GF4 {
  /// A type of its own, as a built-in integer would stand for that integer.
  struct Element {
    bool ones;
    bool ws;
    friend bool operator==(const Element&, const Element&) = default;
  };
  static constexpr Element w{false, true};

  static Element zero() { return {false, false}; }
  static Element one() { return {true, false}; }
  static Element from_integer(const mpz_class& n) { return {n % 2 != 0, false}; }
  static bool is_zero(Element a) { return a == zero(); }
  static Element add(Element a, Element b) { return {a.ones != b.ones, a.ws != b.ws}; }
  static Element subtract(Element a, Element b) { return add(a, b); }
  static Element negate(Element a) { return a; }
  static Element multiply(Element a, Element b) {
    const Element a_times_w{a.ws, a.ones != a.ws};
    return add(b.ones ? a : zero(), b.ws ? a_times_w : zero());
  }
  static Element inverse(Element a) { return multiply(a, a); }
  static mpz_class characteristic() { return 2; }
  static std::string to_string(Element a) {
    if (a.ws) return a.ones ? "w+1" : "w";
    return a.ones ? "1" : "0";
  }
  friend bool operator==(const GF4&, const GF4&) = default;
};

/// A number of Q(i). It has the operators, so `OperatorField` makes a field of it.
struct Gaussian {
  mpq_class re;
  mpq_class im;

  explicit Gaussian(mpq_class real, mpq_class imaginary = 0)
      : re(std::move(real)), im(std::move(imaginary)) {}

  friend Gaussian operator+(const Gaussian& a, const Gaussian& b) {
    return Gaussian(a.re + b.re, a.im + b.im);
  }
  friend Gaussian operator-(const Gaussian& a, const Gaussian& b) {
    return Gaussian(a.re - b.re, a.im - b.im);
  }
  friend Gaussian operator*(const Gaussian& a, const Gaussian& b) {
    return Gaussian(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
  }
  friend Gaussian operator/(const Gaussian& a, const Gaussian& b) {
    const mpq_class norm = b.re * b.re + b.im * b.im;
    return a * Gaussian(b.re / norm, -b.im / norm);
  }
  friend bool operator==(const Gaussian&, const Gaussian&) = default;
  friend std::ostream& operator<<(std::ostream& out, const Gaussian& a) {
    if (a.re != 0 || a.im == 0) out << a.re.get_str() << (a.im > 0 ? "+" : "");
    if (abs(a.im) == 1) return out << (a.im > 0 ? "i" : "-i");
    return a.im == 0 ? out : out << a.im.get_str() << "*i";
  }
};

/// Lex read from the right, written against the `MonomialOrder` concept.
struct InverseLex {
  static std::strong_ordering compare(MonomialView a, MonomialView b) {
    for (std::size_t i = a.size(); i-- > 0;) {
      if (a[i] != b[i]) return a[i] <=> b[i];
    }
    return std::strong_ordering::equal;
  }
  friend bool operator==(const InverseLex&, const InverseLex&) = default;
};

void over_gf4(std::ostream& out) {
  const auto [x, y] = variables<2>(Ring(GF4{}, {"x", "y"}));
  const auto line = x + GF4::w * y;
  out << "Over GF(4), in grevlex:\n  (" << line << ")^2 = " << pow(line, 2) << "\n  ("
      << pow(x, 3) + pow(y, 3) << ") / (" << line << ") = " << (pow(x, 3) + pow(y, 3)) / line
      << '\n';
}

void over_gaussian_rationals(std::ostream& out) {
  const auto [x, y] = variables<2>(Ring(OperatorField<Gaussian>{}, {"x", "y"}, InverseLex{}));
  const Gaussian i(0, 1);
  const std::vector generators{x * x + y * y - 1, x + i * y - 2};
  out << "Over Q(i), with y > x, the basis of " << generators[0] << " and " << generators[1]
      << ":\n";
  for (const auto& g : groebner_basis(generators)) out << "  " << g << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  examples::Program program("custom_field", "",
                            "Computes over GF(4) and Q(i), which its source defines.");
  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    if (!operands.empty()) throw examples::UsageError("expected no operands");
    over_gf4(program.out());
    over_gaussian_rationals(program.out());
  });
}
