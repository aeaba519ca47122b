// The solutions of n queens, counted on decision diagrams. With BuDDy, both libraries do the same
// operations in the same order, and the time includes setting up and counting.
#include <benchmark/benchmark.h>

#include <polyalg/boolean/sat/decide.hpp>

#ifdef POLYALG_HAVE_BUDDY
#include <bdd.h>
#endif

#include <concepts>
#include <cstdlib>
#include <string>
#include <vector>

namespace queens_bench {

bool attacks(std::size_t n, std::size_t a, std::size_t b) {
  const long rows = std::labs(static_cast<long>(a / n) - static_cast<long>(b / n));
  const long columns = std::labs(static_cast<long>(a % n) - static_cast<long>(b % n));
  return a != b && (rows == 0 || columns == 0 || rows == columns);
}

/// Each row has a queen, and then, square by square, a queen there leaves its lines empty.
template <std::copy_constructible Function>
Function board(std::size_t n, const std::vector<Function>& squares, const Function& truth) {
  Function rules = truth;
  for (std::size_t row = 0; row < n; ++row) {
    Function occupied = !truth;
    for (std::size_t column = 0; column < n; ++column) occupied |= squares[row * n + column];
    rules &= occupied;
  }
  for (std::size_t a = 0; a < n * n; ++a) {
    Function safe = truth;
    for (std::size_t b = 0; b < n * n; ++b) {
      if (attacks(n, a, b)) safe &= !squares[b];
    }
    rules &= (!squares[a]) | safe;
  }
  return rules;
}

std::vector<std::string> square_names(std::size_t n) {
  std::vector<std::string> names(n * n);
  for (std::size_t i = 0; i < n * n; ++i) names[i] = 'q' + std::to_string(i);
  return names;
}

void require_solutions(benchmark::State& state, double count) {
  state.counters["solutions"] = count;
  if (count != (state.range(0) == 8 ? 92 : 724)) state.SkipWithError("wrong number of solutions");
}

void queens_bdd(benchmark::State& state) {
  const auto n = static_cast<std::size_t>(state.range(0));
  for ([[maybe_unused]] const auto iteration : state) {
    const polyalg::BddAlgebra algebra({.variables = square_names(n)});
    std::vector<polyalg::Bdd> squares;
    for (const std::string& name : algebra.names()) squares.push_back(algebra.variable(name));
    require_solutions(state, count_models(board(n, squares, algebra.top())).get_d());
  }
}
BENCHMARK(queens_bdd)->Arg(8)->Arg(10)->Unit(benchmark::kMillisecond);

/// The same rules as one formula, which leaves the order of the operations to the library.
void queens_formula(benchmark::State& state) {
  using polyalg::Formula;
  const auto n = static_cast<std::size_t>(state.range(0));
  for ([[maybe_unused]] const auto iteration : state) {
    std::vector<Formula> squares;
    for (const std::string& name : square_names(n)) squares.push_back(Formula::variable(name));
    require_solutions(state, count_models(board(n, squares, Formula::constant(true))).get_d());
  }
}
BENCHMARK(queens_formula)->Arg(8)->Arg(10)->Unit(benchmark::kMillisecond);

#ifdef POLYALG_HAVE_BUDDY
/// The second and third arguments are the starting sizes of BuDDy's node table and cache.
void queens_buddy(benchmark::State& state) {
  const auto n = static_cast<std::size_t>(state.range(0));
  for ([[maybe_unused]] const auto iteration : state) {
    bdd_init(static_cast<int>(state.range(1)), static_cast<int>(state.range(2)));
    bdd_gbc_hook(nullptr);
    bdd_setmaxincrease(1 << 24);
    bdd_setvarnum(static_cast<int>(n * n));
    {
      std::vector<bdd> squares(n * n);
      for (std::size_t i = 0; i < n * n; ++i) squares[i] = bdd_ithvar(static_cast<int>(i));
      require_solutions(state, bdd_satcount(board<bdd>(n, squares, bddtrue)));
    }
    bdd_done();
  }
}
BENCHMARK(queens_buddy)
    ->Args({8, 50'000, 10'000})
    ->ArgsProduct({{10}, {100'000, 1'000'000}, {10'000, 100'000}})
    ->Unit(benchmark::kMillisecond);
#endif

}  // namespace queens_bench
