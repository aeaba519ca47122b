#!/usr/bin/env bash
# usage: tests/programs/latex.sh FOLDER_OF_THE_EXAMPLES
# Plain pdflatex, with no package, sets all the LaTeX that the programs write.
set -euo pipefail
command -v pdflatex >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Every character of ASCII, Latin-1, Latin Extended-A and Greek, and some from further on.
names=$(
  export LC_ALL=C
  for ((code = 32; code < 0x400; ++code)); do
    if ((code == 34 || code == 92)); then
      printf -v bytes '\\x5c\\x%x' $code
    elif ((code < 127)); then
      printf -v bytes '\\x%x' $code
    elif ((code > 127 && (code < 0x180 || code >= 0x370))); then
      printf -v bytes '\\x%x\\x%x' $((0xC0 | code >> 6)) $((0x80 | code & 63))
    else
      continue
    fi
    printf '"%b" & "a%b1" & ' "$bytes" "$bytes"
  done
)
{
  "$1/logic" --whole-names --format latex "$names"'αβ & x₁ & x₁₂y & 中 & 𝐴 & "\\input{x}" & "x′′"'
  "$1/logic" --format latex '!A nand (B nor 0) <-> (α₁ ^ 1 -> C | D)'
  "$1/symmetric" --latex --whole-names --variables x,y "(x + y)/2*αβ^2*t₁^3*t'^2*ж - x*y*é"
  "$1/symmetric" --latex --to s --variables x,y "(x + y)^2*(θ₂ + 1)"
} >"$work/formulas"
[[ $(wc -l <"$work/formulas") == 4 ]]

cd "$work"
{
  printf '%s\n' '\documentclass{article}\begin{document}'
  sed 's/.*/$&$\\par/' formulas
  printf '%s\n' '\end{document}'
} >all.tex
if ! pdflatex -draftmode -interaction=nonstopmode -halt-on-error all.tex >/dev/null ||
  grep -aE 'Missing character|invalid in math mode' all.log; then
  tail -n 20 all.log
  exit 1
fi
