"""Plans regular timetables beside PyVRP (services_peer.py). waystop prices the plans of both."""

import argparse
import json
import statistics
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import rounds
import runner
import services_peer

DAY = 96
KINDS = ("same", "mixed", "choose")
SIMULATED = ((120, 1, 40), (300, 3, 70))  # The stops, the vans and the county's width in km.


def simulate(kind: str, stops: int, vans: int, width: float) -> services_peer.Json:
    """Four weeks of five-minute periods. Under `same` only the routes are open, under `mixed` a
    fifth of the stops are fortnightly, and under `choose` stops and lengths are open too."""
    random = np.random.default_rng(stops)
    villages = random.uniform(0, width, (stops // 2, 2))
    points = villages[random.integers(len(villages), size=stops)] + random.normal(0, 1, (stops, 2))
    line = np.linalg.norm(points[:, None] - points, axis=2)
    stays = random.integers(2, 8, stops)
    periods = 20 * DAY
    places = [{"id": f"s{j}"} for j in range(stops)]
    fixed = [
        {"id": f"s{j}", "min_periods": 1, "min_stay": stay, "max_stay": stay}
        | {"every": periods // 2 if kind == "mixed" and j % 5 == 0 else periods}
        for j, stay in enumerate(stays.tolist())
    ]
    van = {"capacity": 1.5 if kind == "choose" else 100, "unit_cost": 0, "max_units": 1}
    depots = [f"s{j}" for j in line.sum(axis=1).argsort()[:: stops // 6][:vans]]
    rules = {"travel_limit": 1.5, "depot": {"site": depots[0], "every": DAY}}
    open_rules = {"every": periods, "min_stay": 2, "max_stay": 24} if kind == "choose" else {}
    km = (1.33 * line).round(2).tolist()
    samples = random.poisson(stays * random.lognormal(0, 0.6, stops), (12, 1, stops))
    return {
        "format": 1,
        "periods": [f"day {t // DAY + 1} slot {t % DAY + 1}" for t in range(periods)],
        "customers": places,
        "sites": places if kind == "choose" else fixed,
        "distance": km,
        "site_distance": km,
        "travel_periods": (np.ceil((1.9 + 1.5 * line) / 5) * (line > 0)).astype(int).tolist(),
        "fleet": {"types": [van | {"id": f"at {depot}", "depot": depot} for depot in depots]},
        "costs": {"access": 2, "unmet": 8, "per_km": 0.5, "per_shift": 200},
        "rules": rules | open_rules,
        "demand": {"window": periods, "samples": samples.tolist()},
    }


def peer_cost(problem: Path) -> float:
    costs: list[float] = []
    with tempfile.TemporaryDirectory() as folder:
        for plan in services_peer.plans(json.loads(problem.read_text()), rounds.PLAN_SECONDS):
            saved = rounds.write(Path(folder) / "plan.json", plan)
            output, _ = runner.run("evaluate", str(problem), str(saved), "--model=saa", "--json")
            costs.append(json.loads(output)["objective"])
    return min(costs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", type=Path, help="files whose names end in a kind")
    problems = parser.parse_args().problems
    with tempfile.TemporaryDirectory() as name:
        problems = problems or [
            rounds.write(Path(name) / f"simulated-{shape[0]}-{kind}.json", simulate(kind, *shape))
            for kind in KINDS
            for shape in SIMULATED
        ]
        with ProcessPoolExecutor(2) as pool:
            theirs = list(pool.map(peer_cost, problems))
        savings, rows = zip(*map(rounds.race, problems, theirs), strict=True)
    print(runner.table(rounds.HEADER, list(rows)))
    for kind in KINDS:
        if own := [s for s, row in zip(savings, rows, strict=True) if row[0].endswith(kind)]:
            print(f"{kind}: {statistics.mean(own):.2%} cheaper on average, {min(own):.2%} at least")


if __name__ == "__main__":
    main()
