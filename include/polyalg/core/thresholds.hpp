#pragma once

#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// Every size at which one method gives way to another. No result depends on them, so tests move
/// them, through `Control::thresholds`, to reach each route with small inputs.
struct Thresholds {
  /// Whether to check the engines' invariants, as a debug build always does.
  bool check_invariants = false;

  /// Up to this degree a polynomial in one variable is written out densely. At most 2^20.
  std::int64_t most_dense_degree = 1 << 20;

  /// The parser multiplies sums term by term if one has at most so many.
  std::size_t most_terms_spelt_out = 8;

  /// A dense product mod p takes as long for each place as so many products of terms.
  double products_per_cell = 45;

  /// Rational reconstruction finds the steps for so many bits or more by recursion. At least 1.
  std::size_t least_euclid_leap = 1000;

  /// The way to a basis. Buchberger's head starts are in the units of a `WorkMeter`.
  struct Routes {
    std::size_t head_start_mod_p = 1'500;  ///< About as long as F4 takes to set up.
    std::size_t head_start_over_q = 40'000;
    std::size_t head_start_per_degree = 8;  ///< F4 keeps a column for each step of a division.
    std::size_t head_start_on_detour = 1'000'000;  ///< Where F4 does not take the field or order.
    std::size_t direct_head_start = 100'000;    ///< Of F4's direct run on its detour, in entries.
    std::size_t first_budget = 100'000;         ///< For their first turns. At least 2.
    std::size_t trace_worth_lifting = 1 << 15;  ///< In bytes, where only the leads are asked for.
  } routes{};

  /// Cofactors, and bases with parameters. Budgets are in the units of a `WorkMeter`.
  struct Certificates {
    std::size_t head_start = 20'000;  ///< Of Buchberger's cofactors on F4's.
    /// Whether a subset gives 1 may take so long to tell, or as long as for all generators. At
    /// least 1.
    std::size_t subset_budget = 4'000'000;
    /// The first turns of two ways to syzygies, and of two ways to a basis with parameters. One of
    /// each two may be 0, for none.
    std::size_t elimination_turn = 300'000;
    std::size_t trace_turn = 300'000;
    std::size_t fraction_free_turn = 600'000;
    std::size_t block_turn = 900'000;
  } certificates{};

  struct F4 {
    unsigned least_exponent_bits = 8;   ///< 4, 8, 16 or 32.
    std::size_t scanned_divisors = 48;  ///< More leads are searched through bit sets.
    std::size_t variables_with_own_sets = 24;
    std::size_t pairs_worth_grading = 24;
    std::size_t variables_worth_grading = 512;
    std::size_t remainders_per_batch = 512;
    /// A batch of more pairs is halved if its dense rows could take more than `dense_entries`,
    /// plus `dense_per_entry` for each entry of the matrix. At least 1.
    std::size_t unsplit_pairs = 128;
    std::size_t dense_entries = std::size_t{1} << 19;
    std::size_t dense_per_entry = 32;
    /// A matrix for many tails may take this work, and so many times that of the run and the tails.
    std::size_t least_tail_work = std::size_t{1} << 17;
    std::size_t tail_work_ratio = 4;
    std::size_t supports_tried = 8;     ///< How many recent supports a new row may join.
    std::size_t spare_zeros = 0;        ///< Zeros that it may store beyond its due.
    std::size_t uncombined_sweeps = 1;  ///< Rows for more sweeps are combined at random.
    std::size_t sampled_rows = 32;      ///< Early combinations are of a sample of so many,
    std::size_t least_stride = 8;       ///< unless that is over one row in so many.
    std::size_t least_windows = 4;      ///< Rows for so many windows are sampled through one.
    std::size_t rows_together = 16;     ///< Of a replay, in one pass over the echelon form.
    /// With lower rows for so many sweeps, and free columns for so many blocks whose sums take so
    /// many bytes, sweeps go block by block. Reducers are cut into pieces of so many entries or
    /// more.
    std::size_t sweeps_worth_blocks = 32;
    std::size_t least_blocks = 7;
    std::size_t block_bytes = std::size_t{1} << 19;
    std::size_t least_piece = 64;     ///< At least 1.
    std::size_t wave_columns = 4096;  ///< Preprocessing looks for so many reducers at a time.
    /// A round that is likely to give fewer rows than this grows its matrix out of the last, if
    /// that had so many entries, and a sweep reached one in so many.
    std::size_t light_rank = 48;
    std::size_t least_grown_entries = 100'000;
    std::size_t entries_per_reached = 2;
    std::size_t queued_products = 50'000;  ///< Threads look up at most about so many at a time.
    /// Threads share a step from so many entries, products or columns on.
    std::size_t parallel_entries = 50'000;
    std::size_t parallel_products = 8192;
    std::size_t parallel_columns = 256;  ///< At least 1.
    std::size_t parallel_partners = 20'000;
    std::size_t parallel_batches = 4;  ///< For each thread; from then on each takes its own.
    std::size_t parallel_digits = std::size_t{1} << 16;
  } f4{};

  /// Gcds, factors and resultants in several variables.
  struct Sparse {
    /// Of what a grid would cost, the share that a method which follows the terms may try for.
    double share_for_terms = 0.2;
    double share_for_subresultants = 0.25;
    /// A gcd's shear takes about so many nanoseconds a term. It raises the degree to at most so
    /// many times the root of the terms.
    double shear_cost = 150;
    double shear_scale = 1.5;
    /// The first field has so many points for each degree, or up to so many for many terms.
    std::uint64_t points_per_degree = 32;
    std::uint64_t points_for_terms = 1 << 14;
    std::uint64_t most_tabulated_order = 1 << 20;  ///< A larger extension field has no tables.
    std::size_t most_logarithms = 1 << 20;         ///< In the table that tells exponents.
    std::size_t terms_per_degree = 4;     ///< From so many on, a gcd first tries for a quick exit.
    std::size_t least_vector_terms = 64;  ///< Fewer are evaluated one at a time.
    std::size_t point_bits = 9;           ///< Of the first point of integers.
  } sparse{};

  /// By the dimension of a quotient ring.
  struct Quotients {
    std::size_t most_for_fglm = 20'000;    ///< FGLM's matrix has at most its square of entries.
    std::size_t least_for_sequences = 16;  ///< Below it, elimination beats Krylov sequences.
    /// Above it, a sparse ideal goes by its radical, not its trace.
    std::size_t most_for_sparse_sequences = 4096;
    std::size_t most_for_substitution = 1 << 22;  ///< The greatest degree along a chain.
  } quotients{};

  /// The search for points over F_p.
  struct Search {
    std::uint64_t most_for_field_equations = 5;  ///< Up to this p, each x^p - x is added.
    std::uint64_t most_for_all_values = 16;      ///< Up to this p, a variable takes each in turn.
    std::uint64_t most_solved_at_once = 256;     ///< More solutions are split up first.
    std::uint64_t most_exhausted = 1 << 17;      ///< For p^dimension, to show that there is none.
    std::uint64_t lex_scale = 1;  ///< A curve is listed from its lex basis if degree² <= this·p.
  } search{};

  /// Minimal primes and primary components.
  struct Decompose {
    /// A member of an ideal is factored on the chance that it splits, if it is no larger than this,
    std::size_t most_factored_terms = 2000;
    std::int64_t most_factored_degree = 1 << 12;
    std::size_t fruitless_factorings = 32;  ///< and no more simpler ones were irreducible.
    std::size_t fruitless_images = 5;  ///< After so many in a row, a proof takes an elimination.
    std::size_t least_degree_for_choice = 3;    ///< From here on, images choose the parameters.
    std::size_t least_degree_for_lifting = 32;  ///< Likewise, a minimal polynomial is lifted alone.
    std::size_t most_degree_for_jacobian = 256;  ///< Of a prime whose multiplicity is tested.
    std::size_t least_prime_for_images = 16;     ///< Below it, they may hide a useful linear form.
    std::size_t most_early_branches = 8;  ///< Generators are split into so many before any basis.
  } decompose{};

  /// Polynomials in one variable. Lengths count coefficients.
  struct Dense {
    unsigned vector_bits = 512;  ///< No wider kernel is used.
    /// Products modulo a word use transforms from these lengths on, for each prime that they need:
    std::size_t transform_length = 72;            ///< where both methods are vector code,
    std::size_t wide_transform_length = 9;        ///< where only the transforms are,
    std::size_t portable_transform_length = 100;  ///< and where neither is. All are at least 1.
    std::size_t longest_transform = std::size_t{1} << 22;  ///< At least 32.
    std::size_t packed_length = 8;      ///< From here on a product over Z is one of integers,
    std::size_t packed_division = 24;   ///< and beyond this a quotient is.
    std::size_t transform_limbs = 400;  ///< From here on integers are multiplied by transforms.
    /// GMP takes some 20 ms for integers of this length. At least 16.
    std::size_t unpaced_limbs = std::size_t{1} << 16;
    std::size_t newton_division = 3;  ///< In multiples of the length from which products are fast.
    std::size_t half_gcd = 6;         ///< Likewise.
    std::size_t composition_entries = std::size_t{1} << 22;  ///< The most in a table of powers.
    std::size_t powered_order_bits = 3;  ///< In such small fields q-th powers come from squaring.
    std::size_t word_lift_bits = 62;     ///< Hensel's lifting starts in words. At most 62.
    std::size_t factoring_primes = 3;    ///< The least that are tried. At least 1.
    std::size_t inflation_primes = 4;    ///< Those tried for a proof that f(x^k) is irreducible.
    std::size_t cyclotomic_degree = 8;   ///< From here on roots of unity are looked for.
    std::size_t lattice_bits = 20;       ///< A lattice is given so many at a time. From 4 to 30.
    std::size_t sparse_degree_per_term = 24;  ///< Beyond it, real roots come from Rolle's theorem.
  } dense{};

  /// Galois fields and number fields.
  struct Algebraic {
    /// Dense products go by the digits of their coefficients from this length on,
    std::size_t digit_product_length = 6;
    std::size_t tabulated_length_per_digit = 8;  ///< or this, where single products are look-ups.
    std::size_t most_terms_unflattened = 3;      ///< A product by so few goes term by term.
    /// A prime at which a minimal polynomial splits is looked for among at most so many.
    std::size_t primes_tried_for_splitting = 1000;
    std::size_t degree_for_own_fglm = 12;  ///< From here on, FGLM works in a Galois field itself.
  } algebraic{};

  /// Search, and the decision diagrams that take turns with it.
  struct Logic {
    std::size_t turn_steps = 4096;    ///< A diagram's turn. At least 1.
    std::size_t turn_work = 1 << 17;  ///< A search's turn.
    std::size_t head_start = 8;       ///< The turns that a search has before a diagram is begun.
    std::size_t order_turns = 16;     ///< After these a diagram looks for a better order.
    std::size_t restart_conflicts = 400;  ///< The unit of the solver's restarts. At least 1.
    std::size_t kept_clauses = 2000;      ///< The solver first forgets when it has learned so many.
    std::size_t count_cache_bytes = std::size_t{1} << 28;  ///< Past it, known counts are dropped.
  } logic{};

  /// Krylov's method follows k sequences at once, and so saves steps, if its matrix has k² times
  /// the entries that one sequence costs.
  struct Probes {
    std::size_t entries_per_probe = 1024;  ///< That cost is this,
    std::size_t entries_per_column = 2;    ///< and this for each column.
  } probes{};

  /// What F4 spends on finding a shorter way.
  struct Races {
    /// Leads are counted against the bound of a regular sequence with one step for so much work,
    std::size_t work_per_count = 16;
    std::size_t free_count = 0;  ///< or with so many steps.
    /// The direct run stays so many turns behind the detour, each of 1.5 times the budget,
    std::size_t lag = 5;
    std::size_t lag_behind_fglm = 8;  ///< or so many while that may end in FGLM.
    /// For homogeneous generators, grevlex has one part in so many, to find their Hilbert series.
    /// It has twice that in a traced run, whose confirmation the series also spares.
    std::size_t work_per_series = 4;
    /// Over Q, Buchberger's turns beside F4 have this weight, divided by the pairs that they leave.
    double textbook_share = 40;
    double first_textbook_turn = 120'000;  ///< In the units of a `WorkMeter`.
  } races{};
};

inline constexpr Thresholds default_thresholds;

}  // namespace polyalg::detail
