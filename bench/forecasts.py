"""Plans on some horizons of a real log, and prices the plans on those that follow.

Each figure is the mean cost above that of the best plan in hindsight.
"""

import argparse
import hashlib
import json
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import runner
from choice import part
from problems import Problem, save

HINDSIGHTS = runner.ROOT / "build" / "hindsights"


@dataclass(frozen=True)
class Way:
    """A way to plan."""

    name: str
    flags: tuple[str, ...] = ()
    program: str = runner.WAYSTOP


@dataclass(frozen=True)
class Trial:
    realised: float
    promised: float
    chosen: str


def ask(program: str, *words: object) -> Any:
    command = [program, *map(str, words), "--json", "--quiet"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def hindsight(later: Path, flags: list[str]) -> float:
    """The cost of the best plan found for these very horizons. It is kept between runs."""
    kept = HINDSIGHTS / hashlib.sha256(later.read_bytes() + repr(flags).encode()).hexdigest()
    if not kept.exists():
        HINDSIGHTS.mkdir(parents=True, exist_ok=True)
        kept.write_text(str(ask(runner.WAYSTOP, "plan", later, "--model=saa", *flags)["objective"]))
    return float(kept.read_text())


def try_way(way: Way, past: Path, later: Path, flags: list[str]) -> Trial:
    plan = ask(way.program, "plan", past, *way.flags, *flags)
    saved = save(plan, past.with_name("plan.json"))
    return Trial(
        ask(runner.WAYSTOP, "evaluate", later, saved, "--model=saa")["objective"],
        plan["outlook"]["cost"]["mean"] if "outlook" in plan else plan["objective"],
        plan["model"].get("forecast", plan["model"]["name"]),
    )


def measure(
    problem: Problem, splits: list[tuple[slice, slice]], ways: list[Way], flags: list[str]
) -> list[str]:
    """A cell for each way: its excess, the error of its promise, and what it planned for."""
    best = []
    trials: dict[Way, list[Trial]] = {way: [] for way in ways}
    with tempfile.TemporaryDirectory() as folder:
        for known, unseen in splits:
            past = save(part(problem, known), Path(folder, "past.json"))
            later = save(part(problem, unseen), Path(folder, "later.json"))
            best.append(hindsight(later, flags))
            for way in ways:
                trials[way].append(try_way(way, past, later, flags))
    return [cell(trials[way], best) for way in ways]


def cell(trials: list[Trial], best: list[float]) -> str:
    excess = statistics.mean(t.realised / least - 1 for t, least in zip(trials, best, strict=True))
    error = statistics.mean(trial.promised / trial.realised - 1 for trial in trials)
    chosen = "/".join(sorted({trial.chosen for trial in trials}))
    return f"{100 * excess:.2f}% ({chosen}; promise {100 * error:+.1f}%)"


def splits_for(
    known: int, horizons: int, before: int | None, rolling: bool
) -> list[tuple[slice, slice]]:
    if rolling:
        return [(slice(at), slice(at, at + 1)) for at in range(known, horizons)]
    end = before or known
    return [(slice(end - known, end), slice(end, None))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("--known", type=int, nargs="+", default=[2, 4, 12], help="horizons")
    parser.add_argument("--before", type=int, help="those known end here (default: start at 0)")
    parser.add_argument("--rolling", action="store_true", help="one horizon ahead, from there on")
    parser.add_argument("--peer", help="another build, whose default runs alongside")
    parser.add_argument("--also", nargs="*", default=["none", "pooled"], help="named forecasts")
    parser.add_argument("--gap", default="0.001")
    parser.add_argument("--threads", default="0")
    arguments = parser.parse_args()
    ways = [Way(name, ("--model=saa", f"--forecast={name}")) for name in arguments.also]
    ways += [Way("default"), *([Way("peer", program=arguments.peer)] if arguments.peer else [])]
    problem = json.loads(runner.check(arguments.project))
    horizons = len(problem["demand"]["samples"])
    flags = [f"--gap={arguments.gap}", f"--threads={arguments.threads}"]
    print(runner.table(["horizons known", *(way.name for way in ways)], []), end="")
    for known in arguments.known:
        splits = splits_for(known, horizons, arguments.before, arguments.rolling)
        print(f"| {known} | {' | '.join(measure(problem, splits, ways, flags))} |", flush=True)


if __name__ == "__main__":
    main()
