#!/usr/bin/env bash
# usage: tests/programs/divide.sh FOLDER_OF_THE_EXAMPLES
set -euo pipefail

diff - <("$1/divide") <<'END'
Divide f = x^2*y + y^2 by
  g1 = x*y - 1, with leading term x*y
  g2 = y + 1, with leading term y

At each step, cancel the largest term that a leading term divides.
  1. x^2*y / (x*y) = x, so subtract x * g1, leaving x + y^2
  2. y^2 / y = y, so subtract y * g2, leaving x - y
  3. -y / y = -1, so subtract (-1) * g2, leaving x + 1
No leading term divides a term that is left.

f = q1*g1 + q2*g2 + r, where
  q1 = x
  q2 = y - 1
  r = x + 1
END

diff - <("$1/divide" --characteristic 2 --variables a,b,c "a^3+b^3+c^3" a+b+c b+c | tail -n 3) <<'END'
  q1 = a^2 + a*b + a*c + b^2 + c^2
  q2 = b*c
  r = 0
END

# Each line is a status, a part of the message, and the arguments.
while IFS='|' read -r wanted text line; do
  read -ra arguments <<<"$line"
  status=0
  message=$("$1/divide" "${arguments[@]}" 2>&1) || status=$?
  if ((status != wanted)) || [[ $message != *"$text"* ]]; then
    echo "expected status $wanted and '$text', got $status and '$message', from: $line"
    exit 1
  fi
done <<'END'
2|expected a divisor|x
2|g2 is zero|x y 0
2|'w'|x w
2|4 is not a prime|--characteristic 4 x y
3|memory limit|--memory-limit 1M x^1000000000 x-1
END
