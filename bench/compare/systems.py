"""System files, and fingerprints of the bases that the engines print."""
import re
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Iterator

# Rational bases are compared modulo this prime.
LARGE_PRIME = 2**127 - 1
TERM = re.compile(r"([+-]?)(?=[^+-])(\d*)(?:/(\d+))?\*?([^+-]*)")

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


@dataclass(frozen=True)
class System:
    name: str
    path: Path
    variables: str
    characteristic: int
    polynomials: str

    @property
    def label(self) -> str:
        field = {0: "over Q", 2**31 - 1: "mod 2³¹−1"}.get(self.characteristic)
        return f"{self.name} {field or f'mod {self.characteristic}'}"


def load(word: str, generate: Path, folder: Path) -> System:
    """The system that a path, or FAMILYSIZE[:CHARACTERISTIC], stands for, in the plainest form."""
    if match := re.fullmatch(r"([a-z]+)(\d+)(?::(\d+))?", word):
        family, size, prime = match.groups(str(2**31 - 1))
        name = family + size
        text = subprocess.check_output([generate, family, size, prime], text=True)
    else:
        name, text = Path(word).stem, Path(word).read_text()
    variables, characteristic, *lines = re.sub(r"#.*|[ \t]", "", text).split()
    polynomials = "".join(lines).replace(",", ",\n")
    path = folder / f"{name}-{characteristic}.ms"
    path.write_text(f"{variables}\n{characteristic}\n{polynomials}\n")
    return System(name, path, variables, int(characteristic), polynomials)


def polynomials_in(path: Path, header_lines: int) -> Iterator[str]:
    """The comma-separated polynomials of a file that may be too large to hold."""
    with path.open() as file:
        for _ in range(header_lines):
            file.readline()
        rest = ""
        while chunk := "".join(file.readlines(1 << 20)):
            *whole, rest = (rest + re.sub(r"#.*|^\[|\]:?$|\s", "", chunk, flags=re.M)).split(",")
            yield from whole
        yield rest


def fingerprint(path: Path, characteristic: int, header_lines: int = 0) -> frozenset[bytes]:
    """Equal for lists that differ only in spelling, in order, and by constant factors."""
    modulus = characteristic or LARGE_PRIME

    @cache
    def canonical(monomial: str) -> str:
        return "*".join(sorted(factor.removesuffix("^1") for factor in monomial.split("*")))

    def digest(polynomial: str) -> bytes:
        terms = []
        for sign, numerator, denominator, monomial in TERM.findall(polynomial):
            value = int(sign + (numerator or "1"))
            if denominator:
                value *= pow(int(denominator), -1, modulus)
            terms.append((canonical(monomial), value))
        terms.sort()
        scale = pow(terms[0][1], -1, modulus)
        return sha256(repr([(m, c * scale % modulus) for m, c in terms]).encode()).digest()

    return frozenset(digest(f) for f in polynomials_in(path, header_lines) if f not in ("", "0"))
