#pragma once

#include <polyalg/groebner/files/writer.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail {

POLYALG_ENGINE void require_writable(const std::vector<std::string>& names) {
  if (names.empty()) throw InvalidArgument("a system file needs at least one variable");
  for (const std::string& name : names) {
    if (syntax::is_name(name)) continue;
    throw InvalidArgument("a system file cannot hold the name " + syntax::quote(name));
  }
}

POLYALG_ENGINE SystemWriter::SystemWriter(std::ostream& stream,
                                          const std::vector<std::string>& names,
                                          const mpz_class& characteristic, const Control& control)
    : stream_(&stream), control_(control) {
  check(control);
  require_writable(names);
  for (const std::string& name : names) {
    factors_.push_back({factor_text_.size(), name.size() + 1});
    factor_text_.append(name).append("*");
    monomial_room_ += name.size() + 12;
  }
  factor_text_.append(short_copy, ' ');
  for (const std::string& name : names) put(name + (&name == &names.back() ? '\n' : ','));
  put(characteristic.get_str());
}

POLYALG_ENGINE char* SystemWriter::write_denominator(char* out, const mpz_class& value) {
  const std::size_t size = mpz_size(value.get_mpz_t());
  if (size == 1) return decimal::write(out, value);
  denominators_.resize(1024);
  const std::uint64_t key = mpz_getlimbn(value.get_mpz_t(), static_cast<mp_size_t>(size) - 2) ^
                            mpz_getlimbn(value.get_mpz_t(), static_cast<mp_size_t>(size) - 1);
  Denominator& known = denominators_[key * 0x9e3779b97f4a7c15U >> 54];
  if (known.value == value) return std::copy(known.digits.begin(), known.digits.end(), out);
  char* const end = decimal::write(out, value);
  known.value = value;
  known.digits.assign(out, end);
  return end;
}

}  // namespace polyalg::detail
