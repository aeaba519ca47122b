#pragma once

// Polynomials in the generators e_k, p_k or h_k, and the changes from one kind to another.

#include <polyalg/polynomial/ring_map.hpp>
#include <polyalg/symmetric/bases/horner.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::symmetric {

/// The ring of prefix1, ..., prefixN and then the parameters.
template <Field F>
Ring<F, Lex> generator_ring(const Ring<F, Lex>& parameters, std::size_t n,
                            const std::string& prefix) {
  std::vector<std::string> names = numbered_names(prefix, n);
  for (const std::string& name : names) {
    if (!parameters.find_index(name)) continue;
    throw InvalidArgument("the parameter '" + name +
                          "' has the name of a generator: choose another prefix for those");
  }
  names.insert(names.end(), parameters.names().begin(), parameters.names().end());
  return {parameters.field(), std::move(names)};
}

/// The same with names that no user sees.
template <Field F>
Ring<F, Lex> generator_ring(const Ring<F, Lex>& parameters, std::size_t n) {
  return generator_ring(parameters, n, "generator #");
}

inline std::string prefix_for(SymmetricBasis basis, const SymmetricOptions& options) {
  return options.prefix.empty() ? letter(basis) : options.prefix;
}

template <Field F>
void require_power_sums_generate(const F& field, std::size_t n) {
  const mpz_class p = field.characteristic();
  if (p == 0 || p > n) return;
  throw InvalidArgument("power sums do not determine the symmetric polynomials of " +
                        std::to_string(n) + " variables in characteristic " + p.get_str() +
                        ": Newton's identities would divide by " + p.get_str());
}

/// The k-th generator of the kind `from` in the first n of the kind `to`, where just one of the
/// kinds is e. These are Newton's identities, solved: a sum over the partitions of k.
template <Field F>
Polynomial<F, Lex> generator_image(SymmetricBasis from, std::size_t k, SymmetricBasis to,
                                   std::size_t n, const Ring<F, Lex>& target, Pacer& pacer) {
  require_moderate_power(k);
  Polynomial<F, Lex> loose(target);
  std::vector<Exponent> monomial(target.variable_count());
  double bytes = 0;
  for_each_partition(k, k, n, pacer, [&](const Parts& parts) {
    std::fill(monomial.begin(), monomial.end(), 0);
    mpz_class numerator = (k - parts.size()) % 2 == 0 ? 1 : -1;
    mpz_class denominator = 1;
    std::size_t total = 0;
    for_each_run(parts, [&](Exponent part, std::size_t count) {
      monomial[part - 1] = static_cast<Exponent>(count);
      if (to == SymmetricBasis::power_sum) {
        mpz_class power;
        mpz_ui_pow_ui(power.get_mpz_t(), part, count);
        denominator *= power * mpz_class::factorial(count);
      } else {
        numerator *= binomial(total += count, count);
      }
    });
    if (from == SymmetricBasis::power_sum) numerator = numerator * k / parts.size();
    append_term(loose, to_element(target.field(), mpq_class(numerator, denominator)), monomial,
                pacer);
    bytes += static_cast<double>(element_bytes(numerator) + 4 * monomial.size() + 32);
    require_room(pacer.control(), 2 * bytes);
  });
  return collect_terms(std::move(loose), &pacer);
}

/// Some generators of one kind, by their indices, and then the parameters: the variables of `g`.
/// The result is in `target`, which has the first n generators of the kind `to`. One of the kinds
/// is e, or else they are equal and no index is above n.
template <Field F>
Polynomial<F, Lex> replace_generators(const Polynomial<F, Lex>& g, SymmetricBasis from,
                                      const std::vector<std::size_t>& indices, SymmetricBasis to,
                                      const Ring<F, Lex>& target, const Control& control) {
  const std::size_t n = target.variable_count() - (g.ring().variable_count() - indices.size());
  Pacer pacer(control);
  std::vector<Polynomial<F, Lex>> images(indices.size(), target.zero());
  for (const auto term : g) {
    pacer.tick(1 + indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
      if (term.monomial[i] == 0 || !images[i].is_zero()) continue;
      if (from != to) {
        images[i] = generator_image(from, indices[i], to, n, target, pacer);
      } else if (indices[i] <= n) {
        images[i] = target.variable(indices[i] - 1);
      }
    }
  }
  for (std::size_t i = n; i < target.variable_count(); ++i) images.push_back(target.variable(i));
  return RingMap<F, Lex>(g.ring(), target, std::move(images))(g, control);
}

/// `f`, which is in a basis of products, as a polynomial in generators of the kind `to`.
template <Field F>
Polynomial<F, Lex> multiply_generators(const SymmetricPolynomial<F>& f, SymmetricBasis to,
                                       const Ring<F, Lex>& generators, const Control& control) {
  Pacer pacer(control);
  std::map<std::size_t, std::size_t> places;
  std::vector<std::size_t> indices;
  for (const auto& term : f.terms()) {
    pacer.tick(1 + term.first.length());
    for (const Exponent part : term.first.parts()) {
      if (places.try_emplace(part, indices.size()).second) indices.push_back(part);
    }
  }
  Polynomial<F, Lex> loose(generator_ring(f.parameters(), indices.size()));
  for (const auto& [partition, c] : f.terms()) {
    std::vector<Exponent> monomial(loose.ring().variable_count());
    for (const Exponent part : partition.parts()) ++monomial[places[part]];
    for (const auto [coefficient, rest] : c) {
      std::copy(rest.begin(), rest.end(), monomial.data() + indices.size());
      append_term(loose, coefficient, monomial, pacer);
    }
  }
  return replace_generators(collect_terms(std::move(loose), &pacer), f.basis(), indices, to,
                            generators, control);
}

/// `f` as a polynomial in the e_k, in the ring `generators`.
template <Field F>
Polynomial<F, Lex> in_elementary(const SymmetricPolynomial<F>& f, const Ring<F, Lex>& generators,
                                 const Control& control) {
  if (!is_multiplicative(f.basis())) return solve_for_elementary(f, generators, control);
  return multiply_generators(f, SymmetricBasis::elementary, generators, control);
}

/// `f` as a polynomial in generators of any kind, in the ring `generators`.
template <Field F>
Polynomial<F, Lex> in_generators(const SymmetricPolynomial<F>& f, SymmetricBasis kind,
                                 const Ring<F, Lex>& generators, const Control& control) {
  if (kind == SymmetricBasis::power_sum) {
    require_power_sums_generate(generators.field(), f.variable_count());
  }
  if (kind == f.basis() &&
      (f.terms().empty() || f.terms().begin()->first[0] <= f.variable_count())) {
    return multiply_generators(f, kind, generators, control);
  }
  Polynomial<F, Lex> g = in_elementary(f, generators, control);
  if (kind == SymmetricBasis::elementary) return g;
  std::vector<std::size_t> indices(f.variable_count());
  std::iota(indices.begin(), indices.end(), std::size_t{1});
  return replace_generators(g, SymmetricBasis::elementary, indices, kind, generators, control);
}

/// The same polynomial in the generators, with a partition for each product of them.
template <Field F>
SymmetricPolynomial<F> by_partitions(const Polynomial<F, Lex>& g, const Ring<F, Lex>& parameters,
                                     SymmetricBasis kind, const Control& control) {
  const std::size_t n = g.ring().variable_count() - parameters.variable_count();
  Pacer pacer(control);
  Collector<F> result(parameters, n, kind);
  double bytes = 0;
  for (const auto [coefficient, monomial] : g) {
    const auto length = static_cast<std::size_t>(degree(monomial.part(0, n)));
    require_room(control, bytes += 12 * static_cast<double>(length) + 256);
    pacer.tick(1 + n + length);
    Parts parts;
    for (auto k = static_cast<Exponent>(n); k > 0; --k)
      parts.insert(parts.end(), monomial[k - 1], k);
    result.add(coefficient, monomial.part(n), parts);
  }
  return result.finish(pacer);
}

}  // namespace polyalg::detail::symmetric
