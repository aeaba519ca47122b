#pragma once

// The subresultants in the main variable, over any field, by Ducos's form of the algorithm of
// Collins and Brown. Every division is exact, so coefficients grow no more than determinants do.

#include <polyalg/core/work_meter.hpp>
#include <polyalg/factor/poly.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

template <Field F>
class Subresultants {
 public:
  /// A budget of the meter counts products of terms.
  explicit Subresultants(WorkMeter& meter) : meter_(meter) {}

  /// The remainder of lead(b)^(deg a - deg b + 1)·a by b, for deg a >= deg b.
  Poly<F> pseudo_remainder(Poly<F> a, const Poly<F>& b) {
    const Exponent degree = main_degree(b);
    const Poly<F> lead = main_lead(b);
    const Poly<F> tail = slice(b, 0, degree);
    Exponent steps = main_degree(a) - degree + 1;
    for (; !a.is_zero() && main_degree(a) >= degree; --steps) {
      const Exponent top = main_degree(a);
      a = times(lead, slice(a, 0, top)) - times(raised(main_lead(a), top - degree), tail);
    }
    return a.is_zero() ? a : times(power(lead, steps), a);
  }

  /// The last one that is not zero, for deg a >= deg b > 0. If the main variable occurs in it, it
  /// is a multiple of their gcd by a polynomial in the others. If not, it is their resultant.
  Poly<F> last(const Poly<F>& p, Poly<F> a) {
    Poly<F> scale = power(main_lead(a), main_degree(p) - main_degree(a));
    for (Poly<F> b = pseudo_remainder(p, -a); !b.is_zero();) {
      // The one of the same degree as b at the other end of a gap, by Lazard's formula.
      Poly<F> c = b;
      for (Exponent gap = main_degree(a) - main_degree(b); gap > 1; --gap) {
        c = over(times(main_lead(b), c), scale);
      }
      if (main_degree(c) == 0) return c;
      b = next(a, b, c, scale);
      a = std::move(c);
      scale = main_lead(a);
    }
    return a;
  }

 private:
  /// The one after c. Each h is lead(c)·x^j, reduced by c.
  Poly<F> next(const Poly<F>& a, const Poly<F>& b, const Poly<F>& c, const Poly<F>& scale) {
    const Exponent d = main_degree(a);
    const Exponent e = main_degree(b);
    const Poly<F> lead = main_lead(b);
    const Poly<F> tail = slice(b, 0, e);
    Poly<F> h = -slice(c, 0, e);
    Poly<F> sum = times(main_lead(c), slice(a, 0, e));
    for (Exponent j = e;; ++j) {
      sum += times(slice(a, j, j + 1), h);
      const Poly<F> carry = times(slice(h, e - 1, e), tail);
      h = raised(slice(h, 0, e - 1), 1);
      if (j + 1 == d) {
        const Poly<F> result = over(times(lead, h + over(sum, main_lead(a))) - carry, scale);
        return (d - e) % 2 != 0 ? result : -result;
      }
      h -= over(carry, lead);
    }
  }

  static Poly<F> raised(Poly<F> f, Exponent power) {
    std::vector<Exponent>& exponents = Terms::exponents(f);
    for (std::size_t i = 0; i < exponents.size(); i += f.ring().variable_count())
      exponents[i] += power;
    return f;
  }

  Poly<F> times(const Poly<F>& f, const Poly<F>& g) {
    if (f.is_zero() || g.is_zero()) return f.ring().zero();
    meter_.spend((f.size() + 8) * (g.size() + 8) * element_work(f.coefficient_at(0)) / 4);
    return multiply(f, g, meter_.pacer().control());
  }

  Poly<F> power(const Poly<F>& f, Exponent exponent) {
    if (f.size() == 1) return pow(f, exponent, meter_.pacer().control());
    Poly<F> result = f.ring().one();
    for (; exponent > 0; --exponent) result = times(result, f);
    return result;
  }

  Poly<F> over(const Poly<F>& f, const Poly<F>& g) { return cofactor(f, g, meter_.pacer()); }

  WorkMeter& meter_;
};

/// The degree of the resultant of `a` and `b`, of degrees m and n in its variable, if they are
/// homogeneous, and else a bound on it.
template <Field F, MonomialOrder O>
Int128 resultant_degree(const Polynomial<F, O>& a, Exponent m, const Polynomial<F, O>& b,
                        Exponent n) {
  return Int128{n} * degree(a) + Int128{m} * degree(b) - Int128{m} * n;
}

/// For deg a >= deg b > 0 in the main variable. Throws `BudgetSpent` past the budget.
template <Field F>
Poly<F> generic_resultant(const Poly<F>& a, const Poly<F>& b, const Control& control,
                          std::uint64_t budget = WorkMeter::unlimited) {
  WorkMeter meter(control, budget);
  Poly<F> last = Subresultants<F>(meter).last(a, b);
  return main_degree(last) == 0 ? last : a.ring().zero();
}

}  // namespace polyalg::detail::sparse
