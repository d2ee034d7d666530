"""Team orienteering beside PyVRP, on the same rounded times and one thread each.

A problem has one sample and one window. Site 0 is the depot, and site j alone serves customer
j - 1, whose demand is the prize. A visit takes one period.
"""

import argparse
import json
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pyvrp
import rounds
import runner
from pyvrp.stop import MaxRuntime
from services_peer import Json

PLAN_SECONDS = 10
PROOF_SECONDS = 30
TICKS = 2000
SIMULATED = ((60, 2, 1.2), (100, 2, 2.5), (100, 4, 1.5))  # Places, routes, and length of a route.


def simulate(places: int, routes: int, length: float) -> Json:
    """In a unit square."""
    random = np.random.default_rng(places + routes)
    points = random.uniform(size=(places, 2))
    ticks = np.ceil(np.linalg.norm(points[:, None] - points, axis=2) * TICKS / length)
    return {
        "format": 1,
        "periods": [str(t + 1) for t in range(TICKS - 1)],
        "sites": [{"id": "0", "max_units": 0}, *({"id": str(j)} for j in range(1, places))],
        "customers": [{"id": str(j)} for j in range(1, places)],
        "distance": [{str(j): 0} for j in range(1, places)],
        "travel_periods": np.maximum(ticks - 1, 0).astype(int).tolist(),
        "fleet": {"max_units": routes, "capacity": 30, "unit_cost": 0},
        "costs": {"access": 0, "unmet": 1},
        "rules": {"depot": {"site": "0"}},
        "demand": {"window": TICKS - 1, "samples": [[random.integers(1, 31, places - 1).tolist()]]},
    }


def peer_prize(path: Path) -> float:
    problem = json.loads(path.read_text())
    prizes, periods = problem["demand"]["samples"][0][0], len(problem["periods"])
    model = pyvrp.Model()
    places = [model.add_location(0, 0) for _ in problem["sites"]]
    model.add_depot(places[0])
    model.add_vehicle_type(problem["fleet"]["max_units"], tw_late=periods)
    for place, site, prize in zip(places[1:], problem["sites"][1:], prizes, strict=True):
        hours = [int(name) - 1 for name in site.get("open", problem["periods"])]
        window = {"tw_early": hours[0], "tw_late": hours[-1]}
        # Any prize outweighs all the driving, which only breaks ties.
        worth = round(prize) * periods
        model.add_client(place, service_duration=1, prize=worth, required=False, **window)
    times = np.array(problem["travel_periods"])
    data = model.data().replace(distance_matrices=[times], duration_matrices=[times])
    best = pyvrp.solve(data, MaxRuntime(PLAN_SECONDS), display=False).best
    return best.prizes() / periods if best.is_feasible() else 0


def race(path: Path) -> list[str]:
    theirs = peer_prize(path)
    total = sum(json.loads(path.read_text())["demand"]["samples"][0][0])
    ours = total - runner.plan(path, model="saa", threads=1, time_limit=PLAN_SECONDS).objective
    proof = runner.plan(path, model="saa", threads=1, time_limit=PROOF_SECONDS)
    ceiling = total - proof.objective * (1 - proof.gap)
    best = max(theirs, ours, total - proof.objective)
    if ceiling < best - 1e-6:
        raise RuntimeError(f"the bound for {path} is beaten by a plan")
    row = [path.stem, f"{theirs:.0f}", f"{ours:.0f}", f"{ceiling:.1f}", f"{ceiling / best - 1:.1%}"]
    print(*row, sep=" | ", file=sys.stderr, flush=True)
    return row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", type=Path, help="in place of the simulated ones")
    problems = parser.parse_args().problems
    with tempfile.TemporaryDirectory() as name, ProcessPoolExecutor(2) as pool:
        problems = problems or [
            rounds.write(Path(name) / f"simulated-{shape[0]}-{shape[1]}.json", simulate(*shape))
            for shape in SIMULATED
        ]
        rows = list(pool.map(race, problems))
    print(runner.table(["problem", "PyVRP", "waystop", "no more than", "above the best"], rows))


if __name__ == "__main__":
    main()
