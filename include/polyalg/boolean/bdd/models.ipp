#pragma once

#include <polyalg/boolean/bdd/models.hpp>
#include <polyalg/boolean/bdd/store.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

namespace polyalg {

namespace detail::bdd {

/// A private copy of one diagram. Each node comes after its children, and node 0 is the constant,
/// whose level is the number of variables.
struct Snapshot {
  struct Branch {
    Level level;
    Edge low;
    Edge high;
    std::uint32_t parents;
  };
  std::vector<Branch> nodes;
  Edge root = zero;
};

inline Snapshot snapshot(const Bdd& f) {
  Store& store = Access::store(f);
  Pacer pacer(store.engine.control());
  const std::lock_guard lock(store.mutex);
  const NodeTable& table = store.engine.table();
  Snapshot copy{.nodes = {{static_cast<Level>(store.names.size()), zero, zero, 0}}};
  Pages<std::uint32_t> place(table.capacity());
  const auto is_copied = [&](Edge edge) { return edge <= one || place[edge >> 1] != 0; };
  const auto link = [&](Edge edge) {
    ++copy.nodes[place[edge >> 1]].parents;
    return 2 * place[edge >> 1] + (edge & 1);
  };
  std::vector<Edge> pending;
  if (!is_copied(Access::edge(f))) pending.push_back(Access::edge(f));
  while (!pending.empty()) {
    pacer.tick();
    const Node& node = table.node(pending.back());
    if (!is_copied(node.low)) {
      pending.push_back(node.low);
    } else if (!is_copied(node.high)) {
      pending.push_back(node.high);
    } else {
      place[pending.back() >> 1] = static_cast<std::uint32_t>(copy.nodes.size());
      copy.nodes.push_back({node.level, link(node.low), link(node.high), 0});
      pending.pop_back();
    }
  }
  copy.root = link(Access::edge(f));
  return copy;
}

}  // namespace detail::bdd

POLYALG_ENGINE std::size_t node_count(const Bdd& f) {
  return detail::bdd::snapshot(f).nodes.size() - 1;
}

POLYALG_LAZY_ENGINE mpz_class count_models(const Bdd& f) {
  using detail::bdd::Edge;
  using detail::bdd::Level;
  const Control& control = detail::bdd::Access::store(f).engine.control();
  detail::Pacer pacer(control);
  detail::bdd::Snapshot diagram = detail::bdd::snapshot(f);
  const Level level_count = diagram.nodes[0].level;
  // The models of each node among the variables from its level down, kept until its last parent.
  std::size_t bytes = diagram.nodes.size() * (sizeof(mpz_class) + sizeof(diagram.nodes[0]));
  detail::check_memory(control, bytes);
  std::vector<mpz_class> counts(diagram.nodes.size());
  const auto bytes_of = [](const mpz_class& n) {
    return mpz_size(n.get_mpz_t()) * sizeof(mp_limb_t);
  };
  const auto models_from = [&](Level level, Edge edge) {
    auto& node = diagram.nodes[edge >> 1];
    mpz_class count = counts[edge >> 1] << (node.level - level);
    if ((edge & 1) != 0) count = (mpz_class(1) << (level_count - level)) - count;
    if (--node.parents == 0) {
      bytes -= bytes_of(counts[edge >> 1]);
      mpz_class().swap(counts[edge >> 1]);
    }
    return count;
  };
  for (std::size_t i = 1; i < counts.size(); ++i) {
    const auto& node = diagram.nodes[i];
    pacer.tick(1 + (level_count - node.level) / 1024);
    counts[i] = models_from(node.level + 1, node.low) + models_from(node.level + 1, node.high);
    detail::check_memory(control, bytes += bytes_of(counts[i]));
  }
  return models_from(0, diagram.root);
}

POLYALG_LAZY_ENGINE std::optional<Assignment> find_model(const Bdd& f) {
  using detail::bdd::Access;
  if (detail::bdd::is_zero(f)) return std::nullopt;
  detail::Pacer pacer(Access::store(f).engine.control());
  Assignment model;
  Bdd rest = f;
  for (detail::bdd::Level level = 0; level < f.names().size(); ++level) {
    pacer.tick();
    const bool value = detail::bdd::is_zero(Access::cofactor(rest, level, false));
    model.emplace(f.names()[level], value);
    rest = Access::cofactor(rest, level, value);
  }
  return model;
}

}  // namespace polyalg
