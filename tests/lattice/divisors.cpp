#include <polyalg/lattice/divisors.hpp>

#include <chrono>
#include <numeric>

#include "support/catch.hpp"

namespace lattice_divisors_test {

using namespace polyalg;
using Numbers = std::vector<mpz_class>;

template <class N>
concept HasDivisorLattice = requires(N n) { divisor_lattice(n); };
static_assert(HasDivisorLattice<long long> && HasDivisorLattice<mpz_class> &&
              !HasDivisorLattice<double>);

TEST_CASE("the divisors of 30 are Boolean and those of 12 are not") {
  CHECK(is_boolean(divisor_lattice(30)));
  CHECK(atoms(divisor_lattice(30)) == Numbers{2, 3, 5});
  CHECK(is_distributive(divisor_lattice(12)));
  CHECK(is_boolean(divisor_lattice(12)).witness == Numbers{2});
  CHECK(is_boolean(Divisors(12)).witness == Numbers{2});
}

TEST_CASE("divisor lattices agree with trial division, gcd and lcm") {
  for (int n = 1; n <= 200; ++n) {
    std::vector<int> divisors;
    bool square_free = true;
    for (int d = 1; d <= n; ++d) {
      if (n % d == 0) divisors.push_back(d);
      square_free = square_free && (d == 1 || n % (d * d) != 0);
    }
    const Lattice listed = divisor_lattice(n);
    const Divisors unlisted(n);
    REQUIRE(listed.elements() == Numbers(divisors.begin(), divisors.end()));
    bool right = is_boolean(listed) == square_free && is_boolean(unlisted) == square_free &&
                 induced_order(unlisted).size() == divisors.size();
    for (const int a : divisors) {
      for (const int b : divisors) {
        right = right && listed.meet(a, b) == std::gcd(a, b) &&
                listed.join(a, b) == std::lcm(a, b) && unlisted.meet(a, b) == std::gcd(a, b) &&
                unlisted.join(a, b) == std::lcm(a, b);
      }
    }
    REQUIRE(right);
  }
}

TEST_CASE("integers with large prime factors are factored") {
  const mpz_class one = 1;
  const mpz_class mersenne = (one << 127) - 1;
  CHECK(atoms(divisor_lattice((one << 64) + 1)) == Numbers{274177, 67280421310721});
  CHECK(atoms(divisor_lattice((one << 67) - 1)) == Numbers{193707721, 761838257287});
  CHECK(divisor_lattice(mersenne * mersenne * mersenne * 65537 * 65539).size() == 16);
  CHECK(is_boolean(Divisors(mersenne * mersenne * 1000003)).witness == Numbers{mersenne});
  mpz_class p = 65536;
  for (int trial = 0; trial < 50; ++trial) {
    const mpz_class start = p;
    mpz_class q;
    mpz_nextprime(p.get_mpz_t(), start.get_mpz_t());
    mpz_nextprime(q.get_mpz_t(), p.get_mpz_t());
    REQUIRE(Divisors(p * p * q).atoms() == Numbers{p, q});
  }

  const mpz_class hard = mersenne * ((one << 107) - 1);
  CHECK_THROWS_WITH(detail::poset::factor_integer(hard, {}, 1000),
                    mentions("give the factorisation"));
  const auto soon = std::chrono::steady_clock::now() + std::chrono::milliseconds(20);
  CHECK_THROWS_AS(divisor_lattice(hard, {.deadline = soon}), DeadlineExceeded);
  CHECK(divisor_lattice({{mersenne, 1}, {(one << 107) - 1, 1}}).top() == hard);
}

TEST_CASE("bad numbers and factorisations are refused") {
  using Factors = std::vector<std::pair<mpz_class, std::size_t>>;
  CHECK(divisor_lattice({{2, 2}, {5, 0}, {3, 1}}).elements() == Numbers{1, 2, 3, 4, 6, 12});
  CHECK_THROWS_WITH(divisor_lattice(0), mentions("positive integer, not 0"));
  CHECK_THROWS_WITH(Divisors(-6), mentions("positive integer, not -6"));
  CHECK_THROWS_WITH(divisor_lattice(Factors{{6, 1}}), mentions("6 is not prime"));
  CHECK_THROWS_WITH(divisor_lattice(Factors{{2, 1}, {2, 1}}), mentions("listed twice"));
  CHECK_THROWS_AS(divisor_lattice(Factors{{2, static_cast<std::size_t>(-1)}}), LimitExceeded);
  CHECK_THROWS_AS(divisor_lattice(Factors{{2, 200}, {3, 200}}), LimitExceeded);
  for (const int stranger : {0, -2, 7})
    CHECK_THROWS_AS(Divisors(30).meet(2, stranger), InvalidArgument);
}

}  // namespace lattice_divisors_test
