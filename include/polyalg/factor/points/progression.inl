// The inner loop of progression.hpp, compiled once for each instruction set.

/// Returns the sum of `count` values, a multiple of `lanes`, and multiplies each by its ratio over
/// 2^32, by Montgomery's reduction. All lie between -p and p, and `inverse` is 1/p mod 2^32.
POLYALG_TARGET inline std::int64_t sum_and_advance(std::int32_t* values, const std::int32_t* ratios,
                                                   std::size_t count, std::int32_t p,
                                                   std::int32_t inverse) {
  Vector sum{};
  for (std::size_t i = 0; i < count; i += width) {
    const Vector value = widen(values + i);
    const Vector product = multiply(value, widen(ratios + i));
    const Vector multiple = multiply(multiply(product, spread(inverse)), spread(p));
    narrow(values + i, high(product - multiple));
    sum += value;
  }
  std::int64_t parts[width];
  store(parts, sum);
  std::int64_t total = 0;
  for (const std::int64_t part : parts) total += part;
  return total;
}
