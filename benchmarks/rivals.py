"""The peers' side of peers.py: each job's points, and how a peer runs it."""

import os
import shlex
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable, Optional

import numpy as np
from numpy.typing import NDArray

Values = NDArray[np.float64]
HERE = Path(__file__).parent
MILLION = 1_000_000
SQUARE = "0,1,0,1"


@dataclass
class Run:
    """An answer, and the seconds of its computation alone."""

    answer: Values
    seconds: float


@dataclass
class Case:
    """`job` is a name in Warm.java with its numbers. A slow peer runs once, and a quick one in turns with us."""

    job: str
    peer: str
    run: Callable[[], Run]
    file: Path
    window: str
    target: Optional[float]
    turns: int = 1
    tolerance: Optional[float] = 1e-9
    compared: Callable[[Values], Values] = lambda values: values


def timed(command: list[str], env: Optional[dict[str, str]] = None) -> tuple[str, float]:
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, env=env)
    if done.returncode != 0:
        sys.exit(f"{shlex.join(command)} failed:\n{done.stderr}")
    return done.stdout, time.perf_counter() - started


def printed(*command: object) -> Run:
    """Runs a peer that prints its seconds and then its answer."""
    numbers = np.array(timed([str(word) for word in command])[0].split(), dtype=float)
    return Run(numbers[1:], numbers[0])


def points(n: int, dimension: int) -> Values:
    return np.random.default_rng(n).random((n, dimension))


def uniform(folder: Path, n: int, dimension: int) -> Path:
    file = folder / f"uniform-{n}-{dimension}.csv"
    if not file.exists():
        header = "x,y" if dimension == 2 else ",".join(f"x{axis + 1}" for axis in range(dimension))
        np.savetxt(file, points(n, dimension), "%.17g", ",", header=header, comments="")
    return file


def unit_cube(dimension: int) -> str:
    return ",".join(["0,1"] * dimension)


def scipy_cases(folder: Path) -> list[Case]:
    from scipy.stats import qmc

    def run(n: int, dimension: int) -> Run:
        sample = points(n, dimension)
        started = time.perf_counter()
        answer = qmc.discrepancy(sample, method="WD", workers=os.cpu_count())
        return Run(np.array([answer]), time.perf_counter() - started)

    # SciPy's sum is not compensated, and D^2 is a difference of terms n times its size.
    return [
        Case(f"discrepancy {d}", "SciPy", partial(run, n, d), uniform(folder, n, d), unit_cube(d), target, 3, 1e-5)
        for n, d, target in [(50_000, 2, 12), (20_000, 8, 10)]
    ]


def finufft_cases(folder: Path, home: Path) -> list[Case]:
    library = next((found.parent for found in sorted(home.rglob("libfinufft.so"))), None)
    if library is None:
        sys.exit(f"there is no libfinufft.so in {home}: build it there with `make lib`")
    program, data = folder / "finufft", folder / "points.bin"
    flags = [f"-I{home / 'include'}", f"-L{library}", f"-Wl,-rpath,{library}", "-lfinufft", "-lm"]
    timed(["cc", "-O2", "-fopenmp", str(HERE / "finufft.c"), "-o", str(program), *flags])
    points(MILLION, 2).T.tofile(data)
    file = uniform(folder, MILLION, 2)
    # FINUFFT's 1e-9 is of the sums as a whole, and it is less exact at the highest frequencies.
    return [
        Case(f"periodogram {top}", "FINUFFT", partial(printed, program, data, top), file, SQUARE, 1, 3, 1e-7)
        for top in (8, 16, 64, 256, 512, 1024)
    ]


def run_fcfc(program: Path, catalogue: Path, n: int, reach: float, steps: int) -> Run:
    """FCFC keeps no time, so this times its message about counting. That leaves out making its tree."""
    settings, counts = catalogue.with_suffix(".conf"), catalogue.with_suffix(".counts")
    counts.unlink(missing_ok=True)
    settings.write_text(
        f'CATALOG = "{catalogue}"\nCATALOG_LABEL = D\nASCII_FORMATTER = "%lf %lf %lf"\n'
        f'POSITION = ["$1", "$2", "$3"]\nPAIR_COUNT = DD\nPAIR_COUNT_FILE = "{counts}"\nOUTPUT_FORMAT = 1\n'
        f"SEP_BIN_MIN = 0\nSEP_BIN_MAX = {reach}\nSEP_BIN_SIZE = {reach / steps}\nVERBOSE = T\n"
    )
    heard: dict[str, float] = {}
    with subprocess.Popen(["stdbuf", "-o0", program, "-c", settings], stdout=subprocess.PIPE, text=True) as process:
        for line in process.stdout or []:
            heard[line.strip()[:7]] = time.perf_counter()
    if process.returncode != 0:
        sys.exit(f"{program} failed")
    pairs = np.rint(np.loadtxt(counts)[:, 2] * n * (n - 1) / 2)
    return Run(np.cumsum(pairs), heard["Results"] - heard["Countin"])


def fcfc_cases(folder: Path, home: Path) -> list[Case]:
    program = home / "FCFC_2PT"
    if not program.exists():
        sys.exit(f"there is no FCFC_2PT in {home}: build it there with `make FCFC_2PT`")
    cases = []
    # The first two reach 1,000 neighbours.
    for n, d, reach, steps in [(MILLION, 2, 0.01784, 20), (MILLION, 3, 0.062, 20), (250_000, 2, 0.25, 50)]:
        catalogue = folder / f"fcfc-{n}-{d}.txt"
        np.savetxt(catalogue, np.pad(points(n, d), ((0, 0), (0, 3 - d))), "%.17g")
        run = partial(run_fcfc, program, catalogue, n, reach, steps)
        cases.append(Case(f"pairs {reach} {steps}", "FCFC", run, uniform(folder, n, d), unit_cube(d), 2.5, 3))
    return cases


def spatstat_cases(folder: Path) -> list[Case]:
    script = ["Rscript", str(HERE / "spatstat.R")]
    million = uniform(folder, MILLION, 2)
    cases = [Case("K", "Kest", partial(printed, *script, "K", million), million, SQUARE, 40)]
    for name, replicates, target in [("bei", 999, 20), ("urkiola", 99, 30)]:
        file = folder / f"{name}.csv"
        window, _ = timed([*script, name, "export", str(file)])
        run = partial(printed, *script, name, file, replicates)
        # Coordinates are rounded, so pairs lie exactly at some radii; those compared have none.
        cases.append(Case(f"envelope {replicates}", name, run, file, window, target, 1, 1e-5, lambda v: v[100::100]))
    return cases
