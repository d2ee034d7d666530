"""Problems for benchmarks and checks: simulated after the paper's recipe, or converted."""

import json
import math
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Problem = dict[str, Any]


@dataclass(frozen=True)
class Recipe:
    places: int
    periods: int
    samples: int = 10
    capacity: int = 100
    low: int = 20
    high: int = 60
    free_distance: float = 25
    """A move this short loses no period. Each further 25 loses one."""
    seed: int = 1


def draw_demand(rng: random.Random, recipe: Recipe, mean: float) -> int:
    """Lognormal with a standard deviation of half the mean, clipped to the range."""
    variance = math.log(1.25)
    value = rng.lognormvariate(math.log(mean) - variance / 2, math.sqrt(variance))
    return min(recipe.high, max(recipe.low, round(value)))


def simulate(recipe: Recipe) -> Problem:
    """Recipes that differ only in periods or samples share their places and prices."""
    rng = random.Random(recipe.seed)
    points = [(rng.uniform(0, 100), rng.uniform(0, 100)) for _ in range(recipe.places)]
    fleet = {"capacity": recipe.capacity, "unit_cost": rng.randint(1000, 1500)}
    costs = {"access": rng.uniform(0.1, 0.15), "unmet": rng.uniform(10, 15), "moving": 0.1}
    means = [[rng.uniform(recipe.low, recipe.high) for _ in points] for _ in range(recipe.periods)]
    distance = [[round(math.dist(a, b), 1) for b in points] for a in points]
    places = [{"id": str(at), "x": x, "y": y} for at, (x, y) in enumerate(points)]
    return {
        "format": 1,
        "periods": [str(t + 1) for t in range(recipe.periods)],
        "customers": places,
        "sites": places,
        "distance": distance,
        "travel_periods": [
            [math.ceil(max(0, d - recipe.free_distance) / 25) for d in row] for row in distance
        ],
        "fleet": fleet,
        "costs": costs,
        "demand": {
            "samples": [
                [[draw_demand(rng, recipe, mean) for mean in period] for period in means]
                for _ in range(recipe.samples)
            ],
            "low": [[recipe.low] * recipe.places] * recipe.periods,
            "high": [[recipe.high] * recipe.places] * recipe.periods,
        },
    }


def vary(problem: Problem, rng: random.Random) -> None:
    """Gives it, by chance, dozens of units, free ones, sparse demand or a depot."""
    fleet, kind = problem["fleet"], rng.randrange(8)
    if kind == 0:
        fleet.update(capacity=rng.randint(8, 15), unit_cost=rng.choice([20, 100]))
        problem["costs"]["access"] /= rng.choice([1, 1000])
    elif kind == 1:
        fleet.update(unit_cost=0, max_units=rng.randint(3, 30))
    elif kind == 2:
        samples = problem["demand"]["samples"]
        visits = [[[rng.choice([0, 0, 0, 1, 2]) for _ in row] for row in each] for each in samples]
        problem["demand"] = {"samples": visits}
        fleet.update(capacity=rng.randint(1, 4), unit_cost=rng.choice([5, 15]))
    if kind in (2, 3) and rng.random() < 0.6:
        problem.setdefault("rules", {})["depot"] = {"site": "0", "every": rng.randint(2, 4)}


def from_orlib(text: str) -> Problem:
    """A capacitated warehouse problem of the OR-Library: a unit is a warehouse, for one period."""
    numbers = map(float, text.split())
    sites, customers = int(next(numbers)), int(next(numbers))
    warehouses = [(next(numbers), next(numbers)) for _ in range(sites)]
    rows = [[next(numbers) for _ in range(sites + 1)] for _ in range(customers)]
    (capacity,) = {capacity for capacity, _ in warehouses}
    return {
        "periods": ["1"],
        "customers": [{"id": str(at)} for at in range(customers)],
        "sites": [
            {"id": str(at), "fee": fee, "max_units": 1} for at, (_, fee) in enumerate(warehouses)
        ],
        "distance": [[cost / demand for cost in costs] for demand, *costs in rows],
        "travel_periods": [[0] * sites] * sites,
        "fleet": {"capacity": capacity, "unit_cost": 0},
        "costs": {"access": 1, "unmet": 1e5},
        "demand": {"samples": [[[row[0] for row in rows]]]},
    }


def save(problem: Problem, path: Path) -> Path:
    path.write_text(json.dumps(problem))
    return path


def mean_total_demand(problem: Problem) -> float:
    samples = problem["demand"]["samples"]
    return float(sum(sum(map(sum, sample)) for sample in samples)) / len(samples)
