// Answers questions about the ideal of a system file. docs/decompose.md is the manual.

#include <polyalg/groebner/system_file.hpp>
#include <polyalg/ideal.hpp>

#include "support/program.hpp"
#include "support/system_options.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace {

using namespace polyalg;
using Texts = std::vector<std::string>;
template <Field F>
using AnyIdeal = Ideal<F, BlockOrder>;

/// One change to the ideal.
struct Step {
  enum class Kind : std::uint8_t { eliminate, saturate, radical } kind;
  std::string argument{};
};

struct Request {
  std::vector<Step> steps;
  Texts candidates;
  bool hilbert = false;
  bool independent = false;
  bool primes = false;
  bool primary = false;
  bool equidimensional = false;
  bool json = false;
  bool system = false;

  [[nodiscard]] bool has_questions() const {
    return !candidates.empty() || hilbert || independent || primes || primary || equidimensional;
  }
};

/// An ideal, as text.
struct Summary {
  std::int64_t dimension;
  std::string degree;
  Certainty certainty;
  std::optional<Texts> generators{};
  std::optional<Texts> prime{};  ///< Of a primary component.
  bool embedded = false;
};

struct Membership {
  std::string polynomial;
  bool in_ideal;
  bool in_radical;
};

struct Listing {
  std::string key;
  std::string heading;
  std::vector<Summary> ideals{};
};

struct Answer {
  Texts variables;
  Summary whole;
  std::optional<HilbertSeries> series{};
  std::string hilbert_polynomial{};
  std::optional<std::vector<Texts>> independent_sets{};
  std::vector<Membership> members{};
  std::vector<Listing> listings{};
};

/// Splits at the commas outside brackets, as names such as x[1,2] hold some.
Texts split_list(const std::string& text) {
  Texts items(1);
  int depth = 0;
  for (const char c : text) {
    depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    if (c == ',' && depth == 0) {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  return items;
}

template <Field F>
std::vector<Polynomial<F, BlockOrder>> parse_list(const Ring<F, BlockOrder>& ring,
                                                  const std::string& option,
                                                  const std::string& text, const Control& control) {
  std::vector<Polynomial<F, BlockOrder>> list;
  for (const std::string& item : split_list(text)) {
    try {
      list.push_back(ring.parse(item, {.control = control}));
    } catch (const ParseError& error) {
      throw examples::UsageError(
          std::string(option).append(" '").append(item).append("': ").append(error.what()));
    }
  }
  return list;
}

/// The result lies in a ring without those variables, so that its dimension is the projection's.
template <Field F>
AnyIdeal<F> projection(const AnyIdeal<F>& ideal, const std::string& names,
                       const GroebnerOptions& options) {
  const Ring<F, BlockOrder>& ring = ideal.ring();
  const auto going = parse_list(ring, "--eliminate", names, options.control);
  Texts staying = ring.names();
  for (const auto& x : going) {
    if (!ring.find_index(to_string(x)))
      throw examples::UsageError("--eliminate: '" + to_string(x) + "' is not a variable");
    std::erase(staying, to_string(x));
  }
  if (staying.empty()) throw examples::UsageError("--eliminate: one variable at least must stay");
  const Ring smaller(ring.field(), staying, ring.order());
  std::vector<Polynomial<F, BlockOrder>> images;
  for (const std::string& name : staying) images.push_back(ring.variable(name));
  return preimage(RingMap(smaller, ring, images), ideal, options);
}

template <Field F>
AnyIdeal<F> after(const Step& step, const AnyIdeal<F>& ideal, const GroebnerOptions& options) {
  if (step.kind == Step::Kind::radical) return radical(ideal, options);
  if (step.kind == Step::Kind::eliminate) return projection(ideal, step.argument, options);
  const AnyIdeal<F> by(parse_list(ideal.ring(), "--saturate", step.argument, options.control));
  return saturation(ideal, by, options);
}

template <Field F>
Texts to_texts(const std::vector<Polynomial<F, BlockOrder>>& polynomials) {
  Texts texts;
  for (const auto& f : polynomials) texts.push_back(to_string(f));
  return texts;
}

template <Field F>
Summary summary(const AnyIdeal<F>& ideal, const GroebnerOptions& options, bool listed = true) {
  const auto basis = ideal.basis(options);
  Summary result{dimension(ideal, options), degree(ideal, options).get_str(), basis.certainty()};
  if (listed) result.generators = to_texts(basis.polynomials());
  return result;
}

template <Field F>
Listing listing(Listing titles, const std::vector<AnyIdeal<F>>& ideals,
                const GroebnerOptions& options) {
  for (const AnyIdeal<F>& ideal : ideals) titles.ideals.push_back(summary(ideal, options));
  return titles;
}

template <Field F>
Listing primary_components(const AnyIdeal<F>& ideal, const GroebnerOptions& options) {
  Listing result{"primary_components", "Primary components"};
  const auto components = primary_decomposition(ideal, options);
  for (std::size_t i = 0; i < components.size(); ++i) {
    Summary& entry = result.ideals.emplace_back(summary(components[i].primary, options));
    entry.prime = to_texts(components[i].prime.generators());
    for (std::size_t k = 0; result.ideals[k].dimension > entry.dimension && !entry.embedded; ++k)
      entry.embedded = components[i].prime.contains(components[k].prime, options);
  }
  return result;
}

template <Field F>
Answer answer(const AnyIdeal<F>& ideal, const Request& request, const GroebnerOptions& options) {
  std::vector<Polynomial<F, BlockOrder>> candidates;
  for (const std::string& text : request.candidates) {
    for (const auto& f : parse_list(ideal.ring(), "--contains", text, options.control))
      candidates.push_back(f);
  }
  Answer result{ideal.ring().names(), summary(ideal, options, !request.steps.empty())};
  for (const auto& f : candidates) {
    const bool member = ideal.contains(f, options);
    if (!member) result.whole.certainty = std::min(result.whole.certainty, options.certainty);
    result.members.push_back({to_string(f), member, member || radical_contains(ideal, f, options)});
  }
  if (request.hilbert) {
    result.series = lowest_terms(hilbert_series(ideal, options), options.control);
    result.hilbert_polynomial = to_string(hilbert_polynomial(ideal, options));
  }
  if (request.independent) {
    result.independent_sets.emplace();
    for (const auto& set : independent_sets(ideal, options))
      result.independent_sets->push_back(to_texts(set));
  }
  if (request.primes) {
    result.listings.push_back(
        listing({"minimal_primes", "Minimal primes"}, minimal_primes(ideal, options), options));
  }
  if (request.primary) result.listings.push_back(primary_components(ideal, options));
  if (request.equidimensional) {
    result.listings.push_back(listing({"equidimensional_parts", "Equidimensional parts"},
                                      equidimensional_parts(ideal, options), options));
  }
  return result;
}

const char* name_of(Certainty certainty) {
  return certainty == Certainty::proved ? "proved" : "probable";
}

std::string joined(const Texts& items) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) text += (i == 0 ? "" : ", ") + items[i];
  return text;
}

void write_text(std::ostream& out, const Summary& ideal, const char* indent) {
  const auto write_ideal = [&](const char* label, const Texts& generators) {
    out << indent << label << '<' << (generators.empty() ? "0" : joined(generators)) << ">\n";
  };
  out << "dimension " << ideal.dimension << ", degree " << ideal.degree
      << (ideal.embedded ? ", embedded (" : " (") << name_of(ideal.certainty) << ")\n";
  if (ideal.generators) write_ideal("", *ideal.generators);
  if (ideal.prime && ideal.prime != ideal.generators) write_ideal("with the prime ", *ideal.prime);
}

void write_text(std::ostream& out, const Answer& answer) {
  write_text(out, answer.whole, "");
  if (answer.series) {
    out << "Hilbert series: " << *answer.series
        << "\nHilbert polynomial: " << answer.hilbert_polynomial << '\n';
  }
  if (answer.independent_sets) {
    out << "Independent sets:" << (answer.independent_sets->empty() ? " none" : "");
    for (const Texts& set : *answer.independent_sets) out << " {" << joined(set) << '}';
    out << '\n';
  }
  for (const auto& [polynomial, in_ideal, in_radical] : answer.members) {
    out << polynomial
        << (in_ideal     ? " is a member\n"
            : in_radical ? " is no member, but a power of it is\n"
                         : " is no member, nor is a power of it\n");
  }
  for (const auto& [key, heading, ideals] : answer.listings) {
    out << '\n' << heading << ": " << ideals.size() << '\n';
    for (std::size_t i = 0; i < ideals.size(); ++i)
      write_text(out << i + 1 << ". ", ideals[i], "   ");
  }
}

/// The parser lets no quote, backslash or control character into a name.
std::string json_string(const std::string& text) { return '"' + text + '"'; }

std::string json_strings(Texts texts) {
  for (std::string& text : texts) text = json_string(text);
  return '[' + joined(texts) + ']';
}

void write_json_members(std::ostream& out, const Summary& ideal) {
  out << "\"dimension\": " << ideal.dimension << ", \"degree\": " << ideal.degree
      << ", \"certainty\": " << json_string(name_of(ideal.certainty));
  if (ideal.generators) out << ", \"generators\": " << json_strings(*ideal.generators);
  if (ideal.prime)
    out << ", \"prime\": " << json_strings(*ideal.prime) << ", \"embedded\": " << ideal.embedded;
}

void write_json(std::ostream& out, const Answer& answer) {
  out << std::boolalpha << "{\"variables\": " << json_strings(answer.variables) << ", ";
  write_json_members(out, answer.whole);
  if (answer.series) {
    Texts terms;
    for (const auto& [exponent, coefficient] : answer.series->numerator)
      terms.push_back('[' + std::to_string(exponent) + ", " + coefficient.get_str() + ']');
    out << ",\n \"hilbert_series\": {\"numerator\": [" << joined(terms)
        << "], \"power\": " << answer.series->power
        << "}, \"hilbert_polynomial\": " << json_string(answer.hilbert_polynomial);
  }
  if (answer.independent_sets) {
    Texts sets;
    for (const Texts& set : *answer.independent_sets) sets.push_back(json_strings(set));
    out << ",\n \"independent_sets\": [" << joined(sets) << ']';
  }
  for (std::size_t i = 0; i < answer.members.size(); ++i) {
    const auto& [polynomial, in_ideal, in_radical] = answer.members[i];
    out << (i == 0 ? ",\n \"contains\": [" : ",")
        << "\n  {\"polynomial\": " << json_string(polynomial) << ", \"in_ideal\": " << in_ideal
        << ", \"in_radical\": " << in_radical << (i + 1 == answer.members.size() ? "}]" : "}");
  }
  for (const auto& [key, heading, ideals] : answer.listings) {
    out << ",\n " << json_string(key) << ": [";
    for (std::size_t i = 0; i < ideals.size(); ++i) {
      write_json_members(out << (i == 0 ? "\n  {" : ",\n  {"), ideals[i]);
      out << '}';
    }
    out << ']';
  }
  out << "}\n";
}

void declare_options(examples::Program& program, Request& request) {
  const auto step = [&](const char* name, const char* value, const char* help, Step::Kind kind) {
    program.option(name, value, help, [&request, kind](const std::string& text) {
      request.steps.push_back({kind, text});
    });
  };
  step("--eliminate", "X,Y", "project along these variables", Step::Kind::eliminate);
  step("--saturate", "F,G", "remove the components on which all these vanish",
       Step::Kind::saturate);
  step("--radical", "", "remove multiplicities", Step::Kind::radical);
  program.option("--contains", "F,G", "say whether each, or a power of it, is a member",
                 [&](const std::string& text) { request.candidates.push_back(text); });
  program.flag("--hilbert", "print the Hilbert series and polynomial", request.hilbert);
  program.flag("--independent", "list sets of variables that are free", request.independent);
  program.flag("--primes", "list the minimal primes: the components of the solutions",
               request.primes);
  program.flag("--primary", "list primary components, embedded ones too", request.primary);
  program.flag("--equidimensional", "list the part of each dimension", request.equidimensional);
  program.flag("--json", "print one JSON object", request.json);
  program.flag("--system", "print only the ideal, as a system file", request.system);
}

}  // namespace

int main(int argc, char** argv) {
  examples::Program program(
      "ideal", "FILE",
      "Prints the dimension and the degree of the ideal of the system in FILE (- for standard\n"
      "input), and whatever else is asked. --eliminate, --saturate and --radical change the\n"
      "ideal first, in the order given.\n\n"
      "  x,y,z          the variables\n"
      "  0              the characteristic: 0 for Q, else a prime\n"
      "  x*y=0,         equations or polynomials, separated by commas\n"
      "  x*z^2");
  Request request;
  declare_options(program, request);
  examples::SystemOptions system_options(program);

  return program.run(argc, argv, [&](const std::vector<std::string>& operands) {
    if (request.system && (request.json || request.has_questions()))
      throw examples::UsageError("--system goes only with --eliminate, --saturate and --radical");
    const SystemFile file = system_options.read(operands);
    const GroebnerOptions options = system_options.groebner();
    examples::with_field(file.characteristic(), [&](const auto& field) {
      const Ring ring(field, file.names(), BlockOrder(OrderKind::grevlex));
      Ideal ideal(ring, file.polynomials(ring));
      for (const Step& step : request.steps) ideal = after(step, ideal, options);
      if (request.system) {
        write_system(program.out(), ideal.basis(options), options.control);
      } else {
        const Answer found = answer(ideal, request, options);
        request.json ? write_json(program.out(), found) : write_text(program.out(), found);
      }
      program.finish();
    });
  });
}
