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


def wait_for_peak_memory(process: "subprocess.Popen[str]") -> float:
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / 1024


def flags(options: dict[str, Any]) -> list[str]:
    return [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]


def plan(problem: Path, **options: Any) -> Run:
    """The time is the whole command's, reading included."""
    # GNU time, since a child of this process would report at least this process's own memory.
    command = ["time", "-f", "%M", WAYSTOP, "plan", str(problem), "--json", "--quiet"]
    process = subprocess.run([*command, *flags(options)], capture_output=True, text=True)
    if process.returncode != 0:
        raise RuntimeError(f"waystop failed on {problem} with {options}: {process.stderr}")
    result = json.loads(process.stdout)
    kibibytes = int(process.stderr.split()[-1])
    return Run(result["seconds"], result["objective"], result["gap"], kibibytes / 1024)


def check(problem: Path) -> str:
    command = [WAYSTOP, "check", str(problem), "--json"]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def export(problem: Path, target: Path, **options: Any) -> Path:
    command = [WAYSTOP, "export", str(problem), f"--out={target}", *flags(options)]
    subprocess.run(command, check=True, capture_output=True)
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
