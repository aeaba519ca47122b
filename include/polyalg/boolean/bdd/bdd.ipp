#pragma once

#include <polyalg/boolean/bdd/bdd.hpp>
#include <polyalg/boolean/bdd/store.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

POLYALG_ENGINE Bdd::Bdd(std::shared_ptr<detail::bdd::Store> store, Edge edge, const Lock& /*held*/)
    : store_(std::move(store)), edge_(edge) {
  store_->engine.table().retain(edge_);
}

POLYALG_ENGINE Bdd::Bdd(const Bdd& other)
    : Bdd(other.store_, other.edge_, Lock(other.store_->mutex)) {}

POLYALG_ENGINE Bdd::~Bdd() {
  const Lock lock(store_->mutex);
  store_->engine.table().release(edge_);
}

POLYALG_ENGINE const std::vector<std::string>& Bdd::names() const& { return store_->names; }

POLYALG_ENGINE Bdd Bdd::operator~() const { return {store_, edge_ ^ 1, Lock(store_->mutex)}; }

POLYALG_ENGINE Bdd Bdd::conjunction(const Bdd& other, Edge sign) const {
  using detail::bdd::Operation;
  require_same_algebra(other);
  const Lock lock(store_->mutex);
  const Edge both = store_->engine.apply<Operation::conjunction>(edge_ ^ sign, other.edge_ ^ sign);
  return {store_, both ^ sign, lock};
}

POLYALG_ENGINE Bdd Bdd::exclusive_or(const Bdd& other) const {
  using detail::bdd::Operation;
  require_same_algebra(other);
  const Lock lock(store_->mutex);
  return {store_, store_->engine.apply<Operation::exclusive_or>(edge_, other.edge_), lock};
}

namespace detail::bdd {

POLYALG_ENGINE Bdd Access::constant_zero(const std::shared_ptr<Store>& store) {
  return {store, zero, Bdd::Lock(store->mutex)};
}

POLYALG_ENGINE std::uint64_t Access::steps(const Bdd& f) {
  const Bdd::Lock lock(f.store_->mutex);
  return f.store_->engine.steps();
}

POLYALG_ENGINE Level Access::level(const Bdd& f) {
  const Bdd::Lock lock(f.store_->mutex);
  return f.store_->engine.table().level(f.edge_);
}

POLYALG_ENGINE Bdd Access::cofactor(const Bdd& f, Level level, bool value) {
  const Bdd::Lock lock(f.store_->mutex);
  const auto [low, high] = f.store_->engine.table().cofactors(f.edge_, level);
  return {f.store_, value ? high : low, lock};
}

POLYALG_ENGINE Bdd Access::branch(Level level, const Bdd& low, const Bdd& high) {
  const Bdd::Lock lock(low.store_->mutex);
  return {low.store_, low.store_->engine.branch(level, low.edge_, high.edge_), lock};
}

}  // namespace detail::bdd

POLYALG_ENGINE BddAlgebra::BddAlgebra(const LogicOptions& options)
    : zero_(
          Access::constant_zero(std::make_shared<detail::bdd::Store>(options.variables, options))) {
}

POLYALG_ENGINE Bdd BddAlgebra::variable(const std::string& name) const {
  const std::size_t level = Access::store(zero_).levels.place(name);
  return Access::branch(static_cast<detail::bdd::Level>(level), zero_, top());
}

}  // namespace polyalg
