"""Runs stipple beside its peers on the same points, checks that the answers agree, and prints how many
times faster it is. Start it with `benchmarks/run peers`. Debian has two of the peers, as python3-scipy
and r-cran-spatstat. FINUFFT and FCFC are built from their sources, and are skipped unless named."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import Optional

import numpy as np

import rivals
from rivals import Case, Run

PEERS = ["finufft", "fcfc", "scipy", "spatstat"]


class Stipple:
    """One JVM that stays warm, and runs a job whenever it is asked to."""

    def __init__(self, jvm: str) -> None:
        home, _, flags = jvm.partition(" ")
        self.name = jvm or "the default JVM"
        self.env = {**os.environ, "JAVA_HOME": home, "JAVA_OPTS": flags} if jvm else dict(os.environ)
        java = os.path.join(self.env["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in self.env else "java"
        options = ["@bin/jvm.options", "-XX:+UseParallelGC", *self.env.get("JAVA_OPTS", "").split()]
        self.process = subprocess.Popen(
            [java, *options, "io.stipple.benchmarks.Warm"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )

    def run(self, case: Case) -> Run:
        assert self.process.stdin and self.process.stdout
        print(f"{case.job}={case.file}={case.window}", file=self.process.stdin, flush=True)
        seconds, answer = json.loads(self.process.stdout.readline())
        return Run(np.array(answer), seconds)

    def whole_test(self, file: Path) -> float:
        command = ["bin/stipple", "test", str(file), "--window", rivals.SQUARE]
        return median([rivals.timed(command, self.env)[1] for _ in range(6)][1:])


def judged(ratio: float, target: Optional[float]) -> str:
    return "" if target is None else f"target {target}" + ("" if ratio >= target else "  MISSED")


def compare(case: Case, jvms: list[Stipple]) -> bool:
    """Prints a line for each JVM, and says whether all their answers are the peer's."""
    turns = [(case.run(), [jvm.run(case) for jvm in jvms]) for _ in range(case.turns)]
    theirs = case.compared(turns[0][0].answer)
    peer = median(turn[0].seconds for turn in turns)
    agree = True
    for k, jvm in enumerate(jvms):
        ours = median(turn[1][k].seconds for turn in turns)
        gap = np.max(np.abs(case.compared(turns[0][1][k].answer) - theirs)) / np.max(np.abs(theirs))
        wrong = case.tolerance is not None and not gap <= case.tolerance
        agree &= not wrong
        print(
            f"{case.job:20}{case.peer:9}{k + 1:4}{peer:9.3f}{ours:9.3f}{peer / ours:8.2f}{gap:11.0e}"
            f"  {judged(peer / ours, case.target)}{'  DISAGREES' * wrong}",
            flush=True,
        )
        if case.job == "K":
            whole = jvm.whole_test(case.file)
            print(f"{'test, as a process':20}{case.peer:9}{k + 1:4}{peer:9.3f}{whole:9.3f}{peer / whole:8.2f}", end="")
            print(f"{'':13}{judged(peer / whole, 35)}", flush=True)
    return agree


def cases_of(peer: str, folder: Path, options: argparse.Namespace) -> list[Case]:
    if peer in ("finufft", "fcfc"):
        home: Optional[Path] = getattr(options, peer)
        if home is None:
            print(f"{peer} is skipped: give the folder that it was built in with --{peer}")
            return []
        return (rivals.finufft_cases if peer == "finufft" else rivals.fcfc_cases)(folder, home.resolve())
    return (rivals.scipy_cases if peer == "scipy" else rivals.spatstat_cases)(folder)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PEERS, default=PEERS)
    parser.add_argument("--finufft", type=Path, metavar="FOLDER", help="FINUFFT's sources, after `make lib`")
    parser.add_argument("--fcfc", type=Path, metavar="FOLDER", help="FCFC's sources, after `make FCFC_2PT`")
    parser.add_argument("--jvm", action="append", metavar="'HOME [FLAG...]'", help="a JVM to run on; may be repeated")
    options = parser.parse_args()
    jvms = [Stipple(jvm) for jvm in options.jvm or [""]]
    for number, jvm in enumerate(jvms, 1):
        print(f"JVM {number} is {jvm.name}")
    print(f"{'job':20}{'peer':9}{'JVM':>4}{'peer, s':>9}{'ours, s':>9}{'ratio':>8}{'differ by':>11}")
    with tempfile.TemporaryDirectory() as folder:
        agreed = [compare(case, jvms) for peer in options.only for case in cases_of(peer, Path(folder), options)]
    for jvm in jvms:
        jvm.process.communicate()
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
