#pragma once

#include <polyalg/core/work_meter.hpp>
#include <polyalg/division/dividend.hpp>
#include <polyalg/polynomial/polynomial.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// Bits that a monomial shares with all its multiples, to rule out most divisibility tests.
inline std::uint64_t divisibility_bits(MonomialView monomial) {
  const std::size_t share = monomial.size() > 32 ? 1 : monomial.size() > 16 ? 2 : 4;
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < monomial.size(); ++i) {
    const std::uint64_t run = (std::uint64_t{1} << std::min<std::size_t>(monomial[i], share)) - 1;
    bits |= run << (i * share % 64);
  }
  return bits;
}

/// Divides any number of polynomials by a list that may grow. Not usable after an exception.
template <Field F, MonomialOrder O>
class Reducer {
 public:
  using Element = typename F::Element;
  /// Told of each step, which subtracts `coefficient`·`shift` times a divisor.
  using OnStep = std::function<void(std::size_t divisor, Element coefficient, MonomialView shift)>;

  /// The ring and the meter must outlive it.
  Reducer(const Ring<F, O>& ring, WorkMeter& meter)
      : ring_(&ring),
        meter_(&meter),
        dividend_(ring, meter),
        shift_(Monomial::one(ring.variable_count())) {}

  /// Starts with these divisors, which must outlive it.
  Reducer(const Ring<F, O>& ring, const std::vector<Polynomial<F, O>>& divisors, WorkMeter& meter)
      : Reducer(ring, meter) {
    require_ring(ring, divisors);
    divisors_.reserve(divisors.size());
    candidates_.reserve(divisors.size());
    for (const Polynomial<F, O>& g : divisors) add_divisor(g);
  }

  /// Appends a divisor, which must stay where it is. Zero divides nothing.
  void add_divisor(const Polynomial<F, O>& g) {
    if (!g.is_zero()) {
      candidates_.push_back(
          {divisibility_bits(g.monomial_at(0)), g.monomial_at(0), divisors_.size()});
    }
    divisors_.push_back({&g});
  }

  /// The remainder of `f`.
  Polynomial<F, O> reduce(const Polynomial<F, O>& f, const OnStep& on_step = {}) {
    return reduce_from(0, f, on_step);
  }

  /// The leading term of a non-zero `f`, plus the remainder of its other terms.
  Polynomial<F, O> reduce_tail(const Polynomial<F, O>& f, const OnStep& on_step = {}) {
    return reduce_from(1, f, on_step);
  }

  /// The remainder of the S-polynomial of two divisors, times the first's leading coefficient.
  /// Its first step subtracts the second from (`lcm` / the first's leading monomial)·first.
  Polynomial<F, O> reduce_pair(std::size_t first, std::size_t second, MonomialView lcm,
                               const OnStep& on_step = {}) {
    set_shift(lcm, first);
    dividend_.load(*divisors_[first].polynomial, shift_);
    cancel_with(second, on_step);
    return finish(on_step, 0);
  }

  /// The first divisor whose leading monomial divides `monomial`.
  [[nodiscard]] std::optional<std::size_t> find_divisor(MonomialView monomial) const {
    meter_->spend(2 + (candidates_.size() + monomial.size()) / 16);
    const std::uint64_t missing = ~divisibility_bits(monomial);
    for (const Candidate& candidate : candidates_) {
      if ((candidate.bits & missing) == 0 && divides(candidate.leading, monomial)) {
        return candidate.index;
      }
    }
    return std::nullopt;
  }

 private:
  struct Candidate {
    std::uint64_t bits;
    MonomialView leading;
    std::size_t index;
  };

  Polynomial<F, O> reduce_from(std::size_t kept, const Polynomial<F, O>& f, const OnStep& on_step) {
    std::size_t irreducible = kept;
    while (irreducible < f.size() && !find_divisor(f.monomial_at(irreducible))) ++irreducible;
    if (irreducible == f.size()) return f;
    std::fill_n(Exponents::of(shift_), shift_.size(), 0);
    dividend_.load(f, shift_);
    return finish(on_step, irreducible);
  }

  /// Divides to the end. The first `kept` terms go to the remainder untested.
  Polynomial<F, O> finish(const OnStep& on_step, std::size_t kept) {
    Polynomial<F, O> remainder(*ring_);
    std::size_t remainder_bytes = 0;
    while (dividend_.find_leading_term()) {
      meter_->borrow(dividend_.bytes() + remainder_bytes);
      const MonomialView monomial = dividend_.leading_monomial();
      if (const auto divisor = remainder.size() < kept ? std::nullopt : find_divisor(monomial)) {
        cancel_with(*divisor, on_step);
      } else {
        Element coefficient = dividend_.leading_coefficient();
        remainder_bytes += element_bytes(coefficient) + monomial_bytes(monomial);
        Terms::append(remainder, std::move(coefficient), monomial);
        dividend_.drop_leading_term();
      }
    }
    return remainder;
  }

  void cancel_with(std::size_t divisor, const OnStep& on_step) {
    set_shift(dividend_.leading_monomial(), divisor);
    if (on_step) {
      const Element& lead = divisors_[divisor].polynomial->coefficient_at(0);
      Element coefficient = dividend_.leading_coefficient();
      if (!(lead == ring_->field().one()))
        coefficient = quotient(ring_->field(), coefficient, lead);
      on_step(divisor, std::move(coefficient), shift_);
    }
    dividend_.cancel_leading_term(divisors_[divisor], shift_);
  }

  void set_shift(MonomialView multiple, std::size_t divisor) {
    const MonomialView leading = divisors_[divisor].polynomial->monomial_at(0);
    for (std::size_t i = 0; i < shift_.size(); ++i)
      Exponents::of(shift_)[i] = multiple[i] - leading[i];
  }

  const Ring<F, O>* ring_;
  WorkMeter* meter_;
  Dividend<F, O> dividend_;
  std::vector<typename Dividend<F, O>::Divisor> divisors_;
  Array<Candidate> candidates_;
  Monomial shift_;
};

}  // namespace polyalg::detail
