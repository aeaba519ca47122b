#!/usr/bin/env bash
# usage: tests/programs/formats.sh FOLDER_OF_THE_EXAMPLES
#
# Gives what `groebner --format` writes to Singular and SymPy, which compute the basis themselves.
set -euo pipefail

groebner=$1/groebner
python=/usr/bin/python3
command -v Singular >/dev/null && "$python" -c 'import sympy' 2>/dev/null || exit 77
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# `lambda` is a keyword in Python, and `deg` in Singular.
basis() {
  "$groebner" --variables 'x[1],lambda,deg' --characteristic "$p" --order "$order" --format "$1" - \
    <<<'x[1]^2 + lambda*deg = 2/3, x[1]*lambda = 5*deg^2, lambda^2 - x[1] = 1'
}

for ring in 0,grevlex 0,lex 0,elim:1 2,grlex 2147483647,elim:2 2305843009213693951,grevlex; do
  p=${ring%,*}
  order=${ring#*,}
  verdict=$({
    basis singular
    echo 'ideal I = 3*var(1)^2 + 3*var(2)*var(3) - 2, var(1)*var(2) - 5*var(3)^2,
                    var(2)^2 - var(1) - 1;
          ideal S = std(I);
          attrib(G, "isSB", 1);
          size(G) == size(S) && size(reduce(G, S)) + size(reduce(S, G)) == 0; quit;'
  } | Singular -q)
  [[ $verdict == 1 ]] || { echo "Singular, in $ring: $verdict" && exit 1; }
  {
    echo "modulus = 0"
    basis sympy
    echo "
import json, sympy
x, y, z = gens = x1, lambda0, deg
options = dict(order=ordering, **({'modulus': modulus} if modulus else {'domain': 'QQ'}))
own = sympy.groebner([3*x**2 + 3*y*z - 2, x*y - 5*z**2, y**2 - x - 1], *gens, **options)
assert len(own) == len(basis), '$ring'
assert {f.monic() for f in own.polys} == {sympy.Poly(f, *gens, domain=own.domain).monic() for f in basis}
data = json.loads('''$(basis json)''')
assert data['variables'] == ['x[1]', 'lambda', 'deg'] and data['characteristic'] == '$p'
assert sum(block['size'] for block in data['order']) == 3
texts = [f.replace('x[1]', 'x1').replace('lambda', 'lambda0') for f in data['polynomials']]
assert [sympy.sympify(f, {'deg': deg}) for f in texts] == basis"
  } >>"$scratch/check.py"
done
{
  "$groebner" --format sympy - <<<'(x - y/2 + 1)^16'
  echo 'assert basis[0] == ((x - y/2 + 1)**16).expand()'
} >>"$scratch/check.py"
"$python" "$scratch/check.py"

expected='\[
\begin{array}{l}
  x_{2} - \frac{1}{2}, \\
  x_{1}^{2} + 3
\end{array}
\]'
[[ $("$groebner" --format latex - <<<'x1^2 + 3, 2*x2 - 1') == "$expected" ]]
