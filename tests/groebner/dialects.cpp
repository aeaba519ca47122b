#include <polyalg/groebner/system_file.hpp>
#include <polyalg/order.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

#include <atomic>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace groebner_dialects_test {

using namespace polyalg;
using Table = std::vector<std::pair<std::string, std::string>>;

/// As `x,y|0|x+y,x-y`. The polynomials are read over Q or modulo a word-sized prime.
std::string summary(const std::string& text, const SystemSettings& settings = {},
                    const ParseLimits& limits = {}) {
  const SystemFile file(text, limits, settings);
  std::ostringstream stream;
  const auto write = [&](const auto& field) {
    const Ring ring(field, file.names());
    write_system(stream, ring, file.polynomials(ring));
  };
  file.characteristic() == 0 ? write(Rationals{})
                             : write(PrimeField(file.characteristic().get_ui()));
  std::string result;
  for (const char c : stream.str()) {
    if (c != '\n' || result.back() != ',') result += c == '\n' ? '|' : c;
  }
  result.pop_back();
  return result;
}

void check_readings(const Table& table) {
  for (const auto& [text, expected] : table) {
    CAPTURE(text);
    CHECK(summary(text) == expected);
  }
}

void check_refusals(const Table& table) {
  for (const auto& [text, message] : table) {
    CAPTURE(text);
    CHECK_THROWS_WITH(summary(text), mentions(message) && mentions("the characteristic: 0 for Q"));
  }
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long texts span lines.
TEST_CASE("One system is read in every dialect") {
  for (const char* text : {
           "x,y\n0\nx^2-3*y;\nx*y==3//4;",
           "// a comment\nx,y\n0\nx^2-3*y, x*y-75*10^-2",
           "x^2 = 3y\n\nx y = 0.75 # the second",
           "x^2 -\n 3y\n(x\n*y - 3/4)\r\n",
           "x^2\n-3y,\nx*y-3/4",
           "x^2 - 3y; x*y = 3/4",
           "-3y + x^2 = 0\n-3/4 = -x*y",
           "x^2 - 3y\n-3/4 + x*y",
           "x^2 == 3 y && x y == 7.5*^-1",
           "/* a; b */ LIB \"all.lib\";\nring r=0,(x,y),dp; option(redSB);\nideal i=x2-3y, // "
           "one\n xy-3/4;\nideal j=std(i); j; quit;",
           "ring r = QQ[x,y]; poly f(1) = x^2\n-3*y; poly g = 1xy-3/4; ideal i = f(1), g;",
           "-* a *- kk = QQ\nR = kk[x..y] --ring\nf = x^2-\n3*y\nI = ideal {f, x*y-3/4};\ngens gb "
           "I",
           "QQ[x,y]\nideal\"x2-3y,xy-3/4\"",
           "Q := RationalField();\nP<x, y> := PolynomialRing(Q, 2); // ring\nB := "
           "[x^2-3*y,\nx*y-3/4];\nI := ideal<P | B>;\nGroebnerBasis(I);",
           "R<x,y> := PolynomialRing(Rationals(), 2);\nI := Ideal([x^2-3*y, x*y-3/4]);",
           "R.<x,y> = PolynomialRing(QQ, order='lex')\nI = R.ideal(x^2-3*y, x*y-3/4)",
           "restart;\nwith(Groebner):\nf := x^2\n-3*y:\nsys := {f, x*y = 3/4};",
           "(* two *)\neqs = {x^2 == 3 y,\n x y == 3/4}; vars = {x, y};",
           "[Eq(x**2, Integer(3)*y), Add(x*y, Rational(-3, 4))]",
           "import sympy as sp\nx, y = sp.symbols('x y')\nF = [x**2 - 3*y, x*y - S(3)/4]\n",
           "from sympy import *\nvar('x, y')\n[x**2 - 3*y, x*y - 3/4]",
           " 2\n x**2\n - 3*y;\n x*y - 7.5E-01;\n\nTITLE : it's @ \xFF; x + 1;",
           "x, y\u00A0=\u00A0symbols('x y')\n[x**2\u00A0- 3*y, x*y - 3/4]",
           "2 2\nx^2-3*y;x*y-3/4;",
       }) {
    CAPTURE(text);
    CHECK(summary(text) == "x,y|0|x^2-3*y,x*y-3/4");
  }
}
// NOLINTEND(bugprone-suspicious-missing-comma)

TEST_CASE("Fields and variables are as a file declares them, or else Q and in natural order") {
  check_readings({
      {"x\n2^31-1\nx+1", "x|2147483647|x+1"},
      {"x\n15*2**27 + 1, # prime\n-x", "x|2013265921|2013265920*x"},
      {"x\n0xE3\nx", "x|227|x"},
      {"x\n2³−1\nx", "x|7|x"},
      {"x10 + x2*y = x1\nb = a", "a,b,x1,x2,x10,y|0|x2*y-x1+x10,-a+b"},
      {"[x[10], x[9], x₁₀, x₉]", "x₉,x₁₀,x[9],x[10]|0|x[10],x[9],x₁₀,x₉"},
      {"price*alpha = tax + h*i", "alpha,h,i,price,tax|0|-h*i+alpha*price-tax"},
      {"2\nxy + x;\nx;", "x,xy|0|x+xy,x"},
      {"int p = 7; ring r = p,(e,x(1..2)(0..1)),lp; ideal i = 2e3-x(2)(0);",
       "e,x(1)(0),x(1)(1),x(2)(0),x(2)(1)|7|2*e^3+6*x(2)(0)"},
      {"ring r = 0,(y,x,x2),dp; ideal i = x2+x3y-3/4y+2*x^2;", "y,x,x2|0|y*x^3+2*x^2-3/4*y+x2"},
      {"R = ZZ/5[t, x_(1,1)..x_(1,2), y_9..y_10]; I = ideal(6*t, 1_R)",
       "t,x_(1,1),x_(1,2),y_9,y_10|5|t,1"},
      {"p := 3; R<[x]> := PolynomialRing(GF(p), 2); I := ideal<R | 4*x[2]>;", "x[1],x[2]|3|x[2]"},
      {"ring,with\n0\nring-with", "ring,with|0|ring-with"},
  });
  CHECK(summary("I*xy = x2", {{"xy", "x2", "I"}, 7}) == "xy,x2,I|7|xy*I+6*x2");
  CHECK(summary("x,y\n0\nx+y/2", {{"y", "x"}, 3}) == "y,x|3|2*y+x");
  CHECK_THROWS_WITH(summary("x\n5\nx", {.characteristic = 7}),
                    mentions("declares the characteristic 5"));
  CHECK_THROWS_WITH(summary("x-1", {.characteristic = 6}), mentions("neither 0 nor a prime"));
  CHECK_THROWS_WITH(summary("x-y", {{"x"}}), mentions("'y' is not a declared variable"));
  CHECK(parse_characteristic("2^255-19") == (mpz_class(1) << 255) - 19);

  const std::string with_parameters = "ring r = (0,a),(x),dp; ideal i = ax;";
  CHECK(SystemFile(with_parameters).parameters() == std::vector<std::string>{"a"});
  CHECK_THROWS_WITH(summary(with_parameters), mentions("'a' as a parameter"));
  CHECK(SystemFile("c/s = sqrt(2)\nc != 1").names() == std::vector<std::string>{"c", "s"});
}

TEST_CASE("A file's order is the one that it declares") {
  const auto singular = [](const std::string& order) {
    return SystemFile("ring r=0,(x,y,z)," + order + ";ideal i=x;");
  };
  CHECK(singular("lp").order() == BlockOrder(OrderKind::lex));
  CHECK(singular("(Dp,C)").order() == BlockOrder(OrderKind::grlex));
  CHECK(singular("(dp(1),dp(2))").order() == BlockOrder::eliminating(1));
  for (const char* order : {"ds", "wp(1,2,3)", "(dp(1),lp(1))", "(dp,lp)"}) {
    const SystemFile file = singular(order);
    CHECK_THROWS_WITH(file.order(), mentions(order));
  }
  CHECK(SystemFile("P<x,y>:=PolynomialRing(GF(2),2);[x];").order() == BlockOrder(OrderKind::lex));
  CHECK(SystemFile("R=QQ[x,y]\nideal(x)").order() == BlockOrder(OrderKind::grevlex));
  CHECK_THROWS_AS(SystemFile("R=QQ[x,y,Degrees=>{1,2}]\nideal(x)").order(), ParseError);
  CHECK(!SystemFile("x\n0\nx").order());
  CHECK(!SystemFile("[x]").order());
}

TEST_CASE("What cannot be understood for certain is named, and our format is shown") {
  check_refusals({
      {"x,y\nx^2-1,\ny", "line 2, column 1: expected the characteristic"},
      {"32003\nx+y,\nx-y", "expected the variables' names"},
      {"2^31-1\nx+y", "has no variable"},
      {"vars = x,y\nx+y", "'vars' has two readings"},
      {"x = 1,5*y", "a comma between digits"},
      {"x+y\n-x*y", "line 2, column 1: '-x*y' has two readings"},
      {"x+y\n-z = 1", "has two readings"},
      {"x+y,\nx\ny", "line 3, column 1: a comma"},
      {"--x+1\nx-y", "'--' has two readings"},
      {"x + xy", "line 1, column 5: 'xy' has two readings, as it may be 'x*y'"},
      {"x2 + y2 = 4", "'x^2'"},
      {"[x + 2*I]", "imaginary unit"},
      {"1\nx + i*j;", "imaginary unit"},
      {"{x == Pi}", "a constant"},
      {"sin(x) = y", "'sin(' has two readings"},
      {"{x == Exp[2]}", "a function"},
      {"x(y+1) = 2", "a function"},
      {"x(2) = x", "a product"},
      {"2e+3f = 1", "the variable e"},
      {"x - 1\nthe end", "words"},
      {"x - 1\nend", "a heading"},
      {"x - 1 -- first", "a comment"},
      {"1. x = y\n2. x = 1", "the number of the equation"},
      {"(2) x = y", "'(2)' has two readings"},
      {"x = y   (2)", "'(2)' has two readings"},
      {"[1]", "no variable"},
      {"[2*Eq(x, 1)]", "a function"},
      {"[Rational(1+x, 2)]", "a function"},
      {"1\nx+y;\nx-y;", "more follow"},
      {"3\nx+y;\nx-y;", "fewer follow"},
      {"ring r=0,(x,y),dp;\nideal i=x;\ni=i+y;", "line 3, column 1: 'i=i+y' defines a name again"},
      {"ring r=0,(x,y),dp;ideal i=x;i[2]=y;", "'i[2]=y' is not understood"},
      {"ring r=0,(x,y),dp;ideal i=x;ideal j=y;", "a second ideal"},
      {"ring r=0,(x),dp;ring s=7,(x),dp;ideal i=x;", "a second ring"},
      {"ring r=0,(x,y),dp;ideal i=2x^2;", "raises the whole monomial"},
      {"ring r=0,(x,y),dp;ideal i=xy^2;", "raises the whole monomial"},
      {"ring r=0,(x,y),dp;ideal i=x/2y;", "ambiguous"},
      {"ring r=0,(x,y),dp;poly xy=1;ideal i=xy,xy+1;", "defined by the script"},
      {"ring r=(0,a),(x),dp;minpoly=a2+1;ideal i=x;", "'minpoly=a2+1' is not understood"},
      {"ring r=real,(x),dp;ideal i=x;", "neither Q nor a prime field"},
      {"ring r=0,(x,x),dp;ideal i=x;", "declared twice"},
      {"ring r=0,(x),dp;", "no ideal"},
      {"R = ZZ[x]\nI = ideal(2*x)", "'ZZ' is neither"},
      {"R = GF(4)[x]\nI = ideal(x)", "neither 0 nor a prime"},
      {"R = QQ[x]/(x^2)\nI = ideal(x)", "not a polynomial ring"},
      {"R = QQ[x,y,SkewCommutative=>true]\nI = ideal(x)", "not understood"},
      {"R = QQ[x]\nI = ideal(x-3//4)", "drops the remainder"},
      {"R = QQ[x,y]\nI = ideal(x)*ideal(y)", "not understood"},
      {"P<x,y> := PolynomialRing(GF(2), 3); [x];", "number of the variables"},
      {"a := 3: F := [a*x]:", "'a' is defined by the script"},
      {"F := [x]: F mod 7;", "'F mod 7' is not understood"},
      {"F := [x, (y]:", "never closed"},
      {"[x] (* y", "never closed"},
  });
}

TEST_CASE("The parser's limits hold in every dialect") {
  const std::string deep = std::string(50, '(') + "x" + std::string(50, ')');
  for (const auto& [head, tail] : Table{{"1*", ""},
                                        {"1\n", ";"},
                                        {"{", "}"},
                                        {"ring r=0,x,dp;ideal i=", ";"},
                                        {"R=QQ[x]\nideal(", ")"}}) {
    const auto around = [before = head, after = tail](const std::string& body) {
      return std::string(before).append(body).append(after);
    };
    CHECK(summary(around(deep)) == "x|0|x");
    CHECK_THROWS_WITH(summary(around(deep), {}, {.nesting = 9}), mentions("nesting"));
    CHECK_THROWS_WITH(summary(around("(x+1)^9999999")), mentions("expansion"));
    const std::atomic<bool> stop = true;
    CHECK_THROWS_AS(SystemFile(around(deep + std::string(1 << 20, '+').append("x")),
                               {.control = {.stop = &stop}}),
                    Stopped);
  }
  CHECK_THROWS_WITH(summary("ring r=0,(x(1..99999999999)),dp;", {}, {.size = 9999}),
                    mentions("limit of size"));
  CHECK_THROWS_WITH(summary("ring r=0,x,dp;ideal i=x99999999999;"),
                    mentions("exponent is too large"));
}

template <class... Arguments>
std::string exported(const Arguments&... arguments) {
  std::ostringstream stream;
  export_system(stream, arguments...);
  return stream.str();
}

TEST_CASE("A system written for another program reads back") {
  using enum SystemFormat;
  support::Random random(5);
  const auto check = [&](const auto& field, const BlockOrder& order) {
    const Ring ring(field, {"y", "x2", "x", "e"}, order);
    const Ring plain(field, ring.names());
    auto some = support::random_polynomials(random, plain, 3, 4, 5);
    some.insert(some.end(), {plain.one(), plain.one() / -5, plain.parse("(x/3-y+e-1)^7")});
    for (const auto& list : {some, decltype(some){plain.zero()}}) {
      std::vector<decltype(ring.one())> ordered;
      ordered.reserve(list.size());
      for (const auto& f : list) ordered.push_back(ring.parse(to_string(f)));
      for (const SystemFormat format : {singular, macaulay2, magma, maple, mathematica, sympy}) {
        const std::string text = exported(format, ring, ordered);
        CAPTURE(text);
        const SystemFile file(text);
        CHECK(file.characteristic() == field.characteristic());
        CHECK(file.polynomials(plain) == list);
        if (order != BlockOrder::eliminating(2) || (format != mathematica && format != sympy)) {
          CHECK(file.order() == order);
        }
      }
    }
  };
  check(Rationals{}, BlockOrder(OrderKind::grevlex));
  check(Rationals{}, BlockOrder::eliminating(2));
  check(PrimeField(2), BlockOrder(OrderKind::lex));
  check(PrimeField(18446744073709551557U), BlockOrder(OrderKind::grlex));
}

TEST_CASE("Names that another program cannot take are replaced, and orders are spelt out") {
  const Ring ring(Rationals{}, {"x[1]", "x1", "α", "E"}, BlockOrder({{2, OrderKind::grlex}}));
  const std::vector list{ring.parse("x[1] - x1/2 + α E")};
  CHECK(exported(SystemFormat::mathematica, ring, list) ==
        "(* v1 stands for x[1] *)\n(* v2 stands for α *)\n(* E0 stands for E *)\n"
        "vars = {v1, x1, v2, E0};\nordering = {{1,1,0,0}, {1,0,0,0}, {0,0,1,1}, {0,0,1,0}};\n"
        "basis = {\n  v1 - 1/2*x1 + v2*E0\n};\n");
  const Ring odd(Rationals{}, {"x\"", "y"}, ring.order());
  CHECK_THROWS_WITH(exported(SystemFormat::json, odd, std::vector{odd.one()}),
                    mentions("cannot hold"));
  CHECK_THROWS_WITH(
      detail::dialects::layout_of(SystemFormat::singular, {"x", "y"}, 0, {{0, {1, 2}}, {0, {1}}}),
      mentions("only lex"));
  std::ostream broken(nullptr);
  CHECK_THROWS_WITH(export_system(broken, SystemFormat::json, ring, list),
                    mentions("could not be written"));
}

}  // namespace groebner_dialects_test
