"""Plans on the first horizons of a history with each model, and prices the plans on the rest."""

import argparse
import json
import math
import random
import statistics
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

import runner
from problems import Problem, Recipe, save, simulate

MODELS = ("saa", "mad", "auto")
HORIZONS_SCORED = 8

Level = Callable[[int, dict[str, float]], float]
"""Demand at a place in a horizon, as a multiple of its base."""


def growing(horizon: int, _: dict[str, float]) -> float:
    return float(1.08**horizon)


def shifting(horizon: int, place: dict[str, float]) -> float:
    """A hot spot that crosses the region from west to east in twenty horizons."""
    away = math.dist((place["x"], place["y"]), (5 * horizon, 50))
    return 0.4 + 2 * math.exp(-((away / 30) ** 2))


def simulated_history(level: Level, horizons: int, seed: int) -> Problem:
    problem = simulate(Recipe(places=20, periods=7, samples=1, seed=seed))
    (base,) = problem["demand"]["samples"]
    rng = random.Random(seed)
    problem["demand"] = {
        "samples": [
            [
                [
                    round(mean * level(horizon, place) * rng.lognormvariate(0, 0.3))
                    for mean, place in zip(period, problem["customers"], strict=True)
                ]
                for period in base
            ]
            for horizon in range(horizons)
        ],
        "dates": [str(date(2024, 1, 1) + timedelta(weeks=week)) for week in range(horizons)],
    }
    return problem


def part(problem: Problem, horizons: slice) -> Problem:
    return {**problem, "demand": {key: all[horizons] for key, all in problem["demand"].items()}}


@dataclass(frozen=True)
class Outcome:
    chosen: str
    realised: dict[str, float]

    @property
    def regret(self) -> float:
        return self.realised["auto"] / min(self.realised["saa"], self.realised["mad"]) - 1


def hold_out(problem: Problem, known: int) -> Outcome:
    """The later horizons are in a file that `plan` is never shown."""
    realised = {}
    with tempfile.TemporaryDirectory() as folder:
        past = str(save(part(problem, slice(known)), Path(folder, "past.json")))
        later = save(part(problem, slice(known, None)), Path(folder, "later.json"))
        for model in MODELS:
            flags = (f"--model={model}", "--forecast=none", "--gap=.002", "--json")
            plan = json.loads(runner.run("plan", past, *flags)[0])
            saved = str(save(plan, Path(folder, "plan.json")))
            scored = runner.run("evaluate", past, saved, f"--history={later}", "--json")[0]
            realised[model] = json.loads(scored)["score"]["mean"]
    return Outcome(plan["model"]["name"], realised)


def row(name: str, known: int, outcomes: list[Outcome]) -> list[str]:
    chosen = [outcome.chosen for outcome in outcomes]
    means = {m: statistics.mean(outcome.realised[m] for outcome in outcomes) for m in MODELS}
    return [
        name,
        str(known),
        *(f"{means[model]:,.0f}" for model in MODELS),
        ", ".join(f"{one} × {chosen.count(one)}" for one in sorted(set(chosen))),
        f"{100 * Outcome('', means).regret:+.1f}%",
        f"{100 * max(outcome.regret for outcome in outcomes):+.1f}%",
    ]


def rows(arguments: argparse.Namespace) -> Iterator[list[str]]:
    for folder in arguments.project:
        problem = json.loads(runner.check(folder))
        for known in (4, 7, 12, 26):
            yield row(folder.name, known, [hold_out(problem, known)])
    for level in (growing, shifting):
        for known in (7, 12):
            histories = (
                simulated_history(level, known + HORIZONS_SCORED, seed)
                for seed in range(arguments.first_seed, arguments.first_seed + 5)
            )
            name = f"simulated, {level.__name__}"
            yield row(name, known, [hold_out(history, known) for history in histories])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--project", action="append", type=Path, default=[], help="a real log")
    parser.add_argument("--first-seed", type=int, default=1, help="of five")
    arguments = parser.parse_args()
    header = [
        "history",
        "horizons known",
        *MODELS,
        "auto chose",
        "against the better",
        "in its worst run",
    ]
    print(runner.table(header, []), end="")
    for cells in rows(arguments):
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
