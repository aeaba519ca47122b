#pragma once

#include <polyalg/groebner/files/dialects/order_texts.hpp>
#include <polyalg/groebner/files/dialects/safe_names.hpp>
#include <polyalg/groebner/files/export.hpp>
#include <polyalg/polynomial/text/doubtful_names.hpp>
#include <polyalg/polynomial/text/latex.hpp>

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::dialects {

/// Python would divide two integers in floating point.
inline std::string sympy_coefficient(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return std::string(text);
  return message({"Rational(", text.substr(0, slash), ", ", text.substr(slash + 1), ")"});
}

/// Python cannot compile a sum of thousands of terms, and SymPy adds them in quadratic time.
inline std::string as_call_if_long(const std::string& sum) {
  constexpr std::ptrdiff_t most_spaces = 200;
  if (std::count(sum.begin(), sum.end(), ' ') <= most_spaces) return sum;
  std::string call = "Add(";
  for (std::size_t i = 0; i < sum.size(); ++i) {
    if (sum[i] == ' ' && is_one_of(sum[i + 1], "+-")) {
      call += sum[i + 1] == '+' ? ", " : ", -";
      i += 2;
    } else {
      call += sum[i];
    }
  }
  return call + ')';
}

/// A comment for each variable that has another name.
inline std::string renaming_notes(SystemFormat format, const std::vector<std::string>& names,
                                  const std::vector<std::string>& safe) {
  const bool enclosed = format == SystemFormat::mathematica;
  const char* mark = format == SystemFormat::macaulay2                                   ? "-- "
                     : format == SystemFormat::singular || format == SystemFormat::magma ? "// "
                                                                                         : "# ";
  std::string notes;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (safe[i] == names[i]) continue;
    notes += message(
        {enclosed ? "(* " : mark, safe[i], " stands for ", names[i], enclosed ? " *)\n" : "\n"});
  }
  return notes;
}

/// Adds to a script's layout the declarations of the ring and of the list.
inline void declare(Layout& layout, SystemFormat format, const mpz_class& characteristic,
                    const OrderTexts& order) {
  const std::string list = syntax::joined(layout.names, ", ");
  const std::string p = characteristic.get_str();
  const auto modular = [&](std::string_view before, std::string_view behind,
                           const char* otherwise = "") {
    return characteristic == 0 ? std::string(otherwise) : message({before, p, behind});
  };
  const auto set = [&](std::initializer_list<MessagePart> head, const char* tail) {
    layout.head += message(head);
    layout.tail = tail;
  };
  if (format == SystemFormat::singular) {
    // Singular's prime fields end at 2^31, and its residue rings do not.
    const std::string field = characteristic.fits_sint_p() ? p : modular("(integer, ", ")");
    set({"ring R = ", field, ", (", list, "), ", order.singular(), ";\nideal G ="}, ";\n");
  } else if (format == SystemFormat::macaulay2) {
    set({"R = ", modular("ZZ/", "", "QQ"), "[", list, ", MonomialOrder => ", order.macaulay2(),
         "];\nG = ideal("},
        "\n);\n");
  } else if (format == SystemFormat::magma) {
    set({"R<", list, "> := PolynomialRing(", modular("GF(", ")", "Rationals()"), ", ",
         layout.names.size(), ", ", order.magma(), ");\nG := ideal<R |"},
        "\n>;\n");
  } else if (format == SystemFormat::maple) {
    set({"vars := [", list, "]:\n", modular("modulus := ", ":\n"),
         "ordering := ", order.maple(layout.names), ":\nbasis := ["},
        "\n]:\n");
  } else if (format == SystemFormat::mathematica) {
    set({"vars = {", list, "};\n", modular("modulus = ", ";\n"), "ordering = ", order.mathematica(),
         ";\nbasis = {"},
        "\n};\n");
  } else {
    layout.style = {"*", "**", "", sympy_coefficient};
    set({"from sympy import Add, Rational, symbols\n",
         order.has_blocks()
             ? "from sympy.polys.orderings import ProductOrder, grevlex, grlex, lex\n"
             : "",
         list, " = symbols('", syntax::joined(layout.names, " "), "')\n",
         modular("modulus = ", "\n"), "ordering = ", order.sympy(), "\nbasis = ["},
        "\n]\n");
  }
}

POLYALG_ENGINE Layout layout_of(SystemFormat format, const std::vector<std::string>& names,
                                const mpz_class& characteristic, const WeightRows& order) {
  if (format == SystemFormat::latex) {
    return {latex::names(names), latex::style, "\\[\n\\begin{array}{l}", "\n\\end{array}\n\\]\n"};
  }
  require_writable(names);  // So no name can end a comment or a string.
  if (format == SystemFormat::json) {
    return {names,
            {},
            message({R"({"variables": [")", syntax::joined(names, R"(", ")"),
                     R"("], "characteristic": ")", characteristic.get_str(), R"(", "order": )",
                     OrderTexts(order).json(), R"(, "polynomials": [)"}),
            "\n]}\n"};
  }
  Layout layout{safe_names(names, format), {}, {}, {}};
  layout.head = renaming_notes(format, names, layout.names);
  declare(layout, format, characteristic, OrderTexts(order));
  return layout;
}

/// A polynomial's text as an entry of the list.
inline std::string as_entry(SystemFormat format, std::string text) {
  if (format == SystemFormat::json) return message({"\"", text, "\""});
  if (format == SystemFormat::sympy) return as_call_if_long(text);
  if (format == SystemFormat::macaulay2 &&
      text.find_first_not_of("0123456789/-") == std::string::npos) {
    text += is_numeral(text) ? "_R" : "*1_R";  // Else it would be a number, and no element of R.
  }
  return text;
}

POLYALG_ENGINE void write_list(std::ostream& stream, SystemFormat format, const Layout& layout,
                               std::size_t count, FunctionRef<std::string(std::size_t)> text_of,
                               const Control& control) {
  check(control);
  stream << layout.head;
  for (std::size_t i = 0; i < count && stream; ++i) {
    check(control);
    if (i != 0) stream << (format == SystemFormat::latex ? ", \\\\" : ",");
    stream << "\n  " << as_entry(format, text_of(i));
  }
  if (count == 0 && (format == SystemFormat::singular || format == SystemFormat::macaulay2)) {
    stream << ' ' << as_entry(format, "0");
  }
  if (!(stream << layout.tail).flush()) throw Error("the system file could not be written");
}

}  // namespace polyalg::detail::dialects
