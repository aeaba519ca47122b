#!/usr/bin/env bash
# usage: tests/programs/custom_field.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

# x + iy = 2 and x - iy = 1/2 give x = 5/4 and y = -3i/4.
diff - <("$1/custom_field") <<'END'
Over GF(4), in grevlex:
  (x + w*y)^2 = x^2 + (w+1)*y^2
  (x^3 + y^3) / (x + w*y) = x^2 + w*x*y + (w+1)*y^2
Over Q(i), with y > x, the basis of y^2 + x^2 - 1 and i*y + x - 2:
  x - 5/4
  y + 3/4*i
END
