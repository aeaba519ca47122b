#pragma once

// Multiplying a history out. A relation is a sum of multiples of polynomials, each of which is a
// sum of multiples of earlier ones. Substituting from the last to the first is a row reduction:
//
//   a column      a monomial u times a polynomial; free if that is an input
//   a reducer     u·N - Σ m_j·u·row_j, for the polynomial N = Σ m_j·row_j
//   a lower row   a relation
//
// So F4's kernels do it, many relations a sweep. Going backwards, no cofactors of the polynomials
// on the way are ever formed, and the late matrices, which are the large ones, meet few monomials.

#include <polyalg/groebner/cofactors/history.hpp>

#include <cstddef>
#include <memory>
#include <vector>

namespace polyalg::detail::f4 {

/// The matrix whose rows have the multipliers of a history as their coefficients.
struct Expansion {
  /// Its free columns come by generator and then by descending monomial. The members' are last.
  Matrix matrix;
  /// For each free column of a generator: the number of that, and then the monomial.
  Shape terms;
  Index term_count = 0;
};

/// Makes one `Expansion`. It may throw `FieldsTooNarrow`.
template <class = void>
class ExpansionBuilder {
 public:
  /// The arguments must outlive it. `kept` is as `MultiplierReplay` learned it.
  ExpansionBuilder(const History& history, const std::vector<Harvest>& kept,
                   const WeightRows& order, unsigned bits, const Control& control)
      : history_(history),
        kept_(kept),
        packing_(history.variables, bits, order),
        keys_(packing_, order),
        pacer_(control),
        multiples_(history.inputs.size()),
        relation_of_(history.inputs.size(), none),
        one_(packing_.words()),
        shift_(packing_.words()) {}

  [[gnu::noinline]] Expansion build() {
    for (Index i = 0; i < history_.relations.size(); ++i) {
      relation_of_[history_.relations[i]] = i;
      multiples_of(history_.relations[i])
          .monomials.insert({&numbers_.push_back(0), one_.data(), one_.data(), 1});
    }
    matrix_.lower.resize(history_.relations.size());
    for (std::size_t s = history_.steps.size(); s-- > 0;) substitute(history_.steps[s], kept_[s]);
    matrix_.slots = PanelScheduler().schedule(matrix_.reducers, matrix_.groups);
    matrix_.entries = matrix_.indices.size();
    Expansion result{{}, {1 + history_.variables}};
    for (Index id = 0; id < multiples_.size(); ++id) {
      if (id < history_.generators) {
        add_free_columns(id, result.terms.exponents);
        result.term_count = to_index(matrix_.free.size());
      } else if (multiples_[id]) {
        matrix_.free.append(multiples_[id]->columns);
      }
    }
    result.matrix = std::move(matrix_);
    return result;
  }

 private:
  /// The monomials that one polynomial is multiplied by, and the column of each product.
  struct Multiples {
    MonomialTable monomials;
    Array<Index> columns{};
  };

  /// Few large steps spare copies, and room that is never touched costs nothing.
  template <class T>
  static void make_room(Array<T>& list, std::size_t more) {
    const std::size_t bytes = (list.size() + more) * sizeof(T);
    if (bytes > list.bytes() && bytes < huge_page) list.reserve(8 * (list.size() + more));
  }

  Multiples& multiples_of(Index polynomial) {
    std::unique_ptr<Multiples>& multiples = multiples_[polynomial];
    if (!multiples) multiples = std::make_unique<Multiples>(Multiples{MonomialTable(packing_)});
    return *multiples;
  }

  /// Polynomials whose multipliers share a support share their columns too, and so form panels.
  void substitute(const History::Step& step, const Harvest& kept) {
    Array<Array<Word>> users(kept.supports.size());
    for (Index r = 0; r < kept.tails.size(); ++r) {
      const auto [support, start] = kept.tails[r];
      if (multiples_[step.first + r]) users[support].push_back(Word{start} << 32 | r);
    }
    for (std::size_t i = 0; i < users.size(); ++i) {
      sort_keys(users[i].data(), users[i].size());
      if (!users[i].empty()) add_rows(step, kept.supports[i], users[i]);
    }
  }

  /// Each of the `users` is where a polynomial's multipliers start, above its row in the step.
  void add_rows(const History::Step& step, const Array<Index>& support, const Array<Word>& users) {
    MonomialTable factors(packing_);
    Array<Index> leads;  // For each factor and user: the column of the product, or `none`.
    for (std::size_t k = 0; k < users.size(); ++k) {
      const auto own = std::move(multiples_[step.first + static_cast<Index>(users[k])]);
      number_products(factors, one_.data(), own->monomials);
      while (leads.size() < factors.size() * users.size()) leads.push_back(none);
      for (std::size_t i = 0; i < numbers_.size(); ++i)
        leads[numbers_[i] * users.size() + k] = step.is_division() ? 0 : own->columns[i];
    }
    const auto skipped = static_cast<Index>(users[0] >> 32);
    const auto length = to_index(support.size() - skipped);
    Index last = to_index(matrix_.indices.size());
    make_room(matrix_.reducers, leads.size());
    add_indices(step, Span<const Index>(support).subspan(skipped), factors);
    for (std::size_t u = 0; u < factors.size(); ++u, ++matrix_.groups) {
      pacer_.tick(users.size());
      last += length;
      for (std::size_t k = 0; k < users.size(); ++k) {
        const Index id = step.first + static_cast<Index>(users[k]);
        const auto first = to_index(last - support.size() + (users[k] >> 32));
        const Index lead = leads[u * users.size() + k];
        if (step.is_division()) {
          matrix_.lower[relation_of_[id]] = {id, none, first, last, matrix_.groups, last, 0};
        } else if (lead != none) {
          matrix_.reducers.push_back({id, lead, first, last, matrix_.groups, last, 0});
        }
      }
    }
  }

  /// For each of the factors, the columns of its products with some rows of the step.
  void add_indices(const History::Step& step, Span<const Index> places,
                   const MonomialTable& factors) {
    const std::size_t count = places.size() * factors.size();
    if (matrix_.indices.size() + count >= none)
      throw LimitExceeded("the cofactors would need a matrix of over 2^32 column indices");
    check_memory(pacer_.control(), history_.bytes + matrix_.bytes() + count * sizeof(Index) +
                                       matrix_.columns * (32 + 8 * packing_.words()));
    matrix_.longest = std::max(matrix_.longest, to_index(places.size()));
    make_room(matrix_.indices, count);
    Index* const indices = matrix_.indices.extend(count);
    const std::size_t n = history_.variables;
    for (std::size_t k = 0; k < places.size(); ++k) {
      const std::size_t j = places[k] - step.traced.matrix.free.size();
      Multiples& multiples = multiples_of(step.row(j).polynomial);
      packing_.pack(shift_.data(), {step.shifts.data() + j * n, n});
      number_products(multiples.monomials, shift_.data(), factors);
      while (multiples.columns.size() < multiples.monomials.size())
        multiples.columns.push_back(matrix_.columns++);
      for (std::size_t u = 0; u < factors.size(); ++u)
        indices[u * places.size() + k] = multiples.columns[numbers_[u]];
    }
  }

  void number_products(MonomialTable& table, const Word* factor, const MonomialTable& monomials) {
    pacer_.tick(1 + monomials.size());
    numbers_.resize_for_overwrite(monomials.size());
    table.insert({numbers_.data(), factor, monomials[0], monomials.size()});
  }

  void add_free_columns(Index generator, Array<Exponent>& exponents) {
    const Multiples& multiples = multiples_of(generator);
    const MonomialTable& monomials = multiples.monomials;
    for (const auto& item :
         sorter_.sort(keys_, monomials[0], packing_.words(), monomials.size(), pacer_.control())) {
      matrix_.free.push_back(multiples.columns[item.index]);
      exponents.push_back(generator);
      packing_.unpack(exponents.extend(history_.variables), monomials[item.index]);
    }
  }

  const History& history_;
  const std::vector<Harvest>& kept_;
  Packing packing_;
  SortKeys keys_;
  MonomialSorter sorter_;
  Pacer pacer_;
  std::vector<std::unique_ptr<Multiples>> multiples_;  // For each polynomial not yet substituted.
  Array<Index> relation_of_;                           // For each polynomial.
  Matrix matrix_;
  Array<Word> one_;
  Array<Word> shift_;
  Array<Index> numbers_;
};

}  // namespace polyalg::detail::f4
