#pragma once

// The operations that a decomposition is made of. Here an ideal is its reduced grevlex basis.

#include <polyalg/factor/factor.hpp>
#include <polyalg/ideal/decompose/specialize.hpp>
#include <polyalg/ideal/monomial/hilbert_series.hpp>
#include <polyalg/ideal/operations.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// Positions of variables, ascending.
using Variables = std::vector<std::size_t>;

inline bool has(const Variables& set, std::size_t x) {
  return std::binary_search(set.begin(), set.end(), x);
}

template <Field F>
bool has(const List<F>& list, const Poly<F>& f) {
  return std::find(list.begin(), list.end(), f) != list.end();
}

template <Field F>
bool is_unit(const Basis<F>& ideal) {
  return ideal.size() == 1 && degree(ideal.leading_monomials()[0]) == 0;
}

template <Field F>
std::size_t bytes_of(const List<F>& list) {
  std::size_t bytes = 0;
  for (const Poly<F>& f : list) bytes += polynomial_bytes(f);
  return bytes;
}

template <Field F>
List<F> joined(List<F> list, const List<F>& more) {
  list.insert(list.end(), more.begin(), more.end());
  return list;
}

/// The positions of a list, from its simplest polynomial on.
template <Field F>
Array<std::size_t> simplest_first(const List<F>& list) {
  Array<std::size_t> cost;
  for (const Poly<F>& f : list) cost.push_back(f.size() * static_cast<std::size_t>(degree(f) + 1));
  return sorted_indices(list.size(),
                        [&](std::size_t a, std::size_t b) { return cost[a] < cost[b]; });
}

template <Field F>
Ring<F, BlockOrder> grevlex_ring(const F& field, std::size_t variables) {
  return auxiliary_ring(field, variables, BlockOrder(OrderKind::grevlex));
}

/// The dimension and the degree of an ideal or a module. Zero has the dimension -1.
struct Size {
  std::int64_t dimension = -1;
  mpz_class degree = 0;

  friend bool operator==(const Size&, const Size&) = default;
};

/// Computes for one decomposition, and remembers how sure its least sure step was.
template <BaseField F>
class Workspace {
 public:
  explicit Workspace(const GroebnerOptions& user_options)
      : options(user_options), random(user_options.seed.value_or(0)) {}

  const GroebnerOptions& options;
  /// For choices on which only the time depends.
  Random random;

  [[nodiscard]] const Control& control() const { return options.control; }
  [[nodiscard]] const Thresholds::Decompose& thresholds() const {
    return control().thresholds->decompose;
  }
  /// A result, which is as sure as all steps so far.
  [[nodiscard]] Basis<F> signed_off(const Basis<F>& result) const {
    return Bases::at_most(result, certainty_);
  }
  /// Records a step that is only probable.
  void doubt() { certainty_ = Certainty::probable; }
  /// Counts memory that stays in use.
  void keep(const List<F>& list) { check_memory(control(), bytes_ += bytes_of(list)); }
  void release(const List<F>& list) { bytes_ -= bytes_of(list); }

  template <Field K>
  Basis<K> noted(const Basis<K>& basis) {
    certainty_ = weaker(certainty_, basis.certainty());
    return basis;
  }

  template <Field K>
  Basis<K> basis(const Ring<K, BlockOrder>& ring, const List<K>& generators) {
    check(control());
    const Basis<K> found = noted(complete_basis(ring, generators, options));
    Bases::elements(found, control());
    return found;
  }

  Basis<F> sum(const Basis<F>& ideal, const List<F>& more) {
    return basis(ideal.ring(), joined(ideal.polynomials(), more));
  }

  Basis<F> saturation(const Basis<F>& ideal, const Poly<F>& f) {
    if (is_unit(ideal) || is_constant(f) || image_proves_regular(ideal, f)) return ideal;
    return basis_of(polyalg::saturation(Ideal(ideal), f, options));
  }

  /// By the product of a list.
  Basis<F> saturation(Basis<F> ideal, const List<F>& factors) {
    for (const std::size_t i : simplest_first(factors)) ideal = saturation(ideal, factors[i]);
    return ideal;
  }

  Basis<F> quotient(const Basis<F>& ideal, const Poly<F>& f) {
    return basis_of(polyalg::quotient(Ideal(ideal), f, options));
  }

  /// Of a list that is not empty. Neighbours meet first, so that few steps are large.
  Basis<F> intersection(std::vector<Basis<F>> ideals) {
    for (std::size_t step = 1; step < ideals.size(); step *= 2) {
      for (std::size_t i = 0; i + step < ideals.size(); i += 2 * step) {
        ideals[i] =
            basis_of(polyalg::intersection(Ideal(ideals[i]), Ideal(ideals[i + step]), options));
      }
    }
    return ideals[0];
  }

  Basis<F> basis_of(const Ideal<F, BlockOrder>& ideal) { return noted(ideal.basis(options)); }

  [[nodiscard]] bool contains(const Basis<F>& ideal, const Poly<F>& f) const {
    return holds_lead(ideal, f) && ideal.contains(f, control());
  }

  [[nodiscard]] bool contains(const Basis<F>& ideal, const Basis<F>& part) const {
    check(control());
    return std::all_of(part.begin(), part.end(), [&](auto& f) { return holds_lead(ideal, f); }) &&
           std::all_of(part.begin(), part.end(),
                       [&](auto& f) { return ideal.contains(f, control()); });
  }

  template <Field K>
  [[nodiscard]] MonomialIdeal leading(const Basis<K>& ideal) const {
    return {ideal.ring().variable_count(), ideal.leading_monomials(), control()};
  }

  template <Field K>
  [[nodiscard]] Size size(const Basis<K>& ideal) const {
    const MonomialIdeal leads = leading(ideal);
    return {dimension(leads, control()), degree(leads, control())};
  }

  /// The irreducible factors. The same polynomials turn up in many branches, so they are kept.
  const std::vector<Factor<F, BlockOrder>>& factors(const Poly<F>& f) {
    if (const auto known = factors_.find(f); known != factors_.end()) return known->second;
    std::vector<Factor<F, BlockOrder>> found;
    if (is_plainly_irreducible(f)) {
      found.push_back({monic(f), 1});
    } else {
      found = factor(f, control()).factors;
    }
    check_memory(control(), bytes_ += 2 * polynomial_bytes(f));
    return factors_.emplace(f, std::move(found)).first->second;
  }

 private:
  /// Tries to prove, without an elimination, that `f` is no zero divisor. A form of degree d is
  /// none if adding it multiplies the Hilbert series by 1 - t^d, and a zero divisor stays one when
  /// it is homogenised and taken modulo a prime.
  bool image_proves_regular(const Basis<F>& ideal, const Poly<F>& f) {
    using K = ImageField<F>;
    const std::size_t n = ideal.ring().variable_count();
    const auto ring = grevlex_ring(image_field(ideal.ring().field(), random), n + 1);
    auto forms = specialized(joined(ideal.polynomials(), {f}), Point<K>(n), ring, control());
    if (!forms || degree(forms->back()) != degree(f)) return false;
    std::vector<Monomial> expected;  // The leads of the ideal, and z^d for a new variable z.
    for (Poly<K>& form : *forms) {
      form = homogenize(form, ring.variable(n));
      expected.emplace_back(form.monomial_at(0));
    }
    expected.back() = power_of_variable(n + 1, n, static_cast<std::size_t>(degree(f)));
    return hilbert_series(leading(basis(ring, *forms)), control()) ==
           hilbert_series(MonomialIdeal(n + 1, expected, control()), control());
  }

  static bool holds_lead(const Basis<F>& ideal, const Poly<F>& f) {
    const std::vector<Monomial>& leads = ideal.leading_monomials();
    return f.is_zero() || std::any_of(leads.begin(), leads.end(), [&](const Monomial& lead) {
             return divides(lead, f.monomial_at(0));
           });
  }

  /// Whether no variable divides `f`, and one occurs in a single term, to the first power.
  static bool is_plainly_irreducible(const Poly<F>& f) {
    bool linear = false;
    for (std::size_t x = 0; x < f.ring().variable_count(); ++x) {
      std::size_t terms = 0;
      std::uint64_t powers = 0;
      for (const auto term : f) {
        terms += term.monomial[x] != 0 ? 1U : 0U;
        powers += term.monomial[x];
      }
      if (terms == f.size()) return false;
      linear = linear || powers == 1;
    }
    return linear;
  }

  Certainty certainty_ = Certainty::proved;
  std::size_t bytes_ = 0;
  std::unordered_map<Poly<F>, std::vector<Factor<F, BlockOrder>>> factors_;
};

}  // namespace polyalg::detail::decompose
