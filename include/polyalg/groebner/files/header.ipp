#pragma once

#include <polyalg/groebner/files/dialects/bare.hpp>
#include <polyalg/groebner/files/dialects/msolve.hpp>
#include <polyalg/groebner/files/dialects/recognise.hpp>
#include <polyalg/groebner/files/dialects/script.hpp>
#include <polyalg/groebner/files/dialects/spellings.hpp>
#include <polyalg/groebner/files/dialects/undeclared.hpp>
#include <polyalg/groebner/files/header.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

POLYALG_ENGINE mpz_class parse_characteristic(std::string_view text, const ParseLimits& limits) {
  return detail::dialects::characteristic_in(text, text, limits);
}

namespace detail::dialects {

inline constexpr std::string_view usual_format =
    "\nThis format is always understood:\n"
    "  x,y          the variables\n"
    "  0            the characteristic: 0 for Q, else a prime\n"
    "  x^2+y^2-4,   polynomials, separated by commas\n"
    "  x*y-3";

/// Lets the caller's settings take the place of the file's.
inline void apply(const SystemSettings& settings, Header& header) {
  if (const auto& p = settings.characteristic) {
    if (!is_characteristic(*p)) {
      throw InvalidArgument(
          message({"the characteristic ", p->get_str(), " is neither 0 nor a prime"}));
    }
    if (header.characteristic != 0 && header.characteristic != *p) {
      throw InvalidArgument(message({"the file declares the characteristic ",
                                     header.characteristic.get_str(), ", not ", p->get_str()}));
    }
    header.characteristic = *p;
  }
  if (settings.variables.empty()) return;
  header.names = settings.variables;
  const NameTable given(settings.variables);
  for (const std::string& parameter : header.parameters) {
    if (!given.contains(parameter)) header.names.push_back(parameter);
  }
}

/// Goes through the polynomials without arithmetic, as a fault may mean an unknown format.
inline void check_body(const Source& source, const Header& header) {
  syntax::Notation notation = header.notation;
  notation.equations = true;
  syntax::Parser parser(source.text(), header.body, header.names, 0, source.limits(), notation);
  while (parser.has_polynomial()) parser.read_polynomial(nullptr);
  parser.read_end();
}

inline Header read_any_header(Source& source, const SystemSettings& settings) {
  const Dialect dialect = recognise(source);
  Header header;
  std::size_t unknowns = 0;  // As many as the file says that it has, if it does.
  if (dialect == Dialect::msolve) {
    read_msolve_header(source, header);
    apply(settings, header);
    return header;
  }
  if (dialect == Dialect::phcpack) {
    unknowns = read_phcpack(source);
  } else {
    blank_comments(source, dialect);
    if (dialect != Dialect::bare) Script(source, dialect, header).read();
    respell(source, dialect, header.names);
    if (dialect == Dialect::bare) header.notation.by_line = LineSurvey(source).has_one_a_line();
  }
  apply(settings, header);
  if (header.names.empty()) header.names = undeclared_variables(source, dialect, unknowns);
  check_body(source, header);
  return header;
}

POLYALG_ENGINE Header read_header(std::string& text, const ParseLimits& limits,
                                  const SystemSettings& settings) {
  if (syntax::is_utf16(text)) text = syntax::from_utf16(text);
  text.erase(0, text.size() - syntax::without_byte_order_mark(text).size());
  Source source(text, limits);
  try {
    return read_any_header(source, settings);
  } catch (const ParseError& error) {
    const std::string_view whole = error.what();
    throw ParseError(error.line(), error.column(),
                     message({whole.substr(whole.find(": ") + 2), usual_format}));
  }
}

POLYALG_ENGINE void require_fit(const Header& header, const std::vector<std::string>& known,
                                std::size_t variables, const mpz_class& characteristic) {
  const NameTable table(known);
  for (const std::string& parameter : header.parameters) {
    if (table.find(parameter) >= variables) continue;
    throw RingMismatch(message({"the file declares ", quote(parameter),
                                " as a parameter, which cannot be a variable of the ring"}));
  }
  std::size_t matched = 0;
  bool fits = true;
  for (const std::string& name : header.names) {
    const std::size_t place = table.find(name);
    fits = fits && (place < variables ? place == matched++ : place < known.size());
  }
  if (!fits || matched != variables) throw RingMismatch("the ring's variables are not the file's");
  if (header.characteristic != 0 && characteristic != header.characteristic) {
    throw RingMismatch(message(
        {"the ring's characteristic is not the file's, ", header.characteristic.get_str()}));
  }
}

}  // namespace detail::dialects
}  // namespace polyalg
