#include <polyalg/univariate.hpp>

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#ifdef POLYALG_HAVE_FLINT
#include <flint/fmpq_poly.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>
#endif

namespace univariate_bench {

using namespace polyalg;

Polynomial<Rationals> chebyshev(std::int64_t degree) {
  const auto x = Ring(Rationals{}, {"x"}).variable(0);
  auto previous = x.ring().one();
  auto current = x;
  while (--degree > 0) previous = std::exchange(current, 2 * x * current - previous);
  return current;
}

void univariate_real_roots_chebyshev(benchmark::State& state) {
  const auto f = chebyshev(state.range(0));
  for ([[maybe_unused]] const auto iteration : state) {
    if (std::cmp_not_equal(real_roots(f).size(), state.range(0)))
      state.SkipWithError("wrong count");
  }
}
BENCHMARK(univariate_real_roots_chebyshev)->Arg(256)->Arg(512)->Unit(benchmark::kMillisecond);

void univariate_refine_to_bits(benchmark::State& state) {
  const RealRoot root = real_roots(chebyshev(256))[100];
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(refine(root, state.range(0)));
  }
}
BENCHMARK(univariate_refine_to_bits)->Arg(10000)->Unit(benchmark::kMillisecond);

void univariate_real_roots_sparse(benchmark::State& state) {
  const auto x = Ring(Rationals{}, {"x"}).variable(0);
  const auto f = pow(x, state.range(0)) - 3 * pow(x, 777) + 1;
  for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(real_roots(f));
}
BENCHMARK(univariate_real_roots_sparse)->Arg(100000)->Unit(benchmark::kMillisecond);

// Each case below is timed as univariate/TASK/INPUT/polyalg, and beside it as .../flint.

using Integers = std::vector<mpz_class>;

enum class Task { gcd, extended_gcd, resultant, factor, roots };

/// Two polynomials over Z, to be taken modulo `p` unless that is zero.
struct Input {
  mpz_class p;
  Integers a;
  Integers b{};
};

Integers times(const Integers& a, const Integers& b) {
  const Control control;
  detail::Pacer pacer(control);
  return detail::dense::multiply(a, b, pacer);
}

/// A product of `count` random polynomials.
Integers random_product(int count, std::size_t degree, unsigned long bits, unsigned long seed = 1) {
  gmp_randclass random(gmp_randinit_default);
  random.seed(seed);
  Integers product{1};
  while (count-- > 0) {
    Integers f(degree + 1);
    for (mpz_class& c : f) c = random.get_z_bits(bits + 1) - (mpz_class(1) << bits);
    mpz_setbit(f.back().get_mpz_t(), 0);
    product = times(product, f);
  }
  return product;
}

Integers with_random_roots(const mpz_class& p, std::size_t degree) {
  gmp_randclass random(gmp_randinit_default);
  Integers f{1};
  while (f.size() <= degree) {
    f = times(f, {random.get_z_range(p), 1});
    for (mpz_class& c : f) c %= p;
  }
  return f;
}

Input coprime_pair(std::size_t degree, unsigned long bits) {
  return {0, random_product(1, degree, bits, 2), random_product(1, degree, bits, 3)};
}

/// Of twice this degree, with a gcd of this degree.
Input related_pair(const mpz_class& p, std::size_t degree, unsigned long bits) {
  const Integers common = random_product(1, degree, bits);
  const Input rest = coprime_pair(degree, bits);
  return {p, times(common, rest.a), times(common, rest.b)};
}

/// The product of all x ± sqrt(2) ± sqrt(3) ± ..., with `count` primes.
Integers swinnerton_dyer(int count) {
  Integers f{0, 1};
  for (mpz_class p = 2; count-- > 0; mpz_nextprime(p.get_mpz_t(), p.get_mpz_t())) {
    Integers even(f.size());  // f(x + sqrt(p)) = even + odd·sqrt(p), by Horner's rule.
    Integers odd(f.size());
    for (std::size_t j = f.size(); j-- > 0;) {
      for (std::size_t i = f.size(); i-- > 0;) {
        const mpz_class next = (i == 0 ? f[j] : even[i - 1]) + p * odd[i];
        odd[i] = (i == 0 ? 0 : odd[i - 1]) + even[i];
        even[i] = next;
      }
    }
    f = times(even, even);
    odd = times(odd, odd);
    for (std::size_t i = 0; i < odd.size(); ++i) f[i] -= p * odd[i];
  }
  return f;
}

Integers binomial(std::size_t degree, int constant) {
  Integers f(degree + 1);
  f[0] = constant;
  f[degree] = 1;
  return f;
}

template <Field F>
void time_polyalg(benchmark::State& state, Task task, const F& field, const Input& input) {
  const Ring ring(field, {"x"});
  const auto convert = [&](const Integers& f) {
    PolynomialBuilder builder(ring);
    for (Exponent i = 0; i < f.size(); ++i) builder.add(f[i], Monomial{i});
    return builder.build();
  };
  const auto a = convert(input.a);
  const auto b = convert(input.b);
  for ([[maybe_unused]] const auto iteration : state) {
    if (task == Task::gcd) benchmark::DoNotOptimize(univariate_gcd(a, b));
    if (task == Task::extended_gcd) benchmark::DoNotOptimize(extended_gcd(a, b));
    if (task == Task::resultant) benchmark::DoNotOptimize(resultant(a, b));
    if (task == Task::factor) benchmark::DoNotOptimize(factor(a));
    if (task == Task::roots) benchmark::DoNotOptimize(roots(a));
  }
}

#ifdef POLYALG_HAVE_FLINT
void flint_over_q(benchmark::State& state, Task task, const fmpz_poly_struct* whole) {
  fmpq_poly_struct f[5];
  for (auto& g : f) fmpq_poly_init(&g);
  for (int i = 0; i < 2; ++i) fmpq_poly_set_fmpz_poly(f + i, whole + i);
  fmpq_t value;
  fmpq_init(value);
  for ([[maybe_unused]] const auto iteration : state) {
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    if (task == Task::gcd) fmpq_poly_gcd(f + 2, f, f + 1);
    if (task == Task::extended_gcd) fmpq_poly_xgcd(f + 2, f + 3, f + 4, f, f + 1);
    if (task == Task::resultant) fmpq_poly_resultant(value, f, f + 1);
    if (task == Task::factor) fmpz_poly_factor(factors, whole);
    fmpz_poly_factor_clear(factors);
  }
  fmpq_clear(value);
  for (auto& g : f) fmpq_poly_clear(&g);
}

void flint_modulo_word(benchmark::State& state, Task task, const fmpz_poly_struct* whole,
                       unsigned long p) {
  nmod_poly_struct f[3];
  for (auto& g : f) nmod_poly_init(&g, p);
  for (int i = 0; i < 2; ++i) fmpz_poly_get_nmod_poly(f + i, whole + i);
  for ([[maybe_unused]] const auto iteration : state) {
    nmod_poly_factor_t factors;
    nmod_poly_factor_init(factors);
    if (task == Task::gcd) nmod_poly_gcd(f + 2, f, f + 1);
    if (task == Task::factor) nmod_poly_factor(factors, f);
    if (task == Task::roots) nmod_poly_roots(factors, f, 1);
    nmod_poly_factor_clear(factors);
  }
  for (auto& g : f) nmod_poly_clear(&g);
}

void flint_modulo_integer(benchmark::State& state, Task task, const fmpz_poly_struct* whole,
                          const fmpz_t p) {
  fmpz_mod_ctx_t field;
  fmpz_mod_ctx_init(field, p);
  fmpz_mod_poly_struct f[3];
  for (auto& g : f) fmpz_mod_poly_init(&g, field);
  for (int i = 0; i < 2; ++i) fmpz_mod_poly_set_fmpz_poly(f + i, whole + i, field);
  for ([[maybe_unused]] const auto iteration : state) {
    fmpz_mod_poly_factor_t factors;
    fmpz_mod_poly_factor_init(factors, field);
    if (task == Task::gcd) fmpz_mod_poly_gcd(f + 2, f, f + 1, field);
    if (task == Task::factor) fmpz_mod_poly_factor(factors, f, field);
    if (task == Task::roots) fmpz_mod_poly_roots(factors, f, 1, field);
    fmpz_mod_poly_factor_clear(factors, field);
  }
  for (auto& g : f) fmpz_mod_poly_clear(&g, field);
  fmpz_mod_ctx_clear(field);
}

void time_flint(benchmark::State& state, Task task, const Input& input) {
  fmpz_t n;
  fmpz_init(n);
  fmpz_poly_struct whole[2];
  for (int k = 0; k < 2; ++k) {
    fmpz_poly_init(whole + k);
    long i = 0;
    for (const mpz_class& c : k == 0 ? input.a : input.b) {
      fmpz_set_mpz(n, c.get_mpz_t());
      fmpz_poly_set_coeff_fmpz(whole + k, i++, n);
    }
  }
  fmpz_set_mpz(n, input.p.get_mpz_t());
  if (input.p == 0) {
    flint_over_q(state, task, whole);
  } else if (input.p.fits_ulong_p()) {
    flint_modulo_word(state, task, whole, input.p.get_ui());
  } else {
    flint_modulo_integer(state, task, whole, n);
  }
  for (auto& g : whole) fmpz_poly_clear(&g);
  fmpz_clear(n);
}
#endif

void compare(const std::string& name, Task task, const std::function<Input()>& make) {
  benchmark::RegisterBenchmark(("univariate/" + name + "/polyalg").c_str(),
                               [=](benchmark::State& state) {
                                 const Input input = make();
                                 if (input.p == 0)
                                   return time_polyalg(state, task, Rationals{}, input);
                                 if (!input.p.fits_ulong_p())
                                   return time_polyalg(state, task, BigPrimeField(input.p), input);
                                 time_polyalg(state, task, PrimeField(input.p.get_ui()), input);
                               })
      ->Unit(benchmark::kMillisecond);
#ifdef POLYALG_HAVE_FLINT
  benchmark::RegisterBenchmark(("univariate/" + name + "/flint").c_str(),
                               [=](benchmark::State& state) { time_flint(state, task, make()); })
      ->Unit(benchmark::kMillisecond);
#endif
}

[[maybe_unused]] const bool registered = [] {
  for (const unsigned long bits : {2U, 15U, 31U, 64U, 254U}) {
    mpz_class p = mpz_class(1) << (bits - 1);
    if (bits > 2) mpz_nextprime(p.get_mpz_t(), p.get_mpz_t());
    const std::string field = "p" + std::to_string(bits);
    const std::size_t degree = bits > 64 ? 200 : 1000;
    compare("gcd/short-" + field, Task::gcd, [=] { return related_pair(p, 50, bits); });
    compare("gcd/long-" + field, Task::gcd, [=] { return related_pair(p, 10 * degree, bits); });
    compare("factor/random-" + field, Task::factor,
            [=] { return Input{p, random_product(1, degree, bits)}; });
    compare("roots/split-" + field, Task::roots,
            [=] { return Input{p, with_random_roots(p, degree)}; });
  }
  compare("gcd/long-q", Task::gcd, [] { return related_pair(0, 2000, 20); });
  compare("gcd/wide-q", Task::gcd, [] { return related_pair(0, 20, 10000); });
  compare("extended_gcd/long-q", Task::extended_gcd, [] { return coprime_pair(300, 7); });
  compare("extended_gcd/wide-q", Task::extended_gcd, [] { return coprime_pair(20, 3000); });
  compare("resultant/long-q", Task::resultant, [] { return coprime_pair(300, 30); });
  compare("factor/two-q", Task::factor, [] { return Input{0, random_product(2, 500, 8)}; });
  compare("factor/many-q", Task::factor, [] { return Input{0, random_product(40, 4, 10)}; });
  compare("factor/wide-q", Task::factor, [] { return Input{0, random_product(4, 30, 3000)}; });
  compare("factor/swinnerton-dyer8", Task::factor, [] { return Input{0, swinnerton_dyer(8)}; });
  compare("factor/roots-of-unity240", Task::factor, [] { return Input{0, binomial(240, -1)}; });
  return true;
}();

}  // namespace univariate_bench
