#pragma once

// Arithmetic in which every step is paid for before it is taken, as the parser has to refuse in
// bounded time and memory.

#include <polyalg/core/sort.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/product/multiply.hpp>
#include <polyalg/polynomial/text/meter.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg::detail::syntax {

/// A "loose" polynomial has its terms in any order, with repeats and zeros. The meter counts the
/// memory of every polynomial made here until it is passed to `discard`.
template <Field F, MonomialOrder O>
class MeteredArithmetic {
 public:
  using Element = typename F::Element;
  using Sum = Polynomial<F, O>;

  MeteredArithmetic(const Ring<F, O>& ring, Meter& meter)
      : ring_(ring), field_(ring_.field()), meter_(meter), scratch_(ring.variable_count()) {}

  Element multiply(const Element& a, const Element& b) {
    pay_product(words(a), words(b));
    Element product = field_.multiply(a, b);
    meter_.check_digits(digits(product));
    return product;
  }

  /// a = a·b or a / b. Over Q this works in place, as allocation would be most of the cost.
  void scale(Element& a, const Element& b, bool divides) {
    if constexpr (std::same_as<F, Rationals>) {
      pay_product(words(a), words(b) * (divides && b.get_den() == 1 ? 4 : 1));
      if (!divides && are_integers(a, b)) {
        a.get_num() *= b.get_num();
      } else {
        (divides ? mpq_div : mpq_mul)(a.get_mpq_t(), a.get_mpq_t(), b.get_mpq_t());
      }
      meter_.check_digits(digits(a));
    } else {
      a = multiply(a, divides ? inverse(b) : b);
    }
  }

  Element inverse(const Element& a) {
    const std::size_t size = std::same_as<Element, mpq_class> ? 0 : 4 * words(a);
    meter_.pay(overhead + 16 + 4 * size + Meter::long_arithmetic(size, size));
    return field_.inverse(a);
  }

  Element power(Element base, Exponent exponent) {
    Element result = field_.one();
    for (; exponent != 0; exponent >>= 1) {
      if ((exponent & 1) != 0) result = multiply(result, base);
      if (exponent > 1) base = multiply(base, base);
    }
    return result;
  }

  void append(Sum& loose, const Element& coefficient, MonomialView monomial) {
    meter_.pay(term_steps());
    meter_.hold(term_bytes(coefficient));
    std::vector<Exponent>& exponents = Terms::exponents(loose);
    exponents.insert(exponents.end(), monomial.begin(), monomial.end());
    Terms::coefficients(loose).push_back(coefficient);
  }

  /// loose += coefficient·monomial·f.
  void append_multiple(Sum& loose, const Element& coefficient, MonomialView monomial,
                       const Sum& f) {
    meter_.foresee(f.size(), overhead + words(coefficient) + term_steps());
    Element product = coefficient;
    for (const auto term : f) {
      for (std::size_t i = 0; i < scratch_.size(); ++i) {
        scratch_[i] = meter_.checked_exponent(std::uint64_t{monomial[i]} + term.monomial[i]);
      }
      product = term.coefficient;
      scale(product, coefficient, false);
      append(loose, product, scratch_);
    }
  }

  /// Lets `append_multiple` handle so many small terms for nothing.
  void waive(std::size_t terms) { meter_.grant(terms * (2 * overhead + term_steps())); }

  /// Uses up `g`.
  Sum multiply(const Sum& f, Sum g) {
    meter_.pay(32);
    meter_.foresee(f.size(), g.size() * (overhead + term_steps()));
    if (std::min(f.size(), g.size()) > meter_.limits().control.thresholds->most_terms_spelt_out &&
        !swells(f) && !swells(g)) {
      return multiply_long(f, std::move(g));
    }
    Sum loose(ring_);
    for (const auto term : f) append_multiple(loose, term.coefficient, term.monomial, g);
    discard(g);
    return collect(std::move(loose));
  }

  /// By the binomial theorem, for the leading term and the rest. `f` is not zero.
  Sum power(const Sum& f, Exponent exponent) {
    std::vector<Exponent> monomial(scratch_.size());
    Sum rest_power(ring_);
    append(rest_power, field_.one(), monomial);
    if (exponent == 0) return rest_power;
    if (f.size() > 1) meter_.pay(std::uint64_t{exponent} * (exponent / 128));  // The binomials.
    if (exponent > 1) meter_.foresee(f.size() - 1, (f.size() - 1) * (overhead + term_steps()));
    Sum rest(ring_);
    for (std::size_t i = 1; i < f.size(); ++i) append(rest, f.coefficient_at(i), f.monomial_at(i));
    const Element step_down = inverse(f.coefficient_at(0));
    Element lead_power = power(f.coefficient_at(0), exponent);
    mpz_class binomial = 1;
    Sum loose(ring_);
    for (Exponent left = exponent;; --left) {
      for (std::size_t i = 0; i < monomial.size(); ++i) {
        monomial[i] = meter_.checked_exponent(std::uint64_t{f.monomial_at(0)[i]} * left);
      }
      append_multiple(loose, multiply(field_.from_integer(binomial), lead_power), monomial,
                      rest_power);
      if (left == 0 || rest.is_zero()) break;
      binomial = binomial * left / (exponent - left + 1);
      lead_power = multiply(lead_power, step_down);
      rest_power = multiply(rest, std::move(rest_power));
    }
    discard(rest);
    discard(rest_power);
    return collect(std::move(loose));
  }

  /// Sorts a loose polynomial, adds like terms and drops zeros.
  Sum collect(Sum loose) {
    const auto before = [&](std::size_t a, std::size_t b) {
      meter_.tick();
      return ring_.order().compare(loose.monomial_at(a), loose.monomial_at(b)) > 0;
    };
    std::vector<Element>& coefficients = Terms::coefficients(loose);
    std::size_t tidy = 0;
    while (tidy < loose.size() && !field_.is_zero(coefficients[tidy]) &&
           (tidy == 0 || before(tidy - 1, tidy))) {
      ++tidy;
    }
    if (tidy == loose.size()) return loose;

    Array<std::size_t> order = sorted_indices(loose.size(), before);
    meter_.release(bytes(loose));
    std::size_t kept = 0;
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
      end = first + 1;
      while (end < order.size() && !before(order[first], order[end])) ++end;
      // In pairs, as a running total would take quadratic time over 1/2 + 1/3 + 1/4 + ...
      for (std::size_t gap = 1; first + gap < end; gap *= 2) {
        for (std::size_t i = first; i + gap < end; i += 2 * gap) {
          add_to(coefficients[order[i]], coefficients[order[i + gap]]);
        }
      }
      Element& total = coefficients[order[first]];
      if (field_.is_zero(total)) continue;
      if (end > first + 1) total = Element(total);  // Drops the room that cancelled digits took.
      std::swap(order[kept++], order[first]);
    }
    rearrange(loose, order, kept);
    if (kept < order.size() / 2) trim(loose);
    meter_.hold(bytes(loose));
    return loose;
  }

  /// Gives back the room that `f` no longer needs.
  static void trim(Sum& f) {
    std::vector<Element>& coefficients = Terms::coefficients(f);
    if (coefficients.size() < coefficients.capacity() / 2) coefficients.shrink_to_fit();
    Terms::exponents(f).shrink_to_fit();
  }

  /// Frees the terms of `f`.
  void discard(Sum& f) {
    meter_.release(bytes(f));
    f = Sum(ring_);
  }

 private:
  static constexpr bool fixed_size = std::is_trivially_copyable_v<Element>;
  static constexpr std::uint64_t overhead = fixed_size ? 2 : 24;

  /// Whether the common denominator is far longer than any one, as for 1/2, 1/3, 1/4, ... The
  /// library's product would then cost more than its terms tell.
  bool swells([[maybe_unused]] const Sum& f) {
    if constexpr (std::same_as<F, Rationals>) {
      mpz_class common = 1;
      std::size_t longest = 0;
      for (const mpq_class& c : Terms::coefficients(f)) {
        meter_.tick();
        longest = std::max(longest, limb_count(c.get_den()));
        mpz_lcm(common.get_mpz_t(), common.get_mpz_t(), c.get_den_mpz_t());
        if (limb_count(common) > 2 * longest + 1) return true;
      }
    }
    return false;
  }

  /// By the library's product, at the price of spelling out every term. Uses up `g`.
  Sum multiply_long(const Sum& f, Sum g) {
    const auto longest = [&](const Sum& h) {
      std::size_t most = 0;
      for (const Element& c : Terms::coefficients(h)) most = std::max(most, words(c));
      return most;
    };
    const std::size_t a = longest(f);
    const std::size_t b = longest(g);
    const std::uint64_t steps = overhead + term_steps() + a + b + Meter::long_arithmetic(a, b);
    meter_.foresee(f.size(), g.size() * steps);
    meter_.pay(f.size() * g.size() * steps);
    const std::vector<Exponent> degrees = variable_degrees(f);
    const std::vector<Exponent> others = variable_degrees(g);
    for (std::size_t i = 0; i < degrees.size(); ++i) {
      static_cast<void>(meter_.checked_exponent(std::uint64_t{degrees[i]} + others[i]));
    }
    Sum product(ring_);
    meter_.within_size([&](const Control& control) { product = polyalg::multiply(f, g, control); });
    meter_.hold(bytes(product));
    for (const Element& c : Terms::coefficients(product)) meter_.check_digits(digits(c));
    discard(g);
    return product;
  }

  /// The steps that pay for storing a term and sorting it later.
  [[nodiscard]] std::uint64_t term_steps() const { return 16 + 2 * scratch_.size(); }

  [[nodiscard]] std::size_t term_bytes(const Element& coefficient) const {
    return element_bytes(coefficient) + scratch_.size() * sizeof(Exponent);
  }

  static std::size_t bytes(const Sum& f) { return polynomial_bytes(f) - sizeof f; }

  /// The decimal digits of the longest part of `a`, or one less.
  [[nodiscard]] std::size_t digits(const Element& a) const {
    if constexpr (fixed_size) {
      return 0;
    } else if constexpr (std::same_as<Element, mpq_class>) {
      return std::max(mpz_sizeinbase(a.get_num_mpz_t(), 10),
                      mpz_sizeinbase(a.get_den_mpz_t(), 10)) -
             1;
    } else if constexpr (std::same_as<Element, mpz_class>) {
      return mpz_sizeinbase(a.get_mpz_t(), 10) - 1;
    } else {
      return std::string(field_.to_string(a)).size() / 2;
    }
  }

  /// The size of `a` for the cost of arithmetic. Fractions count more, for their gcds.
  [[nodiscard]] std::size_t words(const Element& a) const {
    if constexpr (std::same_as<Element, mpq_class>) {
      const std::size_t size = std::max(mpz_size(a.get_num_mpz_t()), mpz_size(a.get_den_mpz_t()));
      return a.get_den() == 1 ? size : 4 * size;
    } else {
      return digits(a) / 8;
    }
  }

  void pay_product(std::size_t a, std::size_t b) {
    meter_.pay(overhead + a + b + Meter::long_arithmetic(a, b));
  }

  static bool are_integers(const mpq_class& a, const mpq_class& b) {
    return a.get_den() == 1 && b.get_den() == 1;
  }

  /// Adding integers was paid for when the terms were made.
  void add_to(Element& sum, const Element& a) {
    meter_.tick();
    if constexpr (!std::same_as<F, Rationals>) {
      meter_.pay(Meter::long_arithmetic(words(sum), words(a)));
      sum = field_.add(sum, a);
    } else if (are_integers(sum, a)) {
      sum.get_num() += a.get_num();
    } else {
      meter_.pay(Meter::long_arithmetic(words(sum), words(a)));
      sum += a;
    }
    meter_.check_digits(digits(sum));
  }

  /// Keeps the terms at the first `count` places of the permutation `order`, which is used up.
  /// It works in place, as a copy would double the memory.
  void rearrange(Sum& f, Array<std::size_t>& order, std::size_t count) {
    std::vector<Element>& coefficients = Terms::coefficients(f);
    const std::size_t width = scratch_.size();
    const auto row = [&](std::size_t i) { return Terms::exponents(f).data() + i * width; };
    for (std::size_t start = 0; start < count; ++start) {
      for (std::size_t i = start, from = 0; (from = std::exchange(order[i], i)) != start;
           i = from) {
        if (from == i) break;  // An earlier cycle has put it in place.
        meter_.tick();
        using std::swap;
        swap(coefficients[i], coefficients[from]);
        std::swap_ranges(row(i), row(i + 1), row(from));
      }
    }
    while (coefficients.size() > count) coefficients.pop_back();
    Terms::exponents(f).resize(count * width);
  }

  Ring<F, O> ring_;
  const F& field_;
  Meter& meter_;
  std::vector<Exponent> scratch_;
};

}  // namespace polyalg::detail::syntax
