#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/lattice/order/bits.hpp>
#include <polyalg/lattice/order/element_text.hpp>
#include <polyalg/lattice/order/finite_order.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// A subset of {0, ..., universe - 1}, at a bit for each possible member.
/// Mixing universes, or naming a member outside the universe, throws `InvalidArgument`.
class Subset {
 public:
  /// The subset with these members, in any order. A universe has at most 2^32 things.
  explicit Subset(std::size_t universe, const std::vector<std::size_t>& members = {})
      : bits_(checked_universe(universe)) {
    for (const std::size_t member : members) insert(member);
  }

  /// The number of possible members.
  [[nodiscard]] std::size_t universe() const { return bits_.size(); }
  /// The number of members.
  [[nodiscard]] std::size_t size() const { return bits_.count(); }
  /// Whether there is no member.
  [[nodiscard]] bool empty() const { return bits_.first() == detail::poset::none; }
  /// The members, ascending.
  [[nodiscard]] std::vector<std::size_t> members() const { return bits_.members(); }
  /// Whether `thing` is a member.
  [[nodiscard]] bool contains(std::size_t thing) const { return bits_.test(checked(thing)); }
  /// Makes `thing` a member.
  void insert(std::size_t thing) { bits_.set(checked(thing)); }
  /// Makes `thing` no member.
  void erase(std::size_t thing) { bits_.reset(checked(thing)); }

  /// Adds the members of `other`.
  Subset& operator|=(const Subset& other) {
    bits_.unite(other.bits_in(universe()));
    return *this;
  }
  /// Keeps only the members of `other`.
  Subset& operator&=(const Subset& other) {
    bits_.intersect(other.bits_in(universe()));
    return *this;
  }
  /// Removes the members of `other`.
  Subset& operator-=(const Subset& other) {
    bits_.subtract(other.bits_in(universe()));
    return *this;
  }

  /// The union.
  friend Subset operator|(Subset a, const Subset& b) { return std::move(a |= b); }
  /// The intersection.
  friend Subset operator&(Subset a, const Subset& b) { return std::move(a &= b); }
  /// The difference.
  friend Subset operator-(Subset a, const Subset& b) { return std::move(a -= b); }
  /// The symmetric difference.
  friend Subset operator^(const Subset& a, const Subset& b) { return (a - b) | (b - a); }
  /// The rest of the universe.
  friend Subset operator~(Subset a) {
    a.bits_.flip();
    return a;
  }
  /// Whether universes and members are the same.
  friend bool operator==(const Subset&, const Subset&) = default;

 private:
  friend class PowerSet;
  friend struct std::hash<Subset>;

  static std::size_t checked_universe(std::size_t universe) {
    if (universe > std::uint64_t{1} << 32) {
      throw LimitExceeded("a universe of " + std::to_string(universe) +
                          " things is over the limit of 2^32");
    }
    return universe;
  }

  [[nodiscard]] std::size_t checked(std::size_t thing) const {
    if (thing >= universe()) {
      throw InvalidArgument(std::to_string(thing) + " is outside a universe of " +
                            std::to_string(universe()) + " things, numbered from 0");
    }
    return thing;
  }

  void check_universe(std::size_t expected) const {
    if (universe() != expected) {
      throw InvalidArgument("a subset of " + std::to_string(universe()) +
                            " things was used among the subsets of " + std::to_string(expected));
    }
  }

  [[nodiscard]] const detail::poset::Bits& bits_in(std::size_t expected) const {
    check_universe(expected);
    return bits_;
  }

  detail::poset::Bits bits_;
};

/// The members in braces: "{0, 2}".
POLYALG_ENGINE std::string to_string(const Subset& subset);

/// Writes `to_string(subset)`.
inline std::ostream& operator<<(std::ostream& out, const Subset& subset) {
  return out << to_string(subset);
}

/// The Boolean algebra of all subsets of {0, ..., universe - 1}. Nothing is listed until asked for.
class PowerSet {
 public:
  /// A subset of the universe.
  using Element = Subset;

  /// The subsets of `universe` things.
  explicit PowerSet(std::size_t universe) : universe_(Subset::checked_universe(universe)) {}

  /// The number of things.
  [[nodiscard]] std::size_t universe() const { return universe_; }
  /// The subset with these members.
  [[nodiscard]] Subset subset(const std::vector<std::size_t>& members) const {
    return Subset(universe_, members);
  }

  /// The empty set.
  [[nodiscard]] Subset bottom() const { return Subset(universe_); }
  /// The whole universe.
  [[nodiscard]] Subset top() const { return ~bottom(); }
  /// The intersection.
  [[nodiscard]] Subset meet(const Subset& a, const Subset& b) const { return own(a) & b; }
  /// The union.
  [[nodiscard]] Subset join(const Subset& a, const Subset& b) const { return own(a) | b; }
  /// The rest of the universe.
  [[nodiscard]] Subset complement(const Subset& a) const { return ~own(a); }
  /// Whether `a` is a subset of `b`.
  [[nodiscard]] bool leq(const Subset& a, const Subset& b) const {
    return a.bits_in(universe_).first_outside(b.bits_in(universe_)) == detail::poset::none;
  }

  /// The sets of one member. Throws `LimitExceeded` if there are more than `max_poset_size`.
  [[nodiscard]] POLYALG_ENGINE std::vector<Subset> atoms() const;

  /// All subsets, counting in binary. Throws `LimitExceeded` past `max_poset_size`.
  [[nodiscard]] POLYALG_ENGINE std::vector<Subset> elements() const;

 private:
  [[nodiscard]] Subset own(const Subset& a) const {
    a.check_universe(universe_);
    return a;
  }

  std::size_t universe_;
};

}  // namespace polyalg
/// Lets subsets be keys of unordered containers.
template <>
struct std::hash<polyalg::Subset> {
  /// Mixes the universe and every member.
  std::size_t operator()(const polyalg::Subset& subset) const noexcept {
    std::uint64_t state = subset.universe();
    for (const std::uint64_t word : subset.bits_.words()) {
      state = polyalg::detail::mix(state) + word;
    }
    return static_cast<std::size_t>(polyalg::detail::mix(state));
  }
};

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/power_set.ipp>
#endif
