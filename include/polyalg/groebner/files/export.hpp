#pragma once

// Systems written for other programs.

#include <polyalg/core/engine.hpp>
#include <polyalg/groebner/files/writer.hpp>
#include <polyalg/polynomial/text/print.hpp>

#include <concepts>
#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace polyalg {

/// Whom a system is written for. `msolve` is our own format.
enum class SystemFormat {
  msolve,
  singular,
  macaulay2,
  magma,
  maple,
  mathematica,
  sympy,
  latex,
  json
};

namespace detail::dialects {

/// How a format sets a list of polynomials.
struct Layout {
  std::vector<std::string> names;  ///< As the format spells them.
  TermStyle style;
  std::string head;
  std::string tail;
};

/// Throws `InvalidArgument` for a name or an order that cannot be written.
POLYALG_ENGINE Layout layout_of(SystemFormat format, const std::vector<std::string>& names,
                                const mpz_class& characteristic, const WeightRows& order);

/// Writes `count` polynomials, whose texts `text_of` gives in the layout's names and style.
POLYALG_ENGINE void write_list(std::ostream& stream, SystemFormat format, const Layout& layout,
                               std::size_t count, FunctionRef<std::string(std::size_t)> text_of,
                               const Control& control);

template <SystemField F, WeightRowOrder O, std::invocable<std::size_t> At>
void export_list(std::ostream& stream, SystemFormat format, const Ring<F, O>& ring,
                 std::size_t count, const At& polynomial_at, const Control& control) {
  const Layout layout = layout_of(format, ring.names(), ring.field().characteristic(),
                                  ring.order().weight_rows(ring.variable_count()));
  const auto text_of = [&](std::size_t i) {
    return polynomial_text(polynomial_at(i), layout.names, layout.style);
  };
  write_list(stream, format, layout, count, text_of, control);
}

}  // namespace detail::dialects

/// Writes `polynomials` with their ring, as another program reads them. A variable whose name
/// that program cannot take gets another, which a comment gives. Throws as `write_system` does,
/// and `InvalidArgument` if the order is not made of lex, grlex and grevlex blocks.
template <SystemField F, WeightRowOrder O>
void export_system(std::ostream& stream, SystemFormat format, const Ring<F, O>& ring,
                   const std::vector<Polynomial<F, O>>& polynomials, const Control& control = {}) {
  if (format == SystemFormat::msolve) return write_system(stream, ring, polynomials, control);
  detail::require_ring(ring, polynomials);
  const auto at = [&](std::size_t i) -> const Polynomial<F, O>& { return polynomials[i]; };
  detail::dialects::export_list(stream, format, ring, polynomials.size(), at, control);
}

/// The same for monomials.
template <SystemField F, WeightRowOrder O, std::same_as<Monomial> M>
void export_system(std::ostream& stream, SystemFormat format, const Ring<F, O>& ring,
                   const std::vector<M>& monomials, const Control& control = {}) {
  if (format == SystemFormat::msolve) return write_system(stream, ring, monomials, control);
  const auto at = [&](std::size_t i) { return ring.term(1, monomials[i]); };
  detail::dialects::export_list(stream, format, ring, monomials.size(), at, control);
}

/// The same for a basis. A compact basis stays compact. msolve's format uses `threads`.
template <SystemField F, WeightRowOrder O>
void export_system(std::ostream& stream, SystemFormat format, const GroebnerBasis<F, O>& basis,
                   const Control& control = {}, std::size_t threads = 1) {
  if (format == SystemFormat::msolve) return write_system(stream, basis, control, threads);
  const auto at = [&](std::size_t i) { return basis[i]; };
  detail::dialects::export_list(stream, format, basis.ring(), basis.size(), at, control);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/groebner/files/export.ipp>
#endif
