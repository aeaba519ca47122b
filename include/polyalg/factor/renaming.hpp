#pragma once

// From a polynomial as it was given to one in fewer variables, with the main one first.

#include <polyalg/factor/poly.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// How a polynomial that is not zero depends on one variable.
struct Usage {
  Exponent least = max_exponent;
  Exponent greatest = 0;
  Exponent stride = 0;            ///< The gcd of the differences of its exponents.
  std::size_t leading_terms = 0;  ///< Those with the greatest exponent.

  [[nodiscard]] Exponent span() const { return greatest - least; }
};

template <Field F, MonomialOrder O>
Array<Usage> usage_of(const Polynomial<F, O>& f, Pacer& pacer) {
  Array<Usage> usage(f.ring().variable_count(), Usage{});
  for (const auto term : f) {
    pacer.tick(usage.size());
    for (std::size_t x = 0; x < usage.size(); ++x) {
      auto& [least, greatest, stride, leading_terms] = usage[x];
      const Exponent e = term.monomial[x];
      const Exponent first = f.monomial_at(0)[x];
      if (stride != 1 && e != first) stride = std::gcd(stride, e > first ? e - first : first - e);
      leading_terms = e > greatest ? 1 : leading_terms + (e == greatest ? 1 : 0);
      least = std::min(least, e);
      greatest = std::max(greatest, e);
    }
  }
  return usage;
}

/// The largest monomial that divides the polynomial.
inline Monomial monomial_content(const Array<Usage>& usage) {
  Monomial content = Monomial::one(usage.size());
  for (std::size_t x = 0; x < usage.size(); ++x) Exponents::of(content)[x] = usage[x].least;
  return content;
}

/// Each new variable stands for a power of an old one. The old ones left out are set to 1.
class Renaming {
 public:
  void add(std::size_t old_variable, Exponent power = 1) {
    sources_.push_back({old_variable, power});
  }
  /// Makes a new variable the main one.
  void put_first(std::size_t variable) { std::swap(sources_[0], sources_[variable]); }
  void drop_last() { sources_.pop_back(); }

  [[nodiscard]] std::size_t size() const { return sources_.size(); }
  [[nodiscard]] std::size_t source(std::size_t variable) const {
    return sources_[variable].variable;
  }

  /// f over the monomial `content`, if given, in the new variables. No terms may merge.
  template <Field F, MonomialOrder O>
  Poly<F> pull(const Polynomial<F, O>& f, const Ring<F, Lex>& ring, Pacer& pacer,
               MonomialView content = {}) const {
    check_memory(pacer.control(), 2 * polynomial_bytes(f));
    Array<Exponent> exponents(f.size() * size());
    for (std::size_t i = 0; i < f.size(); ++i) {
      pacer.tick(size());
      for (std::size_t x = 0; x < size(); ++x) {
        const auto [old, power] = sources_[x];
        const Exponent e = f.monomial_at(i)[old] - (content.size() == 0 ? 0 : content[old]);
        exponents[i * size() + x] = power == 1 ? e : e / power;
      }
    }
    Poly<F> result(ring);
    Terms::reserve(result, f.size());
    for (const Place& place : in_lex_order(exponents, f.size(), pacer)) {
      pacer.tick(size());
      Terms::coefficients(result).push_back(f.coefficient_at(place.term));
      append_exponents(Terms::exponents(result), monomial(exponents, place.term));
    }
    return result;
  }

  /// The way back. With a `degree`, the variable `balance` brings every term up to it.
  template <Field F, MonomialOrder O>
  Polynomial<F, O> push(const Poly<F>& f, const Ring<F, O>& ring, Pacer& pacer,
                        std::optional<std::size_t> balance = {}, std::int64_t degree = 0) const {
    Polynomial<F, O> loose(ring);
    Terms::reserve(loose, f.size());
    std::vector<Exponent> exponents(ring.variable_count());
    for (const auto term : f) {
      pacer.tick(size());
      for (std::size_t x = 0; x < size(); ++x) {
        exponents[sources_[x].variable] = term.monomial[x] * sources_[x].power;
      }
      if (balance) {
        exponents[*balance] =
            checked_exponent(static_cast<std::uint64_t>(degree - polyalg::degree(term.monomial)));
      }
      Terms::append(loose, term.coefficient, exponents);
    }
    return collect_terms(std::move(loose), &pacer);
  }

 private:
  struct Source {
    std::size_t variable;
    Exponent power;
  };

  struct Place {
    std::uint64_t key;  ///< The first exponents, which settle most comparisons.
    std::size_t term;
  };

  [[nodiscard]] MonomialView monomial(const Array<Exponent>& exponents, std::size_t term) const {
    return {exponents.data() + term * size(), size()};
  }

  [[nodiscard]] Array<Place> in_lex_order(const Array<Exponent>& exponents, std::size_t terms,
                                          Pacer& pacer) const {
    Exponent all = 1;
    for (const Exponent e : exponents) all |= e;
    const auto bits = static_cast<std::size_t>(std::bit_width(all));
    Array<Place> places(terms);
    for (std::size_t i = 0; i < terms; ++i) {
      places[i].term = i;
      for (std::size_t x = 0; x < std::min(size(), 64 / bits); ++x) {
        places[i].key = places[i].key << bits | exponents[i * size() + x];
      }
    }
    merge_sort(places.data(), terms, [&](const Place& a, const Place& b) {
      pacer.tick();
      if (a.key != b.key) return a.key > b.key;
      return Lex::compare(monomial(exponents, a.term), monomial(exponents, b.term)) > 0;
    });
    return places;
  }

  Array<Source> sources_;
};

/// The variable `main`, then the others that occur in some polynomials, given their degrees. If
/// they are homogeneous, one of the others can be left out: it is returned.
inline std::optional<std::size_t> rename_around(Renaming& renaming, std::size_t main,
                                                MonomialView degrees, bool homogeneous) {
  renaming.add(main);
  for (std::size_t x = 0; x < degrees.size(); ++x) {
    if (x != main && degrees[x] != 0) renaming.add(x);
  }
  if (!homogeneous || renaming.size() == 1) return std::nullopt;
  const std::size_t balance = renaming.source(renaming.size() - 1);
  renaming.drop_last();
  return balance;
}

}  // namespace polyalg::detail::sparse
