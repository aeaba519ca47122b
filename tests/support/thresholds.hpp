#pragma once

#include <polyalg/core/thresholds.hpp>

#include "random.hpp"

#include <cstddef>

namespace support {

/// Leaves a threshold as it is, or moves it to one of so many values from `least` on.
template <class Number>
void shake(Random& random, Number& threshold, std::size_t values, std::size_t least = 0) {
  if (random.below(3) != 0) threshold = static_cast<Number>(least + random.below(values));
}

/// Thresholds that send small inputs along every route of the Gröbner engines.
inline polyalg::detail::Thresholds random_thresholds(Random& random) {
  polyalg::detail::Thresholds t{.check_invariants = true};
  shake(random, t.least_euclid_leap, 50, 1);
  shake(random, t.routes.head_start_mod_p, 100);
  shake(random, t.routes.head_start_over_q, 100);
  shake(random, t.routes.head_start_per_degree, 2);
  shake(random, t.routes.head_start_on_detour, 100);
  t.routes.direct_head_start = random.below(4) == 0 ? t.routes.direct_head_start : 0;
  shake(random, t.routes.first_budget, 500, 2);
  shake(random, t.routes.trace_worth_lifting, 1);
  t.races.free_count = t.routes.direct_head_start == 0 ? 1U << 13 : 0;
  t.f4.least_exponent_bits = random.below(2) == 0 ? 4U : 4U << random.below(4);
  shake(random, t.f4.scanned_divisors, 4);
  shake(random, t.f4.pairs_worth_grading, 4);
  shake(random, t.f4.variables_worth_grading, 8);
  shake(random, t.f4.remainders_per_batch, 6, 1);
  if (random.below(2) == 0) {
    t.f4.unsplit_pairs = 1 + random.below(4);
    t.f4.dense_entries = random.below(16);
    t.f4.dense_per_entry = 0;
  }
  shake(random, t.f4.supports_tried, 4);
  shake(random, t.f4.spare_zeros, 12);
  shake(random, t.f4.uncombined_sweeps, 1);
  shake(random, t.f4.sampled_rows, 3, 1);
  shake(random, t.f4.least_stride, 2, 1);
  shake(random, t.f4.least_windows, 2);
  shake(random, t.f4.rows_together, 64);
  if (random.below(3) == 0) t.f4.least_tail_work = t.f4.tail_work_ratio = 0;
  if (random.below(2) == 0) {
    t.f4.sweeps_worth_blocks = t.f4.least_blocks = 0;
    t.f4.block_bytes = random.below(2048);
    t.f4.least_piece = 1 + random.below(2);
  }
  shake(random, t.f4.variables_with_own_sets, 4);
  shake(random, t.f4.light_rank, 4);
  shake(random, t.f4.least_grown_entries, 1);
  shake(random, t.f4.entries_per_reached, 1000);
  shake(random, t.f4.wave_columns, 8, 1);
  shake(random, t.f4.parallel_entries, 1);
  shake(random, t.f4.parallel_products, 30, 8);
  shake(random, t.f4.parallel_columns, 4, 1);
  shake(random, t.f4.queued_products, 60, 1);
  shake(random, t.f4.parallel_partners, 1);
  shake(random, t.f4.parallel_digits, 1);
  shake(random, t.f4.parallel_batches, 2);
  if (random.below(3) == 0) t.quotients.most_for_fglm = random.below(4);
  shake(random, t.quotients.least_for_sequences, 2);
  shake(random, t.quotients.most_for_sparse_sequences, 8);
  if (t.quotients.least_for_sequences < 2) t.probes = {0, t.quotients.least_for_sequences};
  return t;
}

}  // namespace support
