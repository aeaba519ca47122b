#pragma once

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/escape.hpp>
#include <polyalg/core/hash_index.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::logic {

POLYALG_ENGINE bool is_valid_name(std::string_view name) {
  const auto is_control = [](unsigned char c) { return c < 0x20 || c == 0x7F; };
  return !name.empty() && std::none_of(name.begin(), name.end(), is_control) &&
         printable(name) == name;
}

POLYALG_ENGINE bool same_structure(const Node* first, const Node* second) {
  struct Pair {
    const Node* a;
    const Node* b;
  };
  const Control unbounded;
  Pacer pacer(unbounded);
  Array<Pair> pending{{first, second}};
  Array<Pair> compared;
  HashIndex index;
  while (!pending.empty()) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    if (a == b) continue;
    if (a->connective != b->connective || a->size != b->size || a->name != b->name) return false;
    if (a->left == nullptr) continue;
    if (is_shared(a) || is_shared(b)) {
      const Pair pair{a, b};
      const auto hash =
          mix(reinterpret_cast<std::uintptr_t>(a)) + reinterpret_cast<std::uintptr_t>(b);
      const auto same = [&](std::size_t i) {
        return compared[i].a == pair.a && compared[i].b == pair.b;
      };
      if (index.find(hash, same) != HashIndex::none) continue;
      index.insert(hash, compared.size(), pacer);
      compared.push_back(pair);
    }
    pending.push_back({a->left, b->left});
    pending.push_back({a->right, b->right});
  }
  return true;
}

}  // namespace detail::logic

POLYALG_ENGINE Formula Formula::variable(std::string name) {
  if (!detail::logic::is_valid_name(name)) {
    throw InvalidArgument("a variable's name must be UTF-8 text with no control characters, not '" +
                          detail::printable(name) + "'");
  }
  const Formula formula;
  formula.node_->connective = Connective::variable;
  formula.node_->name = std::move(name);
  return formula;
}

POLYALG_ENGINE std::vector<Formula> Formula::operands() const {
  std::vector<Formula> result;
  for (Node* operand : {node_->left, node_->right}) {
    if (operand != nullptr) result.push_back(Formula(operand));
  }
  return result;
}

namespace detail::logic {

POLYALG_ENGINE Formula chain(Connective connective, const std::vector<Formula>& operands) {
  if (operands.empty()) return Formula::constant(connective == Connective::conjunction);
  Formula result = operands.front();
  for (std::size_t i = 1; i < operands.size(); ++i) result = {connective, result, operands[i]};
  return result;
}

}  // namespace detail::logic
}  // namespace polyalg
