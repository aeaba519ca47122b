#pragma once

#include <polyalg/boolean/bdd/engine.hpp>
#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/options.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {
namespace detail::bdd {

/// What the diagrams of one algebra share. The mutex guards the engine.
struct Store {
  Store(std::vector<std::string> variables, const LogicOptions& options)
      : names(std::move(variables)),
        levels(names, options.control),
        engine(names.size(), options.node_limit, options.control) {}

  const std::vector<std::string> names;
  const logic::NameIndex levels;
  Engine engine;
  std::mutex mutex;
};

struct Access;

}  // namespace detail::bdd

/// A Boolean function as a reduced ordered binary decision diagram: an element of a `BddAlgebra`.
/// It is cheap to copy and keeps its algebra alive. Mixing algebras throws `InvalidArgument`.
class Bdd {
 public:
  /// Shares the other diagram.
  Bdd(const Bdd& other) : Bdd(other.store_, other.edge_, Lock(other.store_->mutex)) {}
  /// Shares the other diagram.
  Bdd& operator=(Bdd other) noexcept {
    store_.swap(other.store_);
    std::swap(edge_, other.edge_);
    return *this;
  }
  ~Bdd() {
    const Lock lock(store_->mutex);
    store_->engine.table().release(edge_);
  }

  /// The names of the variables of its algebra, from the root down.
  [[nodiscard]] const std::vector<std::string>& names() const& { return store_->names; }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::string> names() const&& { return names(); }

  /// Not, in constant time.
  Bdd operator~() const { return {store_, edge_ ^ 1, Lock(store_->mutex)}; }
  /// Not, in constant time.
  Bdd operator!() const { return ~*this; }
  /// And.
  friend Bdd operator&(const Bdd& a, const Bdd& b) { return a.apply<Operation::conjunction>(b, 0); }
  /// Or.
  friend Bdd operator|(const Bdd& a, const Bdd& b) { return a.apply<Operation::conjunction>(b, 1); }
  /// Exclusive or.
  friend Bdd operator^(const Bdd& a, const Bdd& b) {
    return a.apply<Operation::exclusive_or>(b, 0);
  }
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
  using Operation = detail::bdd::Operation;
  using Lock = std::lock_guard<std::mutex>;
  friend struct detail::bdd::Access;

  Bdd(std::shared_ptr<detail::bdd::Store> store, Edge edge, const Lock& /*held*/)
      : store_(std::move(store)), edge_(edge) {
    store_->engine.table().retain(edge_);
  }

  void require_same_algebra(const Bdd& other) const {
    if (store_ != other.store_) {
      throw InvalidArgument("these decision diagrams belong to different algebras");
    }
  }

  /// A `sign` of 1 negates the operands and the result.
  template <Operation operation>
  [[nodiscard]] Bdd apply(const Bdd& other, Edge sign) const {
    require_same_algebra(other);
    const Lock lock(store_->mutex);
    return {store_, store_->engine.apply<operation>(edge_ ^ sign, other.edge_ ^ sign) ^ sign, lock};
  }

  std::shared_ptr<detail::bdd::Store> store_;
  Edge edge_;
};

namespace detail::bdd {

struct Access {
  static Store& store(const Bdd& f) { return *f.store_; }
  static Edge edge(const Bdd& f) { return f.edge_; }

  static Bdd constant_zero(const std::shared_ptr<Store>& store) {
    return {store, zero, Bdd::Lock(store->mutex)};
  }

  static std::uint64_t steps(const Bdd& f) {
    const Bdd::Lock lock(f.store_->mutex);
    return f.store_->engine.steps();
  }

  static Level level(const Bdd& f) {
    const Bdd::Lock lock(f.store_->mutex);
    return f.store_->engine.table().level(f.edge_);
  }

  /// `f` with the variable at `level`, which is not below its root, set to `value`.
  static Bdd cofactor(const Bdd& f, Level level, bool value) {
    const Bdd::Lock lock(f.store_->mutex);
    const auto [low, high] = f.store_->engine.table().cofactors(f.edge_, level);
    return {f.store_, value ? high : low, lock};
  }

  /// "If the variable at `level` then `high` else `low`", for functions of later variables.
  static Bdd branch(Level level, const Bdd& low, const Bdd& high) {
    const Bdd::Lock lock(low.store_->mutex);
    return {low.store_, low.store_->engine.branch(level, low.edge_, high.edge_), lock};
  }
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
  explicit BddAlgebra(const LogicOptions& options)
      : zero_(Access::constant_zero(
            std::make_shared<detail::bdd::Store>(options.variables, options))) {}

  /// The names of the variables, from the root down.
  [[nodiscard]] const std::vector<std::string>& names() const& { return zero_.names(); }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::string> names() const&& { return names(); }

  /// The function whose value is that of a variable.
  [[nodiscard]] Bdd variable(const std::string& name) const {
    const std::size_t level = Access::store(zero_).levels.place(name);
    return Access::branch(static_cast<detail::bdd::Level>(level), zero_, top());
  }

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
