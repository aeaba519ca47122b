#pragma once

// Our own header, which is msolve's: a line of variables, and a line with the characteristic.

#include <polyalg/groebner/files/dialects/characteristic.hpp>
#include <polyalg/groebner/files/dialects/source.hpp>
#include <polyalg/groebner/files/header.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace polyalg::detail::dialects {

/// Refuses a name that is repeated, at the piece that declares it.
inline void require_distinct(const Source& source, const std::vector<std::string>& names,
                             const Array<Piece>& origins) {
  const NameTable table(names);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (table.find(names[i]) == i) continue;
    source.refuse(origins[i], message({"the variable ", quote(names[i]), " is declared twice"}));
  }
}

inline void read_msolve_header(Source& source, Header& header) {
  Lexer lexer(source.text());
  Array<Piece> origins;
  for (bool more = true; more;) {
    source.tick();
    if (lexer.token() != Token::name) lexer.expected("a variable's name");
    header.names.push_back(syntax::without_spaces(lexer.spelling()));
    origins.push_back(lexer.spelling());
    lexer.advance();
    const bool comma = lexer.accept(Token::comma);
    more = lexer.token() != Token::end && !lexer.starts_line();
    if (more && !comma) lexer.expected("a comma or the end of the line of variables");
    more = more || (comma && lexer.token() == Token::name);
  }
  require_distinct(source, header.names, origins);

  if (lexer.token() != Token::integer) lexer.expected("the characteristic, 0 or a prime");
  const Piece rest = source.text().substr(lexer.begin());
  const Piece line = rest.substr(0, rest.find_first_of("\r\n\f\v#"));
  header.characteristic = characteristic_in(source.text(), line, source.limits());
  header.body = lexer.begin() + line.size();
}

}  // namespace polyalg::detail::dialects
