"""How each engine is asked for a reduced grevlex basis, and how it is timed.

polyalg and msolve are timed as whole processes. Mod p the timed run prints only leading monomials,
and another gives the basis. For Singular and Giac only the computation is timed, to a few
milliseconds, since they start and print slowly.
"""
import json
import os
import signal
import subprocess
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional, Sequence, Union

from systems import System, fingerprint

# Printing a basis for the check may take this many time limits.
PRINTING_ALLOWANCE = 10
LOOP_PRIME = 32003


class OutOfTime(Exception):
    pass


class Failed(Exception):
    pass


@dataclass(frozen=True)
class Settings:
    groebner: Path
    flags: list[str]
    threads: int
    proved: bool
    runs: int
    limit: float
    folder: Path


@dataclass(frozen=True)
class Result:
    seconds: float
    basis: frozenset[bytes]
    mebibytes: Optional[float] = None


Engine = Callable[[System, Settings], Result]


def run(command: Sequence[Union[str, Path]], folder: Path, limit: float,
        output: Path = Path(os.devnull), computed: Optional[Path] = None) -> tuple[float, float]:
    """Seconds and peak MiB. Once the file `computed` exists, the command may go on printing."""
    finished, late = threading.Event(), threading.Event()
    log = folder / "log"

    def watch() -> None:
        if not finished.wait(limit):
            if not (computed and computed.exists() and finished.wait(PRINTING_ALLOWANCE * limit)):
                late.set()
                os.killpg(process.pid, signal.SIGKILL)

    with output.open("w") as out, log.open("w") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=out,
                                   stderr=errors, start_new_session=True)
    threading.Thread(target=watch, daemon=True).start()
    try:
        _, process.returncode, usage = os.wait4(process.pid, 0)
    except KeyboardInterrupt:
        os.killpg(process.pid, signal.SIGKILL)
        raise
    finally:
        seconds = time.perf_counter() - start
        finished.set()
    if late.is_set():
        raise OutOfTime
    if process.returncode:
        status = os.waitstatus_to_exitcode(process.returncode)
        raise Failed(f"exit status {status}: {log.read_text(errors='replace')[-200:].strip()}")
    return seconds, usage.ru_maxrss / 1024


def read_basis(path: Path, system: System, header_lines: int = 0) -> frozenset[bytes]:
    """In another process, because this one's peak memory is counted in every engine's."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(fingerprint, path, system.characteristic, header_lines).result()


def whole_process(command: Callable[[bool], list[str]], header_lines: int, system: System,
                  settings: Settings) -> Result:
    """`command(leading)` prints the basis, or only its leading monomials."""
    folder, basis, modular = settings.folder, settings.folder / "basis", system.characteristic != 0
    seconds, mebibytes = min(run(command(modular), folder, settings.limit, basis)
                             for _ in range(settings.runs))
    if modular:
        run(command(False), folder, PRINTING_ALLOWANCE * settings.limit, basis)
    return Result(seconds, read_basis(basis, system, header_lines), mebibytes)


def computation_alone(command: list[str], script: str, system: System,
                      settings: Settings) -> Result:
    """The script writes the files `started` and `finished` around its work, and then `basis`."""
    folder = settings.folder
    started, finished, basis = folder / "started", folder / "finished", folder / "basis"
    (folder / "script").write_text(script)
    times = []
    for _ in range(settings.runs):
        for file in (started, finished, basis):
            file.unlink(missing_ok=True)
        run([*command, "script"], folder, settings.limit, folder / "output", finished)
        if not basis.exists():
            raise Failed(f"no basis: {(folder / 'output').read_text(errors='replace')[:200]}")
        times.append(max(finished.stat().st_mtime - started.stat().st_mtime, 0.001))
    return Result(min(times), read_basis(basis, system))


def polyalg(system: System, settings: Settings) -> Result:
    def command(leading: bool) -> list[str]:
        return [str(settings.groebner), "--threads", str(settings.threads), *settings.flags,
                *["--proved"] * settings.proved, *["--leading"] * leading, str(system.path)]

    return whole_process(command, 2, system, settings)


def require_small_prime(system: System) -> None:
    if system.characteristic >= 2**31:
        raise Failed("it is compared only for primes below 2^31")


def msolve(system: System, settings: Settings) -> Result:
    """At its fastest: probabilistic linear algebra mod p, tracing over Q."""
    require_small_prime(system)
    algebra = "2" if settings.proved or system.characteristic == 0 else "44"

    def command(leading: bool) -> list[str]:
        return ["msolve", "-t", str(settings.threads), "-f", str(system.path),
                "-g", "1" if leading else "2", "-l", algebra]

    return whole_process(command, 0, system, settings)


SINGULAR = ["Singular", "--quiet", "--no-rc", "--no-warn", "--ticks-per-sec=1000000"]


def singular_input(system: System) -> str:
    return f"""ring R_ = {system.characteristic}, ({system.variables}), dp; short = 0;
        ideal I_ = {system.polynomials}; ideal G_; int k_;"""


def singular(system: System, settings: Settings) -> Result:
    """`std` mod p, and `modStd` over Q."""
    require_small_prime(system)
    prelude, call = "", "std(I_)"
    if system.characteristic == 0:
        prelude = f'LIB "modstd.lib"; int cores_ = setcores({settings.threads});'
        call = f"modStd(I_, {int(settings.proved)})"
    script = f"""{prelude} {singular_input(system)} option(redSB);
        write(":w started", ""); G_ = {call}; write(":w finished", "");
        link out_ = ":w basis"; open(out_);
        for (k_ = 1; k_ <= ncols(G_); k_++) {{ write(out_, string(G_[k_]) + ","); }}
        close(out_); quit;"""
    return computation_alone(SINGULAR, script, system, settings)


def giac(system: System, settings: Settings) -> Result:
    require_small_prime(system)
    modulo, lift = (f" % {system.characteristic}", " % 0") if system.characteristic else ("", "")
    script = f"""threads := {settings.threads}:;
        proba_epsilon := {0 if settings.proved else 1e-7}:;
        I_ := [{system.polynomials}]{modulo}:;
        fclose(fopen("started")):; G_ := gbasis(I_, [{system.variables}], revlex):;
        fclose(fopen("finished")):; out_ := fopen("basis"):;
        for g_ in G_ do fprint(out_, Unquoted, g_{lift}, ",", char(10)); od:; fclose(out_):;"""
    return computation_alone(["giac"], script, system, settings)


# Each peer's name, its command, and how it is run.
PEERS: dict[str, tuple[str, Engine]] = {
    "msolve": ("msolve", msolve), "Singular": ("Singular", singular), "Giac": ("giac", giac)}


def polyalg_loops(benchmark: Path) -> dict[str, float]:
    """Seconds a call for each small system that bench/groebner.cpp computes in a loop."""
    report = json.loads(subprocess.check_output(
        [benchmark, "--benchmark_filter=^loop/", "--benchmark_format=json"]))
    return {row["name"].split("/")[1]: row["real_time"] / 1e6 for row in report["benchmarks"]}


def singular_loop(system: System, folder: Path) -> float:
    """Seconds a call of `std`, which does not even reduce the basis, in Singular's own loop."""
    calls = 2000
    (folder / "script").write_text(f"""{singular_input(system)} int start_ = rtimer;
        for (k_ = 0; k_ < {calls}; k_++) {{ G_ = std(I_); }}
        print(rtimer - start_); quit;""")
    run([*SINGULAR, "script"], folder, 60, folder / "output")
    return float((folder / "output").read_text()) / 1e6 / calls
