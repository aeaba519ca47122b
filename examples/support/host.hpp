#pragma once

// How `cluster` runs another program on several ranks.

#include <polyalg/groebner/options.hpp>

#include "arguments.hpp"

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace examples {

/// All ranks make the same calls of it. An error on one is thrown on all.
class Host {
 public:
  [[nodiscard]] virtual std::size_t rank() const = 0;
  [[nodiscard]] bool is_helper() const { return rank() != 0; }

  virtual void declare_options(Arguments& arguments) = 0;
  virtual void on_every_rank(const std::function<void()>& step) = 0;
  /// What `read` gives on rank 0, if there is one operand.
  virtual std::string share_input(const std::vector<std::string>& operands,
                                  const std::function<std::string()>& read) = 0;
  /// As `polyalg::Cluster::run`.
  virtual void run(const std::function<void(const polyalg::GroebnerOptions&)>& job) = 0;

 protected:
  ~Host() = default;
};

}  // namespace examples

/// The programs that take a host, or null for none. They return the exit status.
int run_groebner(int argc, char** argv, examples::Host* host);
int run_solve(int argc, char** argv, examples::Host* host);
