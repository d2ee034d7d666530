"""Plans rounds beside HiGHS and PyVRP (rounds_peer.py). waystop prices the plans of both."""

import argparse
import json
import statistics
import sys
import tempfile
from pathlib import Path

import numpy as np
import rounds_peer
import runner

PLAN_SECONDS = 30
PROOF_SECONDS = 60
HEADER = ["problem", "peer", "at 30 s", "cheaper", "first plan, s", "gap at 60 s", "MiB"]
DAY = 14
# The stops, the days of the round and the width of the county in km.
SIMULATED = ((50, 10, 20), (80, 10, 30), (130, 20, 60), (220, 15, 70))


def simulate(stops: int, days: int, width: float) -> rounds_peer.Json:
    """Villages of about two stops each, half-hour periods, and 12 samples of one window."""
    random = np.random.default_rng(stops)
    villages = random.uniform(0, width, (stops // 2, 2))
    points = villages[random.integers(len(villages), size=stops)] + random.normal(0, 1, (stops, 2))
    distance = (1.3 * np.linalg.norm(points[:, None] - points, axis=2)).round(2)
    places = [{"id": f"s{j}"} for j in range(stops)]
    samples = random.poisson(random.lognormal(2.2, 0.5, stops), (12, 1, stops))
    return {
        "format": 1,
        "periods": [f"day {t // DAY + 1} slot {t % DAY + 1}" for t in range(days * DAY)],
        "customers": places,
        "sites": places,
        "distance": distance.tolist(),
        "site_distance": distance.tolist(),
        "travel_periods": np.ceil(distance / 20 - 1 / 3).astype(int).tolist(),
        "fleet": {"capacity": 12, "unit_cost": 80 * days},
        "costs": {"access": 4, "unmet": 12, "moving": 0, "per_km": 0.8},
        "rules": {
            "travel_limit": 2,
            "depot": {"site": f"s{distance.sum(axis=1).argmin()}", "every": DAY},
        },
        "demand": {"window": days * DAY, "samples": samples.tolist()},
    }


def write(path: Path, content: rounds_peer.Json) -> Path:
    path.write_text(json.dumps(content))
    return path


def peer_cost(problem: Path, folder: Path) -> float:
    costs: list[float] = []
    for plan in rounds_peer.plans(json.loads(problem.read_text())):
        saved = write(folder / "plan.json", plan)
        output, _ = runner.run("evaluate", str(problem), str(saved), "--model=saa", "--json")
        costs.append(json.loads(output)["objective"])
    return min(costs)


def race(problem: Path, theirs: float) -> tuple[float, list[str]]:
    """The share by which waystop's plan is cheaper than the peer's, and a row under HEADER."""
    search = runner.follow(problem, model="saa", threads=2, time_limit=PROOF_SECONDS)
    if search.last["lower_bound"] > theirs * (1 + 1e-9):
        raise RuntimeError(f"the bound for {problem} is above the peer's plan")
    ours = search.cost_after(PLAN_SECONDS)
    saving = 1 - ours / theirs
    cells = [f"{theirs:.1f}", f"{ours:.1f}", f"{saving:.2%}", f"{search.first_plan_seconds:.2f}"]
    row = [problem.stem, *cells, f"{search.last['gap']:.1%}", f"{search.mebibytes:.0f}"]
    print(*row, sep=" | ", file=sys.stderr, flush=True)
    return saving, row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", type=Path, help="in place of the simulated rounds")
    problems = parser.parse_args().problems
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        problems = problems or [
            write(folder / f"simulated-{shape[0]}.json", simulate(*shape)) for shape in SIMULATED
        ]
        races = (race(problem, peer_cost(problem, folder)) for problem in problems)
        savings, rows = zip(*races, strict=True)
    print(runner.table(HEADER, list(rows)))
    print(f"waystop's plans are {statistics.mean(savings):.1%} cheaper on average.")


if __name__ == "__main__":
    main()
