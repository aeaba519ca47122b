#pragma once

// Variables' names that another program takes for nothing but variables.

#include <polyalg/groebner/files/dialects/source.hpp>
#include <polyalg/groebner/files/export.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::dialects {

/// The names that our own output defines, and each program's keywords and constants that a
/// variable is likely to be called.
inline std::string_view reserved_words(SystemFormat format) {
  switch (format) {
    case SystemFormat::singular:
      return "R G Top QQ ZZ GCD IN LIB NF alias align and apply attrib basering betti bigint break "
             "char close coef coeffs def deg degree delete det diff dim div dump echo else eval "
             "exit export farey fetch fglm find for gcd gen help hilb homog ideal if imap insert "
             "int intmat intvec jacob jet kbase kernel kill lead lift link list load map matrix "
             "memory minor minpoly mod module modulo mult names ncols not npars nrows number nvars "
             "open option or ord par pause poly prime print proc prune qring quit quote quotient "
             "random rank read reduce res resolution return ring rvar short size status std string "
             "subst system syz tensor test timer trace type var vdim vector voice wedge weight "
             "while write";
    case SystemFormat::macaulay2:
      return "R G QQ ZZ RR CC GF Lex GLex GRevLex and basis break catch char degree det diff dim "
             "do else end exp false for from gb gens ideal if ii in infinity length list local log "
             "map max min mod new not null of oo or pi power product rank res return ring root "
             "size sum symbol then throw time to top true try value vars when while width xor";
    case SystemFormat::magma:
      return "R G GF Rationals PolynomialRing adj and assert break by case cat catch clear "
             "continue declare default delete diff div do elif else end eq error eval exists exit "
             "false for forall forward function ge gt ideal if import in is join le load local lt "
             "meet mod ne not notin or print procedure quit random read repeat require restore "
             "return save sdiff select subset then time to true try until when where while xor";
    case SystemFormat::maple:
      return "vars modulus ordering basis D I O Pi Catalan Digits FAIL Order Beta Chi GAMMA Psi "
             "Zeta abs add and break by catch cos degree description diff do done elif else end "
             "error exp export false fi finally for from gamma global grlex if implies in infinity "
             "int intersect length lexdeg ln local log map max min minus mod module next not od op "
             "option options or plex proc prod quit read return save set sin stop subset sum tan "
             "tdeg then time to true try type union use uses while xor";
    case SystemFormat::mathematica:
      return "vars modulus ordering basis C D E I K N O";
    default:
      return "modulus ordering basis symbols Add Rational ProductOrder lex grlex grevlex False "
             "None True and as assert async await break class continue def del elif else except "
             "finally for from global if import in is lambda nonlocal not or pass raise return try "
             "while with yield";
  }
}

inline bool is_safe_name(Piece name, SystemFormat format) {
  if (name.empty() || first_word(name) != name || is_digit(name[0]) || name[0] == '_') return false;
  const bool capitals_are_taken =
      format == SystemFormat::mathematica || format == SystemFormat::macaulay2;
  if (capitals_are_taken) {  // In these two, `_` is an operator as well.
    const bool is_capital_word = name[0] <= 'Z' && name.size() > 1 && !is_digit(name.back());
    if (is_capital_word || name.find('_') != Piece::npos) return false;
  }
  // Macaulay2 calls its results o1, o2, ...
  if (format == SystemFormat::macaulay2 && name[0] == 'o' && is_numeral(name.substr(1)))
    return false;
  return !is_among(name, reserved_words(format));
}

/// Each name if it is safe, else its letters and digits if those are, else a new one.
inline std::vector<std::string> safe_names(const std::vector<std::string>& names,
                                           SystemFormat format) {
  std::vector<std::string> result;
  const NameTable given(names);
  NameTable chosen(result);
  std::size_t counter = 0;
  for (const std::string& name : names) {
    std::string safe = name;
    if (!is_safe_name(name, format)) {
      safe.clear();
      for (const char c : name) safe.append(is_word_byte(c) && c != '_' ? 1 : 0, c);
      if (!is_safe_name(safe, format)) safe += '0';
      while (!is_safe_name(safe, format) || given.contains(safe) || chosen.contains(safe)) {
        safe = message({"v", ++counter});
      }
    }
    result.push_back(safe);
    chosen.add_last();
  }
  return result;
}

}  // namespace polyalg::detail::dialects
