#pragma once

// The option `--extension`, which adjoins a root to the field of a file.

#include <polyalg/extension/algebraic.hpp>

#include "names_in_text.hpp"
#include "program.hpp"

#include <optional>
#include <string>
#include <vector>

namespace examples {

/// The names that are not among `others`.
inline std::vector<std::string> without(std::vector<std::string> names,
                                        const std::vector<std::string>& others) {
  for (const std::string& other : others) std::erase(names, other);
  return names;
}

/// `f` in a ring over the base field, whose last variable is the generator.
template <polyalg::BaseField F, polyalg::MonomialOrder O>
auto with_generator(const polyalg::Polynomial<polyalg::AlgebraicExtension<F>, O>& f,
                    const polyalg::Ring<F, O>& flat) {
  polyalg::PolynomialBuilder<F, O> builder(flat);
  for (const auto [coefficient, monomial] : f) {
    std::vector<polyalg::Exponent> exponents(monomial.begin(), monomial.end());
    exponents.push_back(0);
    for (const auto& c : coefficient.coordinates()) {
      builder.add(c, polyalg::Monomial(exponents));
      ++exponents.back();
    }
  }
  return builder.build();
}

class ExtensionOption {
 public:
  explicit ExtensionOption(Program& program) {
    program.option("--extension", "POLYNOMIAL",
                   "adjoin a root of an irreducible polynomial, such as a^2+1;\nits variable then "
                   "stands for that root",
                   [this](const std::string& text) { text_ = text; });
  }

  explicit operator bool() const { return text_.has_value(); }
  [[nodiscard]] std::string text() const { return text_.value_or(""); }

  template <polyalg::BaseField F>
  [[nodiscard]] polyalg::AlgebraicExtension<F> over(const F& base,
                                                    const polyalg::Control& control) const {
    const std::string text = text_.value_or("");
    try {
      const std::vector<std::string> names = names_in({text});
      if (names.size() != 1)
        throw UsageError("--extension: expected a polynomial in one variable, found '" + text +
                         "'");
      return {base, names[0], text, control};
    } catch (const polyalg::ParseError& error) {
      throw UsageError(std::string("--extension: ") + error.what());
    }
  }

 private:
  std::optional<std::string> text_;
};

}  // namespace examples
