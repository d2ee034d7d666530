"""Checks waystop against HiGHS on random problems of middle size.

HiGHS solves the exported model. waystop then solves the problem while it carries HiGHS's plan in
its debug mode, which fails at any step that would exclude that plan, and the optima must agree.
"""

import argparse
import json
import random
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import highs_solver
import runner
from problems import Problem, Recipe, save, simulate, vary

GAP = 1e-7
NO_PLAN = 3  # The exit code.


def has_timetable_rules(seed: int) -> bool:
    return seed % 10 == 4 or seed % 5 < 2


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
    options = {"model": rng.choice(["saa", "mad"]), "cvar_weight": rng.choice([0, 0, 0.5, 1])}
    if seed % 10 == 4:
        add_visit_rules(rng, problem)
    elif has_timetable_rules(seed):
        add_timetable_rules(rng, problem)
    else:
        vary(problem, rng)
    return problem, options


def add_timetable_rules(rng: random.Random, problem: Problem) -> None:
    """Each by chance. There is always a plan."""
    sites, periods = problem["sites"], problem["periods"]
    kinds = ["window", "types", "min_stay", "visits", "cover", "changes"]
    chosen = {rng.choice(kinds), *(kind for kind in kinds if rng.random() < 0.25)}
    rules = problem.setdefault("rules", {})
    for site in sites:
        if site.get("max_units") == 0:
            site["max_units"] = 1
    if "window" in chosen and len(periods) == 4:  # Longer ones can take either solver minutes.
        demand = problem["demand"]
        problem["demand"] = {"window": 2, "samples": [sample[::2] for sample in demand["samples"]]}
    if "types" in chosen:
        van = {key: problem["fleet"].pop(key) for key in ("capacity", "unit_cost")}
        truck = {"capacity": 2 * van["capacity"], "unit_cost": 1.7 * van["unit_cost"]}
        problem["fleet"]["types"] = [{"id": "van", **van}, {"id": "truck", "max_units": 2, **truck}]
        rng.choice(sites)["types"] = ["van"]
    if "min_stay" in chosen:
        rules["min_stay"] = rng.randint(2, 3)
    if "visits" in chosen:
        sites[0]["min_periods"], sites[1]["max_periods"] = 2, 3
    if "cover" in chosen:
        rules["cover"] = {"within": rng.choice([15, 30]), "periods": rng.randint(1, 2)}
    if "changes" in chosen:
        stops = [{"site": site["id"], "period": t} for site in sites[2:4] for t in periods]
        rules.update(current=stops, max_changes=rng.randint(1, len(periods)))


def add_visit_rules(rng: random.Random, problem: Problem) -> None:
    """Regular stops, shifts that cost money, and by chance the rest. There is always a plan."""
    sites, periods = problem["sites"], problem["periods"]
    repeats = [r for r in range(2, len(periods) + 1) if len(periods) % r == 0]
    depot = {"site": sites[0]["id"], "every": rng.randint(2, 3)}
    rules = problem["rules"] = {
        "every": rng.sample(repeats, rng.randint(1, len(repeats))),
        "depot": depot,
    }
    problem["costs"]["per_shift"] = rng.choice([20, 200])
    problem["fleet"]["max_units"] = 2
    if rng.random() < 0.5:
        rules["max_stay"] = 2
    if rng.random() < 0.5:
        van = {key: problem["fleet"].pop(key) for key in ("capacity", "unit_cost")}
        own = {"depot": sites[1]["id"], "open": periods[1:]}
        problem["fleet"]["types"] = [{"id": "a", **van}, {"id": "b", **van, **own}]
    if rng.random() < 0.5:
        current = [{"site": site["id"], "period": rng.choice(periods)} for site in sites[:3]]
        rules.update(current=current, moves={"cost": rng.choice([50, 500])})


def add_money(rng: random.Random, problem: Problem) -> None:
    """A budget for a few units, and by chance the rest. There may then be no plan."""
    fleet = problem["fleet"]
    unit = fleet.get("types", [fleet])[0]["unit_cost"] + problem["costs"].get("per_shift", 0)
    rules = problem.setdefault("rules", {})
    rules["budget"] = round(rng.uniform(1.1, 4) * unit)
    problem["goal"] = rng.choice(["cost", "service", "service"])
    if rng.random() < 0.4:
        rng.choice(problem["sites"])["fixed_capacity"] = rng.choice([30, 120])
    if rng.random() < 0.3:
        rules["reach"] = {"within": rng.choice([30, 60]), "uptake": [1, rng.uniform(0.3, 1)]}
    if rng.random() < 0.2:
        problem["fairness"] = rng.choice([0.25, 1])


def follow_unit(problem: Problem, values: dict[str, int], suffix: str) -> list[str | None]:
    """Takes one route out of the exported flow, as docs/export.md describes it."""
    sites, periods = len(problem["sites"]), len(problem["periods"])
    stay = problem.get("rules", {}).get("min_stay", 1)
    stride = 2 * sites + 1
    stops: list[str | None] = [None] * periods
    node = 0
    while node < periods * stride:
        t, place = divmod(node, stride)
        site, arriving = (place - 1) % sites, place <= sites
        first, end = (t, t + stay) if arriving else (t + 1, t + 2)
        kind = "remain" if not arriving else "arrive" if stay > 1 else "n"
        arc = f"{kind}_{first}_{site}{suffix}"
        for until in range(t + 1, periods + 1) if arriving else ():
            if values.get(whole := f"arrive_{t}_{site}_until_{until}{suffix}", 0) > 0:
                arc, end = whole, until
        if place > 0 and values.get(arc, 0) > 0:
            stops[first:end] = [problem["sites"][site]["id"]] * (end - first)
            node = (end - 1) * stride + 1 + sites + site
        else:
            moves = (name for name, flow in values.items() if flow and name.endswith(suffix))
            arc = next(name for name in moves if name.startswith(f"move_{node}_"))
            node = int(arc.split("_")[2])
        values[arc] -= 1
    return stops


def decompose(problem: Problem, values: dict[str, int]) -> Problem:
    types = problem["fleet"].get("types", [])
    flows = {f"_{at}": {"type": kind["id"]} for at, kind in enumerate(types)} or {"": {}}
    units = [
        {**kind, "stops": follow_unit(problem, values, suffix)}
        for suffix, kind in flows.items()
        for _ in range(values[f"fleet{suffix}"])
    ]
    return {"units": units}


def solve_with_highs(model: Path, routes: Path) -> tuple[float, dict[str, int]] | None:
    """`routes` is the model without a budget, and with money in its objective."""
    highs = highs_solver.load(str(model), GAP)
    highs.run()
    if "Infeasible" in str(highs.getModelStatus()):
        return None
    optimum = highs.getInfo().objective_function_value
    found = dict(zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True))
    # With the counts fixed, what is left is a flow, and its vertices are whole.
    highs = highs_solver.load(str(routes), GAP)
    names = list(highs.getLp().col_names_)
    for column, name in enumerate(names):
        if name.startswith(("n_", "fleet", "arrive", "remain")):
            count = round(found.get(name, 0))
            highs.changeColBounds(column, count, count)
    highs.setOptionValue("solve_relaxation", True)
    highs.run()
    return optimum, dict(zip(names, map(round, highs.getSolution().col_value), strict=True))


def check(seed: int, with_money: bool, folder: Path) -> None:
    problem, options = random_case(seed)
    suffix = ".lp" if seed % 2 else ".mps"
    if with_money:
        add_money(random.Random(-seed), problem)
    rules = {key: value for key, value in problem.get("rules", {}).items() if key != "budget"}
    path = save(problem | {"rules": rules, "goal": "cost"}, folder / "problem.json")
    model = routes = runner.export(path, folder / f"routes{suffix}", **options)
    try:
        if with_money:
            model = runner.export(save(problem, path), folder / f"model{suffix}", **options)
    except RuntimeError as error:
        if "budget" not in str(error):  # It cannot pay for the units that the rules need.
            raise
        return expect_no_plan(seed, path, options)
    solved = solve_with_highs(model, routes)
    if solved is None:
        return expect_no_plan(seed, path, options)
    optimum, values = solved
    witness = folder / "plan.json"
    witness.write_text(json.dumps(decompose(problem, values)))
    run = runner.plan(path, gap=GAP, time_limit=600, debug_plan=witness, **options)
    if run.gap > GAP or abs(run.objective - optimum) > 1e-6 * (1 + optimum):
        raise SystemExit(f"seed {seed}, {options}: HiGHS has {optimum}, and waystop {run}")


def expect_no_plan(seed: int, path: Path, options: dict[str, Any]) -> None:
    words = [runner.WAYSTOP, "plan", str(path), *runner.flags(options)]
    if (code := subprocess.run(words, capture_output=True).returncode) != NO_PLAN:
        raise SystemExit(f"seed {seed}: HiGHS finds no plan, and waystop ends with {code}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=300, help="and a third more with budgets")
    parser.add_argument("--first-seed", type=int, default=1)
    arguments = parser.parse_args()
    counts = {False: arguments.count, True: arguments.count // 3}
    with tempfile.TemporaryDirectory() as folder:
        for with_money, count in counts.items():
            for seed in range(arguments.first_seed, arguments.first_seed + count):
                check(seed, with_money, Path(folder))
    print(f"waystop and HiGHS agree on {sum(counts.values())} problems")


if __name__ == "__main__":
    main()
