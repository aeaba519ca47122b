#pragma once

// All that a system file says besides its polynomials, in whichever dialect it is written.

#include <polyalg/core/engine.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/order/block_order.hpp>
#include <polyalg/polynomial/text/grammar.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

/// What the caller knows about a system file.
struct SystemSettings {
  /// The variables, largest first, in place of those that the file declares or uses.
  std::vector<std::string> variables{};
  /// 0 or a prime. It must not differ from a prime that the file declares.
  std::optional<mpz_class> characteristic{};
};

/// Reads 0 or a prime, written as `32003`, `2^31-1` or `0x10001`. Throws `ParseError`.
POLYALG_ENGINE mpz_class parse_characteristic(std::string_view text,
                                              const ParseLimits& limits = {});

namespace detail::dialects {

struct Header {
  std::vector<std::string> names;
  std::vector<std::string> parameters;  ///< Some of the names.
  mpz_class characteristic;
  std::optional<BlockOrder> order;
  std::optional<ParseError> order_fault;  ///< Thrown only if the order is asked for.
  std::size_t body = 0;                   ///< Where the list of polynomials starts.
  syntax::Notation notation;
};

/// Leaves in `text` a list that `syntax::Parser` reads, in UTF-8, on the lines where it stood.
POLYALG_ENGINE Header read_header(std::string& text, const ParseLimits& limits,
                                  const SystemSettings& settings);

/// Throws `RingMismatch` unless a ring suits the file. `known` has the ring's variables, and then
/// its field's symbols.
POLYALG_ENGINE void require_fit(const Header& header, const std::vector<std::string>& known,
                                std::size_t variables, const mpz_class& characteristic);

}  // namespace detail::dialects
}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/groebner/files/header.ipp>
#endif
