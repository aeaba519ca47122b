// Every parser on 1 MB and 10 MB of ordinary and of awkward text. The label says whether the text
// was read or refused. Under `ulimit -v 1048576`, no case may run out of memory.
#include <benchmark/benchmark.h>

#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/sat/dimacs.hpp>
#include <polyalg/groebner/files/reader.hpp>
#include <polyalg/symmetric/permutation_text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <functional>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace parsers_bench {

using namespace polyalg;
using std::to_string;
using Text = std::function<std::string(std::size_t bytes)>;
using Piece = std::function<std::string(std::size_t index)>;

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

/// `head`, then as many pieces as reach the size, then `tail`.
Text pieces(const std::string& head, const Piece& piece, const std::string& tail) {
  return [=](std::size_t bytes) {
    std::string text = head;
    for (std::size_t i = 0; text.size() < bytes; ++i) text += piece(i);
    return text + tail;
  };
}

Text copies(const std::string& head, const std::string& piece, const std::string& tail) {
  return pieces(head, [=](std::size_t) { return piece; }, tail);
}

/// Distinct terms, in no order.
std::string term(std::size_t index) {
  const std::size_t code = index * 618'033 % 1'000'000;
  return to_string(index % 89 + 2) + "*x^" + to_string(code % 100) + "*y^" +
         to_string(code / 100 % 100) + "*z^" + to_string(code / 10'000) + '+';
}

std::string clause(std::size_t index) {
  return to_string(index * 7 % 9973 + 1) + " -" + to_string(index * 13 % 9973 + 1) + ' ' +
         to_string(index % 9973 + 1) + " 0\n";
}

/// A point for every eight bytes, shuffled between two brackets.
Text shuffled(char open, char close) {
  return [=](std::size_t bytes) {
    std::vector<std::size_t> points(bytes / 8);
    std::iota(points.begin(), points.end(), std::size_t{1});
    std::shuffle(points.begin(), points.end(), std::mt19937_64(bytes));
    std::string text(1, open);
    for (const std::size_t point : points) text += to_string(point) + ' ';
    return text + close;
  };
}

std::string header(std::size_t variables) {
  std::string text;
  for (const std::string& name : numbered_names("x", variables)) text += name + ',';
  return text + "\n0\n";
}

void polynomial(const std::string& text) {
  benchmark::DoNotOptimize(Ring(Rationals{}, {"x", "y", "z"}).parse(text));
}
void system_file(const std::string& text) {
  benchmark::DoNotOptimize(parse_system<Rationals>(text));
}
void system_mod_p(const std::string& text) {
  benchmark::DoNotOptimize(parse_system<PrimeField>(text));
}
void formula(const std::string& text) { benchmark::DoNotOptimize(parse_formula(text)); }
void dimacs(const std::string& text) {
  benchmark::DoNotOptimize(parse_dimacs(text, {.check_header = false}));
}
void permutation(const std::string& text) { benchmark::DoNotOptimize(parse_permutation(text)); }

/// A figure of Linux's /proc/self/status, in megabytes; 0 on other systems.
double status_megabytes(const std::string& key) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != key) {
  }
  double kibibytes = 0;
  status >> kibibytes;
  return kibibytes * 1024 / 1e6;
}

/// Hands free memory back, so that both sizes pay for fresh pages, and resets the peak.
void start_afresh() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  std::ofstream("/proc/self/clear_refs") << 5;
}

void add(const char* name, void (*parse)(const std::string&), const Text& make) {
  const auto run = [=](benchmark::State& state) {
    const std::string text = make(static_cast<std::size_t>(state.range(0)) * 1'000'000);
    start_afresh();
    const double before = status_megabytes("VmRSS:");
    for ([[maybe_unused]] auto _ : state) {
      try {
        parse(text);
        state.SetLabel("read");
      } catch (const ParseError&) {
        state.SetLabel("refused");
      }
    }
    state.counters["peak_MB"] = status_megabytes("VmHWM:") - before;
  };
  benchmark::RegisterBenchmark(name, run)->ArgName("MB")->Arg(1)->Arg(10)->Iterations(1)->Unit(
      benchmark::kMillisecond);
}

void add_polynomials() {
  const std::string bomb = "(x+y+z+1)^100000";
  const std::string closing = '1' + repeated(")", 1000);
  add("polynomial/terms", polynomial, pieces("", term, "1"));
  add("polynomial/like_terms", polynomial, copies("", "x+", "1"));
  add("polynomial/products", polynomial, copies("", "(x+1)*(y-2)+", "1"));
  add("polynomial/long_numbers", polynomial, copies("", repeated("7", 99'997) + "*x+", "1"));
  add("polynomial/unit_fractions", polynomial,
      pieces("", [](std::size_t i) { return "1/" + to_string(i + 1) + '+'; }, "1"));
  add("polynomial/divided", polynomial, pieces("(", term, "1)/3"));
  add("polynomial/nested", polynomial, pieces(repeated("(", 1000), term, closing));
  add("polynomial/nested_multiples", polynomial, pieces(repeated("2(", 1000), term, closing));
  add("polynomial/nested_sums", polynomial, pieces(repeated("1+(", 1000), term, closing));
  add("polynomial/nested_prefixes", polynomial,
      pieces(repeated("(", 1000), term, '1' + repeated(")+1", 1000)));
  add("polynomial/squared", polynomial, pieces("(", term, "1)^2"));
  add("polynomial/power_after_terms", polynomial, pieces("(", term, bomb + ')'));
  add("polynomial/power_after_blanks", polynomial, copies("", " ", bomb));
  add("polynomial/late_exponent", polynomial, copies("", "(x+1)*(y-2)+", "x^9999999999"));
  add("polynomial/long_product", polynomial, copies("", "9*", "x"));
  add("polynomial/long_multiple", polynomial, pieces("1e99999*(", term, "1)"));
}

void add_systems() {
  add("system_file/trinomials", system_file,
      pieces("x,y,z\n0\n", [](std::size_t i) { return term(i) + term(i + 1) + "1,\n"; }, ""));
  add("system_file/trinomials_mod_p", system_mod_p,
      pieces("x,y,z\n101\n", [](std::size_t i) { return term(i) + term(i + 1) + "1,\n"; }, ""));
  add("system_file/tiny", system_file, copies("x\n0\n", "x,", ""));
  add("system_file/tiny_mod_p", system_mod_p, copies("x\n7\n", "x,", ""));
  add("system_file/zeros", system_file, copies("x\n0\n", "0,", ""));
  add("system_file/powers_of_ten", system_file, copies("x\n0\n", "1e999,", ""));
  add("system_file/cancelled", system_file, copies("x\n0\n", "2^999-2^999+1,", ""));
  add("system_file/products", system_file, copies("x,y,z\n0\n", "(x+y+z)(x*x+y*z+1),", ""));
  add("system_file/wide", system_file,
      pieces(header(300), [](std::size_t i) { return "x1^" + to_string(i) + '+'; }, "1"));
  add("system_file/names", system_file,
      [](std::size_t bytes) { return header(bytes / 8) + "x1+x2"; });
}

void add_others() {
  const auto name = [](std::size_t i) { return 'v' + to_string(i) + '&'; };
  add("formula/clauses", formula, copies("", "(a | !b | c12) & ", "a"));
  add("formula/names", formula, pieces("", name, "a"));
  add("formula/constants", formula, copies("", "1&", "1"));
  add("formula/implications", formula, copies("", "a->", "a"));
  add("formula/negations", formula, copies("", "!", "a"));
  add("formula/nested", formula, copies("", "(", "(a"));
  add("dimacs/clauses", dimacs, pieces("", clause, ""));
  add("dimacs/units", dimacs, copies("", "1 0 ", ""));
  add("dimacs/empty_clauses", dimacs, copies("", "0 ", "0"));
  add("dimacs/one_clause", dimacs, copies("", "1 ", "0"));
  add("permutation/cycle", permutation, shuffled('(', ')'));
  add("permutation/images", permutation, shuffled('[', ']'));
  add("permutation/transpositions", permutation, copies("", "(1 2)", ""));
}

[[maybe_unused]] const bool registered = (add_polynomials(), add_systems(), add_others(), true);

}  // namespace parsers_bench
