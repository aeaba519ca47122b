#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/lattice/order/element_text.hpp>

#include <concepts>
#include <cstddef>
#include <memory>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// What posets, lattices and Boolean algebras hold: values that can be copied and compared by `==`.
template <class T>
concept PosetElement = std::copyable<T> && std::equality_comparable<T>;

/// The outcome of a check. It converts to `bool`, and when false says which law fails where.
template <PosetElement T>
struct Verdict {
  std::string law{};         ///< The broken law's name, such as "modularity"; empty if none is.
  std::string statement{};   ///< That law in terms of a, b and c.
  std::vector<T> witness{};  ///< Values of a, b and c, as many as it uses, that break it.

  /// Whether the check passed.
  operator bool() const { return law.empty(); }
};

/// "holds", or the law and the elements that break it.
template <PosetElement T>
std::string to_string(const Verdict<T>& verdict) {
  if (verdict) return "holds";
  std::string text = verdict.law + " fails";
  for (std::size_t i = 0; i < verdict.witness.size(); ++i) {
    text += i == 0 ? " for " : ", ";
    text += static_cast<char>('a' + i);
    text += " = ";
    text += detail::element_text::of<T>(verdict.witness[i]);
  }
  return text + ": expected " + verdict.statement;
}

/// Writes `to_string(verdict)`.
template <PosetElement T>
std::ostream& operator<<(std::ostream& out, const Verdict<T>& verdict) {
  return out << to_string(verdict);
}

/// An argument lacks the structure that it must have: it is no partial order, no lattice, ...
template <PosetElement T>
class LawViolation : public InvalidArgument {
 public:
  /// The message is `problem` followed by the failed `verdict`.
  LawViolation(const std::string& problem, Verdict<T> verdict)
      : InvalidArgument(problem + ": " + to_string(verdict)),
        verdict_(std::make_shared<const Verdict<T>>(std::move(verdict))) {}

  /// The law and the elements that break it.
  [[nodiscard]] const Verdict<T>& verdict() const noexcept { return *verdict_; }

 private:
  std::shared_ptr<const Verdict<T>> verdict_;  // Shared, so that copying cannot throw.
};

namespace detail::poset {

/// A verdict whose witnesses are positions in a list of elements.
using Finding = Verdict<std::size_t>;

template <class T, class Positions>
std::vector<T> pick(const std::vector<T>& elements, const Positions& positions) {
  std::vector<T> picked;
  picked.reserve(positions.size());
  for (const std::size_t position : positions) picked.push_back(elements[position]);
  return picked;
}

template <class T>
Verdict<T> verdict_on(const std::vector<T>& elements, const Finding& finding) {
  return {finding.law, finding.statement, poset::pick(elements, finding.witness)};
}

template <class T>
void require(const char* problem, Verdict<T> verdict) {
  if (!verdict) throw LawViolation<T>(problem, std::move(verdict));
}

}  // namespace detail::poset
}  // namespace polyalg
