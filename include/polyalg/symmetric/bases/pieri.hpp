#pragma once

// Multiplication by e_k in the monomial and the Schur basis, on partitions alone.

#include <polyalg/field/concept.hpp>
#include <polyalg/symmetric/bases/symmetric_polynomial.hpp>
#include <polyalg/symmetric/partitions/partition_sum.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::symmetric {

/// Past this, the numbers in the expansion of one power fill gigabytes.
inline void require_moderate_power(std::uint64_t exponent) {
  if (exponent > 65536) {
    throw LimitExceeded("a change of basis would expand a power or an index of " +
                        std::to_string(exponent) + ", and the limit is 65536");
  }
}

inline mpz_class binomial(std::uint64_t n, std::uint64_t k) {
  mpz_class result;
  mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
}

/// e_k·b_μ is a sum over the ways to add 1 to k of the n parts of μ. For b = s each shape counts
/// once (Pieri's rule), and for b = m as often as its monomial arises.
template <Field F>
class PieriRule {
 public:
  using Element = typename F::Element;
  /// Coefficients, some perhaps zero, of the members of the basis.
  using Sum = PartitionSum<Element>;

  PieriRule(const F& field, std::size_t n, SymmetricBasis basis, const Control& control)
      : field_(field), n_(n), schur_(basis == SymmetricBasis::schur), pacer_(control) {}

  [[nodiscard]] const F& field() const { return field_; }
  [[nodiscard]] std::size_t variable_count() const { return n_; }
  Pacer& pacer() { return pacer_; }

  /// sum += a·b·(the member for `parts`).
  void add(Sum& sum, MonomialView parts, const Element& a, const Element& b) {
    const std::size_t bytes = 64 + element_bytes(a) + element_bytes(b) + 4 * parts.size();
    pacer_.tick(bytes / 64);
    std::size_t place = sum.find(parts);
    if (place == HashIndex::none) {
      // A few sums of about this size are alive at once.
      require_room(pacer_.control(), 3 * static_cast<double>(sum.size() * bytes));
      place = sum.append(parts, field_.zero(), pacer_);
    }
    add_product(field_, sum.coefficient_at(place), a, b);
  }

  /// sum += c·f.
  void add(Sum& sum, const Sum& f, const Element& c) {
    for (std::size_t i = 0; i < f.size(); ++i) add(sum, f.parts(i), f.coefficient_at(i), c);
  }

  /// sum += f·e_k^exponent, for k from 1 to n.
  void add_times_elementary(Sum& sum, Sum f, std::size_t k, Exponent exponent) {
    if (k == n_) return add_raised(sum, f, exponent);
    require_moderate_power(exponent);
    for (; exponent > 0; --exponent) {
      Sum product;
      for (std::size_t i = 0; i < f.size(); ++i) {
        if (field_.is_zero(f.coefficient_at(i))) continue;
        add_strips(exponent == 1 ? sum : product, f.parts(i), f.coefficient_at(i), k);
      }
      f = std::move(product);
    }
  }

  /// sum += c·e_1^exponent.
  void add_first_power(Sum& sum, const Element& c, Exponent exponent) {
    if (n_ == 1 || exponent == 0) return add(sum, Parts(exponent == 0 ? 0 : 1, exponent), c, one_);
    if (exponent > 64) return add(sum, first_power(exponent), c);
    if (!first_powers_.contains(exponent)) first_powers_.emplace(exponent, first_power(exponent));
    add(sum, first_powers_.at(exponent), c);
  }

 private:
  struct Run {
    Exponent value;
    std::size_t first;
    std::size_t count;
  };

  /// The multinomial theorem, or the hook length formula.
  Sum first_power(Exponent exponent) {
    require_moderate_power(exponent);
    Sum power;
    for_each_partition(exponent, n_, exponent, pacer_, [&](const Parts& parts) {
      mpz_class count = 1;
      mpz_class divisor = 1;
      for (std::size_t i = 0, total = 0; i < parts.size(); ++i) {
        pacer_.tick(parts.size() + parts[i]);
        count *= binomial(total += parts[i], parts[i]);
        for (std::size_t j = i + 1; schur_ && j < parts.size(); ++j) {
          count *= parts[i] - parts[j] + j - i;
          divisor *= parts[i] + j - i;
        }
      }
      add(power, parts, field_.from_integer(count / divisor), one_);
    });
    return power;
  }

  void add_raised(Sum& sum, const Sum& f, Exponent exponent) {
    for (std::size_t i = 0; i < f.size(); ++i) {
      shape_.assign(f.parts(i).begin(), f.parts(i).end());
      shape_.resize(n_);
      for (Exponent& part : shape_) part += exponent;
      require_valid_exponents(shape_);
      add(sum, shape_, f.coefficient_at(i), one_);
    }
  }

  void add_strips(Sum& sum, MonomialView parts, const Element& c, std::size_t k) {
    if (parts.size() != 0 && parts[0] == max_exponent) throw ExponentOverflow();
    shape_.assign(parts.begin(), parts.end());
    runs_.clear();
    std::size_t first = 0;
    for_each_run(shape_, [&](Exponent value, std::size_t count) {
      runs_.push_back({value, first, count});
      first += count;
    });
    raise(sum, c, 0, k, 0, one_);
  }

  /// Raises `left` parts from this run on. `stayed` parts of the run before were not raised, and
  /// `ways` counts the choices so far that lead to one monomial.
  void raise(Sum& sum, const Element& c, std::size_t run, std::size_t left, std::size_t stayed,
             const Element& ways) {
    const std::size_t length = shape_.size();
    const auto [value, first, count] =
        run < runs_.size() ? runs_[run] : Run{0, length, n_ - length};
    const std::size_t joining =
        !schur_ && run > 0 && runs_[run - 1].value == value + 1 ? stayed : 0;
    const std::size_t room_after = n_ - first - count;
    for (std::size_t raised = left - std::min(left, room_after); raised <= std::min(left, count);
         ++raised) {
      if (value == 0) shape_.resize(length + raised);
      std::fill_n(shape_.data() + first, raised, value + 1);
      const auto go_on = [&, count = count](const Element& all_ways) {
        if (raised == left) return add(sum, shape_, c, all_ways);
        raise(sum, c, run + 1, left - raised, count - raised, all_ways);
      };
      if (joining == 0 || raised == 0) {
        go_on(ways);
      } else if (&ways == &one_) {
        go_on(choose(joining + raised, raised));
      } else {
        go_on(field_.multiply(ways, choose(joining + raised, raised)));
      }
      std::fill_n(shape_.data() + first, raised, value);
      shape_.resize(length);
    }
  }

  const Element& choose(std::size_t n, std::size_t k) {
    auto place = binomials_.find({n, k});
    if (place == binomials_.end()) {
      place = binomials_.emplace(std::pair{n, k}, field_.from_integer(binomial(n, k))).first;
    }
    return place->second;
  }

  F field_;
  Element one_ = field_.one();
  std::size_t n_;
  bool schur_;
  Pacer pacer_;
  std::vector<Run> runs_;
  Parts shape_;
  std::map<Exponent, Sum> first_powers_;
  std::map<std::pair<std::size_t, std::size_t>, Element> binomials_;
};

}  // namespace polyalg::detail::symmetric
