"""Plans rounds beside HiGHS and PyVRP (rounds_peer.py). waystop prices the plans of both."""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import rounds_peer
import runner

PLAN_SECONDS = 30
PROOF_SECONDS = 60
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


def plan(
    problem: Path, limit: float
) -> tuple[rounds_peer.Json, list[tuple[float, int, float]], float]:
    """The result, the seconds, units and cost of each line of progress, and the peak MiB."""
    flags = runner.flags({"model": "saa", "threads": 2, "time_limit": limit})
    command = ["time", "-f", "%M", runner.WAYSTOP, "plan", str(problem), "--json", *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    lines = re.findall(r"^ *([\d.]+)s +(\d+) +([\d.]+)", done.stderr.replace(",", ""), re.M)
    progress = [(float(seconds), int(units), float(cost)) for seconds, units, cost in lines]
    return json.loads(done.stdout), progress, int(done.stderr.split()[-1]) / 1024


def race(problem: Path, folder: Path) -> tuple[float, list[str]]:
    """The share by which waystop's plan is cheaper, and the table's row."""
    start = time.perf_counter()
    theirs = peer_cost(problem, folder)
    seconds = time.perf_counter() - start
    result, progress, mebibytes = plan(problem, PROOF_SECONDS)
    if result["lower_bound"] > theirs * (1 + 1e-9):
        raise RuntimeError(f"the bound for {problem} is above the peer's plan")
    ours = min(cost for at, _, cost in progress if at <= PLAN_SECONDS)
    first = next(at for at, units, _ in progress if units > 0)
    saving = 1 - ours / theirs
    cells = [f"{theirs:.1f}", f"{seconds:.0f}", f"{ours:.1f}", f"{saving:.1%}", f"{first:.2f}"]
    row = [problem.stem, *cells, f"{result['gap']:.1%}", f"{mebibytes:.0f}"]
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
        savings, rows = zip(*(race(problem, folder) for problem in problems), strict=True)
    header = ["round", "peer", "its s", "at 30 s", "cheaper", "first plan, s", "gap at 60 s", "MiB"]
    print(runner.table(header, list(rows)))
    print(f"waystop's plans are {statistics.mean(savings):.1%} cheaper on average.")


if __name__ == "__main__":
    main()
