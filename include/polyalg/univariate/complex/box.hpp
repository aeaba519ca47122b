#pragma once

#include <gmpxx.h>

#include <ostream>
#include <string>

namespace polyalg {

/// A closed rectangle in the complex plane, with rational corners.
struct ComplexBox {
  /// A closed interval.
  struct Side {
    mpq_class low{};   ///< The lower end.
    mpq_class high{};  ///< The upper end.
  };

  Side re{};  ///< The range of the real part.
  Side im{};  ///< The range of the imaginary part.

  /// Whether it is a single point of the real axis.
  [[nodiscard]] bool is_rational() const {
    return re.low == re.high && sgn(im.low) == 0 && sgn(im.high) == 0;
  }
};

/// As `[5/4, 3/2] + [-1, -1/2]*i`. A side without width is one number, and a zero `im` is left out.
inline std::string to_string(const ComplexBox& box) {
  const auto text = [](const ComplexBox::Side& side) {
    if (side.low == side.high) return side.low.get_str();
    return '[' + side.low.get_str() + ", " + side.high.get_str() + ']';
  };
  if (sgn(box.im.low) == 0 && sgn(box.im.high) == 0) return text(box.re);
  return text(box.re) + " + " + text(box.im) + "*i";
}

/// Writes `to_string(box)`.
inline std::ostream& operator<<(std::ostream& stream, const ComplexBox& box) {
  return stream << to_string(box);
}

}  // namespace polyalg
