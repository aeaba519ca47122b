#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/network/svg.hpp>
#include <polyalg/core/escape.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

namespace detail::logic {

/// Measures the parts of a network from the switches up, then places them from the whole down.
template <class = void>
class NetworkDrawing {
 public:
  NetworkDrawing(const Formula& formula, const Control& control)
      : circuit_(flatten(formula, control)), boxes_(circuit_.gates.size()), pacer_(control) {
    const std::vector<bool> inside = inside_runs(circuit_);
    for (std::size_t gate = 0; gate < boxes_.size(); ++gate) {
      if (!inside[gate]) boxes_[gate] = measure(gate);
    }
  }

  std::string svg() {
    const Box& whole = boxes_.back();
    const Length y = margin + whole.above;
    const Length end = margin + lead + whole.width + lead;
    wire(margin, y, margin + lead, y);
    wire(end - lead, y, end, y);
    pending_.push_back({circuit_.root(), margin + lead, y});
    while (!pending_.empty()) {
      pacer_.tick();
      check_memory(pacer_.control(), 2 * (wires_.size() + marks_.size()));
      const Place place = pending_.back();
      pending_.pop_back();
      draw(place);
    }
    dot(margin, y, 5, "white");
    dot(end, y, 5, "white");
    const Length width = end + margin;
    const Length height = y + whole.below + margin;
    return "<svg xmlns='http://www.w3.org/2000/svg'" + attribute("width", width) +
           attribute("height", height) + " viewBox='0 0 " + point(width, height) +
           "' font-family='sans-serif' font-size='15' text-anchor='middle'>\n"
           "<rect width='100%' height='100%' fill='white'/>\n"
           "<path fill='none' stroke='black' stroke-width='1.5' stroke-linecap='round' d='" +
           wires_ + "'/>\n" + marks_ + "</svg>\n";
  }

 private:
  using Length = std::int64_t;
  static constexpr Length margin = 16;
  static constexpr Length lead = 14;
  static constexpr Length half_switch = 15;

  /// The room that a part takes, measured from the line through its two ends.
  struct Box {
    Length width = 0;
    Length above = 0;
    Length below = 0;
  };

  /// A part and its left end.
  struct Place {
    std::size_t gate;
    Length x;
    Length y;
  };

  [[nodiscard]] std::string label(const Gate& gate) const {
    if (gate.connective == Connective::variable) return circuit_.names[gate.left];
    if (gate.connective != Connective::negation) return "";
    return circuit_.names[circuit_.gates[gate.left].left] + "′";
  }

  /// Generous, since the font is the viewer's choice.
  static Length text_width(std::string_view text) {
    Length width = 0;
    for (; !text.empty(); text.remove_prefix(utf8_length(text))) {
      const bool wide =
          utf8_length(text) > 2 || std::string_view("MWmw@%").find(text[0]) != text.npos;
      width += wide ? 16 : 11;
    }
    return width;
  }

  Box measure(std::size_t index) {
    const Gate& gate = circuit_.gates[index];
    pacer_.tick();
    if (!is_binary(gate.connective)) {
      return {2 * std::max(half_switch + lead, text_width(label(gate)) / 2 + 6), 36, 10};
    }
    const std::vector<std::size_t> parts = run_operands(circuit_, index);
    Box box;
    if (gate.connective == Connective::conjunction) {
      for (const std::size_t part : parts) {
        box = {box.width + boxes_[part].width, std::max(box.above, boxes_[part].above),
               std::max(box.below, boxes_[part].below)};
      }
      return box;
    }
    Length height = 0;
    for (const std::size_t part : parts) {
      box.width = std::max(box.width, boxes_[part].width + 2 * lead);
      height += boxes_[part].above + boxes_[part].below;
    }
    // The ends are half way between the first branch and the last.
    box.above = (boxes_[parts.front()].above + height - boxes_[parts.back()].below) / 2;
    box.below = height - box.above;
    return box;
  }

  void draw(Place place) {
    const Connective connective = circuit_.gates[place.gate].connective;
    if (connective == Connective::disjunction) {
      draw_parallel(place);
    } else if (connective == Connective::conjunction) {
      for (const std::size_t part : run_operands(circuit_, place.gate)) {
        pending_.push_back({part, place.x, place.y});
        place.x += boxes_[part].width;
      }
    } else {
      draw_switch(place);
    }
  }

  void draw_parallel(const Place& place) {
    const Box& box = boxes_[place.gate];
    const Length left = place.x + lead;
    const Length right = place.x + box.width - lead;
    Length top = place.y - box.above;
    for (const std::size_t part : run_operands(circuit_, place.gate)) {
      const Length x = place.x + (box.width - boxes_[part].width) / 2;
      const Length y = top + boxes_[part].above;
      wires_ += 'M' + point(left, place.y) + 'L' + point(left, y) + 'L' + point(x, y);
      wires_ += 'M' + point(right, place.y) + 'L' + point(right, y) + 'L' +
                point(x + boxes_[part].width, y);
      pending_.push_back({part, x, y});
      top = y + boxes_[part].below;
    }
    wire(place.x, place.y, left, place.y);
    wire(right, place.y, right + lead, place.y);
    dot(left, place.y, 2, "black");
    dot(right, place.y, 2, "black");
  }

  /// Switches are drawn at rest: A is open and A′ is closed.
  void draw_switch(const Place& place) {
    const Gate& gate = circuit_.gates[place.gate];
    const Length y = place.y;
    const Length middle = place.x + boxes_[place.gate].width / 2;
    const Length left = middle - half_switch;
    const Length right = middle + half_switch;
    wire(place.x, y, gate.connective == Connective::verum ? right : left, y);
    wire(right, y, place.x + boxes_[place.gate].width, y);
    if (gate.connective == Connective::verum) return;
    dot(left, y, 3, "black");
    dot(right, y, 3, "black");
    if (gate.connective == Connective::falsum) return;
    wire(left, y, right + (gate.connective == Connective::variable ? -2 : 4),
         y - (gate.connective == Connective::variable ? 13 : 5));
    marks_ += "<text" + attribute("x", middle) + attribute("y", y - 17) + '>' +
              escape_xml(label(gate)) + "</text>\n";
  }

  static std::string point(Length x, Length y) {
    return std::to_string(x) + ' ' + std::to_string(y);
  }

  static std::string attribute(const std::string& name, Length value) {
    return ' ' + name + "='" + std::to_string(value) + '\'';
  }

  void wire(Length x, Length y, Length to_x, Length to_y) {
    wires_ += 'M' + point(x, y) + 'L' + point(to_x, to_y);
  }

  void dot(Length x, Length y, Length radius, const std::string& fill) {
    marks_ += "<circle" + attribute("cx", x) + attribute("cy", y) + attribute("r", radius) +
              " stroke='black' fill='" + fill + "'/>\n";
  }

  Circuit circuit_;
  std::vector<Box> boxes_;
  std::vector<Place> pending_;
  Pacer pacer_;
  std::string wires_;
  std::string marks_;
};

}  // namespace detail::logic

POLYALG_LAZY_ENGINE std::string to_svg(const SwitchingNetwork& network, const Control& control) {
  const Formula formula = to_formula(network);
  if (formula.size() > 1'000'000) {
    throw LimitExceeded("a network of more than 1000000 symbols is too large to draw");
  }
  return detail::logic::NetworkDrawing<>(formula, control).svg();
}

}  // namespace polyalg
