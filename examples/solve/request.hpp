#pragma once

// What the command line asks of `solve`.

#include "../support/program.hpp"

#include <cstddef>
#include <string>

namespace examples::solve {

struct Request {
  bool json = false;
  bool json_strings = false;
  std::size_t precision = 64;
  bool complex = false;
  bool any = false;
  bool all = false;
  std::string plot{};
  std::string plot_variable{};

  /// Declares the options that set the members.
  void declare(Program& program) {
    program.flag("--complex", "over Q, list the complex solutions too", complex);
    program.flag("--any", "mod p, find one point of a set of any dimension", any);
    program.flag("--all", "mod p, list all points of a set of any dimension", all);
    program.option("--plot", "FILE", "over Q, draw the curves or the complex values, as SVG",
                   [this](const std::string& text) {
                     if (text.empty() || text == "-") refuse_value("a file's name", text);
                     plot = text;
                   });
    program.option("--plot-variable", "NAME", "draw the complex values of this coordinate",
                   [this](const std::string& text) {
                     if (text.empty()) refuse_value("a variable's name", text);
                     plot_variable = text;
                   });
    program.flag("--json", "print one JSON object, not a table", json);
    program.flag("--json-strings", "the same, with residues and counts as strings", json_strings);
    program.option("--precision", "BITS", "coordinates to within 2^-BITS (default 64)",
                   [this](const std::string& text) { precision = to_count(text, 0, 100'000'000); });
  }

  /// Refuses options that do not go with each other or with the field.
  void check(bool over_q) const {
    if (any && all) throw UsageError("--any and --all exclude each other");
    if (!plot_variable.empty() && plot.empty()) throw UsageError("--plot-variable needs --plot");
    if (over_q && (any || all)) {
      throw UsageError(std::string(any ? "--any" : "--all") + " needs a prime characteristic");
    }
    if (!over_q && (complex || !plot.empty())) {
      throw UsageError(std::string(complex ? "--complex" : "--plot") + " needs characteristic 0");
    }
  }

  [[nodiscard]] bool wants_json() const { return json || json_strings; }

  /// Many JSON readers round a number above 2^53, but none rounds a string.
  [[nodiscard]] std::string integer(const std::string& digits) const {
    return json_strings ? '"' + digits + '"' : digits;
  }
};

}  // namespace examples::solve
