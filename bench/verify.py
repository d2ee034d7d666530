"""Checks waystop against HiGHS on random problems of middle size.

HiGHS solves the exported model. waystop then solves the problem while it carries HiGHS's plan in
its debug mode, which fails at any step that would exclude that plan, and the optima must agree.
"""

import argparse
import json
import random
import tempfile
from pathlib import Path
from typing import Any

import highs_solver
import runner
from problems import Problem, Recipe, save, simulate

GAP = 1e-7


def random_case(seed: int) -> tuple[Problem, dict[str, Any]]:
    rng = random.Random(seed)
    problem = simulate(
        Recipe(
            places=rng.randint(6, 10),
            periods=rng.randint(3, 6),
            samples=rng.randint(2, 6),
            capacity=rng.choice([60, 100, 150]),
            free_distance=rng.choice([0, 25, 50, 150]),
            seed=seed,
        )
    )
    problem["fleet"]["unit_cost"] = rng.choice([50, 300, 1000])
    problem["sites"] = [dict(site) for site in problem["sites"]]
    if seed % 3 == 0:
        for site in rng.sample(problem["sites"], 3):
            site.update(fee=rng.randint(0, 60), max_units=rng.randint(0, 2))
    return problem, {"model": rng.choice(["saa", "mad"]), "cvar_weight": rng.choice([0, 0, 0.5, 1])}


def decompose(problem: Problem, values: dict[str, int]) -> Problem:
    """Follows the exported flow, as docs/export.md describes it, from the source to the sink."""
    sites, periods = len(problem["sites"]), len(problem["periods"])
    stride = 2 * sites + 1
    units = []
    for _ in range(values["fleet"]):
        stops: list[str | None] = [None] * periods
        node = 0
        while node < periods * stride:
            t, site = node // stride, node % stride - 1
            if values.get(f"n_{t}_{site}", 0) > 0:
                values[f"n_{t}_{site}"] -= 1
                stops[t] = problem["sites"][site]["id"]
                node += sites
            move = next(k for k, flow in values.items() if flow and k.startswith(f"move_{node}_"))
            values[move] -= 1
            node = int(move.split("_")[2])
        units.append({"stops": stops})
    return {"units": units}


def solve_with_highs(model: Path) -> tuple[float, dict[str, int]]:
    highs = highs_solver.load(str(model), GAP)
    highs.run()
    optimum = highs.getInfo().objective_function_value
    # With the counts fixed, what is left is a flow, and its vertices are whole.
    names = list(highs.getLp().col_names_)
    for column, value in enumerate(list(highs.getSolution().col_value)):
        if names[column].startswith(("n_", "fleet")):
            highs.changeColBounds(column, round(value), round(value))
    highs.clearSolver()
    highs.setOptionValue("solve_relaxation", True)
    highs.run()
    return optimum, dict(zip(names, map(round, highs.getSolution().col_value), strict=True))


def check(seed: int, folder: Path) -> None:
    problem, options = random_case(seed)
    path = save(problem, folder / "problem.json")
    model = runner.export(path, folder / ("model.lp" if seed % 2 else "model.mps"), **options)
    optimum, values = solve_with_highs(model)
    witness = folder / "plan.json"
    witness.write_text(json.dumps(decompose(problem, values)))
    run = runner.plan(path, gap=GAP, debug_plan=witness, **options)
    if run.gap > GAP or abs(run.objective - optimum) > 1e-6 * optimum:
        raise SystemExit(f"seed {seed}, {options}: HiGHS has {optimum}, and waystop {run}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--first-seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(arguments.first_seed, arguments.first_seed + arguments.count):
            check(seed, Path(folder))
    print(f"waystop and HiGHS agree on {arguments.count} problems")


if __name__ == "__main__":
    main()
