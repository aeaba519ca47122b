"""Times the groebner program beside whichever of msolve, Singular and Giac are on PATH, checks that
the bases agree, and writes comparison.md and comparison.svg. The exit status is 1 if they differ.
"""
import argparse
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from engines import (LOOP_PRIME, PEERS, Engine, Failed, OutOfTime, Settings, polyalg,
                     polyalg_loops, singular_loop)
from report import OURS, Row, chart, figure, markdown, table, time_cell
from systems import System, load

SYSTEMS = ("cyclic8 katsura12 eco13 noon9 reimer7 dense12 minrank7 nash7 "
           "cyclic7:0 katsura10:0 eco11:0 reimer7:0")


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def parse_arguments() -> argparse.Namespace:
    cli = argparse.ArgumentParser(prog="bench/run compare", description=__doc__)
    add = cli.add_argument
    add("systems", nargs="*", default=SYSTEMS.split(), metavar="SYSTEM",
        help="a family and size, mod 2^31-1 unless :CHARACTERISTIC follows, or a system file with "
             f"expanded polynomials (default: {SYSTEMS})")
    add("--peers", default=",".join(PEERS), help="those to look for (default: %(default)s)")
    add("--time-limit", type=positive, default=30, metavar="SECONDS",
        help="for each engine on each system (default: %(default)s)")
    add("--threads", type=positive, default=1, help="for each engine (default: %(default)s)")
    add("--runs", type=positive, default=1, help="take the best of so many (default: %(default)s)")
    add("--proved", action="store_true", help="use each engine's exact mode")
    add("--flags", default="", help="more options for groebner, as in --flags=--algorithm=f4")
    add("--output", type=Path, required=True, metavar="FOLDER", help="default: build/compare")
    add("--programs", type=Path, required=True, help=argparse.SUPPRESS)
    add("--loop-benchmark", type=Path, help=argparse.SUPPRESS)
    arguments = cli.parse_args()
    if unknown := set(arguments.peers.split(",")) - {*PEERS, ""}:
        cli.error(f"there is no peer {unknown.pop()}; try {', '.join(PEERS)}")
    return arguments


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def find_engines(wanted: list[str]) -> dict[str, Engine]:
    engines: dict[str, Engine] = {OURS: polyalg}
    for name, (command, engine) in PEERS.items():
        if name in wanted and shutil.which(command):
            engines[name] = engine
        elif name in wanted:
            note(f"{command} is not on PATH, and is left out")
    return engines


def measure(system: System, engines: dict[str, Engine], settings: Settings) -> Row:
    row = Row(system.label)
    for name, engine in engines.items():
        try:
            row.results[name] = engine(system, settings)
        except OutOfTime:
            row.late.add(name)
        except (Failed, ValueError) as fault:
            note(f"{row.label}: {name}: {fault}")
        note(f"{row.label:26} {name:9} {time_cell(row, name, settings.limit)}")
    return row


def loop_table(benchmark: Path, generate: Path, with_singular: bool, folder: Path) -> str:
    rows = []
    for name, ours in polyalg_loops(benchmark).items():
        system = load(f"{name}:{LOOP_PRIME}", generate, folder)
        rows.append([system.label, figure(ours * 1e6)])
        if with_singular:
            theirs = singular_loop(system, folder)
            rows[-1].append(f"{figure(theirs * 1e6)} ({theirs / ours:.1f}×)")
    return markdown(["Called in a loop", "polyalg, µs", *["Singular, µs"] * with_singular], rows)


def conditions(settings: Settings) -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return ", ".join([model[1] if model else platform.machine(),
                      f"{settings.threads} thread{'s' * (settings.threads > 1)}",
                      *[f"best of {settings.runs} runs"] * (settings.runs > 1),
                      *["exact modes"] * settings.proved, *settings.flags])


def compare(arguments: argparse.Namespace, folder: Path) -> bool:
    programs, output = arguments.programs.resolve(), arguments.output
    settings = Settings(programs / "groebner", arguments.flags.split(), arguments.threads,
                        arguments.proved, arguments.runs, arguments.time_limit, folder)
    systems = [load(word, programs / "generate", folder) for word in arguments.systems]
    output.mkdir(parents=True, exist_ok=True)
    engines = find_engines(arguments.peers.split(","))
    rows = [measure(system, engines, settings) for system in systems]

    text = f"{conditions(settings)}\n\n{table(rows, list(engines), settings.limit)}"
    if arguments.loop_benchmark:
        text += "\n" + loop_table(arguments.loop_benchmark, programs / "generate",
                                  "Singular" in engines, folder)
    print(text, end="")
    (output / "comparison.md").write_text(text, encoding="utf-8")
    (output / "comparison.svg").write_text(
        chart(rows, list(engines), settings.limit, conditions(settings)), encoding="utf-8")
    note(f"wrote comparison.md and comparison.svg in {output}")
    return all(OURS in row.results and not row.peers_with_basis(same=False) for row in rows)


if __name__ == "__main__":
    try:
        with tempfile.TemporaryDirectory() as scratch:
            sys.exit(0 if compare(parse_arguments(), Path(scratch)) else 1)
    except (OSError, ValueError, subprocess.CalledProcessError, Failed) as error:
        note(f"bench/run: {error}")
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
