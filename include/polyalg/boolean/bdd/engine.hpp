#pragma once

// And and xor on decision diagrams, by Shannon expansion with a cache of results.

#include <polyalg/boolean/bdd/nodes.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::bdd {

enum class Operation { conjunction, exclusive_or };

/// An edge that it returns lasts until its next call, unless it is retained in `table()`.
class Engine {
 public:
  Engine(std::size_t level_count, std::size_t node_limit, Control control)
      : node_limit_(std::clamp<std::size_t>(node_limit, 1, most_nodes)),
        control_(std::move(control)),
        table_(std::min(node_limit_, std::size_t{1} << first_bits)),
        cache_(std::size_t{1} << first_bits),
        frames_(level_count) {
    check(control_);
    check_size(table_.capacity(), cache_bits_);
  }

  [[nodiscard]] NodeTable& table() { return table_; }
  [[nodiscard]] const Control& control() const { return control_; }
  /// The expansions that all its operations have taken.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// Null for none.
  void set_companion(const Companion* companion) { companion_ = companion; }

  /// "If the variable at `level` then `high` else `low`", for retained edges below that level.
  Edge branch(Level level, Edge low, Edge high) {
    if (sweep_unfinished_) collect({});
    return make(level, low, high, 0);
  }

  /// `f` and `g` are retained. The stack is explicit, as a diagram may have any number of levels.
  template <Operation operation>
  Edge apply(Edge f, Edge g) {
    if (sweep_unfinished_) collect({});
    std::size_t depth = 0;
    std::size_t steps = 0;
    while (true) {
      Edge result = no_edge;
      while ((result = known_result<operation>(f, g)) == no_edge) {
        if (++steps % steps_between_checks == 0) checkpoint(steps);
        if (--turn_left_ == 0) end_turn();
        const Level level = std::min(table_.level(f), table_.level(g));
        const auto [f_low, f_high] = table_.cofactors(f, level);
        const auto [g_low, g_high] = table_.cofactors(g, level);
        frames_[depth++] = {f, g, f_high, g_high, level, no_edge};
        f = f_low;
        g = g_low;
      }
      for (; depth > 0 && frames_[depth - 1].low != no_edge; --depth) {
        const Frame& frame = frames_[depth - 1];
        result = make(frame.level, frame.low, result, depth);
        cached(frame.f, frame.g) = {frame.f, frame.g, result};
      }
      if (depth == 0) {
        steps_ += steps + 1;
        pacer_.tick(steps + 1);
        return result;
      }
      Frame& frame = frames_[depth - 1];
      frame.low = result;
      f = frame.f_high;
      g = frame.g_high;
    }
  }

 private:
  static constexpr std::size_t most_nodes = (std::size_t{1} << 31) - 1;
  static constexpr int first_bits = 10;
  static constexpr std::size_t steps_between_checks = 4096;

  struct CacheEntry {
    Edge f;
    Edge g;
    Edge result;
  };

  /// A call that waits for its low result, or has it and waits for the high one.
  struct Frame {
    Edge f;
    Edge g;
    Edge f_high;
    Edge g_high;
    Level level;
    Edge low;
  };

  /// Also orders the operands: ascending for and, descending for xor, so one cache serves both.
  template <Operation operation>
  Edge known_result(Edge& f, Edge& g) {
    const Edge small = std::min(f, g);
    const Edge large = std::max(f, g);
    if constexpr (operation == Operation::conjunction) {
      if (small == zero || (small ^ large) == 1) return zero;
      if (small == one || small == large) return large;
      f = small;
      g = large;
    } else {
      if (small <= one || (small ^ large) <= 1) return small ^ large;
      f = large;
      g = small;
    }
    const CacheEntry& entry = cached(f, g);
    return entry.f == f && entry.g == g ? entry.result : no_edge;
  }

  CacheEntry& cached(Edge f, Edge g) { return cache_[hash(f, g, cache_bits_)]; }

  Edge make(Level level, Edge low, Edge high, std::size_t depth) {
    const Edge result = table_.find_or_add(level, low, high);
    return result != no_edge ? result : make_after_collecting(level, low, high, depth);
  }

  [[gnu::noinline]] Edge make_after_collecting(Level level, Edge low, Edge high,
                                               std::size_t depth) {
    std::vector<Edge> unfinished{low, high};
    for (std::size_t i = 0; i < depth; ++i) {
      if (frames_[i].low != no_edge) unfinished.push_back(frames_[i].low);
    }
    collect(std::move(unfinished));
    return table_.find_or_add(level, low, high);
  }

  /// Leaves room for at least one node.
  [[gnu::noinline]] void collect(std::vector<Edge> unfinished) {
    const std::vector<bool> kept = table_.reachable(std::move(unfinished), pacer_);
    const auto live = static_cast<std::size_t>(std::count(kept.begin(), kept.end(), true));
    // With less than a sixteenth free, nearly all the time would go on collecting.
    if (live >= node_limit_ - node_limit_ / 16) {
      throw LimitExceeded("the decision diagram outgrew the limit of " +
                          std::to_string(node_limit_) +
                          " nodes: raise the node limit, or list the variables in another order");
    }
    std::size_t capacity = table_.capacity();
    if (3 * live > capacity) capacity = std::min(2 * capacity, node_limit_);
    const int cache_bits = std::max(cache_bits_, NodeTable::bits_for(capacity) - 3);
    check_size(capacity, cache_bits);
    reset_cache(cache_bits);
    sweep_unfinished_ = true;
    table_.sweep(kept, capacity, pacer_);
    sweep_unfinished_ = false;
  }

  /// An operation can take far more steps than it makes nodes. With too small a cache it would
  /// repeat them without end.
  [[gnu::noinline]] void checkpoint(std::size_t steps) {
    check(control_);
    const bool crowded = steps >> cache_bits_ >= 16;
    if (crowded && cache_bits_ < NodeTable::bits_for(node_limit_) - 1) {
      check_size(table_.capacity(), cache_bits_ + 1);
      reset_cache(cache_bits_ + 1);
    }
  }

  [[gnu::noinline]] void end_turn() {
    turn_left_ = control_.thresholds->logic.turn_steps;
    if (companion_ != nullptr) (*companion_)();
  }

  void reset_cache(int bits) {
    cache_.assign_zeros(std::size_t{1} << bits);
    cache_bits_ = bits;
  }

  void check_size(std::size_t capacity, int cache_bits) const {
    check_memory(control_, capacity * NodeTable::bytes_per_node +
                               (sizeof(CacheEntry) << cache_bits) + frames_.size() * sizeof(Frame));
  }

  std::size_t node_limit_;
  Control control_;
  Pacer pacer_{control_};
  NodeTable table_;
  Pages<CacheEntry> cache_;
  int cache_bits_ = first_bits;
  std::vector<Frame> frames_;
  std::uint64_t steps_ = 0;
  const Companion* companion_ = nullptr;
  std::size_t turn_left_ = control_.thresholds->logic.turn_steps;
  bool sweep_unfinished_ = false;
};

}  // namespace polyalg::detail::bdd
