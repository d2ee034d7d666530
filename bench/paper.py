"""Makes the tables and pictures of docs/findings.md. A run that was stopped resumes."""

import argparse
import json
from collections.abc import Callable
from itertools import product
from pathlib import Path
from statistics import mean, median

import paper_pictures
import paper_study
import runner
from paper_relaxation import as_sample_average
from paper_runs import Solve, Solves

MODELS = {
    "saa": "--model=saa",
    "wasserstein": "--model=wasserstein --radius=7",
    "mad": "--model=mad",
}
AIDED = "--method=paper --strong-cuts --relaxed-phase --local-search"
WITHOUT = {
    "none": "",
    "symmetry breaking": " --no-order-units --no-order-sites",
    "period cuts": " --no-period-cuts",
    "lower bounds": " --no-lower-bounds",
}
SEEDS = range(1, 6)
AIDS_LIMIT = 300
OWN_LIMIT = 5
FRESH = {
    "lognormal": ["--simulate=lognormal"],
    "uniform": ["--simulate=uniform"],
    "stretched by 0.25": ["--simulate=uniform", "--stretch=0.25"],
    "stretched by 0.5": ["--simulate=uniform", "--stretch=0.5"],
}


def instance(number: int, seed: int = 1) -> str:
    return f"--instance={number} --seed={seed}"


def checked(solves: Solves, recipe: str, model: str, solve: Solve) -> Solve:
    """No bound of the paper's method may pass the cost of waystop's own plan."""
    known = solves.solve(recipe, f"{model} --gap=1e-3", 2).result["objective"]
    if solve.result["lower_bound"] > known * (1 + 1e-7):
        raise RuntimeError(f"a bound on {recipe} {model} is above {known}")
    return solve


def targets(solves: Solves) -> str:
    """With our three aids, to a gap of 1%."""

    def cell(recipe: str, model: str, engine: str, limit: float) -> str:
        solve = solves.solve(recipe, f"{model} {AIDED} --gap=0.01 --engine={engine}", limit)
        return str(checked(solves, recipe, model, solve))

    rows = []
    for number, limit in ((1, 120), (3, 600)):
        for name, model in MODELS.items():
            times = [cell(instance(number, seed), model, "highs", limit) for seed in SEEDS]
            others = ((model, "cbc"), (f"{model} --cvar-weight=1", "highs"))
            rest = [cell(instance(number), flags, engine, 30) for flags, engine in others]
            rows.append([str(number), f"`{name}`", ", ".join(times), *rest])
    return runner.table(["instance", "model", "HiGHS, seeds 1 to 5", "CBC", "CVaR"], rows)


def aids_table(cell: Callable[[str, str], str]) -> str:
    rows = []
    for aid, off in WITHOUT.items():
        in_loop = aid in ("period cuts", "lower bounds")  # saa has no loop to aid.
        cells = ["" if in_loop and name == "saa" else cell(name, off) for name in MODELS]
        rows.append([aid, *cells])
    return runner.table(["switched off", *(f"`{name}`" for name in MODELS)], rows)


def aids(solves: Solves) -> str:
    """Instance 1 as published, with eight units on offer, to a gap of 1%."""

    def cell(name: str, off: str) -> str:
        flags = f"{MODELS[name]} --method=paper --gap=0.01 --engine=highs{off}"
        solve = solves.solve(instance(1), flags, AIDS_LIMIT, max_units=8)
        result = checked(solves, instance(1), MODELS[name], solve).result
        return f"{solve}; {result['lower_bound']:,.0f}; {result['paper']['iterations']}"

    return "Time or gap; bound; iterations.\n\n" + aids_table(cell)


def small_aids(solves: Solves) -> str:
    """The same on four places and two periods, where the method finishes. CBC is quicker there."""

    def cell(name: str, off: str) -> str:
        flags = f"{MODELS[name]} --method=paper --gap=0.01 --engine=cbc{off}"
        recipe = "--places=4 --periods=2 --unit-cost=250"
        runs = [solves.solve(f"{recipe} --seed={seed}", flags, 10, max_units=8) for seed in SEEDS]
        more = "" if all(run.finished for run in runs) else "over "
        iterations = mean(run.result["paper"]["iterations"] for run in runs)
        return f"{more}{mean(run.cpu_seconds for run in runs):.2f} s; {iterations:.0f}"

    return "Mean time; iterations.\n\n" + aids_table(cell)


def solve_time(solves: Solves) -> str:
    """The ten sizes by waystop's own method, to a gap of 1%: seed 1 of each of eight settings."""
    settings = [
        f"--range={demand} --capacity={capacity} --samples={samples}"
        for demand, capacity, samples in product(("20-60", "50-100"), (60, 100), (10, 50))
    ]

    def cell(number: int, model: str) -> str:
        flags = f"{model} --gap=0.01"
        runs = [solves.solve(f"{instance(number)} {one}", flags, OWN_LIMIT) for one in settings]
        left = [run.result["gap"] for run in runs if not run.finished]
        stopped = f" ({len(left)}: {100 * max(left):.1f}%)" if left else ""
        return f"{median(run.cpu_seconds for run in runs):.2f}{stopped}"

    models = {f"`{name}`": flags for name, flags in MODELS.items()}
    models |= {f"{name}, CVaR": f"{flags} --cvar-weight=1" for name, flags in models.items()}
    rows = [[str(at), *(cell(at, model) for model in models.values())] for at in range(1, 11)]
    return "Median seconds (stopped: widest gap).\n\n" + runner.table(["instance", *models], rows)


def relaxed(solves: Solves, like: Solve, gap: float) -> Solve:
    problem = as_sample_average(json.loads(like.problem.read_text()))
    return solves.solve_made(
        f"relaxed {like.problem.name}", problem, f"--model=saa --gap={gap}", 60
    )


def check_closed_form(solves: Solves) -> None:
    flags = "--model=wasserstein --radius=0 --method=paper --mccormick --engine=cbc --gap=1e-6"
    for seed in SEEDS:
        recipe = f"--places=4 --periods=2 --samples=3 --unit-cost=400 --seed={seed}"
        loop = solves.solve(recipe, flags, 20)
        estimate = loop.result["paper"]["upper_estimate"]
        if abs(relaxed(solves, loop, 0).result["objective"] / estimate - 1) > 1e-5:
            raise RuntimeError(f"the closed form differs from --mccormick on {recipe}")


def realised(problem: Path, plan: Path, demand: list[str]) -> float:
    words = ("evaluate", str(problem), str(plan), "--model=saa", "--threads=1", "--json", "--quiet")
    return float(json.loads(runner.run(*words, *demand)[0])["score"]["mean"])


def relaxation(solves: Solves) -> str:
    """Instance 1: the plans of each model, and that of the relaxation, on fresh demand."""
    check_closed_form(solves)
    runs = {
        f"`{name}`": [solves.solve(instance(1, seed), model, 30) for seed in SEEDS]
        for name, model in MODELS.items()
    }
    plain = runs["`saa`"]
    runs["the relaxation"] = [relaxed(solves, one, 1e-4) for one in plain]
    rows = []
    for name, found in runs.items():
        units = ", ".join(str(len(one.result["units"])) for one in found)
        costs = [mean(one.result["objective"] for one in found)]
        for demand in FRESH.values():
            pairs = zip(plain, found, strict=True)
            costs.append(mean(realised(true.problem, one.plan, demand) for true, one in pairs))
        rows.append([name, units, *(f"{cost:,.0f}" for cost in costs)])
    return runner.table(["plan of", "units, by seed", "objective", *FRESH], rows)


def study(folder: Path, radius_replications: int) -> str:
    """The other experiments, by waystop's own method. It also draws the pictures in docs."""
    trials = paper_study.run(folder, radius_replications)
    paper_pictures.draw(trials, runner.ROOT / "docs")
    return paper_study.summary(trials)


def main() -> None:
    parts = (targets, aids, small_aids, solve_time, relaxation)
    solved = {part.__name__: part for part in parts}
    names = [*solved, "study"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", action="append", choices=names, help="default: all")
    parser.add_argument("--radius-replications", type=int, default=30, help="as in the paper")
    parser.add_argument("--out", type=Path, default=runner.ROOT / "build" / "paper")
    arguments = parser.parse_args()
    for name in arguments.part or names:
        print(f"## {name}\n\n{solved.get(name, study).__doc__}\n", flush=True)
        if name in solved:
            print(solved[name](Solves(arguments.out / "solves")))
        else:
            print(study(arguments.out / "study", arguments.radius_replications))


if __name__ == "__main__":
    main()
