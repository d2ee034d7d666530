"""Plans within a budget, beside three other ways to the same answer.

The budget is a share of what the best plan spends at the problem's own prices. A problem with no
file is a simulated county, in which the stops are open to choice.
"""

import argparse
import json
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import rounds
import runner
import services

BUDGET_SHARE = 0.8
Json = dict[str, Any]


def ask(job: str, problem: Path, seconds: float, *words: str, **options: Any) -> Json:
    flags = runner.flags({"model": "saa", "time_limit": seconds, **options})
    return dict(json.loads(runner.run(job, str(problem), "--json", "--quiet", *words, *flags)[0]))


def best_from_prices(problem: Path, budget: float, seconds: float) -> float:
    """The least cost of demand within the budget, among the plans at 20 prices on money."""
    content = json.loads(runner.check(problem))
    costs = content["costs"]
    found = [np.inf]
    with tempfile.TemporaryDirectory() as folder:
        for factor in np.geomspace(0.1, 3, 20).tolist():
            scaled = costs | {key: factor * costs[key] for key in ("access", "unmet")}
            priced = rounds.write(Path(folder) / "priced.json", content | {"costs": scaled})
            plan = ask("plan", priced, seconds)
            if plan["cash"]["per_horizon"] <= budget:
                found.append(plan["cost"]["demand"] / factor)
    return min(found)


def frontier_against_plans(problem: Path, budget: float, seconds: float) -> list[str]:
    """How far its points fall short, in people served and in the objective."""
    points = ask("sweep", problem, 3 * seconds, "--frontier", budget=budget)["points"]
    fewer, higher = [], []
    for point in points:
        if own := point["plan"]:
            alone = ask("plan", problem, seconds, goal="service", budget=point["values"][0])
            fewer.append(1 - own["service"]["served"] / (alone["service"]["served"] or 1))
            higher.append(own["objective"] / alone["objective"] - 1)
    return [f"{np.mean(each):.2%}, at worst {max(each):.2%}" for each in (fewer, higher)]


def measure(problem: Path, seconds: float) -> list[str]:
    free = ask("plan", problem, seconds)
    budget = round(BUDGET_SHARE * free["cash"]["per_horizon"])
    cost = ask("plan", problem, seconds, budget=budget)
    service = ask("plan", problem, seconds, budget=budget, goal="service")
    return [
        problem.stem,
        f"{budget:,}",
        f"{service['objective']:,.1f}",
        f"{best_from_prices(problem, budget, seconds / 4):,.1f}",
        *(f"{plan['gap']:.2%} in {plan['seconds']:.1f} s" for plan in (free, cost, service)),
        *frontier_against_plans(problem, budget, seconds),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", type=Path)
    parser.add_argument("--seconds", type=float, default=20, help="for one plan")
    arguments = parser.parse_args()
    header = ["problem", "budget", "objective", "from 20 prices", "gap: cost"]
    header += ["cost, in budget", "service", "frontier: fewer served", "higher objective"]
    with tempfile.TemporaryDirectory() as folder:
        problems = arguments.problems or [
            rounds.write(
                Path(folder) / "simulated-choose.json",
                services.simulate("choose", *services.SIMULATED[0]),
            )
        ]
        print(runner.table(header, [measure(problem, arguments.seconds) for problem in problems]))


if __name__ == "__main__":
    main()
