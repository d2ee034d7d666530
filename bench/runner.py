"""Runs one solver in a process of its own, and measures it."""

import json
import math
import os
import subprocess
import sys
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
WAYSTOP = os.environ.get("WAYSTOP", str(ROOT / "build" / "waystop"))
CASES = ROOT / "tests" / "cases" / "bench"


@dataclass(frozen=True)
class Run:
    seconds: float
    objective: float
    gap: float
    mebibytes: float


@dataclass(frozen=True)
class Search:
    """Each improvement of a run, by a clock that includes reading."""

    history: list[dict[str, float]]
    mebibytes: float

    @property
    def last(self) -> dict[str, float]:
        return self.history[-1]

    @property
    def first_plan_seconds(self) -> float:
        """A plan with no units does not count."""
        return next((at["seconds"] for at in self.history if at["units"] > 0), math.inf)

    def cost_after(self, seconds: float) -> float:
        costs = (at["objective"] for at in self.history if at["seconds"] <= seconds)
        return min(costs, default=math.inf)


def wait_for_peak_memory(process: "subprocess.Popen[str]") -> float:
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / 1024


def flags(options: dict[str, Any]) -> list[str]:
    return [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]


def run(*words: str, command: str = WAYSTOP) -> tuple[str, float]:
    """What waystop prints, and its peak memory in MiB."""
    # GNU time, since a child of this process would report at least this process's own memory.
    process = subprocess.run(["time", "-f", "%M", command, *words], capture_output=True, text=True)
    if process.returncode != 0:
        raise RuntimeError(f"waystop {' '.join(words)} failed: {process.stderr}")
    return process.stdout, int(process.stderr.split()[-1]) / 1024


def plan(problem: Path, command: str = WAYSTOP, **options: Any) -> Run:
    """The time is the whole command's, reading included."""
    output, mebibytes = run(
        "plan", str(problem), "--json", "--quiet", *flags(options), command=command
    )
    result = json.loads(output)
    return Run(result["seconds"], result["objective"], result["gap"], mebibytes)


def follow(problem: Path, command: str = WAYSTOP, **options: Any) -> Search:
    words = ["plan", str(problem), "--json", "--verbose", *flags(options)]
    output, mebibytes = run(*words, command=command)
    return Search(json.loads(output)["statistics"]["history"], mebibytes)


def check(problem: Path) -> str:
    return run("check", str(problem), "--json")[0]


def export(problem: Path, target: Path, **options: Any) -> Path:
    run("export", str(problem), f"--out={target}", *flags(options))
    return target


def highs(model: Path, time_limit: float) -> list[Run]:
    """Each narrowing of HiGHS's gap. Its clock starts once it has read the model."""
    script = Path(__file__).with_name("highs_solver.py")
    command = [sys.executable, str(script), str(model), str(time_limit)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        if process.stdout.readline().strip() != "ready":
            raise RuntimeError(f"HiGHS could not read {model}")
        # HiGHS can overrun its limit by minutes while it prepares a large model.
        killer = threading.Timer(time_limit + 1, process.kill)
        killer.start()
        lines = [json.loads(line) for line in process.stdout]
        killer.cancel()
        memory = wait_for_peak_memory(process)
    if process.returncode > 0:
        raise RuntimeError(f"HiGHS failed on {model}")
    return [Run(0, math.inf, math.inf, memory), *(Run(**line, mebibytes=memory) for line in lines)]


def percent(gap: float) -> str:
    return "none" if math.isinf(gap) else f"{100 * gap:.3f}%"


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])
