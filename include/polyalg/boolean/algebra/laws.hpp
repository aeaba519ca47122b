#pragma once

// The axioms of a Boolean algebra and the laws that follow, checked on a user's model.

#include <polyalg/boolean/algebra/concept.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/lattice/order/element_index.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::laws {

/// An equation, and its two sides in postfix notation over a b c 0 1 & | '.
struct Law {
  std::string_view name;
  std::string_view statement;
  std::string_view left;
  std::string_view right;
};

/// Huntington's axioms, then derived laws. Each is followed by its dual.
inline constexpr std::array<Law, 19> all{{
    {"commutativity", "a ∧ b = b ∧ a", "ab&", "ba&"},
    {"commutativity", "a ∨ b = b ∨ a", "ab|", "ba|"},
    {"identity", "a ∧ ⊤ = a", "a1&", "a"},
    {"identity", "a ∨ ⊥ = a", "a0|", "a"},
    {"complementation", "a ∧ a′ = ⊥", "aa'&", "0"},
    {"complementation", "a ∨ a′ = ⊤", "aa'|", "1"},
    {"distributivity", "a ∧ (b ∨ c) = (a ∧ b) ∨ (a ∧ c)", "abc|&", "ab&ac&|"},
    {"distributivity", "a ∨ (b ∧ c) = (a ∨ b) ∧ (a ∨ c)", "abc&|", "ab|ac|&"},
    {"idempotence", "a ∧ a = a", "aa&", "a"},
    {"idempotence", "a ∨ a = a", "aa|", "a"},
    {"domination", "a ∧ ⊥ = ⊥", "a0&", "0"},
    {"domination", "a ∨ ⊤ = ⊤", "a1|", "1"},
    {"absorption", "a ∧ (a ∨ b) = a", "aab|&", "a"},
    {"absorption", "a ∨ (a ∧ b) = a", "aab&|", "a"},
    {"associativity", "(a ∧ b) ∧ c = a ∧ (b ∧ c)", "ab&c&", "abc&&"},
    {"associativity", "(a ∨ b) ∨ c = a ∨ (b ∨ c)", "ab|c|", "abc||"},
    {"De Morgan's law", "(a ∧ b)′ = a′ ∨ b′", "ab&'", "a'b'|"},
    {"De Morgan's law", "(a ∨ b)′ = a′ ∧ b′", "ab|'", "a'b'&"},
    {"involution", "a′′ = a", "a''", "a"},
}};

inline constexpr std::size_t axiom_count = 8;

/// The number of variables, all of which a left side names.
constexpr std::size_t arity(std::string_view term) {
  const auto uses = [&](char variable) { return term.find(variable) != std::string_view::npos; };
  return uses('c') ? 3 : uses('b') ? 2 : 1;
}

/// Takes the last whole term off `postfix` and gives its value.
template <class A, class T = typename A::Element>
T evaluate_last(const A& algebra, std::string_view& postfix, const std::vector<T>& values) {
  const char symbol = postfix.back();
  postfix.remove_suffix(1);
  if (symbol == '0') return algebra.bottom();
  if (symbol == '1') return algebra.top();
  if (symbol >= 'a' && symbol <= 'c') return values[static_cast<std::size_t>(symbol - 'a')];
  const T right = laws::evaluate_last(algebra, postfix, values);
  if (symbol == '\'') return algebra.complement(right);
  const T left = laws::evaluate_last(algebra, postfix, values);
  if (symbol == '&') return algebra.meet(left, right);
  return algebra.join(left, right);
}

template <class A, class T>
T value_of(const A& algebra, std::string_view postfix, const std::vector<T>& values) {
  return laws::evaluate_last(algebra, postfix, values);
}

/// The first tuple of `length` samples that `holds` rejects, or an empty one.
template <class T, class Holds>
std::vector<T> counterexample(const std::vector<T>& samples, std::size_t length, Pacer& pacer,
                              const Holds& holds) {
  if (samples.empty()) throw InvalidArgument("the laws need at least one element to be tried on");
  std::vector<T> tuple(length, samples.front());
  std::vector<std::size_t> digits(length);
  for (bool more = true; more;) {
    pacer.tick(8 * poset::callback_work);
    if (!holds(tuple)) return tuple;
    more = false;
    for (std::size_t i = length; !more && i-- > 0;) {
      digits[i] = (digits[i] + 1) % samples.size();
      tuple[i] = samples[digits[i]];
      more = digits[i] != 0;
    }
  }
  return {};
}

template <class A, class T>
Verdict<T> check_law(const A& algebra, const Law& law, const std::vector<T>& samples,
                     Pacer& pacer) {
  std::vector<T> witness =
      laws::counterexample(samples, arity(law.left), pacer, [&](const std::vector<T>& values) {
        return laws::value_of(algebra, law.left, values) ==
               laws::value_of(algebra, law.right, values);
      });
  if (witness.empty()) return {};
  return {std::string(law.name), std::string(law.statement), std::move(witness)};
}

/// Whether every operation stays among the listed elements.
template <class A, class T>
Verdict<T> check_closure(const A& algebra, const std::vector<T>& elements, Pacer& pacer) {
  const poset::ElementIndex<T> index(elements, pacer.control());
  const auto listed = [&](const T& a) { return index.find(a) != poset::none; };
  if (!listed(algebra.bottom())) return {"closure", "⊥ to be an element", {}};
  if (!listed(algebra.top())) return {"closure", "⊤ to be an element", {}};
  for (const auto& [name, postfix] :
       {std::pair("a′", "a'"), std::pair("a ∧ b", "ab&"), std::pair("a ∨ b", "ab|")}) {
    const std::string_view term = postfix;
    std::vector<T> witness =
        laws::counterexample(elements, arity(term), pacer, [&](const std::vector<T>& values) {
          return listed(laws::value_of(algebra, term, values));
        });
    if (!witness.empty()) {
      return {"closure", std::string(name) + " to be an element", std::move(witness)};
    }
  }
  return {};
}

}  // namespace detail::laws

/// Whether the operations stay among `elements()` and obey Huntington's axioms, from which every
/// law follows. It tries all triples of elements.
template <FiniteBooleanAlgebra A>
Verdict<typename A::Element> is_boolean_algebra(const A& algebra, const Control& control = {}) {
  const std::vector<typename A::Element>& elements = algebra.elements();
  detail::Pacer pacer(control);
  auto verdict = detail::laws::check_closure(algebra, elements, pacer);
  for (std::size_t i = 0; verdict && i < detail::laws::axiom_count; ++i) {
    verdict = detail::laws::check_law(algebra, detail::laws::all[i], elements, pacer);
  }
  return verdict;
}

/// Each axiom and derived law that some of `samples` break, with a witness. The algebra may be
/// infinite; an empty result then speaks for these samples only.
template <BooleanAlgebra A>
std::vector<Verdict<typename A::Element>> broken_laws(
    const A& algebra, const std::vector<typename A::Element>& samples,
    const Control& control = {}) {
  detail::Pacer pacer(control);
  std::vector<Verdict<typename A::Element>> broken;
  for (const detail::laws::Law& law : detail::laws::all) {
    auto verdict = detail::laws::check_law(algebra, law, samples, pacer);
    if (!verdict) broken.push_back(std::move(verdict));
  }
  return broken;
}

}  // namespace polyalg
