"""How the plan and the gap improve with time on large problems, beside an earlier build."""

import argparse
import json
import tempfile
from pathlib import Path

import rounds
import runner
from problems import Recipe, mean_total_demand, save, simulate

EARLY_SECONDS = 5
# Of a sample's total demand.
RADIUS_SHARE = 0.05


def simulated(folder: Path) -> list[Path]:
    week = simulate(Recipe(places=700, periods=42, capacity=600))
    week["fleet"]["unit_cost"] *= 4
    return [
        save(rounds.simulate(2000, 20, 70), folder / "round-2000.json"),
        save(week, folder / "week-700.json"),
        save(week | {"rules": {"min_stay": 2}}, folder / "week-700-stay.json"),
    ]


def cells(search: runner.Search) -> list[str]:
    cost = search.last["objective"]
    return [
        f"{search.first_plan_seconds:.1f}",
        f"{search.cost_after(EARLY_SECONDS) / cost - 1:.1%}",
        f"{cost:.1f}",
        f"{search.last['gap']:.1%}",
        f"{search.mebibytes:.0f}",
    ]


def speed_up(together: runner.Search, alone: runner.Search) -> float:
    """The searches are the same, so this compares their times at the last point of both."""
    times = {(at["objective"], at["lower_bound"]): at["seconds"] for at in together.history}
    shared = [at for at in alone.history if (at["objective"], at["lower_bound"]) in times][-1]
    return shared["seconds"] / times[shared["objective"], shared["lower_bound"]]


def race(problem: Path, arguments: argparse.Namespace) -> list[str]:
    options = {"model": arguments.model, "threads": 2, "time_limit": arguments.limit}
    if arguments.model == "wasserstein":
        options["radius"] = RADIUS_SHARE * mean_total_demand(json.loads(problem.read_text()))
    commands = [runner.WAYSTOP, *filter(None, [arguments.earlier])]
    runs = [runner.follow(problem, command, **options) for command in commands]
    row = [problem.stem, *map(" / ".join, zip(*map(cells, runs), strict=True))]
    if not arguments.threads:
        return [*row, ""]
    alone = runner.follow(problem, runner.WAYSTOP, **options | {"threads": 1})
    return [*row, f"{speed_up(runs[0], alone):.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Cells are today's / the earlier.")
    parser.add_argument("problems", nargs="*", type=Path, help="in place of the simulated ones")
    parser.add_argument("--earlier", help="the earlier build's command")
    parser.add_argument("--model", default="saa")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run")
    parser.add_argument("--threads", action="store_true", help="also run on one thread")
    arguments = parser.parse_args()
    header = ["problem", "first plan, s", "dearer at 5 s", "cost", "gap", "MiB", "2 threads over 1"]
    print(runner.table(header, []), end="")
    with tempfile.TemporaryDirectory() as folder:
        for problem in arguments.problems or simulated(Path(folder)):
            print(f"| {' | '.join(race(problem, arguments))} |", flush=True)


if __name__ == "__main__":
    main()
