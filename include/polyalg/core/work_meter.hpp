#pragma once

#include <polyalg/core/control.hpp>

#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

/// Thrown by a `WorkMeter` that was given a budget, for whoever gave it to catch.
class BudgetSpent : public LimitExceeded {
 public:
  BudgetSpent() : LimitExceeded("the work budget was spent") {}
};

/// Counts work and memory against a `Control` and a budget. A unit of work is one operation on a
/// term with a small coefficient, some 20 nanoseconds.
class WorkMeter {
 public:
  static constexpr std::uint64_t unlimited = ~std::uint64_t{0};

  explicit WorkMeter(const Control& control, std::uint64_t budget = unlimited)
      : pacer_(control), budget_(budget) {}
  explicit WorkMeter(Control&&, std::uint64_t = 0) = delete;

  void spend(std::size_t work) {
    if (work > budget_) give_up();
    budget_ -= work;
    pacer_.tick(work);
  }

  /// Counts memory that stays in use until the computation ends.
  void keep(std::size_t bytes) { check_memory(pacer_.control(), kept_ += bytes); }
  /// Checks that there is room for so much more, for a while.
  void borrow(std::size_t bytes) const { check_memory(pacer_.control(), kept_ + bytes); }

  [[nodiscard]] Pacer& pacer() { return pacer_; }

 private:
  [[noreturn, gnu::cold, gnu::noinline]] static void give_up() { throw BudgetSpent(); }

  Pacer pacer_;
  std::uint64_t budget_;
  std::size_t kept_ = 0;
};

}  // namespace polyalg::detail
