#include <cstddef>
#include <string>
#include <vector>

#include "algebraic_samples.hpp"
#include "support/catch.hpp"
#include "support/custom.hpp"
#include "support/interruptions.hpp"

namespace extension_algebraic_basis_test {

using namespace algebraic_samples;

const GroebnerOptions by_f4{.algorithm = Algorithm::f4, .seed = 1};

template <Field F>
std::vector<Poly<F>> random_system(Random& random, const Ring<F, BlockOrder>& ring,
                                   std::size_t count) {
  std::vector<Poly<F>> system;
  while (system.size() < count) system.push_back(random_polynomial(random, ring, 4, 2));
  return system;
}

template <Field F>
void check_against_buchberger(const F& field) {
  Random random(9);
  for (const BlockOrder& order :
       {BlockOrder(OrderKind::grevlex), BlockOrder(OrderKind::lex), BlockOrder::eliminating(1)}) {
    const Ring ring(field, {"x", "y", "z"}, order);
    const auto read = [&](const std::vector<const char*>& texts) {
      std::vector<Poly<F>> system;
      system.reserve(texts.size());
      for (const char* text : texts) system.push_back(ring.parse(text));
      return system;
    };
    for (const auto& system :
         {random_system(random, ring, 2), random_system(random, ring, 3),
          read({"x^2 + a*y*z", "a*x*z + y^2 + z^2", "0"}), read({"x^2 - y", "x*y - z"}),
          read({"a*x*y - 1", "x^2"}), read({"a"}), read({})}) {
      CAPTURE(field.minimal_polynomial(), system);
      const auto basis = groebner_basis(ring, system, by_f4);
      CHECK(basis.polynomials() == buchberger(ring, system).polynomials());
      CHECK(basis == groebner_basis(ring, system));
    }
  }
}

TEST_CASE("Bases over extensions agree with Buchberger's") {
  for (const GaloisField& field : galois_fields()) check_against_buchberger(field);
  for (const NumberField& field : number_fields()) check_against_buchberger(field);
  check_against_buchberger(GaloisField(1 << 13));
  check_against_buchberger(AlgebraicExtension(support::bn254(), 2));
  const auto no_variables = ring_over(GaloisField(4), {});
  CHECK(groebner_basis({no_variables.parse("a")}, by_f4)[0] == 1);
}

template <Field F>
void ask_about_bases(support::Singular& singular, const F& field) {
  if (field.degree() == 1 || field.characteristic() > 1 << 29) return;
  Random random(10);
  for (const OrderKind kind : {OrderKind::grevlex, OrderKind::lex}) {
    const auto ring = ring_over(field, {"x", "y", "z"}, kind);
    for (const std::size_t count : {2U, 3U}) {
      const auto system = random_system(random, ring, count);
      use_ring(singular, ring, kind == OrderKind::lex ? "lp" : "dp");
      singular.ask("std(" + support::singular_ideal(system) + ")", [=](const std::string& answer) {
        CHECK(groebner_basis(system, by_f4).polynomials() ==
              support::parse_singular_basis(ring, answer));
      });
    }
  }
}

TEST_CASE("Bases over extensions agree with Singular") {
  SKIP_WITHOUT_SINGULAR();
  support::Singular singular;
  for (const GaloisField& field : galois_fields()) ask_about_bases(singular, field);
  for (const NumberField& field : number_fields()) ask_about_bases(singular, field);
  singular.run();
}

template <Field F>
void check_options(const F& field) {
  for (const OrderKind kind : {OrderKind::grevlex, OrderKind::lex}) {
    const auto ring = ring_over(field, {"x", "y"}, kind);
    const std::vector system{ring.parse("x^3 + a*y^2 + 1"), ring.parse("x*y^2 + a*x + y")};
    const auto expected = buchberger(ring, system);
    CHECK(groebner_basis(system, by_f4).certainty() == Certainty::probable);
    const auto proved =
        groebner_basis(system, {.algorithm = Algorithm::f4, .certainty = Certainty::proved});
    CHECK(proved.certainty() == Certainty::proved);
    CHECK(proved == expected);
    support::check_limits([&](const Control& control) {
      return groebner_basis(system, {.algorithm = Algorithm::f4, .control = control}) == expected;
    });
  }
}

TEST_CASE("A basis over an extension states its certainty and obeys its limits") {
  check_options(GaloisField(8));
  check_options(number_fields()[1]);
}

}  // namespace extension_algebraic_basis_test
