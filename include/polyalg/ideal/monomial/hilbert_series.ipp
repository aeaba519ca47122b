#pragma once

#include <polyalg/core/paced_growth.hpp>
#include <polyalg/field/concept.hpp>
#include <polyalg/groebner/hilbert/numerator.hpp>
#include <polyalg/ideal/monomial/hilbert_series.hpp>

namespace polyalg {

namespace detail::hilbert {

inline HilbertSeries series_of(HilbertNumerator numerator, std::size_t power) {
  HilbertSeries series{{}, power};
  series.numerator.reserve(numerator.size());
  for (HilbertTerm& term : numerator)
    series.numerator.emplace_back(term.power, std::move(term.coefficient));
  return series;
}

/// The coefficient of (1 - t)^k in the numerator.
inline mpz_class taylor_coefficient(const HilbertSeries& series, std::size_t k, Pacer& pacer) {
  mpz_class sum;
  mpz_class binomial;
  for (const auto& [power, coefficient] : series.numerator) {
    pacer.tick(k + 1);
    mpz_bin_uiui(binomial.get_mpz_t(), power, k);
    sum += coefficient * binomial;
  }
  return k % 2 == 0 ? sum : mpz_class(-sum);
}

/// How many factors 1 - t cancel.
inline std::size_t common_factors(const HilbertSeries& series, Pacer& pacer) {
  std::size_t k = 0;
  while (k < series.power && taylor_coefficient(series, k, pacer) == 0) ++k;
  return k;
}

/// Each (1 - t)^-(j + 1) in the series adds the binomial coefficient (s + j choose j).
POLYALG_ENGINE std::vector<mpq_class> polynomial(const HilbertSeries& series, Pacer& pacer) {
  std::vector<mpq_class> sum(series.power - common_factors(series, pacer));
  std::vector<mpq_class> binomial(sum.size());
  for (std::size_t j = 0; j < sum.size(); ++j) {
    for (std::size_t i = j; i > 0; --i) {
      pacer.tick(element_work(binomial[i - 1]));
      binomial[i] += binomial[i - 1] / j;
    }
    binomial[0] = 1;
    const mpz_class weight = taylor_coefficient(series, series.power - 1 - j, pacer);
    for (std::size_t i = 0; i <= j; ++i) {
      pacer.tick(element_work(binomial[i]));
      sum[i] += weight * binomial[i];
    }
  }
  return sum;
}

/// The numerator's first term degree·(1 - t)^codimension, as a value for `recurse`. It stays small
/// whatever the exponents, and degrees are positive, so that none cancel.
struct FirstTerms {
  struct Value {
    using MovesAsBytes = Value;

    std::size_t codimension;
    mpz_class degree;
  };

  static Value of_few(const Generators& ideal, Pacer& pacer) {
    const HilbertSeries series = series_of(inclusion_exclusion(ideal), ideal.variables);
    const std::size_t codimension = common_factors(series, pacer);
    return {codimension, taylor_coefficient(series, codimension, pacer)};
  }
  static Value add(Value a, Value b, std::uint64_t /*shift*/, Pacer& /*pacer*/) {
    if (a.codimension == b.codimension) a.degree += b.degree;
    return std::move(a.codimension <= b.codimension ? a : b);
  }
  static Value multiply(const Value& a, const Value& b, Pacer& /*pacer*/) {
    return {a.codimension + b.codimension, a.degree * b.degree};
  }
};

inline FirstTerms::Value first_term(const MonomialIdeal& ideal, const Control& control) {
  Generators generators{ideal.variable_count()};
  for (const Monomial& generator : ideal.generators()) generators.append(generator);
  Pacer pacer(control);
  return recurse(FirstTerms{}, std::move(generators), pacer);
}

}  // namespace detail::hilbert

POLYALG_ENGINE HilbertSeries hilbert_series(const MonomialIdeal& ideal, const Control& control) {
  const std::vector<MonomialView> views(ideal.generators().begin(), ideal.generators().end());
  return detail::hilbert::series_of(
      detail::hilbert_numerator(ideal.variable_count(), views, control), ideal.variable_count());
}

POLYALG_ENGINE mpz_class coefficient(const HilbertSeries& series, std::int64_t at,
                                     const Control& control) {
  if (at < 0) return 0;
  detail::Pacer pacer(control);
  mpz_class sum;
  for (const auto& [power, factor] : series.numerator) {
    pacer.tick(1 + series.power);
    detail::add_hilbert_value(sum, series.power, power, factor, static_cast<std::uint64_t>(at));
  }
  return sum;
}

POLYALG_ENGINE HilbertSeries lowest_terms(HilbertSeries series, const Control& control) {
  constexpr std::size_t bytes_per_term = 64;
  detail::Pacer pacer(control);
  for (std::size_t k = detail::hilbert::common_factors(series, pacer); k > 0; --k) {
    decltype(series.numerator) sums;
    mpz_class sum;
    for (std::size_t i = 0; i + 1 < series.numerator.size(); ++i) {
      sum += series.numerator[i].second;
      if (sum == 0) continue;
      const std::uint64_t first = series.numerator[i].first;
      const std::uint64_t last = series.numerator[i + 1].first;
      if (sums.size() + (last - first) > detail::hilbert::most_terms) {
        throw LimitExceeded("the Hilbert series in lowest terms has over 2^22 terms");
      }
      detail::check_memory(control, (sums.size() + last - first) * bytes_per_term);
      detail::reserve_more(sums, last - first, pacer);
      for (std::uint64_t power = first; power < last; ++power) {
        pacer.tick();
        sums.emplace_back(power, sum);
      }
    }
    series = {std::move(sums), series.power - 1};
  }
  return series;
}

POLYALG_ENGINE std::int64_t dimension(const MonomialIdeal& ideal, const Control& control) {
  // The radical has the same dimension, and often far fewer generators.
  const auto first = detail::hilbert::first_term(radical(ideal, control), control);
  return first.degree == 0 ? -1
                           : static_cast<std::int64_t>(ideal.variable_count() - first.codimension);
}

POLYALG_ENGINE mpz_class degree(const MonomialIdeal& ideal, const Control& control) {
  return detail::hilbert::first_term(ideal, control).degree;
}

POLYALG_ENGINE std::string to_string(const HilbertSeries& series) {
  std::string text;
  for (const auto& [power, coefficient] : series.numerator) {
    const bool negative = coefficient < 0;
    text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    const mpz_class size = abs(coefficient);
    if (size != 1 || power == 0) text += size.get_str() + (power == 0 ? "" : "*");
    if (power > 0) text += power == 1 ? "t" : "t^" + std::to_string(power);
  }
  if (text.empty()) return "0";
  if (series.power == 0) return text;
  if (series.numerator.size() > 1) text = '(' + text + ')';
  return text + "/(1 - t)" + (series.power == 1 ? "" : '^' + std::to_string(series.power));
}

}  // namespace polyalg
