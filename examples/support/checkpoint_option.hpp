#pragma once

#include <polyalg/checkpoint.hpp>

#include "extensions.hpp"
#include "program.hpp"
#include "system_options.hpp"

#include <sys/stat.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace examples {

/// Declares `--checkpoint FILE`.
class CheckpointOption {
 public:
  /// A file serves one `purpose`, and one extension.
  CheckpointOption(Program& program, const SystemOptions& options, std::string purpose,
                   const ExtensionOption& extension)
      : program_(program), options_(options), purpose_(std::move(purpose)), extension_(extension) {
    program.option("--checkpoint", "FILE", "over Q, keep finished work in FILE, and resume from it",
                   [this](const std::string& text) {
                     if (text.empty() || text == "-") refuse_value("a file's name", text);
                     path_ = text;
                   });
  }

  /// Opens the file for this system, and returns the options for the engine.
  template <polyalg::Field F, polyalg::MonomialOrder O>
  polyalg::GroebnerOptions options_for(const std::vector<polyalg::Polynomial<F, O>>& system) {
    polyalg::GroebnerOptions options = options_.groebner();
    if (path_.empty() || program_.is_helper()) return options;
    options.checkpoint =
        &checkpoint_.emplace(path_, system, purpose_ + extension_.text(), options.control);
    for (const std::string& output : {program_.output_path(), other_output_}) {
      if (output != "-" && is_same_file(output, path_))
        throw UsageError("--checkpoint: the output would overwrite '" + path_ + "'");
    }
    if (!system.empty() && system[0].ring().field().characteristic() != 0)
      program_.note("modulo a prime a checkpoint has nothing to keep: a new run starts afresh");
    return options;
  }

  /// Names a file that the program writes besides its output.
  void also_writes(const std::string& path) { other_output_ = path; }

 private:
  static bool is_same_file(const std::string& a, const std::string& b) {
    struct stat first{};
    struct stat second{};
    return stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
  }

  Program& program_;
  const SystemOptions& options_;
  std::string purpose_;
  const ExtensionOption& extension_;
  std::string path_;
  std::string other_output_;
  std::optional<polyalg::Checkpoint> checkpoint_;
};

}  // namespace examples
