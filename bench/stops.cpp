// How late a stop takes effect. Each computation is stopped at four moments of CPU time, and
// `late_ms` is the longest that it then took to throw, the freeing of its memory included.
// `stopped` counts the runs that had not finished by their moment.

#include <polyalg/core/random.hpp>
#include <polyalg/polyalg.hpp>
#include <polyalg/symmetric/elimination.hpp>

#include <benchmark/benchmark.h>
#include <sys/time.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <functional>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "families.hpp"

namespace stops_bench {

using namespace polyalg;
using families::make_ring;

std::atomic<bool> stop = false;
std::atomic<double> stopped_at = 0;
const Control control{.stop = &stop, .memory_limit = std::size_t{1} << 34};
const GroebnerOptions options{.control = control};
const SymmetricOptions symmetric{.control = control};
const LogicOptions logic{.control = control};

double cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

/// Sets `stop` after so much CPU time, or never for 0.
void stop_after(double seconds) {
  std::signal(SIGPROF, [](int) {
    stopped_at = cpu_seconds();
    stop = true;
  });
  const auto micro = static_cast<long>(1e6 * seconds);
  const itimerval timer{{}, {micro / 1'000'000, micro % 1'000'000}};
  setitimer(ITIMER_PROF, &timer, nullptr);
  stop = false;
}

void measure(benchmark::State& state, double last_moment, const std::function<void()>& compute) {
  double late = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    for (const double share : {0.1, 0.3, 0.6, 1.0}) {
      stop_after(share * last_moment);
      try {
        compute();
      } catch (const Stopped&) {
        ++state.counters["stopped"].value;
      }
      if (stop) late = std::max(late, cpu_seconds() - stopped_at);
      stop_after(0);
    }
  }
  state.counters["late_ms"] = 1000 * late;
}

/// Times `CALL` on `in`, which is `INPUT` and is made beforehand.
#define STOPS(NAME, LAST_MOMENT, INPUT, CALL)                                                   \
  benchmark::RegisterBenchmark("stops/" NAME,                                                   \
                               [](benchmark::State& state) {                                    \
                                 [[maybe_unused]] const auto in = INPUT;                        \
                                 measure(state, LAST_MOMENT, [&] { static_cast<void>(CALL); }); \
                               })                                                               \
      ->Iterations(1)                                                                           \
      ->Unit(benchmark::kSecond)

const Rationals q;
const PrimeField small(32003);
const PrimeField wide(4611686018427387847);

/// In one variable, with random coefficients of up to 64·words bits.
template <Field F>
Polynomial<F> dense(const F& field, Exponent degree, int words = 1) {
  detail::Random random(degree);
  PolynomialBuilder builder(make_ring(field, 1));
  for (Exponent i = degree + 1; i-- > 0;) {
    mpz_class c;
    for (int word = 0; word < words; ++word) c = (c << 64) + random.next();
    builder.add(random.below(2) == 0 ? c : mpz_class(-c), Monomial{i});
  }
  return builder.build();
}

template <Field F>
auto two_dense(const F& field, Exponent degree) {
  return std::pair(dense(field, degree), dense(field, degree - 1));
}

Polynomial<Rationals> in_x(const char* text) { return Ring(q, {"x"}).parse(text); }

void univariate() {
  constexpr Exponent top = 1 << 20;
  STOPS("univariate/factor_modular", 2, dense(wide, 20000), factor(in, control));
  STOPS("univariate/factor_top_degree", 3, make_ring(wide, 1).parse("x1^1048576 + x1 + 3"),
        factor(in, control));
  STOPS("univariate/factor_top_degree_q", 3, in_x("x^1048576 + x + 3"), factor(in, control));
  STOPS("univariate/factor_big_prime", 3,
        make_ring(BigPrimeField((mpz_class(1) << 255) - 19), 1).parse("x1^200000 + x1 + 3"),
        factor(in, control));
  STOPS("univariate/factor_cyclotomic", 2, in_x("x^720720 - 1"), factor(in, control));
  STOPS("univariate/roots", 1, dense(q, 3000, 10) * dense(q, 1, 3000), roots(in, control));
  STOPS("univariate/square_free", 1, dense(q, top), square_free_decomposition(in, control));
  STOPS("univariate/gcd", 1, two_dense(wide, top), univariate_gcd(in.first, in.second, control));
  STOPS("univariate/extended_gcd", 1, two_dense(q, 300),
        extended_gcd(in.first, in.second, control));
  STOPS("univariate/resultant", 1, two_dense(q, 3000), resultant(in.first, in.second, control));
  STOPS("univariate/discriminant", 1, dense(q, top), discriminant(in, control));
  STOPS("univariate/real_roots", 2, in_x("x^10000 - 2*(1000*x - 1)^2"), real_roots(in, control));
  STOPS("univariate/refine", 1, real_roots(in_x("x^200 - x - 1"))[0],
        refine(in, 4'000'000, control));
}

template <Field F>
auto family(const char* name, std::size_t size, const F& field) {
  return families::generate(name, size, field);
}

/// (1 + the sum of the variables)^degree.
template <Field F>
Polynomial<F> full(const F& field, std::size_t count, int degree) {
  const auto x = variables(make_ring(field, count));
  return pow(std::accumulate(x.begin(), x.end(), x[0].ring().one()), degree);
}

void polynomials() {
  STOPS("polynomial/multiply", 2, full(q, 5, 25), multiply(in, in, control));
  STOPS("polynomial/pow", 2, full(small, 12, 1), pow(in, 40, control));
  STOPS("polynomial/substitute", 1, full(q, 4, 40),
        substitute(in, in.ring().variable(0), full(q, 4, 3), control));
  STOPS("polynomial/evaluate", 0.5, full(q, 4, 60),
        evaluate(in, std::vector(4, mpq_class(123456789, 1000000007)), control));
  STOPS("polynomial/exact_quotient", 1, std::pair(full(q, 4, 50), full(q, 4, 25)),
        exact_quotient(in.first, in.second, control));
  STOPS("polynomial/divide", 1, std::pair(full(q, 8, 12), family("katsura", 8, q)),
        divide(in.first, in.second, control));
}

void bases() {
  static const GroebnerOptions proved{.certainty = Certainty::proved, .control = control};
  STOPS("groebner/modular", 8, family("cyclic", 9, small), groebner_basis(in, options));
  STOPS("groebner/wide", 3, family("noon", 9, wide), groebner_basis(in, options));
  STOPS("groebner/rational", 6, family("katsura", 12, q), groebner_basis(in, options));
  STOPS("groebner/proof", 3, family("katsura", 10, q), groebner_basis(in, proved));
  STOPS("groebner/buchberger", 2, family("cyclic", 7, q), buchberger(in, options));
  STOPS("groebner/cofactors", 1, family("cyclic", 7, small), basis_with_cofactors(in, options));
  STOPS("groebner/criterion", 1, groebner_basis(family("katsura", 9, q)).polynomials(),
        is_groebner_basis(in, control));
  STOPS("groebner/fglm", 1, groebner_basis(family("katsura", 13, small)),
        change_order(in, Lex{}, options));
  STOPS("groebner/fglm_rational", 3, groebner_basis(family("katsura", 10, q)),
        change_order(in, Lex{}, options));
  STOPS("groebner/fglm_proof", 3, groebner_basis(family("katsura", 9, q)),
        change_order(in, Lex{}, proved));
  STOPS("groebner/hilbert_route", 2, groebner_basis(family("cyclic", 8, small)),
        change_order(in, Lex{}, options));
  STOPS("groebner/normal_forms", 2, groebner_basis(family("katsura", 10, q)),
        normal_forms(in, {full(q, 10, 10)}, options));
}

MonomialIdeal random_monomials(std::size_t variables, int degree, int count) {
  detail::Random random(1);
  std::vector<Monomial> monomials;
  while (count-- > 0) {
    std::vector<Exponent> exponents(variables);
    for (int left = degree; left > 0; --left) ++exponents[random.below(variables)];
    monomials.emplace_back(exponents);
  }
  return {variables, monomials};
}

/// The sum of the variables, modulo the ideal.
template <Field F>
Coset<F> linear_coset(const std::vector<Polynomial<F>>& system) {
  const auto x = variables(system[0].ring());
  return QuotientRing(Ideal(system))(std::accumulate(x.begin(), x.end(), system[0].ring().one()));
}

auto with_common_factor(int degree) {
  const auto [x, y, z] = variables<3>(make_ring(q, 3));
  const auto common = pow(1 + x + y + z, degree) + x;
  return std::pair(common * (pow(2 + x - y + 3 * z, degree) + y),
                   common * (pow(3 - x + 2 * y + z, degree) + z));
}

void factors() {
  STOPS("factor/gcd", 1, with_common_factor(50), gcd(in.first, in.second, control));
  STOPS("factor/factor", 1, with_common_factor(40).first, factor(in, control));
  STOPS("factor/resultant", 2, with_common_factor(10),
        resultant(in.first + 1, in.second, in.first.ring().variable(0), control));
}

void ideals() {
  STOPS("ideal/basis", 1, family("cyclic", 9, q), Ideal(in).basis(options));
  STOPS("ideal/contains", 1, Ideal(Ideal(family("katsura", 8, q)).basis()),
        in.contains(pow(in.generators()[0] + 2, 15, control), options));
  STOPS("ideal/pow", 1, Ideal(family("katsura", 8, q)), pow(in, 8, control));
  STOPS("ideal/eliminate", 1, family("katsura", 13, small),
        eliminate(Ideal(in),
                  {in[0].ring().variable(0), in[0].ring().variable(1), in[0].ring().variable(2)},
                  options));
  STOPS("ideal/elimination_ideals", 1, family("katsura", 10, q),
        elimination_ideals(Ideal(in), options));
  STOPS("ideal/intersection", 1, std::pair(family("katsura", 8, q), family("cyclic", 8, q)),
        intersection(Ideal(in.first), Ideal(in.second), options));
  STOPS("ideal/quotient", 0.4, family("cyclic", 8, small), quotient(Ideal(in), in[1] + 1, options));
  STOPS("ideal/saturation", 1, family("cyclic", 8, q), saturation(Ideal(in), in[1] + 1, options));
  STOPS("ideal/radical", 2, family("katsura", 13, small), radical(Ideal(in), options));
  STOPS("ideal/implicitize", 1, std::vector({dense(q, 60), dense(q, 59)}),
        implicitize(make_ring(q, 2), in, options));
  STOPS("ideal/syzygies", 1, family("katsura", 9, small), syzygies(Ideal(in), options));
  STOPS("ideal/cofactors", 1, family("katsura", 9, q),
        cofactors(Ideal(in).basis(options).polynomials().back(), Ideal(in), options));
  STOPS("ideal/hilbert_series", 1, random_monomials(40, 4, 3000), hilbert_series(in, control));
  STOPS("ideal/dimension", 1, random_monomials(200, 3, 3000), dimension(in, control));
  STOPS("ideal/hilbert_polynomial", 2, Ideal(make_ring(small, 3000), {}),
        hilbert_polynomial(in, options));
  STOPS("ideal/lowest_terms", 0.5, hilbert_series(MonomialIdeal(2, {{2000000, 0}, {0, 2000000}})),
        lowest_terms(in, control));
  STOPS("ideal/monomial_ideal", 0.2, random_monomials(12, 12, 20000),
        in.contains(MonomialIdeal(12, in.generators(), control), control));
  STOPS("ideal/standard_monomials", 1,
        Ideal({make_ring(small, 2).parse("x1^2000"), make_ring(small, 2).parse("x2^2000")}),
        standard_monomials(in, options));
  STOPS("ideal/coset_pow", 1, linear_coset(family("katsura", 7, q)), pow(in, 1000000, control));
  STOPS("ideal/inverse", 1, linear_coset(family("katsura", 9, q)), inverse(in, options));
  STOPS("ideal/multiplication_matrix", 1, pow(linear_coset(family("katsura", 9, q)), 4),
        multiplication_matrix(in, control));
  STOPS("ideal/minimal_polynomial", 1, linear_coset(family("katsura", 9, q)),
        minimal_polynomial(in, in_x("x"), options));
}

void solve() {
  static const GroebnerOptions proved{.certainty = Certainty::proved, .control = control};
  STOPS("solve/real_solutions", 2, family("katsura", 10, q), real_solutions(Ideal(in), options));
  STOPS("solve/proof", 8, family("katsura", 10, q), univariate_representation(Ideal(in), proved));
  STOPS("solve/count_solutions", 1, family("katsura", 12, small),
        count_solutions(Ideal(in), options));
  STOPS("solve/solutions", 1,
        std::vector(
            {make_ring(small, 2).parse("x1^16001 - 1"), make_ring(small, 2).parse("x2^2 - x1")}),
        solutions(Ideal(in), options));
  STOPS("solve/refine", 1, real_solutions(Ideal(family("katsura", 7, q)))[1],
        refine(in, 4'000'000, control));
}

void symmetric_polynomials() {
  using enum SymmetricBasis;
  STOPS("symmetric/to_elementary", 5, SymmetricPolynomial(q, 70, monomial, {70}),
        to_elementary(in, symmetric));
  STOPS("symmetric/to_schur", 4, SymmetricPolynomial(q, 60, power_sum, {20, 20, 20}),
        to_basis(in, schur, symmetric));
  STOPS("symmetric/to_power_sums", 4, SymmetricPolynomial(q, 60, elementary, {60}),
        to_basis(in, power_sum, symmetric));
  STOPS("symmetric/to_monomial", 4,
        SymmetricPolynomial(q, 60, elementary, Partition(std::vector<Exponent>(60, 1))),
        to_basis(in, monomial, symmetric));
  STOPS("symmetric/expand", 2, make_ring(q, 12), complete_homogeneous(in, 12, symmetric));
  STOPS("symmetric/discriminant", 1, 11, discriminant(q, 11, control));
  STOPS("symmetric/is_symmetric", 0.3, complete_homogeneous(make_ring(small, 12), 11),
        is_symmetric(in, symmetric));
  STOPS("symmetric/leading_terms", 1, polyalg::power_sum(make_ring(q, 30), 30),
        to_elementary_by_leading_terms(in, symmetric));
  STOPS("symmetric/undetermined", 1, polyalg::power_sum(make_ring(q, 30), 30),
        to_elementary_by_undetermined_coefficients(in, symmetric));
  STOPS("symmetric/elimination", 1, polyalg::power_sum(make_ring(q, 12), 30),
        to_elementary_by_elimination(in, symmetric));
  STOPS("symmetric/partitions", 0.5, 75, partitions(75, {.control = control}));
  STOPS("symmetric/group", 0.2, 10, symmetric_group(10, control));
  STOPS("symmetric/multiplication_table", 0.5, 7, multiplication_table(7, control));
  STOPS("symmetric/power_sums_of_roots", 1, dense(q, 100),
        power_sums_of_roots(in, 100000, control));
}

std::vector<int> numbers(std::size_t count) {
  std::vector<int> list(count);
  std::iota(list.begin(), list.end(), 1);
  return list;
}

/// Each of `half` elements is below each of as many more.
Poset<int> two_levels(int half) {
  return {numbers(2 * static_cast<std::size_t>(half)),
          [&](int a, int b) { return a == b || (a <= half && b > half); }};
}

void lattices() {
  STOPS("lattice/poset", 0.5, numbers(16000),
        Poset(in, [](int a, int b) { return a % b == 0; }, control));
  STOPS("lattice/dual", 1, two_levels(3000), dual(in, control));
  STOPS("lattice/product", 1, two_levels(90), product(in, in, control));
  STOPS("lattice/subset_lattice", 1, numbers(15), subset_lattice(in, control));
  STOPS("lattice/is_boolean", 0.5, subset_lattice(numbers(15)), is_boolean(in, control));
  STOPS("lattice/find_isomorphism", 0.15, subset_lattice(numbers(15)),
        find_isomorphism(in, in, control));
  STOPS("lattice/find_diamond", 0.5, product(pentagon_lattice(), chain_lattice(2000)),
        find_diamond(in, control));
  STOPS("lattice/homomorphism", 0.5, chain_lattice(10000),
        is_lattice_homomorphism(in, in, [](std::size_t a) { return a; }, control));
  STOPS("lattice/integer_divisors", 0.5,
        mpz_class(((mpz_class(1) << 2203) - 1) * ((mpz_class(1) << 1279) - 1)),
        divisor_lattice(in, control));
  STOPS("lattice/polynomial_divisors", 1, in_x("x^144 - 1"), divisor_lattice(in, control));
}

Formula x(int i) { return Formula::variable('x' + std::to_string(i)); }

/// The text of its negation normal form doubles with each variable.
Formula parity(int n) { return n == 1 ? x(1) : parity(n - 1) ^ x(n); }

/// With the variables in ascending order, its diagram has some 2^n nodes.
Formula halves_equal(int n) {
  std::vector<Formula> first;
  std::vector<Formula> pairs;
  for (int i = 1; i <= n; ++i) {
    first.push_back(x(i));
    pairs.push_back(iff(x(i), x(n + i)));
  }
  return disjoin(first) & conjoin(pairs);
}

Cnf random_cnf(std::size_t variables, std::size_t clauses) {
  detail::Random random(1);
  Cnf cnf{variables, std::vector(clauses, std::vector<int>(3))};
  for (auto& clause : cnf.clauses) {
    for (int& literal : clause) {
      literal = static_cast<int>(1 + random.below(variables)) * (random.below(2) == 0 ? 1 : -1);
    }
  }
  return cnf;
}

void formulas() {
  STOPS("boolean/count_models", 3, halves_equal(22), count_models(in, logic));
  STOPS("boolean/all_models", 0.2, parity(18), all_models(in, logic));
  STOPS("boolean/full_dnf", 0.15, parity(18), full_dnf(in, logic));
  STOPS("boolean/prime_implicants", 1, to_formula(random_cnf(34, 30)), prime_implicants(in, logic));
  STOPS("boolean/minimal_dnf", 1, to_formula(random_cnf(28, 30)), minimal_dnf(in, logic));
  STOPS("boolean/truth_table", 0.5, halves_equal(15), truth_table(in, logic));
  STOPS("boolean/to_formula", 0.5, random_cnf(100000, 500000), to_formula(in, control));
  STOPS("boolean/to_cnf", 1, !to_formula(random_cnf(100000, 500000)), to_cnf(in, control));
  STOPS("boolean/to_string", 2, negation_normal_form(parity(25)), to_string(in, control));
  STOPS("boolean/to_svg", 0.3, SwitchingNetwork(parity(18)), to_svg(in, control));
  STOPS("boolean/to_polynomial", 2, to_formula(random_cnf(22, 40)),
        to_polynomial(in, make_ring(PrimeField(2), 22), control));
  STOPS("boolean/groebner_basis", 1, to_formula(random_cnf(40, 120)),
        groebner_basis(make_ring(PrimeField(2), 40), in, options));
  STOPS("boolean/is_boolean_algebra", 0.5, PowerSet(10), is_boolean_algebra(in, control));
}

const bool registered = (polynomials(), bases(), univariate(), factors(), ideals(), solve(),
                         symmetric_polynomials(), lattices(), formulas(), true);

}  // namespace stops_bench
