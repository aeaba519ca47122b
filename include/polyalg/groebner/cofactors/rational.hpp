#pragma once

// Relations over Q: lifted from their images, and then checked exactly.

#include <polyalg/groebner/cofactors/relations.hpp>
#include <polyalg/groebner/lift/images.hpp>
#include <polyalg/polynomial/cleared.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::f4 {

/// The arguments, as `engine::Combinations::of` has them, must outlive it.
template <std::same_as<mpq_class> Fraction>
class RationalRelations {
 public:
  RationalRelations(const Packed<Fraction>& inputs, std::size_t generators, const WeightRows& order,
                    const GroebnerOptions& options)
      : inputs_(inputs),
        generators_(generators),
        order_(order),
        options_(options),
        pool_(options.threads),
        random_(seed_of(options)),
        primes_(random_.next()) {
    Pacer pacer(options.control);
    for (const Array<Fraction>& row : inputs.coefficients)
      cleared_.push_back(clear_denominators(row, pacer));
    cleared_.push_back({{mpz_class(-1)}});
  }

  /// Nothing if the first prime was unlucky, or a member is none.
  std::optional<Packed<Fraction>> attempt() {
    const std::uint64_t prime = primes_.next();
    Session session(algebra_of({&prime, 1}), options_, pool_, random_.next());
    const Residues& residues = session.algebra.residues;
    System inputs{inputs_.shape};
    if (reduce_inputs(residues, inputs.coefficients) != 0) return std::nullopt;
    Relations<> relations;
    const auto learned = relations.learn(session, std::move(inputs), generators_, order_);
    if (!learned) return std::nullopt;
    Image first{static_cast<std::uint32_t>(prime)};
    for (const Coefficients& row : *learned) first.rows.push_back(residues_at(row, residues, 0));
    const auto follow = [&](const ImageRequest& request) { compute(relations, request); };
    // A syzygy's check cannot tell that none is missing, but a fresh prime that fits does.
    std::optional<Fractions> lifted = lift_images({.compute = follow,
                                                   .confirm = generators_ == inputs_.size(),
                                                   .bundle = lanes,
                                                   .first = std::move(first),
                                                   .needs_majority = true,
                                                   .stage = "lift"},
                                                  primes_, pool_, options_.control);
    if (!lifted) return std::nullopt;
    Packed<Fraction> result{relations.take_shape(), std::move(*lifted)};
    bool exact = false;
    with_fitting_fields(field_bits(inputs_.shape, options_.control),
                        [&](unsigned bits) { exact = hold(result, bits); });
    return exact ? std::optional(std::move(result)) : std::nullopt;
  }

 private:
  [[nodiscard]] Algebra algebra_of(Span<const std::uint64_t> primes) const {
    return (primes.size() == 1
                ? words::algebra<Arithmetic::narrow>
                : words::algebra<Arithmetic::bundle>)(primes, options_.kernel, options_.control);
  }

  /// Returns a bit for each prime that divides a denominator.
  unsigned reduce_inputs(const Residues& residues, Array<Coefficients>& rows) const {
    Pacer pacer(options_.control);
    unsigned misfits = 0;
    for (const auto& [numerators, denominator] : cleared_) {
      Coefficients& row = rows.push_back(Coefficients(residues.digits(numerators.size())));
      for (std::size_t which = 0; which < residues.primes(); ++which) {
        const Modulus& p = residues.modulus(which);
        const std::uint64_t divisor = mpz_fdiv_ui(denominator.get_mpz_t(), p.value());
        if (divisor == 0) misfits |= 1U << which;
        const std::uint64_t inverse = p.inverse(divisor);
        for (std::size_t i = 0; i < numerators.size(); ++i) {
          pacer.tick(1 + limb_count(numerators[i]));
          const std::uint64_t residue = mpz_fdiv_ui(numerators[i].get_mpz_t(), p.value());
          residues.set(row.data(), i, p.multiply(residue, inverse), which);
        }
      }
    }
    return misfits;
  }

  void compute(Relations<>& relations, const ImageRequest& request) const {
    Array<std::uint64_t> primes;
    for (const Image& image : request.images) primes.push_back(image.prime);
    const Algebra algebra = algebra_of(primes);
    Array<Coefficients> inputs;
    const unsigned dividing = reduce_inputs(algebra.residues, inputs);
    auto [rows, misfits] = relations.follow(inputs, algebra, request.first_row, request.bytes_held);
    for (Coefficients& row : rows) {
      check(options_.control);
      for (std::size_t which = 0; which < primes.size(); ++which)
        request.images[which].rows.push_back(residues_at(row, algebra.residues, which));
      row = Coefficients();
    }
    for (std::size_t which = 0; which < primes.size(); ++which) {
      if (((misfits | dividing) >> which & 1) != 0) request.images[which].prime = 0;
    }
  }

  /// Whether each relation's sum is its member, or zero for a syzygy. It adds up integers.
  [[nodiscard]] bool hold(const Packed<Fraction>& cofactors, unsigned bits) const {
    const Packing packing(inputs_.shape.variables, bits, {});
    Array<Array<Word>> monomials;
    for (const Array<Index>& support : inputs_.shape.supports) {
      Array<Word>& packed = monomials.push_back({});
      for (const Index place : support)
        packing.pack(packed.extend(packing.words()), inputs_.shape.monomial(place));
    }
    Pacer pacer(options_.control);
    MonomialTable table(packing);
    Array<mpz_class> sums;
    Array<Word> shift(packing.words());
    Array<Index> places;
    const auto add = [&](const mpz_class& factor, std::size_t input) {
      const Array<mpz_class>& numerators = cleared_[input].numerators;
      pacer.tick(numerators.size() * (1 + limb_count(factor)));
      places.resize_for_overwrite(numerators.size());
      table.insert({places.data(), shift.data(), monomials[input].data(), places.size()});
      while (sums.size() < table.size()) sums.push_back({});
      for (std::size_t i = 0; i < places.size(); ++i)
        mpz_addmul(sums[places[i]].get_mpz_t(), factor.get_mpz_t(), numerators[i].get_mpz_t());
    };
    mpz_class factor;
    for (std::size_t r = 0; r < cofactors.size(); ++r) {
      const std::size_t member = generators_ + r;
      const bool has_member = member < inputs_.size();
      // The sum is taken times `common` and `of_inputs`.
      mpz_class common = 1;
      for (const Fraction& c : cofactors.coefficients[r]) {
        pacer.tick(1 + limb_count(common));
        if (mpz_divisible_p(common.get_mpz_t(), c.get_den_mpz_t()) == 0)
          common = lcm(common, c.get_den());
      }
      mpz_class of_inputs = has_member ? cleared_[member].denominator : 1;
      for (std::size_t j = 0; j < generators_; ++j)
        of_inputs = lcm(of_inputs, cleared_[j].denominator);
      mpz_class scale;
      for (std::size_t i = 0, generator = none; i < cofactors.coefficients[r].size(); ++i) {
        const Fraction& c = cofactors.coefficients[r][i];
        const MonomialView term = cofactors.shape.monomial(cofactors.shape.supports[r][i]);
        if (std::exchange(generator, term[0]) != term[0])
          scale = common * (of_inputs / cleared_[generator].denominator);
        packing.pack(shift.data(), term.part(1));
        mpz_divexact(factor.get_mpz_t(), scale.get_mpz_t(), c.get_den_mpz_t());
        add(factor *= c.get_num(), generator);
      }
      shift.assign(shift.size(), 0);
      if (has_member) add(-common * (of_inputs / cleared_[member].denominator), member);
      for (const mpz_class& sum : sums) {
        if (sgn(sum) != 0) return false;
      }
    }
    return true;
  }

  const Packed<Fraction>& inputs_;
  std::size_t generators_;
  const WeightRows& order_;
  const GroebnerOptions& options_;
  ThreadPool pool_;
  Random random_;
  PrimeSource primes_;
  Array<Cleared> cleared_;  // The inputs, and then -1.
};

}  // namespace polyalg::detail::f4
