#pragma once

#include <polyalg/core/escape.hpp>
#include <polyalg/lattice/order/bounds.hpp>
#include <polyalg/lattice/order/element_text.hpp>
#include <polyalg/lattice/order/poset.hpp>

#include <cstddef>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

namespace polyalg {

/// How to draw a Hasse diagram. Labels and the title are plain text, whatever they hold.
template <PosetElement T>
struct HasseOptions {
  /// An element's label. The default uses `<<`, also inside pairs and containers, and else
  /// the element's position.
  std::function<std::string(const T&)> label{};
  /// Elements to fill with colour, such as a witness or the fixed points.
  std::vector<T> highlighted{};
  /// A line of text above the diagram.
  std::string title{};
};

/// The Hasse diagram in Graphviz's DOT language, with larger elements higher.
template <PosetElement T>
std::string to_dot(const Poset<T>& poset,
                   const std::type_identity_t<HasseOptions<T>>& options = {}) {
  const detail::poset::Bits highlighted = detail::poset::positions_of(poset, options.highlighted);
  std::string dot =
      "digraph hasse {\n"
      "  graph [rankdir=BT, nodesep=0.35, ranksep=0.45, fontname=Helvetica, labelloc=t];\n"
      "  node [shape=box, style=rounded, width=0.4, height=0.35, fontname=Helvetica];\n"
      "  edge [dir=none];\n";
  if (!options.title.empty()) dot += "  label=\"" + detail::escape_dot(options.title) + "\";\n";
  for (std::size_t a = 0; a < poset.size(); ++a) {
    const T& element = poset.elements()[a];
    const std::string name = std::to_string(a);
    const std::string label =
        options.label ? options.label(element) : detail::element_text::of(element, name);
    dot += "  " + name + " [label=\"" + detail::escape_dot(label) + '"';
    if (highlighted.test(a)) dot += ", style=\"rounded,filled\", fillcolor=gold";
    dot += "];\n";
  }
  for (const auto& [a, b] : detail::poset::Access::order(poset).covers()) {
    dot += "  " + std::to_string(a) + " -> " + std::to_string(b) + ";\n";
  }
  return dot + "}\n";
}

}  // namespace polyalg
