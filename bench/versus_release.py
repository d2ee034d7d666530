"""Times waystop beside an earlier build of it, run for run, and if asked beside HiGHS."""

import argparse
import csv
import json
import statistics
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import runner
from problems import Recipe, mean_total_demand, save, simulate


@dataclass(frozen=True)
class Case:
    problem: Path
    label: str
    options: dict[str, Any]


Suite = Callable[[argparse.Namespace], Iterator[Case]]


def listed(folder: Path) -> list[dict[str, str]]:
    with (folder / "optima.csv").open() as rows:
        return list(csv.DictReader(rows))


def weeks(arguments: argparse.Namespace) -> Iterator[Case]:
    for project in arguments.weeks:
        yield Case(project, "saa", {"model": "saa", "gap": 1e-3})


def slow(_: argparse.Namespace) -> Iterator[Case]:
    folder = runner.CASES.parent / "slow"
    for row in listed(folder):
        options = {key: row[key] for key in ("model", "cvar_weight", "cvar_level")}
        yield Case(folder / row["file"], row["model"], {**options, "gap": 1e-6})


def paper(_: argparse.Namespace) -> Iterator[Case]:
    for row in listed(runner.CASES):
        if not row["file"].startswith("large"):
            yield Case(
                runner.CASES / row["file"], row["model"], {"model": row["model"], "threads": 1}
            )


def risk(_: argparse.Namespace) -> Iterator[Case]:
    for problem in sorted(runner.CASES.glob("paper-*.json")):
        radius = 0.05 * mean_total_demand(json.loads(problem.read_text()))
        yield Case(problem, "wide", {"model": "wasserstein", "radius": radius, "gap": 1e-3})
        yield Case(problem, "saa, CVaR", {"model": "saa", "cvar_weight": 1, "gap": 1e-3})


def growth(arguments: argparse.Namespace) -> Iterator[Case]:
    base = Recipe(places=40, periods=10, capacity=200)
    for periods in (10, 100):
        problem = simulate(replace(base, periods=periods))
        # A unit costs the same by the period, so that the fleet stays the same.
        problem["fleet"]["unit_cost"] *= periods / base.periods
        path = save(problem, arguments.scratch / f"40x{periods}.json")
        yield Case(path, "saa", {"model": "saa", "gap": 0.01})


SUITES: dict[str, Suite] = {suite.__name__: suite for suite in (weeks, slow, paper, risk, growth)}


def highs(case: Case, arguments: argparse.Namespace) -> runner.Run:
    """Where it first reached the gap, or else where it ended."""
    model = {key: value for key, value in case.options.items() if key not in ("gap", "threads")}
    runs = runner.highs(
        runner.export(case.problem, arguments.scratch / "m.mps", **model), arguments.limit
    )
    reached = (run for run in runs if run.gap <= case.options.get("gap", 1e-4))
    return next(reached, replace(runs[-1], seconds=arguments.limit))


def race(case: Case, arguments: argparse.Namespace) -> list[runner.Run]:
    options = {"threads": 2, "time_limit": arguments.limit, **case.options}
    runs = [
        runner.plan(case.problem, command, **options)
        for command in (runner.WAYSTOP, arguments.earlier)
    ]
    if arguments.highs and case.options["model"] != "wasserstein":
        runs.append(highs(case, arguments))
    bound = max(run.objective * (1 - run.gap) for run in runs if run.gap <= 1)
    if bound > min(run.objective for run in runs) * (1 + 1e-6):
        raise RuntimeError(f"one solver's bound is above another's plan: {case}, {runs}")
    return runs


def report(name: str, arguments: argparse.Namespace) -> None:
    ratios = []
    print(runner.table([name, "model", "seconds", "gap", "MiB"], []), end="")
    for case in SUITES[name](arguments):
        runs = race(case, arguments)
        ratios.append(runs[1].seconds / runs[0].seconds)
        figures = [
            (f"{run.seconds:.2f}", runner.percent(run.gap), f"{run.mebibytes:.0f}") for run in runs
        ]
        cells = [case.problem.stem, case.label, *map(" / ".join, zip(*figures, strict=True))]
        print(f"| {' | '.join(cells)} |", flush=True)
    if ratios:
        mean, least = statistics.geometric_mean(ratios), min(ratios)
        print(f"\nEarlier time over today's: geometric mean {mean:.2f}, least {least:.2f}.\n")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="Cells are today's / the earlier / HiGHS."
    )
    parser.add_argument("earlier", help="the earlier build's command")
    parser.add_argument("--suite", action="append", choices=SUITES, help="default: all")
    parser.add_argument("--weeks", nargs="+", type=Path, default=[], help="projects with real logs")
    parser.add_argument("--limit", type=float, default=30, help="seconds for each run")
    parser.add_argument("--highs", action="store_true", help="also run HiGHS, on one thread")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        arguments.scratch = Path(folder)
        for name in arguments.suite or SUITES:
            report(name, arguments)


if __name__ == "__main__":
    main()
