#pragma once

// A basis over Q with a checkpoint or a cluster, by the method of `MultiModular::learn`.
//
// The first traced run gives a plan: its prime, its route, and the shape in which all images are
// laid out. A trace is never stored or sent. Each rank learns its own at the plan's prime while
// rank 0 does, and so does a resumed run. An unlucky plan gives way to a new one.

#include <polyalg/modular/rational_lift.hpp>
#include <polyalg/sharing/relayout.hpp>
#include <polyalg/sharing/shared_lift.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::sharing {

inline std::uint64_t key_of(const BasisWork& work) {
  RecordWriter input(Kind::plan, work.variant);
  input.word(work.generators.shape.variables).word(work.generators.size());
  Digest digest;
  digest.add(input.take()).add_order(work.order);
  // Term by term, so that the order of the table of monomials does not matter.
  for (std::size_t r = 0; r < work.generators.size(); ++r) {
    check(work.options.control);
    RecordWriter terms(Kind::plan, work.generators.coefficients[r].size());
    for (std::size_t i = 0; i < work.generators.coefficients[r].size(); ++i) {
      const MonomialView monomial =
          work.generators.shape.monomial(work.generators.shape.supports[r][i]);
      terms.list(monomial.begin(), monomial.size()).integer(work.generators.coefficients[r][i]);
    }
    digest.add(terms.take());
  }
  return digest.value();
}

/// The key of the confirming run that a helper makes beside the traced run at this prime.
inline std::uint64_t promise_key(std::uint64_t key, std::uint32_t prime) {
  return Digest().add(key).add(prime).value();
}

inline Record record_of(Kind kind, std::uint64_t key, const ModularBasis& basis) {
  return RecordWriter(kind, key).word(basis.route).shape(basis.shape).image(basis.image).take();
}

inline ModularBasis read_modular_basis(const Record& record, const BasisWork& work) {
  RecordReader reader(record);
  const auto route = static_cast<unsigned>(reader.word());
  ModularBasis basis{reader.shape(work.generators.shape.variables), reader.image(), route};
  RecordReader::require(have_same_lengths(basis.shape.supports, basis.image.rows));
  return basis;
}

inline RoutedBasis read_result(const Record& record, const BasisWork& work) {
  RecordReader reader(record);
  const auto route = static_cast<unsigned>(reader.word());
  Packed<mpq_class> basis{reader.shape(work.generators.shape.variables),
                          reader.fractions(work.options.control)};
  RecordReader::require(basis.coefficients.empty() ||
                        have_same_lengths(basis.shape.supports, basis.coefficients));
  return {std::move(basis), route};
}

/// Replays this rank's trace, and gives the images in the plan's shape.
inline void replay_as(const Relayout& layout, const BasisWork& work, const ImageRequest& request) {
  work.replay(request);
  for (Image& image : request.images) {
    if (image.prime != 0 && !layout.apply(image)) image.prime = 0;
  }
}

/// The part of rank 0, or of a run without a cluster.
class BasisLeader {
 public:
  BasisLeader(const BasisWork& work, Partners& partners)
      : work_(work), partners_(partners), control_(work.options.control), key_(key_of(work)) {}

  RoutedBasis run() {
    std::optional<Record> record = partners_.recall(Kind::result, key_);
    if (record) report(control_, {.stage = "resume"});
    RoutedBasis result = record ? read_result(*record, work_) : compute();
    if (!record && partners_.wants_records()) {
      RecordWriter writer(Kind::result, key_);
      writer.word(result.route).shape(result.basis.shape);
      record = writer.fractions(result.basis.coefficients, control_).take();
      partners_.keep(*record);
    }
    if (record) partners_.pass_on(std::move(*record));
    // The helpers then prepare for the next task while rank 0 does.
    if (work_.more_follows(result.route)) partners_.wake_helpers();
    return result;
  }

 private:
  /// The confirming run shows that the plan's prime was unlucky.
  struct Unlucky {};

  RoutedBasis compute() {
    partners_.wake_helpers();
    for (std::optional<Record> stored = partners_.recall(Kind::plan, key_);; stored.reset()) {
      try {
        const ModularBasis learned = stored ? resume_plan(*stored) : make_plan();
        return follow_plan(learned);
      } catch (const Unlucky&) {
        continue;
      }
    }
  }

  /// These two return the traced run, of which only the shape and the limit matter.
  ModularBasis make_plan() {
    plan_ = learn(work_.primes.next(), 0, true);
    if (partners_.wants_records()) {
      const Record record = record_of(Kind::plan, key_, plan_);
      plan_key_ = Digest().add(record).value();
      partners_.keep(record);
    }
    return {plan_.shape, {}, plan_.route, plan_.most_primes};
  }

  ModularBasis resume_plan(const Record& record) {
    report(control_, {.stage = "resume"});
    plan_ = read_modular_basis(record, work_);
    plan_key_ = Digest().add(record).value();
    work_.primes.claim(plan_.image.prime);
    ModularBasis learned = learn(plan_.image.prime, plan_.route,
                                 partners_.journal->find(Kind::witness, plan_key_).empty());
    learned.image = {};
    return learned;
  }

  ModularBasis learn(std::uint32_t prime, unsigned route, bool wants_witness) {
    promise_key_ = promise_key(key_, prime);
    partners_.call_helpers(
        RecordWriter(Kind::call, key_).word(prime).word(route).word(wants_witness ? 1 : 0).take());
    const Stopwatch watch(partners_.statistics().learning_seconds);
    return work_.run(prime, route, true);
  }

  RoutedBasis follow_plan(const ModularBasis& learned) {
    const Relayout layout(learned.shape, plan_.shape, control_);
    if (learned.route != plan_.route || !layout.has_same_leads()) throw Unlucky();
    if (partners_.leader != nullptr && learned.most_primes != 0) {
      RecordWriter call(Kind::call, key_);
      call.word(plan_.image.prime).word(plan_.route).word(0).word(plan_key_);
      partners_.call_helpers(call.shape(plan_.shape).take());
    }
    witness_ = {};
    // A helper's confirming run goes on beside the lift. One's own comes first.
    const auto look_for_witness = [&] {
      if (partners_.leader == nullptr || !partners_.leader->expects_witness(promise_key_))
        need_witness(layout);
    };
    look_for_witness();
    const auto replay = [&](const ImageRequest& request) { replay_as(layout, work_, request); };
    ImageStore store(partners_, plan_key_, plan_.image, look_for_witness);
    std::optional<Fractions> lifted = store.lift({.compute = replay,
                                                  .confirm = false,
                                                  .bundle = work_.bundle,
                                                  .first = std::move(plan_.image),
                                                  .needs_majority = true,
                                                  .most_primes = learned.most_primes,
                                                  .stage = "lift"},
                                                 work_.primes, work_.pool, control_);
    need_witness(layout);
    if (lifted && agrees(*lifted, witness_, work_.pool, control_))
      return {{std::move(plan_.shape), std::move(*lifted)}, plan_.route};
    if (learned.most_primes == ~std::size_t{0}) throw Unlucky();
    return {{std::move(plan_.shape)}, plan_.route};
  }

  /// Gets the true basis at a prime that the lift does not use: from the checkpoint, from a helper,
  /// or else by computing it.
  void need_witness(const Relayout& layout) {
    if (witness_.prime != 0) return;
    const Stopwatch watch(partners_.statistics().confirming_seconds);
    if (const std::optional<Record> stored = partners_.recall(Kind::witness, plan_key_)) {
      witness_ = RecordReader(*stored).image();
      RecordReader::require(have_same_lengths(witness_.rows, plan_.shape.supports));
      work_.primes.claim(witness_.prime);
      return;
    }
    if (!take_helpers_witness()) {
      witness_ = work_.witness(work_.primes.next());
      if (witness_.prime == 0 || !layout.apply(witness_)) throw Unlucky();
    }
    if (partners_.journal != nullptr)
      partners_.keep(RecordWriter(Kind::witness, plan_key_).image(witness_).take());
  }

  bool take_helpers_witness() {
    if (partners_.leader == nullptr) return false;
    const std::optional<Record> record = partners_.leader->take_witness(promise_key_, control_);
    if (!record) return false;
    ModularBasis found = read_modular_basis(*record, work_);
    if (found.route != plan_.route || !work_.primes.claim(found.image.prime)) return false;
    if (!Relayout(found.shape, plan_.shape, control_).apply(found.image)) throw Unlucky();
    witness_ = std::move(found.image);
    return true;
  }

  const BasisWork& work_;
  Partners& partners_;
  const Control& control_;
  std::uint64_t key_;
  ModularBasis plan_;
  std::uint64_t plan_key_ = 0;  // Of the plan's witness and images.
  std::uint64_t promise_key_ = 0;
  Image witness_;
};

/// The part of the other ranks. A call has the prime and the route to learn, and whether rank 1 is
/// to make the confirming run first. Once there is a plan, it also has its key and its shape.
class BasisHelper {
 public:
  BasisHelper(const BasisWork& work, Helper& helper)
      : work_(work), helper_(helper), control_(work.options.control), key_(key_of(work)) {}

  std::optional<RoutedBasis> run() {
    Helper::Call answered;
    while (const Helper::Call call = helper_.await_call(key_, answered, control_)) {
      if (take_step(call)) answered = call;
    }
    const std::optional<Record> record = helper_.take_result(key_);
    return record ? std::optional(read_result(*record, work_)) : std::nullopt;
  }

 private:
  /// One step at a time, as the call may be over after any. True after the last.
  bool take_step(const Helper::Call& call) {
    RecordReader reader(*call);
    const std::uint32_t prime = reader.prime();
    const auto route = static_cast<unsigned>(reader.word());
    if (reader.word() != 0 && helper_.rank == 1 && std::exchange(confirmed_, prime) != prime) {
      confirm(promise_key(key_, prime), route);
      return false;
    }
    if (learned_.image.prime != prime || (route != 0 && route != route_)) {
      learned_ = work_.run(prime, route, true);
      learned_.image.rows.clear();
      route_ = route != 0 ? route : learned_.route;
      return false;
    }
    if (reader.at_end() || learned_.route != route) return true;
    const std::uint64_t plan_key = reader.word();
    const Shape shape = reader.shape(work_.generators.shape.variables);
    const Relayout layout(learned_.shape, shape, control_);
    const auto replay = [&](const ImageRequest& request) { replay_as(layout, work_, request); };
    if (layout.has_same_leads()) {
      helper_.compute_images(call, plan_key, {.compute = replay, .bundle = work_.bundle},
                             work_.pool, control_);
    }
    return true;
  }

  void confirm(std::uint64_t key, unsigned route) {
    helper_.send(RecordWriter(Kind::promise, key).take());
    try {
      const std::uint32_t prime = PrimeSource(fresh_seed()).next();
      helper_.send(record_of(Kind::witness, key, work_.run(prime, route, false)));
    } catch (...) {
      helper_.send(RecordWriter(Kind::witness, key).take());
      throw;
    }
  }

  const BasisWork& work_;
  Helper& helper_;
  const Control& control_;
  std::uint64_t key_;
  std::uint32_t confirmed_ = 0;  // The prime of the latest plan that it made a confirming run for.
  ModularBasis learned_;
  unsigned route_ = 0;  // The route that it has learned by, or tried to.
};

}  // namespace polyalg::detail::sharing
