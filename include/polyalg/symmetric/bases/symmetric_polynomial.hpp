#pragma once

#include <polyalg/polynomial/arithmetic.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/text/latex.hpp>
#include <polyalg/polynomial/text/print.hpp>
#include <polyalg/symmetric/partitions/partition.hpp>

#include <cstddef>
#include <functional>
#include <map>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// The families of symmetric polynomials, each with a member for every partition λ.
enum class SymmetricBasis {
  elementary,  ///< e_λ, the product of the e_k for the parts k.
  power_sum,   ///< p_λ, the product of the p_k.
  complete,    ///< h_λ, the product of the h_k.
  monomial,    ///< m_λ, the sum of the distinct monomials with the exponents λ.
  schur,       ///< s_λ.
};

/// A symmetric polynomial in n variables as a combination of the members of one basis, so that it
/// is never written out in the variables. The coefficients are polynomials in the parameters.
template <Field F>
class SymmetricPolynomial {
 public:
  /// The non-zero coefficients, by descending partition.
  using Terms = std::map<Partition, Polynomial<F, Lex>, std::greater<>>;

  /// Zero. Throws `LimitExceeded` for more than 65536 variables.
  SymmetricPolynomial(const Ring<F, Lex>& parameters, std::size_t n, SymmetricBasis basis)
      : parameters_(parameters), n_(n), basis_(basis) {
    if (n > 65536) throw LimitExceeded("a symmetric polynomial has at most 65536 variables");
  }

  /// One member of a basis, with no parameters.
  SymmetricPolynomial(F field, std::size_t n, SymmetricBasis basis, const Partition& partition)
      : SymmetricPolynomial(Ring<F, Lex>(std::move(field), std::vector<std::string>()), n, basis) {
    add(1, partition);
  }

  /// The ring of the coefficients.
  [[nodiscard]] const Ring<F, Lex>& parameters() const& { return parameters_; }
  /// A temporary gives a copy.
  [[nodiscard]] Ring<F, Lex> parameters() const&& { return parameters(); }
  /// The number n of variables that it is symmetric in.
  [[nodiscard]] std::size_t variable_count() const { return n_; }
  /// The basis that it is written in.
  [[nodiscard]] SymmetricBasis basis() const { return basis_; }
  /// Each partition that occurs, with its coefficient.
  [[nodiscard]] const Terms& terms() const& { return terms_; }
  /// A temporary gives a copy.
  [[nodiscard]] Terms terms() const&& { return terms_; }
  /// A temporary gives them up.
  [[nodiscard]] Terms terms() && { return std::move(terms_); }

  /// The coefficient of one member of the basis, which may be zero.
  [[nodiscard]] Polynomial<F, Lex> coefficient(const Partition& partition) const {
    const auto place = terms_.find(partition);
    return place == terms_.end() ? parameters_.zero() : place->second;
  }

  /// Adds a multiple of one member of the basis, unless that member vanishes in n variables.
  template <OperandOf<F, Lex> T>
  void add(const T& coefficient, const Partition& partition) {
    Polynomial<F, Lex> sum = this->coefficient(partition) + coefficient;
    if (sum.is_zero() || vanishes(partition)) {
      terms_.erase(partition);
    } else {
      terms_.insert_or_assign(partition, std::move(sum));
    }
  }

  /// Whether both are written alike, in the same basis.
  friend bool operator==(const SymmetricPolynomial&, const SymmetricPolynomial&) = default;

 private:
  [[nodiscard]] bool vanishes(const Partition& partition) const {
    if (basis_ == SymmetricBasis::elementary) return partition[0] > n_;
    return (basis_ == SymmetricBasis::monomial || basis_ == SymmetricBasis::schur) &&
           partition.length() > n_;
  }

  Ring<F, Lex> parameters_;
  std::size_t n_;
  SymmetricBasis basis_;
  Terms terms_;
};

namespace detail::symmetric {

inline std::string letter(SymmetricBasis basis) { return {"ephms"[static_cast<int>(basis)]}; }

/// Whether the members of the basis are products of generators.
inline bool is_multiplicative(SymmetricBasis basis) {
  return basis != SymmetricBasis::monomial && basis != SymmetricBasis::schur;
}

template <Field F>
std::string combination_text(const SymmetricPolynomial<F>& f, bool latex) {
  std::string text;
  for (const auto& [partition, c] : f.terms()) {
    std::string term = latex ? to_latex(c) : to_string(c);
    if (partition.length() != 0) {
      if (c.size() > 1 || (is_constant(c) && reads_as_sum(to_string(c)))) {
        term.insert(0, 1, '(') += ')';
      }
      if (term == "1" || term == "-1") {
        term.pop_back();
      } else {
        term += latex ? ' ' : '*';
      }
      term += letter(f.basis()) + (latex ? "_{" : "[") + joined(partition.parts());
      term += latex ? '}' : ']';
    }
    const bool negative = term[0] == '-';
    text += text.empty() ? term : negative ? " - " + term.substr(1) : " + " + term;
  }
  return text.empty() ? "0" : text;
}

}  // namespace detail::symmetric

/// As `m[3,1] - 2*m[2,2] + (a + 1)*m[1]`.
template <Field F>
std::string to_string(const SymmetricPolynomial<F>& f) {
  return detail::symmetric::combination_text(f, false);
}

/// As `m_{3,1} - 2 m_{2,2}`.
template <Field F>
std::string to_latex(const SymmetricPolynomial<F>& f) {
  return detail::symmetric::combination_text(f, true);
}

/// Writes `to_string(f)`.
template <Field F>
std::ostream& operator<<(std::ostream& stream, const SymmetricPolynomial<F>& f) {
  return stream << to_string(f);
}

}  // namespace polyalg
