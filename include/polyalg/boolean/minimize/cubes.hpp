#pragma once

// Lists of conjunctions of literals, read off decision diagrams and turned into formulas.

#include <polyalg/boolean/bdd/build.hpp>
#include <polyalg/boolean/formula/name_index.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::logic {

/// Twice the level of a variable, plus one if it is not negated.
using Literal = std::uint32_t;
/// A conjunction of literals, in ascending order.
using Cube = std::vector<Literal>;

/// Collects cubes up to `LogicOptions::literal_limit`.
template <class = void>
class CubeList {
 public:
  explicit CubeList(const LogicOptions& options) : options_(&options) {}

  void add(Cube cube) {
    literals_ += cube.size();
    if (literals_ > options_->literal_limit) refuse_literals(*options_);
    // Each literal will soon be a node of a formula or of an assignment.
    check_memory(options_->control, literals_ * sizeof(Node));
    cubes_.push_back(std::move(cube));
  }

  [[nodiscard]] std::vector<Cube> take() { return std::move(cubes_); }

 private:
  const LogicOptions* options_;
  std::size_t literals_ = 0;
  std::vector<Cube> cubes_;
};

struct Branch {
  Bdd function;
  std::optional<Literal> literal;
};

/// The leaves of a binary tree, each as the literals on the way to it. `split(f, depth)` gives the
/// branches of `f`, each a function and the literal for it, if any. Branches that are 0 are cut,
/// and a function with no branches is a leaf.
template <std::invocable<const Bdd&, std::size_t> Split>
std::vector<Cube> leaves(const Bdd& root, const LogicOptions& options, Split split) {
  Pacer pacer(options.control);
  CubeList<> cubes(options);
  Cube path;
  std::vector<std::pair<Branch, std::size_t>> pending{{{root, std::nullopt}, 0}};
  while (!pending.empty()) {
    pacer.tick();
    const auto [branch, depth] = pending.back();
    pending.pop_back();
    if (bdd::is_zero(branch.function)) continue;
    path.resize(depth);
    if (branch.literal) path.push_back(*branch.literal);
    const std::vector<Branch> branches = split(branch.function, path.size());
    if (branches.empty()) cubes.add(path);
    for (const Branch& next : branches) pending.emplace_back(next, path.size());
  }
  return cubes.take();
}

/// The models of `f`, each with a literal for every variable.
template <class = void>
std::vector<Cube> minterms(const Bdd& f, const LogicOptions& options) {
  return leaves(f, options, [](const Bdd& g, std::size_t depth) -> std::vector<Branch> {
    if (depth == g.names().size()) return {};
    const auto level = static_cast<bdd::Level>(depth);
    return {{bdd::Access::cofactor(g, level, true), 2 * level + 1},
            {bdd::Access::cofactor(g, level, false), 2 * level}};
  });
}

/// The products of variables whose exclusive or is `f`, by f = f0 ^ x & (f0 ^ f1).
template <class = void>
std::vector<Cube> monomials(const Bdd& f, const LogicOptions& options) {
  return leaves(f, options, [](const Bdd& g, std::size_t /*depth*/) -> std::vector<Branch> {
    if (bdd::is_one(g)) return {};
    const bdd::Level level = bdd::Access::level(g);
    const Bdd low = bdd::Access::cofactor(g, level, false);
    return {{low ^ bdd::Access::cofactor(g, level, true), 2 * level + 1}, {low, std::nullopt}};
  });
}

/// Puts cubes from a diagram into the order of the variables that results have.
template <class = void>
class CubeWriter {
 public:
  CubeWriter(const Bdd& f, const LogicOptions& options)
      : control_(&options.control),
        names_(options.variables.empty() ? sorted_names(f.names(), *control_) : f.names()),
        places_(NameIndex(names_, *control_).places(f.names())) {}

  /// The cubes over places in place of levels, shortest first and then as in a truth table.
  [[nodiscard]] std::vector<Cube> sorted(std::vector<Cube> cubes) const {
    Pacer pacer(*control_);
    for (Cube& cube : cubes) {
      pacer.tick(cube.size());
      for (Literal& literal : cube) {
        literal = static_cast<Literal>(2 * places_[literal / 2]) + literal % 2;
      }
      std::sort(cube.begin(), cube.end());
    }
    std::sort(cubes.begin(), cubes.end(), [&](const Cube& a, const Cube& b) {
      pacer.tick();
      return a.size() != b.size() ? a.size() < b.size() : a < b;
    });
    return cubes;
  }

  /// Each cube as a conjunction, or else its negation as a disjunction.
  [[nodiscard]] std::vector<Formula> formulas(std::vector<Cube> cubes, bool negated = false) const {
    Pacer pacer(*control_);
    std::vector<Formula> literals;
    for (const std::string& name : names_) {
      pacer.tick();
      const Formula variable = Formula::variable(name);
      literals.insert(literals.end(), {!variable, variable});
    }
    std::vector<Formula> result;
    for (const Cube& cube : sorted(std::move(cubes))) {
      pacer.tick(cube.size());
      std::vector<Formula> parts;
      parts.reserve(cube.size());
      for (const Literal literal : cube) parts.push_back(literals[negated ? literal ^ 1 : literal]);
      result.push_back(negated ? disjoin(parts) : conjoin(parts));
    }
    return result;
  }

  [[nodiscard]] std::vector<Assignment> assignments(std::vector<Cube> cubes) const {
    Pacer pacer(*control_);
    std::vector<Assignment> result;
    for (const Cube& cube : sorted(std::move(cubes))) {
      pacer.tick(cube.size());
      Assignment& assignment = result.emplace_back();
      for (const Literal literal : cube) assignment.emplace(names_[literal / 2], literal % 2 != 0);
    }
    return result;
  }

 private:
  const Control* control_;
  std::vector<std::string> names_;
  std::vector<std::size_t> places_;
};

}  // namespace polyalg::detail::logic
