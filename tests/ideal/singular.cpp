// The operations on seeded random ideals, against Singular.

#include "support/singular.hpp"

#include <polyalg/ideal.hpp>

#include <array>
#include <string>

#include "support/catch.hpp"
#include "support/random.hpp"

namespace ideal_singular_test {

using namespace polyalg;
using support::singular_ideal;

/// One random ring, and the questions about its ideals. Singular always works in grevlex, and its
/// answers are compared as reduced bases in that order.
template <Field F>
class Case {
 public:
  using Poly = Polynomial<F, BlockOrder>;
  using List = std::vector<Poly>;
  using AnyIdeal = Ideal<F, BlockOrder>;

  Case(support::Singular& singular, const F& field, std::uint64_t seed)
      : singular_(&singular),
        random_(seed),
        ring_(field, {"x", "y", "z"}, BlockOrder(static_cast<OrderKind>(random_.below(3)))),
        grevlex_(field, ring_.names(), BlockOrder(OrderKind::grevlex)) {
    singular.use_ring(ring_, "dp");
  }

  void operations() {
    const Poly f = polynomial(1);
    const AnyIdeal a({f * polynomial(2), pow(f, random_.below(3)) * polynomial(1)});
    const AnyIdeal b({f, polynomial(2)});
    singular_->tell("ideal a = " + singular_ideal(a.generators()) +
                    "; ideal b = " + singular_ideal(b.generators()) + "; poly f = b[1];");
    expect_ideal("a + b^2", a + pow(b, 2));
    expect_ideal("a * b", a * b);
    expect_ideal("intersect(a, b)", intersection(a, b));
    expect_ideal("quotient(a, b)", quotient(a, b));
    expect_ideal("quotient(a, ideal(f))", quotient(a, f));
    expect_ideal("saturated(a, b)", saturation(a, b));
    expect_ideal("saturated(a, ideal(f))", saturation(a, f));
    const Poly candidate = polynomial(1) * (random_.below(2) == 0 ? f : a.generators()[0] / f);
    singular_->tell("poly c = " + to_string(candidate) + ';');
    expect("reduce(c, std(a)) == 0", a.contains(candidate));
    expect("dim(std(saturated(a, ideal(c)))) == -1", radical_contains(a, candidate));
    expect("size(reduce(a, std(b))) == 0", b.contains(a));
  }

  void invariants() {
    List generators;
    for (auto count = 1 + random_.below(3); count > 0; --count) generators.push_back(polynomial(2));
    generators.push_back(generators[0] * polynomial(1) +
                         (random_.below(2) == 0 ? 0 : 1) * polynomial(2));
    const AnyIdeal ideal(generators);
    if (random_.below(2) == 0) static_cast<void>(ideal.basis());
    singular_->tell("ideal i = " + singular_ideal(generators) + "; ideal g = std(i);");
    expect("dim(g)", dimension(ideal));
    expect("mult(g) * (dim(g) >= 0)", degree(ideal));
    const HilbertSeries series = hilbert_series(ideal);
    for (const int d : {1, 2, 4})
      expect("size(kbase(g, " + std::to_string(d) + "))", coefficient(series, d));
    const auto polynomial = hilbert_polynomial(ideal);
    expect("size(kbase(g, 12))", evaluate(polynomial, std::vector{12}));

    const Poly x = ring_.variable(random_.below(3));
    const Poly y = ring_.variable(random_.below(3));
    expect_ideal("eliminate(i, " + to_string(x * y) + ')', eliminate(ideal, {x, y}));
    const auto chain = elimination_ideals(ideal);
    expect_ideal("eliminate(i, x)", chain[1]);
    expect_ideal("eliminate(i, x*y)", chain[2]);

    std::string vectors = "0";
    for (const List& syzygy : syzygies(ideal)) {
      vectors +=
          ", matrix(" + singular_ideal(syzygy) + ", " + std::to_string(syzygy.size()) + ", 1)[1]";
    }
    singular_->tell("module mine = " + vectors + "; module theirs = syz(i);");
    expect("size(reduce(mine, std(theirs))) + size(reduce(theirs, std(mine)))", 0);
  }

  void homogenisation() {
    const auto affine = [&] { return dehomogenize(polynomial(3), ring_.variable(2)); };
    const AnyIdeal ideal({affine(), affine()});
    expect_ideal("saturated(homog(" + singular_ideal(ideal.generators()) + ", z), ideal(z))",
                 homogenize(ideal, ring_.variable(2)));
  }

  void maps() {
    const auto in_x = [&] {
      return substitute(polynomial(2),
                        {{ring_.variable(1), ring_.one()}, {ring_.variable(2), ring_.variable(0)}});
    };
    const List images{polynomial(2), in_x(), in_x()};
    const AnyIdeal target({polynomial(1)});
    singular_->tell("map m = r, " + singular_ideal(images) +
                    "; ideal none; ideal t = " + singular_ideal(target.generators()) + ';');
    expect_ideal("preimage(r, m, none)", kernel(RingMap(ring_, ring_, images)));
    expect_ideal("preimage(r, m, t)", preimage(RingMap(ring_, ring_, images), target));
  }

  void divisors() {
    const Poly common = random_.below(3) == 0 ? ring_.one() : polynomial(2);
    const Poly f = common * polynomial(2) * pow(polynomial(1), random_.below(3));
    const Poly g = common * polynomial(3);
    singular_->tell("poly u = " + to_string(f) + "; poly v = " + to_string(g) + ';');
    expect_ideal("gcd(u, v)", AnyIdeal({gcd(f, g)}));
    expect_ideal("u * v / gcd(u, v)", AnyIdeal({lcm(f, g)}));
    expect("deg(product(factorize(u, 1))) == deg(u)", is_square_free(f));
  }

  void radicals() {
    const auto [x, y, z] = variables<3>(ring_);
    const Poly line = x + z + random_.below(3);
    const AnyIdeal ideal({pow(z * z + polynomial(1), 1 + random_.below(3)),
                          line * (x + random_.below(2)),
                          pow(y + z + random_.below(3), 1 + random_.below(2))});
    if (dimension(ideal) != 0) return;
    expect_ideal("radical(" + singular_ideal(ideal.generators()) + ')', radical(ideal));
  }

 private:
  Poly polynomial(std::size_t max_degree) {
    while (true) {
      Poly f = support::random_polynomial(random_, ring_, 4, max_degree);
      if (!is_constant(f)) return f;
    }
  }

  template <class Number>
  void expect(const std::string& expression, const Number& value) {
    singular_->ask(expression, [text = mpq_class(value).get_str()](const std::string& answer) {
      CHECK(text == answer);
    });
  }

  void expect_ideal(const std::string& expression, const AnyIdeal& ideal) {
    singular_->ask("std(" + expression + ')', [ideal, ring = grevlex_](const std::string& answer) {
      const List expected = support::parse_singular_basis(ring, answer);
      CHECK(buchberger(ring, change_ring(ideal.generators(), ring)).polynomials() == expected);
      // This one rests on the basis that the operation left in the ideal.
      CHECK(ideal == AnyIdeal(ideal.ring(), change_ring(expected, ideal.ring())));
    });
  }

  support::Singular* singular_;
  support::Random random_;
  Ring<F, BlockOrder> ring_;
  Ring<F, BlockOrder> grevlex_;
};

template <Field F>
void add_case(support::Singular& singular, const F& field, std::uint64_t seed) {
  CAPTURE(seed);
  Case<F> questions(singular, field, seed);
  questions.operations();
  questions.invariants();
  questions.homogenisation();
  questions.maps();
  questions.divisors();
  questions.radicals();
}

TEST_CASE("Operations on random ideals agree with Singular") {
  SKIP_WITHOUT_SINGULAR();
  const char* setting = std::getenv("POLYALG_RANDOM_IDEALS");
  const std::uint64_t count = (setting != nullptr ? std::stoull(setting) : 300) / 5 + 1;
  support::Singular singular;
  // The result of Singular's own `sat` changes its type between versions.
  singular.tell(R"(LIB "primdec.lib";
    proc saturated(ideal i, ideal j) {
      ideal larger = std(i);
      i = 0;
      while (size(reduce(larger, std(i))) > 0) { i = larger; larger = std(quotient(i, j)); }
      return(i);
    })");
  const std::array primes{2, 3, 7, 32003};
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    if (seed % 3 == 0) {
      add_case(singular, Rationals{}, seed);
    } else {
      add_case(singular, PrimeField(primes[seed % primes.size()]), seed);
    }
  }
  singular.run();
}

}  // namespace ideal_singular_test
