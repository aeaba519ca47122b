#pragma once

// Between a polynomial written out in its variables and its form in the monomial basis.

#include <polyalg/core/paced_growth.hpp>
#include <polyalg/polynomial/builder.hpp>
#include <polyalg/polynomial/change_ring.hpp>
#include <polyalg/symmetric/bases/symmetric_polynomial.hpp>
#include <polyalg/symmetric/options.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <utility>
#include <vector>

namespace polyalg::detail::symmetric {

/// `Terms::append`, for a polynomial that may grow to gigabytes.
template <Field F, MonomialOrder O>
void append_term(Polynomial<F, O>& f, typename F::Element coefficient, MonomialView monomial,
                 Pacer& pacer) {
  pacer.tick(element_work(coefficient) + monomial.size());
  reserve_more(Terms::coefficients(f), 1, pacer);
  reserve_more(Terms::exponents(f), monomial.size(), pacer);
  Terms::append(f, std::move(coefficient), monomial);
}

/// Gathers terms in any order, for a `SymmetricPolynomial`.
template <Field F>
class Collector {
 public:
  Collector(const Ring<F, Lex>& parameters, std::size_t n, SymmetricBasis basis)
      : result_(parameters, n, basis) {}

  void add(typename F::Element coefficient, MonomialView parameters, const Parts& parts) {
    const auto place = loose_.try_emplace(Partition(parts), result_.parameters()).first;
    Terms::append(place->second, std::move(coefficient), parameters);
  }

  SymmetricPolynomial<F> finish(Pacer& pacer) {
    while (!loose_.empty()) {
      auto node = loose_.extract(loose_.begin());
      pacer.tick(8 + node.key().length());
      result_.add(collect_terms(std::move(node.mapped()), &pacer), node.key());
    }
    return std::move(result_);
  }

 private:
  SymmetricPolynomial<F> result_;
  std::map<Partition, Polynomial<F, Lex>> loose_;
};

/// The sum of c·m_λ over the terms c·x^λ of `f` whose exponents do not increase. If `f` is
/// symmetric, that is `f`.
template <Field F, MonomialOrder O>
SymmetricPolynomial<F> sorted_terms(const Polynomial<F, O>& f, const Roles& roles,
                                    const Control& control) {
  Pacer pacer(control);
  Collector<F> result(roles.parameter_ring(f.ring()), roles.permuted.size(),
                      SymmetricBasis::monomial);
  Parts parts;
  Parts rest;
  for (const auto [coefficient, monomial] : f) {
    pacer.tick(1 + monomial.size());
    gather(monomial, roles.permuted, parts);
    if (!std::is_sorted(parts.begin(), parts.end(), std::greater<>())) continue;
    gather(monomial, roles.parameters, rest);
    result.add(coefficient, rest, parts);
  }
  return result.finish(pacer);
}

/// Roughly the number of monomials in m_λ.
inline double orbit_size(const Partition& partition, std::size_t n) {
  double size = 1;
  for_each_run(partition.parts(), [&](Exponent, std::size_t count) {
    for (std::size_t i = 0; i < std::min(count, n - count); ++i) {
      size *= static_cast<double>(n - i) / static_cast<double>(i + 1);
    }
    n -= count;
  });
  return size;
}

/// Writes out `f`, which is in the monomial basis. Its parameters are matched by name.
template <Field F, MonomialOrder O>
Polynomial<F, O> write_out(const SymmetricPolynomial<F>& f, const Ring<F, O>& ring,
                           const Roles& roles, const Control& control) {
  const std::size_t n = f.variable_count();
  Pacer pacer(control);
  double terms = 0;
  for (const auto& [partition, c] : f.terms()) {
    pacer.tick(1 + partition.length());
    terms += orbit_size(partition, n) * static_cast<double>(c.size());
  }
  const std::size_t each = element_bytes(ring.field().one()) + 4 * ring.variable_count() + 8;
  require_room(control, 2 * terms * static_cast<double>(each));

  const Ring<F, Lex> parameters = roles.parameter_ring(ring);
  Polynomial<F, O> loose(ring);
  Terms::reserve(loose, static_cast<std::size_t>(terms) + 1);
  std::vector<Exponent> monomial(ring.variable_count());
  for (const auto& [partition, c] : f.terms()) {
    Parts exponents = partition.parts();
    exponents.resize(n);
    for (const auto [coefficient, rest] : change_ring(c, parameters)) {
      scatter(rest, roles.parameters, monomial);
      do {
        pacer.tick(1 + monomial.size());
        scatter(exponents, roles.permuted, monomial);
        Terms::append(loose, coefficient, monomial);
      } while (std::prev_permutation(exponents.begin(), exponents.end()));
    }
  }
  return collect_terms(std::move(loose), &pacer);
}

}  // namespace polyalg::detail::symmetric
