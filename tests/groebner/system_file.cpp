#include <polyalg/groebner/conversion.hpp>
#include <polyalg/groebner/system_file.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

#include <atomic>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace groebner_system_file_test {

using namespace polyalg;

template <class... Arguments>
std::string written(const Arguments&... arguments) {
  std::ostringstream stream;
  write_system(stream, arguments...);
  return stream.str();
}

std::string rewritten(const std::string& text) {
  const auto [ring, polynomials] = parse_system<Rationals>(text);
  return written(ring, polynomials);
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST_CASE("A system file may be typed in many ways") {
  const std::string clean = "x,y\n0\nx^2-1/2*y+3,\n-x*y-1\n";
  for (const std::string& text : std::vector<std::string>{
           clean,
           "x,y\r0\rx^2-1/2*y+3,-x*y-1",
           "\xEF\xBB\xBF# title\r\n\r\n x , y ,\r\n0,\r\nx^2\r\n -1/2*\r\ny+3,\r\n-x*y-1,\r\n",
           "x,\ny # names\n0 # field\n[x^2-y/2+3,\n-x*y-1]:\n# end",
           "x,y\n0\n[x^2+3=0.5y,\n-x y=1];",
       }) {
    CAPTURE(text);
    CHECK(rewritten(text) == clean);
  }
  for (const bool big_endian : {false, true}) {
    CHECK(rewritten(utf16(u"\uFEFFα,𝑥\r\n0\r\nα²−𝑥", big_endian)) == "α,𝑥\n0\nα^2-𝑥\n");
  }
  for (const char* empty : {"x\n0", "x\n0\n[]:", "x\n0,\n;"}) CHECK(rewritten(empty) == "x\n0\n");
  CHECK(rewritten("x[1, 2],x[2]\n0\n0,1,-1,x[1,2]") == "x[1,2],x[2]\n0\n0,\n1,\n-1,\nx[1,2]\n");
}

TEST_CASE("A bad system file is refused at its fault") {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"", "line 1, column 1: expected a variable's name, but the text ends"},
      {"x,y", "line 1, column 4: expected the characteristic"},
      {"x y\n0", "line 1, column 3: expected a comma"},
      {"x,,y\n0", "line 1, column 3: expected a variable's name, found ','"},
      {"x,y,0\nx", "line 1, column 5: expected a variable's name, found '0'"},
      {"x^2,y\n0\nx", "line 2, column 1: '0' has no variable"},
      {"#\nx,y,x\n0", "line 2, column 5: the variable 'x' is declared twice"},
      {"x\nx-1", "line 2, column 1: expected the characteristic"},
      {"x\n2*x-1", "line 2, column 3: expected the characteristic"},
      {"x\n2^32-1\nx", "'2^32-1' is neither 0 nor a prime"},
      {"x\n2-9\nx", "neither 0 nor a prime"},
      {"x\n2^2^4+1", "nothing more, found '^'"},
      {"x\n0xg", "nothing more, found 'xg'"},
      {"x\n9^99999999999999999999", "the limit of digits is 1500"},
      {"x\n32,003\nx", "line 2, column 4"},
      {"x\n-7\nx", "found '-'"},
      {"x\n1\nx", "'1' is neither 0 nor a prime"},
      {"x\n3215031751\nx", "line 2, column 1: the characteristic '3215031751' is neither"},
      {"x\n18446744073709551617\nx", "neither 0 nor a prime"},
      {"x\n" + std::string(1501, '1'), "the limit of digits is 1500"},
      {"x\n0\nx,,x", "line 3, column 3"},
      {"x\n0\n[x-1];\nx", "line 4, column 1: 'x' follows the end of the list"},
      {"x\n0\n[x-1,\nx", "line 4, column 2: expected ']'"},
      {"x\n0\nx-1\nx+1", "line 4, column 1: a comma"},
  };
  for (const auto& [text, message] : faults) {
    CAPTURE(text);
    CHECK_THROWS_WITH(rewritten(text), mentions(message));
  }
}

TEST_CASE("The header of a system file lets the caller choose the ring") {
  std::istringstream stream("x,y\n0\n" + std::string(100'000, ' ') + "x/2+y^2");
  stream.exceptions(std::ios::failbit);
  const SystemFile file(stream);
  CHECK(file.names() == std::vector<std::string>{"x", "y"});
  CHECK(file.characteristic() == 0);
  const Ring modular(PrimeField(7), file.names());
  CHECK(written(modular, file.polynomials(modular)) == "x,y\n7\ny^2+4*x\n");
  CHECK_THROWS_AS(file.polynomials(Ring(PrimeField(7), {"y", "x"})), RingMismatch);
  CHECK_THROWS_AS(SystemFile("x,y\n5\nx").polynomials(modular), RingMismatch);

  const auto [ring, polynomials] = parse_system<Rationals>("x,y\n0\ny^2+x", Lex{});
  CHECK(written(ring, polynomials) == "x,y\n0\nx+y^2\n");
  CHECK_THROWS_WITH(parse_system<Rationals>("x\n7"), mentions("field PrimeField"));
  CHECK_THROWS_WITH(parse_system<PrimeField>("x\n0"), mentions("field Rationals"));
  CHECK_THROWS_WITH(parse_system<PrimeField>("x\n18446744073709551629"), mentions("BigPrimeField"));

  std::istringstream failed;
  failed.setstate(std::ios::failbit);
  CHECK_THROWS_AS(SystemFile(failed), InvalidArgument);
}

TEST_CASE("A written system file matches to_string and reads back") {
  support::Random random(7);
  const auto check = [&]<class F>(const F& field) {
    const Ring ring(field, {"x", "a_name_longer_than_sixteen_bytes", "z[1]"});
    auto polynomials = support::random_polynomials(random, ring, 60, 100, 30);
    const mpz_class large = (mpz_class(1) << 300) + 1;
    polynomials.push_back(polynomials[0] / large + polynomials[1] * large);
    polynomials.push_back(ring.term(1, Monomial{max_exponent, max_exponent, max_exponent}));
    std::string expected;
    for (const auto& f : polynomials) expected += (expected.empty() ? "\n" : ",\n") + to_string(f);
    std::erase(expected, ' ');
    const std::string text = written(ring, polynomials);
    CHECK(text == "x,a_name_longer_than_sixteen_bytes,z[1]\n" + field.characteristic().get_str() +
                      expected + '\n');
    CHECK(parse_system<F>(text).polynomials == polynomials);
  };
  check(Rationals{});
  check(PrimeField(32003));
  check(PrimeField(18446744073709551557U));
  check(BigPrimeField((mpz_class(1) << 127) - 1));
}

TEST_CASE("A system file's digits are GMP's") {
  const Ring ring(Rationals{}, {"x"});
  gmp_randclass random(gmp_randinit_default);
  std::vector<mpz_class> numbers = {mpz_class(1) << 300'000};
  for (mpz_class power = 1; power < mpz_class(1) << 4000; power *= 10) {
    const mp_bitcnt_t bits = mpz_sizeinbase(power.get_mpz_t(), 2);
    numbers.insert(numbers.end(), {power, power - 1, random.get_z_bits(bits),
                                   (mpz_class(1) << (bits / 64 * 64)) - 1});
  }
  for (const mpz_class& number : numbers) {
    mpq_class fraction(-number, number + 2);
    fraction.canonicalize();
    REQUIRE(written(ring, std::vector{ring.constant(fraction)}) ==
            "x\n0\n" + fraction.get_str() + '\n');
  }
}

TEST_CASE("Threads write a basis in the engine's form as one does its polynomials", "[threads]") {
  const Ring ring(Rationals{}, {"x", "y"});
  // The elements x^i·y^(1000-i) + ..., with stored zeros, in more runs than two threads take at
  // once.
  detail::Packed<mpq_class> packed{{2}};
  constexpr std::uint32_t tail = 900;
  for (std::uint32_t j = 0; j < tail; ++j)
    packed.shape.exponents.append(detail::Array<Exponent>{tail - 1 - j, 0});
  for (std::uint32_t i = 0; i < 47; ++i) {
    packed.shape.exponents.append(detail::Array<Exponent>{i, 1000 - i});
    auto& support = packed.shape.supports.push_back({tail + i});
    auto& coefficients = packed.coefficients.push_back({1});
    for (std::uint32_t j = 0; j < tail; ++j) {
      support.push_back(j);
      coefficients.push_back(mpq_class(int(j % 7) - 3) / (mpz_class(i + 1) << (j % 100)));
    }
  }
  const auto basis = detail::wrap_basis(ring, detail::engine::keep(packed), Certainty::assumed);
  const std::string expected = written(ring, basis.polynomials());
  for (const std::size_t threads : {1U, 2U, 5U})
    CHECK((written(basis, Control{}, threads) == expected));
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(written(basis, Control{.stop = &stop}, 2U), Stopped);
}

TEST_CASE("Writing a compact basis leaves it compact") {
  const Ring ring(Rationals{}, {"x", "y"});
  int unpacked = 0;
  const auto basis = detail::Bases::adopt_compact<Rationals, GrevLex>(
      ring, {Monomial{0, 1}, Monomial{2, 0}},
      [&](std::size_t i) { return ++unpacked, ring.parse(i == 0 ? "y-3" : "x^2+1/2"); },
      Certainty::proved);
  CHECK(written(ring, basis.leading_monomials()) == "x,y\n0\ny,\nx^2\n");
  CHECK(unpacked == 0);
  CHECK(written(basis) == "x,y\n0\ny-3,\nx^2+1/2\n");
  static_cast<void>(basis.polynomials());
  CHECK(unpacked == 4);
  CHECK(written(ring, std::vector{Monomial{0, 0}}) == "x,y\n0\n1\n");
}

TEST_CASE("Writing a system file reports what goes wrong") {
  const std::vector<Polynomial<Rationals>> none;
  for (const char* name : {"x y", "x,y", "2", "x²", "x#", "x\n0"}) {
    CHECK_THROWS_WITH(written(Ring(Rationals{}, {name}), none), mentions("cannot hold the name"));
  }
  const Ring ring(Rationals{}, {"x"});
  CHECK_THROWS_AS(written(Ring(Rationals{}, {"y"}), std::vector{ring.one()}), RingMismatch);
  std::ostream broken(nullptr);
  CHECK_THROWS_WITH(write_system(broken, ring, none), mentions("could not be written"));
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(written(ring, none, Control{.stop = &stop}), Stopped);
}

TEST_CASE("A system file's polynomials count towards its size, however small they are") {
  const ParseLimits limits{.size = 100'000};
  for (const char* polynomial : {"x,", "0,", "1e999,"}) {
    std::string text = "x\n0\n";
    for (int i = 0; i < 100; ++i) text += polynomial;
    CHECK(parse_system<Rationals>(text, GrevLex{}, limits).polynomials.size() == 100);
    for (const int more : {2000, 40'000}) {
      for (int i = 0; i < more; ++i) text += polynomial;
      CHECK_THROWS_WITH(parse_system<Rationals>(text, GrevLex{}, limits),
                        mentions("limit of size"));
    }
  }
}

}  // namespace groebner_system_file_test
