// Products of polynomials, beside FLINT's where it is installed.

#include <benchmark/benchmark.h>

#include <polyalg/polynomial.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#ifdef POLYALG_HAVE_FLINT
#include <flint/fmpq_mpoly.h>
#include <flint/nmod_mpoly.h>
#endif

namespace multiply_bench {

using namespace polyalg;

struct Product {
  std::string name;
  std::vector<std::string> variables;
  std::string f;
  std::string g;
};

std::vector<Product> products() {
  std::string sum = "1";
  for (const std::string& name : numbered_names("x", 40)) sum += "+" + name;
  return {
      {"dense", {"x", "y", "z", "t"}, "(1+x+y+z+t)^20", "(1+x+y+z+t)^20+1"},
      {"sparse",
       {"x", "y", "z", "t", "u"},
       "(1+x+y+2*z^2+3*t^3+5*u^5)^12",
       "(1+u+t+2*z^2+3*y^3+5*x^5)^12"},
      {"wide", numbered_names("x", 40), "(" + sum + ")^2", "(" + sum + ")^2+1"},
      {"small", {"x", "y", "z"}, "(1+x+2*y+3*z)^2", "(x-y+z-5)^2"},
      {"tiny", {"x", "y", "z"}, "x+2*y+1", "x*z-3"},
  };
}

template <Field F>
void time_polyalg(benchmark::State& state, const Product& product, const F& field, OrderKind kind) {
  const Ring ring(field, product.variables, BlockOrder(kind));
  const auto f = ring.parse(product.f);
  const auto g = ring.parse(product.g);
  std::size_t terms = 0;
  for ([[maybe_unused]] const auto iteration : state) terms = (f * g).size();
  state.counters["terms"] = static_cast<double>(terms);
}

#ifdef POLYALG_HAVE_FLINT
/// The functions of one of FLINT's polynomial types, applied to a context that is set up.
template <class Polynomial, auto Init, auto Parse, auto Multiply, auto Length, auto Clear>
void time_flint_type(benchmark::State& state, const Product& product, const auto* context) {
  std::vector<const char*> names;
  names.reserve(product.variables.size());
  for (const std::string& name : product.variables) names.push_back(name.c_str());
  Polynomial f;
  Polynomial g;
  Init(f, context);
  Init(g, context);
  if (Parse(f, product.f.c_str(), names.data(), context) != 0 ||
      Parse(g, product.g.c_str(), names.data(), context) != 0) {
    state.SkipWithError("FLINT cannot read the factors");
  }
  slong terms = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    Polynomial result;
    Init(result, context);
    Multiply(result, f, g, context);
    terms = Length(result, context);
    Clear(result, context);
  }
  state.counters["terms"] = static_cast<double>(terms);
  Clear(f, context);
  Clear(g, context);
}

void time_flint(benchmark::State& state, const Product& product, std::uint64_t p, OrderKind kind) {
  const auto variables = static_cast<slong>(product.variables.size());
  const ordering_t order = kind == OrderKind::lex ? ORD_LEX : ORD_DEGREVLEX;
  if (p == 0) {
    fmpq_mpoly_ctx_t context;
    fmpq_mpoly_ctx_init(context, variables, order);
    time_flint_type<fmpq_mpoly_t, fmpq_mpoly_init, fmpq_mpoly_set_str_pretty, fmpq_mpoly_mul,
                    fmpq_mpoly_length, fmpq_mpoly_clear>(state, product, context);
    fmpq_mpoly_ctx_clear(context);
  } else {
    nmod_mpoly_ctx_t context;
    nmod_mpoly_ctx_init(context, variables, order, p);
    time_flint_type<nmod_mpoly_t, nmod_mpoly_init, nmod_mpoly_set_str_pretty, nmod_mpoly_mul,
                    nmod_mpoly_length, nmod_mpoly_clear>(state, product, context);
    nmod_mpoly_ctx_clear(context);
  }
}
#endif

void register_case(const Product& product, const std::string& field, std::uint64_t p,
                   OrderKind kind) {
  const std::string name =
      "multiply/" + product.name + "/" + field + (kind == OrderKind::lex ? "/lex" : "/grevlex");
  benchmark::RegisterBenchmark((name + "/polyalg").c_str(), [=](benchmark::State& state) {
    if (p == 0) return time_polyalg(state, product, Rationals{}, kind);
    time_polyalg(state, product, PrimeField(p), kind);
  })->Unit(benchmark::kMicrosecond);
#ifdef POLYALG_HAVE_FLINT
  benchmark::RegisterBenchmark((name + "/flint").c_str(), [=](benchmark::State& state) {
    time_flint(state, product, p, kind);
  })->Unit(benchmark::kMicrosecond);
#endif
}

const bool registered = [] {
  for (const Product& product : products()) {
    for (const OrderKind kind : {OrderKind::lex, OrderKind::grevlex}) {
      register_case(product, "p15", 32003, kind);
      register_case(product, "p31", 2147483647, kind);
      register_case(product, "p61", 2305843009213693951, kind);
      register_case(product, "qq", 0, kind);
    }
  }
  return true;
}();

}  // namespace multiply_bench
