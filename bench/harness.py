"""Runs whole processes and says what they cost."""

import json
import signal
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
# More steps than a time-out leaves room for.
LARGE_BUDGET = ("--budget", str(10**12))
# A run is repeated only while the repeats have taken less than this.
REPEAT_SECONDS = 1.5


class Failure(Exception):
    """A crash or a wrong answer. Its time would mean nothing."""


@dataclass(frozen=True)
class Run:
    wall: float
    cpu: float
    mebibytes: float
    status: int
    output: str
    errors: str

    @property
    def timed_out(self) -> bool:
        return self.status == -signal.SIGALRM

    @cached_property
    def answer(self) -> dict[str, Any]:
        """Barrel's last JSON line; empty after a time-out."""
        return {} if self.timed_out or not self.output else dict(json.loads(self.output.splitlines()[-1]))

    @property
    def shortfall(self) -> str:
        """Why Barrel has no answer; empty if it has one."""
        if self.timed_out:
            return "timed out"
        return f"unknown: {self.answer['reason']}" if self.answer.get("verdict") == "unknown" else ""


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path
    repeats: int
    timeout: float
    check_timeout: float
    ghc_timeout: float
    ghc_all: bool
    mutation_budget: int | None
    memory: int

    @property
    def room(self) -> tuple[str, ...]:
        """Barrel's options for a run that only time and memory should stop."""
        return (*LARGE_BUDGET, "--memory", str(self.memory))

    def once(self, command: Sequence[str | Path], timeout: float) -> Run:
        report, out, err = (self.scratch / name for name in ("report", "out", "err"))
        with out.open("wb") as output, err.open("wb") as errors:
            watched: list[str | Path] = [self.build / "bench/stopwatch", report, str(timeout), *command]
            subprocess.run(
                watched, cwd=self.scratch, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, check=True
            )
        wall, cpu, kibibytes, status = report.read_text().split()
        texts = (path.read_text(encoding="utf-8", errors="replace") for path in (out, err))
        return Run(float(wall), float(cpu), int(kibibytes) / 1024, int(status), *texts)

    def measure(self, command: Sequence[str | Path], timeout: float) -> Run:
        """The run with the median wall time."""
        runs = [self.once(command, timeout)]
        while len(runs) < self.repeats and runs[-1].status >= 0 and sum(run.wall for run in runs) < REPEAT_SECONDS:
            runs.append(self.once(command, timeout))
        return runs[-1] if runs[-1].status < 0 else sorted(runs, key=lambda run: run.wall)[len(runs) // 2]

    def barrel(self, script: str, *options: str, timeout: float | None = None) -> Run:
        """Every claim in a benchmark is true, so anything but an answer, `unknown` or a time-out is a failure."""
        file = self.scratch / "bench.brl"
        file.write_text(script, encoding="utf-8")
        run = self.measure([self.build / "barrel", "--json", *options, file], timeout or self.timeout)
        if run.status not in (0, 3) and not run.timed_out:
            raise Failure(f"barrel gave status {run.status} on …{script[-200:]}\n{run.output[-800:]}{run.errors}")
        return run


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise Failure(f"{what}: expected {wanted!r}, found {found!r}")
