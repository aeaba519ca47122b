"""The comparison as a Markdown table and as an SVG chart."""
import math
from dataclasses import dataclass, field
from html import escape
from statistics import geometric_mean
from typing import Optional

from engines import Result

OURS = "polyalg"


@dataclass
class Row:
    """One system. An engine is in `results` or in `late`, unless it failed."""
    label: str
    results: dict[str, Result] = field(default_factory=dict)
    late: set[str] = field(default_factory=set)

    def speed_up(self, peer: str) -> Optional[float]:
        if OURS not in self.results or peer not in self.results:
            return None
        return self.results[peer].seconds / self.results[OURS].seconds

    def peers_with_basis(self, same: bool) -> list[str]:
        if OURS not in self.results:
            return []
        return [name for name, result in self.results.items()
                if name != OURS and (result.basis == self.results[OURS].basis) == same]


def figure(value: float) -> str:
    """Three significant digits, never in exponent form."""
    return f"{value:.{max(0, 2 - math.floor(math.log10(value)))}f}"


def markdown(header: list[str], rows: list[list[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in [header, rule, *rows])


def time_cell(row: Row, engine: str, limit: float) -> str:
    if engine not in row.results:
        return f"> {limit:g}" if engine in row.late else "failed"
    speed_up = row.speed_up(engine) if engine != OURS else None
    return figure(row.results[engine].seconds) + (f" ({speed_up:.1f}×)" if speed_up else "")


def agreement_cell(row: Row) -> str:
    if others := row.peers_with_basis(same=False):
        return "DIFFERS from " + ", ".join(others)
    return ", ".join(row.peers_with_basis(same=True)) or "not checked"


def table(rows: list[Row], engines: list[str], limit: float) -> str:
    measured = [engine for engine in engines if engine in (OURS, "msolve")]
    header = ["System", *(f"{engine}, s" for engine in engines),
              *(f"{engine}, MiB" for engine in measured), "Same basis as"]
    text = markdown(header, [
        [row.label, *(time_cell(row, engine, limit) for engine in engines),
         *(f"{row.results[e].mebibytes:.0f}" if e in row.results else "" for e in measured),
         agreement_cell(row)] for row in rows])
    text += ("\nPeak memory cannot read below that of the measuring script: some tens of MiB.\n"
             "In brackets is the peer's time over polyalg's.\n")
    for peer in engines[1:]:
        if ratios := [ratio for row in rows if (ratio := row.speed_up(peer))]:
            text += (f"For {peer} its geometric mean is {geometric_mean(ratios):.2f}, over the "
                     f"{len(ratios)} of {len(rows)} systems that both finished.\n")
    return text


# A colour and a shape for each engine, so that the chart also reads in grey.
MARKS = {
    OURS: ("#0072b2", "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0z"),
    "msolve": ("#d55e00", "m-5 -5h10v10h-10z"),
    "Singular": ("#009e73", "m0 -6l6 11h-12z"),
    "Giac": ("#cc79a7", "m0 -7l6 7l-6 7l-6 -7z"),
}


def mark(engine: str, x: float, y: float, hollow: bool = False) -> str:
    colour, shape = MARKS[engine]
    fill = "white" if hollow else colour
    return f'<path d="M{x:.1f} {y}{shape}" fill="{fill}" stroke="{colour}" stroke-width="1.2"/>'


def text_at(x: float, y: float, words: str, anchor: str = "start", style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y + 4}" text-anchor="{anchor}"{style}>{escape(words)}</text>'


def chart(rows: list[Row], engines: list[str], limit: float, caption: str) -> str:
    """A line for each system, with each engine's time on a logarithmic axis."""
    width, left, right, top, step = 860, 190, 650, 92, 26
    late_left, bottom = right + 36, top + step * len(rows)
    times = [result.seconds for row in rows for result in row.results.values()] or [limit]
    low = math.floor(math.log10(min(times)))
    high = max(low + 1, math.ceil(math.log10(max(times))))

    def x_of(seconds: float) -> float:
        return left + (right - left) * (math.log10(seconds) - low) / (high - low)

    grey, bold = ' fill="#666"', ' font-weight="bold"'
    parts = [text_at(16, 22, "Time to a reduced grevlex basis: further left is faster", style=bold),
             text_at(16, 42, caption, style=grey)]
    for i, engine in enumerate(engines):
        parts += [mark(engine, left + 6 + 100 * i, 72), text_at(left + 18 + 100 * i, 72, engine)]
    if any(row.late for row in rows):
        parts.append(text_at(late_left + 16, 72, f"over {limit:g} s", "middle", grey))
    if engines[1:]:
        parts.append(text_at(width - 16, 56, "speed-up on", "end", grey))
        parts.append(text_at(width - 16, 72, "the best peer", "end", grey))
    for power in range(low, high + 1):
        x = x_of(10.0**power)
        parts += [f'<path d="M{x:.1f} {top}V{bottom}" stroke="#ccc"/>',
                  text_at(x, bottom + 14, f"{10.0**power:.{max(0, -power)}f} s", "middle", grey)]
    for i, row in enumerate(rows):
        y = top + step * i + step // 2
        parts += [f'<path d="M{left} {y}H{right}" stroke="#eee"/>',
                  text_at(left - 14, y, row.label, "end")]
        for j, engine in reversed(list(enumerate(engines))):
            if engine in row.results:
                parts.append(mark(engine, x_of(row.results[engine].seconds), y))
            elif engine in row.late:
                parts.append(mark(engine, late_left + 16 * (j - 1), y, hollow=True))
        if ratios := [ratio for peer in engines[1:] if (ratio := row.speed_up(peer))]:
            parts.append(text_at(width - 16, y, f"{min(ratios):.1f}×", "end", bold))
    height = bottom + 34
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" fill="#222">',
        f'<rect width="{width}" height="{height}" fill="white"/>', *parts, "</svg>\n"])
