#pragma once

#include <polyalg/boolean/bdd/edge.hpp>
#include <polyalg/boolean/options.hpp>
#include <polyalg/core/engine.hpp>

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::bdd {

struct Store;
struct Access;

}  // namespace detail::bdd

/// A Boolean function as a reduced ordered binary decision diagram: an element of a `BddAlgebra`.
/// It is cheap to copy and keeps its algebra alive. Mixing algebras throws `InvalidArgument`.
class Bdd {
 public:
  /// Shares the other diagram.
  POLYALG_ENGINE Bdd(const Bdd& other);
  /// Shares the other diagram.
  Bdd& operator=(Bdd other) noexcept {
    store_.swap(other.store_);
    std::swap(edge_, other.edge_);
    return *this;
  }
  POLYALG_ENGINE ~Bdd();

  /// The names of the variables of its algebra, from the root down.
  [[nodiscard]] POLYALG_ENGINE const std::vector<std::string>& names() const&;
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::string> names() const&& { return names(); }

  /// Not, in constant time.
  POLYALG_ENGINE Bdd operator~() const;
  /// Not, in constant time.
  Bdd operator!() const { return ~*this; }
  /// And.
  friend Bdd operator&(const Bdd& a, const Bdd& b) { return a.conjunction(b, 0); }
  /// Or.
  friend Bdd operator|(const Bdd& a, const Bdd& b) { return a.conjunction(b, 1); }
  /// Exclusive or.
  friend Bdd operator^(const Bdd& a, const Bdd& b) { return a.exclusive_or(b); }
  /// Becomes `*this & other`.
  Bdd& operator&=(const Bdd& other) { return *this = *this & other; }
  /// Becomes `*this | other`.
  Bdd& operator|=(const Bdd& other) { return *this = *this | other; }
  /// Becomes `*this ^ other`.
  Bdd& operator^=(const Bdd& other) { return *this = *this ^ other; }

  /// Whether they are the same function, in constant time. Throws `InvalidArgument` if their
  /// algebras differ.
  friend bool operator==(const Bdd& a, const Bdd& b) {
    a.require_same_algebra(b);
    return a.edge_ == b.edge_;
  }

 private:
  using Edge = detail::bdd::Edge;
  using Lock = std::lock_guard<std::mutex>;
  friend struct detail::bdd::Access;

  POLYALG_ENGINE Bdd(std::shared_ptr<detail::bdd::Store> store, Edge edge, const Lock& held);

  void require_same_algebra(const Bdd& other) const {
    if (store_ != other.store_) {
      throw InvalidArgument("these decision diagrams belong to different algebras");
    }
  }

  /// A `sign` of 1 negates the operands and the result, which makes it or.
  [[nodiscard]] POLYALG_ENGINE Bdd conjunction(const Bdd& other, Edge sign) const;
  [[nodiscard]] POLYALG_ENGINE Bdd exclusive_or(const Bdd& other) const;

  std::shared_ptr<detail::bdd::Store> store_;
  Edge edge_;
};

namespace detail::bdd {

struct Access {
  static Store& store(const Bdd& f) { return *f.store_; }
  static Edge edge(const Bdd& f) { return f.edge_; }

  POLYALG_ENGINE static Bdd constant_zero(const std::shared_ptr<Store>& store);
  POLYALG_ENGINE static std::uint64_t steps(const Bdd& f);
  POLYALG_ENGINE static Level level(const Bdd& f);

  /// `f` with the variable at `level`, which is not below its root, set to `value`.
  POLYALG_ENGINE static Bdd cofactor(const Bdd& f, Level level, bool value);

  /// "If the variable at `level` then `high` else `low`", for functions of later variables.
  POLYALG_ENGINE static Bdd branch(Level level, const Bdd& low, const Bdd& high);
};

inline bool is_zero(const Bdd& f) { return Access::edge(f) == zero; }
inline bool is_one(const Bdd& f) { return Access::edge(f) == one; }

}  // namespace detail::bdd

/// The Boolean functions of some variables, as decision diagrams: a model of `BooleanAlgebra`.
/// Copies are the same algebra. Threads may share it, and then take turns.
class BddAlgebra {
 public:
  /// Its elements.
  using Element = Bdd;

  /// The functions of `options.variables`. The node limit and the control hold for every
  /// operation on them; one that throws leaves all diagrams as they were.
  POLYALG_ENGINE explicit BddAlgebra(const LogicOptions& options);

  /// The names of the variables, from the root down.
  [[nodiscard]] const std::vector<std::string>& names() const& { return zero_.names(); }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::string> names() const&& { return names(); }

  /// The function whose value is that of a variable.
  [[nodiscard]] POLYALG_ENGINE Bdd variable(const std::string& name) const;

  /// The constant 0.
  [[nodiscard]] Bdd bottom() const { return zero_; }
  /// The constant 1.
  [[nodiscard]] Bdd top() const { return ~zero_; }
  /// And.
  [[nodiscard]] Bdd meet(const Bdd& a, const Bdd& b) const { return a & b; }
  /// Or.
  [[nodiscard]] Bdd join(const Bdd& a, const Bdd& b) const { return a | b; }
  /// Not.
  [[nodiscard]] Bdd complement(const Bdd& a) const { return ~a; }

 private:
  using Access = detail::bdd::Access;

  Bdd zero_;
};

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/bdd/bdd.ipp>
#endif
