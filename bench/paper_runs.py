"""Solves a generated problem within a limit on CPU time, so that a busy machine changes little."""

import hashlib
import json
import os
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import runner


@dataclass(frozen=True)
class Solve:
    cpu_seconds: float
    result: dict[str, Any]
    problem: Path
    plan: Path

    @property
    def finished(self) -> bool:
        return self.result["status"] in ("optimal", "relaxed")

    def __str__(self) -> str:
        """The time if it finished, and otherwise the gap that was left."""
        if self.finished:
            return f"{self.cpu_seconds:.{2 if self.cpu_seconds < 1 else 1}f} s"
        return f"{100 * self.result['gap']:.5g}%"


def cpu_seconds_of(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def run_for(words: list[str], limit: float, output: Path) -> float:
    """Interrupts waystop once it has used `limit` CPU seconds, and returns all that it used."""
    with output.open("w") as file:
        process = subprocess.Popen([runner.WAYSTOP, *words], stdout=file)
    interrupted = False
    while (ended := os.wait4(process.pid, os.WNOHANG))[0] == 0:
        if not interrupted and cpu_seconds_of(process.pid) >= limit:
            os.kill(process.pid, signal.SIGINT)
            interrupted = True
        time.sleep(0.05)
    process.returncode = os.waitstatus_to_exitcode(ended[1])
    if process.returncode not in (0, 130):
        raise RuntimeError(f"waystop {' '.join(words)} failed")
    return ended[2].ru_utime + ended[2].ru_stime


class Solves:
    """Keeps each result in a folder, so that a benchmark that was stopped resumes."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def solve(self, recipe: str, flags: str, limit: float, max_units: int | None = None) -> Solve:
        problem = json.loads(runner.run("generate", *recipe.split())[0])
        if max_units is not None:
            problem["fleet"]["max_units"] = max_units
        return self.solve_made(f"{recipe}; {max_units} units", problem, flags, limit)

    def solve_made(self, name: str, made: dict[str, Any], flags: str, limit: float) -> Solve:
        key = f"{name}; {flags}"
        stem = self.folder / hashlib.sha256(key.encode()).hexdigest()[:16]
        problem, plan, record = (stem.with_suffix(f".{end}.json") for end in ("in", "plan", "run"))

        def saved() -> Solve:
            seconds = json.loads(record.read_text())["cpu_seconds"]
            return Solve(seconds, json.loads(plan.read_text()), problem, plan)

        if record.exists() and (saved().finished or saved().cpu_seconds >= limit):
            return saved()
        record.unlink(missing_ok=True)
        problem.write_text(json.dumps(made))
        words = f"--json --quiet --threads=1 --time-limit=1e6 {flags}".split()
        seconds = run_for(["plan", str(problem), *words], limit, plan)
        record.write_text(json.dumps({"key": key, "cpu_seconds": seconds}))
        return saved()
