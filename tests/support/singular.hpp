#pragma once

// Singular as an independent judge. A test queues statements and questions, and one process
// answers them all.

#include <polyalg/polynomial.hpp>

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "support/catch.hpp"

/// Ends the test, and says so, where Singular is not installed.
#ifdef SKIP
#define SKIP_WITHOUT_SINGULAR() \
  if (!support::Singular::installed()) SKIP("Singular is not installed")
#else
#define SKIP_WITHOUT_SINGULAR()                 \
  if (!support::Singular::installed()) {        \
    WARN("SKIPPED: Singular is not installed"); \
    return;                                     \
  }
#endif

namespace support {

class Singular {
 public:
  using Check = std::function<void(const std::string& answer)>;

  static bool installed() {
    static const bool found = std::system("command -v Singular >/dev/null 2>&1") == 0;
    return found;
  }

  /// Queues statements that print nothing.
  void tell(const std::string& statements) {
    script_ += statements + '\n';
    context_ += statements + '\n';
  }

  /// Starts a case: a new base ring `r` like `ring`, with an order such as "dp" or "(dp(2),lp(1))".
  template <polyalg::Field F, polyalg::MonomialOrder O>
  void use_ring(const polyalg::Ring<F, O>& ring, const std::string& order) {
    const mpz_class p = ring.field().characteristic();
    std::string names;
    for (const std::string& name : ring.names()) names += (names.empty() ? "" : ",") + name;
    // Singular's prime fields end at 2^31-1, but its rings Z/m go on.
    const std::string field = p <= 2147483647 ? p.get_str() : "(integer," + p.get_str() + ')';
    script_ += "if (defined(r)) { kill r; }\n";
    context_.clear();
    tell("ring r = " + field + ",(" + names + ")," + order + "; short = 0;");
  }

  /// Queues an expression, whose text `run` will pass to `check`.
  void ask(const std::string& expression, Check check) {
    script_ += "print(\"=\" + string(" + expression + "));\n";
    questions_.emplace_back(context_ + expression, std::move(check));
  }

  /// Runs Singular, then every check. Throws if Singular reports an error or falls silent.
  void run() {
    std::vector<std::string> answers;
    std::istringstream output(execute());
    for (std::string line; std::getline(output, line);) {
      if (line.starts_with("=")) answers.push_back(line.substr(1));
      if (line.starts_with("   ?")) throw std::runtime_error("Singular: " + line + after(answers));
    }
    if (answers.size() != questions_.size()) {
      throw std::runtime_error("Singular gave the wrong number of answers" + after(answers));
    }
    for (std::size_t i = 0; i < answers.size(); ++i) {
      INFO(questions_[i].first << "\nSingular's answer: " << answers[i]);
      questions_[i].second(answers[i]);
    }
  }

 private:
  [[nodiscard]] std::string after(const std::vector<std::string>& answers) const {
    return answers.size() < questions_.size() ? ", at\n" + questions_[answers.size()].first : "";
  }

  [[nodiscard]] std::string execute() const {
    const char* folder = std::getenv("TMPDIR");
    std::string path = std::string(folder != nullptr ? folder : "/tmp") + "/polyalg-XXXXXX";
    const int descriptor = mkstemp(path.data());
    if (descriptor < 0) throw std::runtime_error("cannot create " + path);
    close(descriptor);
    std::ofstream(path) << script_ << "quit;\n";
    const std::string command = "Singular -q -t --no-rc --no-shell '" + path + "' </dev/null 2>&1";
    std::string output;
    if (FILE* pipe = popen(command.c_str(), "r")) {
      for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
      pclose(pipe);
    }
    unlink(path.c_str());
    return output;
  }

  std::string script_ = "option(noredefine); option(noloadLib); option(redSB); option(redTail);\n";
  std::string context_;
  std::vector<std::pair<std::string, Check>> questions_;
};

/// The list as a Singular expression of type `ideal`.
template <polyalg::Field F, polyalg::MonomialOrder O>
std::string singular_ideal(const std::vector<polyalg::Polynomial<F, O>>& polynomials) {
  std::string text;
  for (const auto& f : polynomials)
    text += (text.empty() ? "poly(" : ", poly(") + to_string(f) + ')';
  return "ideal(" + (text.empty() ? "0" : text) + ')';
}

/// An ideal that Singular printed, arranged like a reduced basis: monic, ascending, without zeros.
template <polyalg::Field F, polyalg::MonomialOrder O>
std::vector<polyalg::Polynomial<F, O>> parse_singular_basis(const polyalg::Ring<F, O>& ring,
                                                            const std::string& answer) {
  std::vector<polyalg::Polynomial<F, O>> basis;
  std::istringstream list(answer);
  for (std::string text; std::getline(list, text, ',');) {
    if (text != "0") basis.push_back(monic(ring.parse(text)));
  }
  std::sort(basis.begin(), basis.end(), [&](const auto& f, const auto& g) {
    return ring.order().compare(f.monomial_at(0), g.monomial_at(0)) < 0;
  });
  return basis;
}

}  // namespace support
