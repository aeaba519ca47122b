#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/core/error.hpp>

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

/// What stands at the root of a formula. Those from `conjunction` on take two operands.
enum class Connective : std::uint8_t {
  falsum,        ///< The constant 0.
  verum,         ///< The constant 1.
  variable,      ///< A named variable.
  negation,      ///< `!A`
  conjunction,   ///< `A & B`
  disjunction,   ///< `A | B`
  exclusive_or,  ///< `A ^ B`
  nand,          ///< `A nand B`
  nor,           ///< `A nor B`
  implication,   ///< `A -> B`
  equivalence,   ///< `A <-> B`
};

/// Truth values for variables, by name.
using Assignment = std::map<std::string, bool>;

namespace detail::logic {

constexpr bool is_binary(Connective connective) { return connective >= Connective::conjunction; }

POLYALG_ENGINE bool is_valid_name(std::string_view name);

struct Node {
  Connective connective = Connective::falsum;
  std::string name{};
  Node* left = nullptr;
  Node* right = nullptr;
  std::uint64_t size = 1;
  std::atomic<std::size_t> owners = 1;
  Node* next_unowned = nullptr;
};

inline Node* retain(Node* node) noexcept {
  node->owners.fetch_add(1, std::memory_order_relaxed);
  return node;
}

/// Frees by a list threaded through the nodes, since recursion would overflow on a deep formula.
inline void release(Node* root) noexcept {
  Node* unowned = nullptr;
  const auto drop = [&](Node* node) {
    if (node != nullptr && node->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) {
      node->next_unowned = std::exchange(unowned, node);
    }
  };
  drop(root);
  while (unowned != nullptr) {
    const Node* node = std::exchange(unowned, unowned->next_unowned);
    drop(node->left);
    drop(node->right);
    delete node;
  }
}

/// Whether a walk may meet this node twice, and so has to remember it.
inline bool is_shared(const Node* node) { return node->owners.load(std::memory_order_relaxed) > 1; }

constexpr std::uint64_t saturating_sum(std::uint64_t a, std::uint64_t b) {
  return a + std::min(b, std::numeric_limits<std::uint64_t>::max() - a);
}

POLYALG_ENGINE bool same_structure(const Node* first, const Node* second);

struct FormulaAccess;

}  // namespace detail::logic

/// A propositional formula: an immutable value that is cheap to copy and shares its parts.
/// Nothing that handles one recurses, so it may be of any depth.
class Formula {
 public:
  /// The constant 0.
  Formula() : node_(new Node) {}

  /// `left` and `right` joined by a connective that takes two operands.
  Formula(Connective connective, const Formula& left, const Formula& right) : Formula() {
    if (!detail::logic::is_binary(connective)) {
      throw InvalidArgument("this connective does not take two operands");
    }
    node_->connective = connective;
    attach(node_->left, left);
    attach(node_->right, right);
  }

  /// Shares the other formula.
  Formula(const Formula& other) noexcept : node_(detail::logic::retain(other.node_)) {}
  /// Shares the other formula.
  Formula& operator=(Formula other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Formula() { detail::logic::release(node_); }

  /// The constant 0 or 1. Only a `bool` will do, since a name in quotes would convert to true.
  static Formula constant(std::same_as<bool> auto value) {
    const Formula formula;
    formula.node_->connective = value ? Connective::verum : Connective::falsum;
    return formula;
  }

  /// A variable. Its name is any UTF-8 text that is not empty and has no control character.
  POLYALG_ENGINE static Formula variable(std::string name);

  /// What stands at the root.
  [[nodiscard]] Connective connective() const { return node_->connective; }
  /// The name of a variable; empty for any other formula.
  [[nodiscard]] const std::string& name() const& { return node_->name; }
  /// A temporary gives a copy.
  [[nodiscard]] std::string name() const&& { return name(); }
  /// The symbols that it has when written out, parentheses apart, capped at 2^64-1.
  [[nodiscard]] std::uint64_t size() const { return node_->size; }

  /// The operands of the root from left to right: none, one or two.
  [[nodiscard]] POLYALG_ENGINE std::vector<Formula> operands() const;

  /// Not.
  Formula operator!() const {
    Formula formula;
    formula.node_->connective = Connective::negation;
    formula.attach(formula.node_->left, *this);
    return formula;
  }
  /// Not.
  Formula operator~() const { return !*this; }

  /// And.
  friend Formula operator&(const Formula& a, const Formula& b) {
    return {Connective::conjunction, a, b};
  }
  /// Or.
  friend Formula operator|(const Formula& a, const Formula& b) {
    return {Connective::disjunction, a, b};
  }
  /// Exclusive or.
  friend Formula operator^(const Formula& a, const Formula& b) {
    return {Connective::exclusive_or, a, b};
  }
  /// Becomes `*this & other`.
  Formula& operator&=(const Formula& other) { return *this = *this & other; }
  /// Becomes `*this | other`.
  Formula& operator|=(const Formula& other) { return *this = *this | other; }
  /// Becomes `*this ^ other`.
  Formula& operator^=(const Formula& other) { return *this = *this ^ other; }

  /// Whether they are written alike. `equivalent` compares what they mean.
  friend bool operator==(const Formula& a, const Formula& b) {
    return detail::logic::same_structure(a.node_, b.node_);
  }

 private:
  using Node = detail::logic::Node;
  friend detail::logic::FormulaAccess;

  explicit Formula(Node* shared) : node_(detail::logic::retain(shared)) {}

  void attach(Node*& slot, const Formula& operand) {
    slot = detail::logic::retain(operand.node_);
    node_->size = detail::logic::saturating_sum(node_->size, operand.size());
  }

  Node* node_;
};

/// Not both.
inline Formula nand(const Formula& a, const Formula& b) { return {Connective::nand, a, b}; }
/// Neither.
inline Formula nor(const Formula& a, const Formula& b) { return {Connective::nor, a, b}; }
/// The formula `a -> b`. To ask whether it always holds, use `entails`.
inline Formula implies(const Formula& a, const Formula& b) {
  return {Connective::implication, a, b};
}

/// The formula `a <-> b`. To ask whether it always holds, use `equivalent`.
inline Formula iff(const Formula& a, const Formula& b) { return {Connective::equivalence, a, b}; }

namespace detail::logic {

struct FormulaAccess {
  static const Node* root(const Formula& formula) { return formula.node_; }
};

/// The operands joined from the left by and, or or xor; the neutral element if there are none.
POLYALG_ENGINE Formula chain(Connective connective, const std::vector<Formula>& operands);

}  // namespace detail::logic

/// The conjunction of all the formulas; 1 if there are none.
inline Formula conjoin(const std::vector<Formula>& formulas) {
  return detail::logic::chain(Connective::conjunction, formulas);
}

/// The disjunction of all the formulas; 0 if there are none.
inline Formula disjoin(const std::vector<Formula>& formulas) {
  return detail::logic::chain(Connective::disjunction, formulas);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/formula/formula.ipp>
#endif
