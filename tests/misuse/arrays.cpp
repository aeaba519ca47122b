#include <polyalg/core/array.hpp>

#include <string>

int main() {
#if MISUSE == 1  // moves its elements as bytes
  const polyalg::detail::Array<std::string> names;
#endif
  return 0;
}
