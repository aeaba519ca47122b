#pragma once

#include <polyalg/groebner/f4/engine.hpp>
#include <polyalg/groebner/hilbert.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::f4 {

/// The F4 loop on one system in one order. It can be paused, and widens exponents when it must.
class Run {
 public:
  /// What is known of the input.
  enum class Input { generators, groebner_basis };

  /// The input and the session must outlive the run.
  Run(Session& session, const System& input, WeightRows order, bool tracing,
      Input kind = Input::generators)
      : session_(session),
        input_(input),
        order_(std::move(order)),
        tracing_(tracing),
        kind_(kind),
        bits_(field_bits(input.shape)) {}

  /// For homogeneous generators whose Hilbert series is known. Rounds then end as soon as the
  /// leading ideal is large enough, and most never start.
  void expect(HilbertNumerator numerator) { expected_ = std::move(numerator); }

  /// Works on until done, or until about `budget` units of work have been spent in all.
  [[gnu::noinline]] bool advance(std::size_t budget = unlimited) {
    while (!done_) {
      try {
        if (!engine_) start();
        while (const std::optional<std::uint64_t> degree = engine_->select()) {
          if (engine_->work() >= budget) return false;
          const std::size_t missing = expected_ ? missing_leads(*degree) : none;
          if (expected_ && missing == none) break;
          if (missing == 0) {
            engine_->skip_round();
          } else {
            engine_->run_round(budget - engine_->work(), missing);
          }
        }
        basis = engine_->reduced_basis();
        complete = engine_->is_complete();
        engine_.reset();
        done_ = true;
      } catch (const OverBudget&) {
        return false;
      } catch (const FieldsTooNarrow&) {
        engine_.reset();
        bits_ = wider_fields(bits_);
      }
    }
    return true;
  }

  System basis;  ///< The reduced basis, once done.
  Trace trace;
  bool complete = true;

 private:
  void start() {
    trace = Trace();
    known_elements_ = none;
    engine_ = std::make_unique<Engine>(session_, input_.shape.variables, bits_, order_,
                                       tracing_ ? &trace : nullptr);
    if (kind_ == Input::generators) {
      engine_->add_generators(input_);
    } else {
      engine_->adopt_basis(input_);
    }
  }

  /// How many leads of this degree are still to come; `none` if none of any degree are.
  std::size_t missing_leads(std::uint64_t degree) {
    const WorkingBasis& basis_so_far = engine_->basis();
    const std::size_t n = input_.shape.variables;
    const Control& control = session_.algebra.control;
    if (known_elements_ != basis_so_far.elements.size()) {
      known_elements_ = basis_so_far.elements.size();
      std::vector<Exponent> exponents(known_elements_ * n);
      std::vector<MonomialView> leads(known_elements_);
      for (std::size_t i = 0; i < known_elements_; ++i) {
        basis_so_far.packing.unpack(&exponents[i * n], basis_so_far.lead(i));
        leads[i] = {&exponents[i * n], n};
      }
      reached_ = hilbert_numerator(n, leads, control);
    }
    if (reached_ == *expected_) return none;
    const mpz_class missing =
        hilbert_value(n, reached_, degree) - hilbert_value(n, *expected_, degree);
    return missing <= 0 ? 0 : missing < none ? missing.get_ui() : none - 1;
  }

  Session& session_;
  const System& input_;
  WeightRows order_;
  bool tracing_;
  Input kind_;
  unsigned bits_;
  std::unique_ptr<Engine> engine_;
  std::optional<HilbertNumerator> expected_;
  HilbertNumerator reached_;
  std::size_t known_elements_ = none;
  bool done_ = false;
};

}  // namespace polyalg::detail::f4
