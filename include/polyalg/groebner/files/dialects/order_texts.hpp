#pragma once

// A product of classic orders, as each program declares it.

#include <polyalg/core/array.hpp>
#include <polyalg/core/function_ref.hpp>
#include <polyalg/order/block_order.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::dialects {

class OrderTexts {
 public:
  /// Finds the blocks that have these rows. Throws `InvalidArgument` if none do.
  explicit OrderTexts(const WeightRows& rows) : variables_(rows.size()) {
    for (std::size_t first = 0; first < rows.size();) {
      const std::size_t size = rows[first].weights.size();
      if (size == 0 || size > rows.size() - first) break;
      const OrderKind kind = size == 1                        ? OrderKind::lex
                             : rows[first + 1].first == first ? OrderKind::grlex
                                                              : OrderKind::grevlex;
      if (size == 1 && !blocks_.empty() && blocks_.back().kind == OrderKind::lex) {
        ++blocks_.back().size;
      } else {
        blocks_.push_back({size, kind});
      }
      first += size;
    }
    if (BlockOrder({blocks_.begin(), blocks_.end()}, OrderKind::lex).weight_rows(variables_) !=
        rows) {
      throw InvalidArgument(
          "only lex, grlex, grevlex and blocks of those can be written for another program");
    }
  }

  [[nodiscard]] bool has_blocks() const { return blocks_.size() > 1; }

  [[nodiscard]] std::string singular() const {
    if (!has_blocks()) return word(blocks_[0], "lp", "Dp", "dp");
    return "(" + each([](OrderBlock block, std::size_t) {
             return message({word(block, "lp", "Dp", "dp"), "(", block.size, ")"});
           }) +
           ")";
  }

  [[nodiscard]] std::string macaulay2() const {
    if (!has_blocks()) return word(blocks_[0], "Lex", "GLex", "GRevLex");
    return "{" + each([](OrderBlock block, std::size_t) {
             const std::string weights = block.kind == OrderKind::grlex
                                             ? message({"Weights => toList(", block.size, ":1), "})
                                             : "";
             return message({weights, word(block, "Lex", "Lex", "GRevLex"), " => ", block.size});
           }) +
           "}";
  }

  [[nodiscard]] std::string magma() const {
    if (!has_blocks()) return word(blocks_[0], "\"lex\"", "\"glex\"", "\"grevlex\"");
    if (eliminates()) return message({"\"elim\", ", blocks_[0].size});
    return message({"\"weight\", [", matrix("", ""), "]"});
  }

  [[nodiscard]] std::string maple(const std::vector<std::string>& names) const {
    const bool two = eliminates();
    const std::string parts = each([&](OrderBlock block, std::size_t first) {
      std::string list;
      for (std::size_t i = 0; i < block.size; ++i)
        list.append(i == 0 ? "" : ", ").append(names[first + i]);
      return message({two ? "[" : word(block, "plex(", "grlex(", "tdeg("), list, two ? "]" : ")"});
    });
    return has_blocks() ? message({two ? "lexdeg(" : "prod(", parts, ")"}) : parts;
  }

  [[nodiscard]] std::string mathematica() const {
    if (has_blocks()) return message({"{", matrix("{", "}"), "}"});
    return word(blocks_[0], "Lexicographic", "DegreeLexicographic", "DegreeReverseLexicographic");
  }

  [[nodiscard]] std::string sympy() const {
    if (!has_blocks()) return message({"'", plain(blocks_[0]), "'"});
    return "ProductOrder(" + each([](OrderBlock block, std::size_t first) {
             return message(
                 {"(", plain(block), ", lambda m: m[", first, ":", first + block.size, "])"});
           }) +
           ")";
  }

  [[nodiscard]] std::string json() const {
    return "[" + each([](OrderBlock block, std::size_t) {
             return message({R"({"kind": ")", plain(block), R"(", "size": )", block.size, "}"});
           }) +
           "]";
  }

 private:
  static const char* word(OrderBlock block, const char* lex, const char* grlex,
                          const char* grevlex) {
    if (block.kind == OrderKind::lex) return lex;
    return block.kind == OrderKind::grlex ? grlex : grevlex;
  }

  static const char* plain(OrderBlock block) { return word(block, "lex", "grlex", "grevlex"); }

  /// Whether it is two grevlex blocks.
  [[nodiscard]] bool eliminates() const {
    const auto is_grevlex = [](OrderBlock block) {
      return block.kind == OrderKind::grevlex || block.size == 1;
    };
    return blocks_.size() == 2 && is_grevlex(blocks_[0]) && is_grevlex(blocks_[1]);
  }

  /// The texts of the blocks, each made from the block and its first variable, with commas.
  [[nodiscard]] std::string each(FunctionRef<std::string(OrderBlock, std::size_t)> text_of) const {
    std::string text;
    std::size_t first = 0;
    for (const OrderBlock block : blocks_) {
      text.append(first == 0 ? "" : ", ").append(text_of(block, first));
      first += block.size;
    }
    return text;
  }

  /// A square matrix of weights, none of them negative: each row is 1 on a run of variables.
  [[nodiscard]] std::string matrix(std::string_view open, std::string_view close) const {
    return each([&](OrderBlock block, std::size_t first) {
      std::string text;
      for (std::size_t row = 0; row < block.size; ++row) {
        const bool is_lex = block.kind == OrderKind::lex;
        const bool is_run = block.kind == OrderKind::grevlex || (!is_lex && row == 0);
        const std::size_t begin = first + (is_run ? 0 : is_lex ? row : row - 1);
        const std::size_t end = is_run ? first + block.size - row : begin + 1;
        text.append(row == 0 ? "" : ", ").append(open);
        for (std::size_t i = 0; i < variables_; ++i) {
          text.append(i == 0 ? "" : ",").append(begin <= i && i < end ? "1" : "0");
        }
        text.append(close);
      }
      return text;
    });
  }

  std::size_t variables_;
  Array<OrderBlock> blocks_;
};

}  // namespace polyalg::detail::dialects
