#pragma once

// The options and the input of the programs that read a system file and compute a basis.

#include <polyalg/field.hpp>
#include <polyalg/groebner/files/reader.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/modular/cpu.hpp>

#include "names_in_text.hpp"
#include "program.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace examples {

/// The order that `lex`, `grlex`, `grevlex` or `elim:K` names.
inline polyalg::BlockOrder to_order(std::string_view text) {
  using polyalg::BlockOrder;
  using polyalg::OrderKind;
  if (text.starts_with("elim:")) return BlockOrder::eliminating(to_count(text.substr(5)));
  if (text == "lex") return BlockOrder(OrderKind::lex);
  if (text == "grlex") return BlockOrder(OrderKind::grlex);
  if (text == "grevlex") return BlockOrder(OrderKind::grevlex);
  refuse_value("one of lex, grlex, grevlex, elim:K", text);
}

/// Calls `use` with the field of characteristic `p`: `Rationals`, `PrimeField` or `BigPrimeField`.
template <class Use>
void with_field(const mpz_class& p, const Use& use) {
  if (p == 0) {
    use(polyalg::Rationals{});
  } else if (p.fits_ulong_p()) {
    use(polyalg::PrimeField(p.get_ui()));
  } else {
    use(polyalg::BigPrimeField(p));
  }
}

/// What `--variables` and `--characteristic` say about a file.
inline polyalg::SystemSettings to_settings(const std::vector<std::string>& variables,
                                           const std::optional<std::string>& characteristic,
                                           const polyalg::ParseLimits& limits) {
  try {
    if (!characteristic) return {variables};
    return {variables, polyalg::parse_characteristic(*characteristic, limits)};
  } catch (const polyalg::ParseError&) {
    throw UsageError("--characteristic: expected 0 or a prime of at most " +
                     std::to_string(limits.characteristic_digits) + " digits, found '" +
                     *characteristic + "'");
  }
}

/// Declares the options that adjust the parser's limits.
inline void declare_parser_options(Program& program, polyalg::ParseLimits& limits) {
  const auto declare = [&program](const char* name, const char* help, auto& limit) {
    program.option(name, "N", help + (" (default " + std::to_string(limit) + ')'),
                   [&limit](const std::string& text) { limit = to_count(text); });
  };
  declare("--max-nesting", "parentheses open at once", limits.nesting);
  declare("--max-digits", "digits in a number of the input", limits.digits);
  declare("--max-prime-digits", "digits in the characteristic", limits.characteristic_digits);
  declare("--max-expansion", "steps to multiply the input out", limits.expansion);
  declare("--max-size", "bytes of memory for the input, beyond 16 a byte", limits.size);
}

/// Declares the shared options on a program. Its members are for use inside the program's body.
class SystemOptions {
 public:
  explicit SystemOptions(Program& program) : program_(program) {
    declare_file_options();
    declare_engine_options();
    program.limit_options();
    declare_parser_options(program, limits_);
    program.flag("--verbose", "print a row for each round on standard error", verbose_);
  }
  SystemOptions(const SystemOptions&) = delete;
  SystemOptions& operator=(const SystemOptions&) = delete;

  /// Reads the header of the file that the one operand names, and starts the progress display.
  [[nodiscard]] polyalg::SystemFile read(const std::vector<std::string>& operands) {
    if (operands.empty()) throw UsageError("expected a FILE, or - for standard input");
    if (operands.size() > 1) {
      throw UsageError("expected one FILE, found '" + operands[0] + "' and '" + operands[1] + "'");
    }
    std::string text = program_.read_operand(operands[0]);
    program_.show_progress(verbose_);
    limits_.control = program_.control();
    return polyalg::SystemFile(std::move(text), limits_,
                               to_settings(variables_, characteristic_, limits_));
  }

  /// The options for the engine. Call it after `read`.
  [[nodiscard]] polyalg::GroebnerOptions groebner() const {
    polyalg::GroebnerOptions options = options_;
    if (proved_) options.certainty = polyalg::Certainty::proved;
    options.control = program_.control();
    options.cluster = program_.cluster();
    return options;
  }

 private:
  void declare_file_options() {
    program_.option("--variables", "X,Y,...",
                    "largest first; default the file's, else its names in order",
                    [this](const std::string& text) { variables_ = to_names(text); });
    program_.option("--characteristic", "P", "read modulo the prime P; default the file's, else 0",
                    [this](const std::string& text) { characteristic_ = text; });
  }

  void declare_engine_options() {
    using polyalg::Algorithm;
    using polyalg::Kernel;
    program_.option("--algorithm", "NAME", "auto (the default), buchberger or f4",
                    [this](const std::string& text) {
                      options_.algorithm =
                          to_choice<Algorithm>(text, {{"auto", Algorithm::automatic},
                                                      {"buchberger", Algorithm::buchberger},
                                                      {"f4", Algorithm::f4}});
                    });
    program_.option("--kernel", "NAME", "auto (the default), portable, avx2, avx512 or neon",
                    [this](const std::string& text) {
                      options_.kernel = to_choice<Kernel>(text, {{"auto", Kernel::automatic},
                                                                 {"portable", Kernel::portable},
                                                                 {"avx2", Kernel::avx2},
                                                                 {"avx512", Kernel::avx512},
                                                                 {"neon", Kernel::neon}});
                      if (!is_supported(options_.kernel)) {
                        throw UsageError("this processor cannot run " + text);
                      }
                    });
    program_.option(
        "--threads", "N", "threads to use; 0, the default, is one for every core",
        [this](const std::string& text) { options_.threads = to_count(text, 0, 1024); });
    program_.flag("--proved", "leave no probabilistic step unchecked", proved_);
    program_.option("--seed", "N", "fix the random choices",
                    [this](const std::string& text) { options_.seed = to_count(text); });
  }

  Program& program_;
  polyalg::GroebnerOptions options_{.threads = 0};
  polyalg::ParseLimits limits_;
  std::vector<std::string> variables_;
  std::optional<std::string> characteristic_;
  bool proved_ = false;
  bool verbose_ = false;
};

}  // namespace examples
