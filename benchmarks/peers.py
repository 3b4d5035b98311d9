"""Runs stipple beside SciPy, NumPy and spatstat on the same points, checks that the answers agree,
and prints how many times faster it is: warm, and as a whole process. Start it with
`benchmarks/run peers`. Debian has the peers as python3-scipy and r-cran-spatstat."""

import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional

import numpy as np
from scipy.stats import qmc

SQUARE = "0,1,0,1"


@dataclass
class Peer:
    """A peer's answer, and its seconds without and with starting up and reading the file."""

    answer: np.ndarray
    warm: float
    process: float


@dataclass
class Case:
    """`job` is a name in Warm.java, and `command` the same work on the command line."""

    job: str
    file: Path
    window: str
    peer: Peer
    command: str
    target: Optional[float]
    tolerance: Optional[float] = 1e-9
    compared: Callable[[np.ndarray], np.ndarray] = lambda values: values


def timed(command: list[str], env: Optional[dict[str, str]] = None) -> tuple[str, float]:
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, env=env)
    if done.returncode != 0:
        sys.exit(f"{shlex.join(command)} failed:\n{done.stderr}")
    return done.stdout, time.perf_counter() - started


def run_peer(*command: object) -> Peer:
    output, seconds = timed([str(word) for word in command])
    numbers = np.array(output.split(), dtype=float)
    return Peer(numbers[1:], numbers[0], seconds - repeats_of(command) * numbers[0])


def repeats_of(command: tuple[object, ...]) -> int:
    """A short Python job runs three times for its best time, and only one counts as its process."""
    return 2 if "--peer" in command and "256" not in command else 0


def periodogram(points: np.ndarray, top: int) -> list[float]:
    frequencies = np.arange(-top, top + 1)
    sums = np.zeros((2 * top + 1, 2 * top + 1), dtype=complex)
    # Whole tables at |p| <= 256 would take 16 GB.
    for block in np.array_split(points, 1 if top <= 8 else 50):
        across, up = (np.exp(2j * np.pi * np.outer(column, frequencies)) for column in block.T)
        sums += across.T @ up
    power = np.abs(sums) ** 2
    return [power[top + 1, top], power[-1, -1], power[-1, 0]]


def be_the_peer(job: str, file: str) -> None:
    points = np.loadtxt(file, delimiter=",", skiprows=1)
    best = np.inf
    for _ in range(1 + repeats_of(("--peer", job))):
        started = time.perf_counter()
        answer = [qmc.discrepancy(points, method="WD", workers=2)] if job == "WD" else periodogram(points, int(job))
        best = min(best, time.perf_counter() - started)
    print(best, *answer)


def uniform(folder: Path, n: int, dimension: int) -> Path:
    file = folder / f"uniform-{n}-{dimension}.csv"
    header = "x,y" if dimension == 2 else ",".join(f"x{axis + 1}" for axis in range(dimension))
    np.savetxt(file, np.random.default_rng(n).random((n, dimension)), "%.17g", ",", header=header, comments="")
    return file


def python_cases(folder: Path, million: Path, only: list[str]) -> list[Case]:
    cases = []
    for n, dimension, target in [(50_000, 2, 12), (20_000, 8, 10)] if "scipy" in only else []:
        file = uniform(folder, n, dimension)
        peer = run_peer(sys.executable, __file__, "--peer", "WD", file)
        command = "test --method discrepancy --kind wrap-around --algorithm direct"
        # SciPy's sum is not compensated, and D^2 is a difference of terms n times its size.
        cases.append(Case(f"discrepancy d{dimension}", file, ",".join(["0,1"] * dimension), peer, command, target, 1e-5))
    for top, target in [(8, 25), (256, None)] if "numpy" in only else []:
        peer = run_peer(sys.executable, __file__, "--peer", str(top), million)
        cases.append(Case(f"periodogram-{top}", million, SQUARE, peer, f"spectrum --max-frequency {top}", target))
    return cases


def spatstat_cases(folder: Path, million: Path) -> list[Case]:
    script = ["Rscript", "benchmarks/spatstat.R"]
    kest = run_peer(*script, "K", million)
    cases = [
        Case("K", million, SQUARE, kest, "summary --correction none", 40),
        Case("K-20", million, SQUARE, kest, "summary --correction none --steps 20", 55, 1e-9, lambda values: values[-1:]),
        Case("K-isotropic", million, SQUARE, kest, "summary", None, None),
    ]
    for name, replicates, target in [("bei", 999, 15), ("urkiola", 99, 30)]:
        file = folder / f"{name}.csv"
        window, _ = timed([*script, name, "export", str(file)])
        peer = run_peer(*script, name, file, replicates)
        # Coordinates are rounded, so pairs lie exactly at some radii; those compared have none.
        cases.append(Case(f"envelope-{replicates} {name}", file, window, peer, f"summary --function L --nsim {replicates}", target, 1e-5, lambda values: values[100::100]))
    return cases


def process_seconds(command: str, file: Path, window: str, env: dict[str, str]) -> float:
    """The best of a few runs."""
    name, *options = command.split()
    times: list[float] = []
    while len(times) < 7 and sum(times) < 4:
        times.append(timed(["bin/stipple", name, str(file), "--window", window, *options], env)[1])
    return min(times)


def judged(ratio: float, target: Optional[float], at_most: bool = False) -> str:
    if target is None:
        return ""
    return f"target {'<=' if at_most else '>='} {target}" + ("" if (ratio <= target if at_most else ratio >= target) else "  MISSED")


def compare(cases: list[Case], env: dict[str, str]) -> bool:
    java = os.path.join(env["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in env else "java"
    flags = ["@bin/jvm.options", "-XX:+UseParallelGC", *env.get("JAVA_OPTS", "").split()]
    output, _ = timed([java, *flags, "io.stipple.benchmarks.Warm", *(f"{c.job}={c.file}={c.window}" for c in cases)], env)
    print(f"{'':22}{'warm: peer':>11}{'stipple':>9}{'ratio':>7}{'process: peer':>15}{'stipple':>9}{'ratio':>7}{'differ by':>11}")
    agree = True
    warm = {}
    for case, line in zip(cases, output.splitlines()):
        _, seconds, answer = line.split("=")
        warm[case.job] = float(seconds)
        ours, theirs = case.compared(np.array(json.loads(answer))), case.compared(case.peer.answer)
        gap = np.max(np.abs(ours - theirs)) / np.max(np.abs(theirs))
        wrong = case.tolerance is not None and not gap <= case.tolerance
        agree &= not wrong
        process = process_seconds(case.command, case.file, case.window, env)
        ratio = case.peer.warm / warm[case.job]
        print(
            f"{case.job:22}{case.peer.warm:11.2f}{warm[case.job]:9.3f}{ratio:7.1f}{case.peer.process:15.2f}{process:9.2f}"
            f"{case.peer.process / process:7.1f}{'-' if case.tolerance is None else f'{gap:.0e}':>11}  {judged(ratio, case.target)}{'  DISAGREES' * wrong}"
        )
    if "K" in warm:
        ratio = warm["K-isotropic"] / warm["K"]
        print(f"isotropic K over uncorrected: {ratio:.2f}  {judged(ratio, 1.5, True)}")
    return agree


def whole_processes(million: Path, groups: Path, kest: Optional[Peer], env: dict[str, str]) -> None:
    small = process_seconds("test", Path("examples/redwood.csv"), "0,1,-1,0", env)
    large = process_seconds("test", million, SQUARE, env)
    grouped = process_seconds("test --group gene --format csv", groups, SQUARE, env)
    print(f"test, 62 points: {small:.2f} s  {judged(small, 1, True)}")
    against = f", and Kest over that {kest.warm / large:.1f}  {judged(kest.warm / large, 15)}" if kest else ""
    print(f"test, 1 million points: {large:.2f} s{against}")
    print(f"test, 5,000 groups of 200: {grouped:.2f} s, or {grouped / large:.1f} times that  {judged(grouped / large, 10, True)}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=["scipy", "numpy", "spatstat"], default=["scipy", "numpy", "spatstat"])
    parser.add_argument("--jvm", action="append", metavar="'HOME [FLAG...]'", help="a JVM to run stipple on; may be repeated")
    parser.add_argument("--peer", nargs=2, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.peer:
        be_the_peer(*options.peer)
        return 0
    timed(["bin/stipple", "--version"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        million = uniform(folder, 1_000_000, 2)
        header, *rows = million.read_text().splitlines()
        groups = folder / "groups.csv"
        groups.write_text(f"{header},gene\n" + "".join(f"{row},g{i % 5000}\n" for i, row in enumerate(rows)))
        cases = python_cases(folder, million, options.only)
        cases += spatstat_cases(folder, million) if "spatstat" in options.only else []
        agree = True
        for jvm in options.jvm or [""]:
            home, _, flags = jvm.partition(" ")
            env = {**os.environ, "JAVA_HOME": home, "JAVA_OPTS": flags} if jvm else dict(os.environ)
            print(f"\n{jvm or 'The default JVM'}: times in seconds", flush=True)
            agree &= compare(cases, env)
            whole_processes(million, groups, next((case.peer for case in cases if case.job == "K"), None), env)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
