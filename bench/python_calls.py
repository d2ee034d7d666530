"""Times small jobs from Python, for each interpreter given. The first is the peer of the others.

Each must have a waystop installed. Runs alternate between them, and the median is shown.
"""

import argparse
import json
import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable

import runner

ROUNDS = 5


def jobs() -> dict[str, tuple[int, Callable[[], object]]]:
    """Each with the number of times to run it."""
    import numpy as np
    import waystop

    def problem(places: int, periods: int, samples: int) -> waystop.Problem:
        at = np.arange(places)
        return waystop.Problem.from_arrays(
            distance=50.0 * abs(at[:, None] - at),
            travel_periods=1 - np.eye(places),
            samples=np.random.default_rng(1).uniform(10, 50, (samples, periods, places)),
            fleet={"capacity": 100, "unit_cost": 300},
            costs={"access": 0.1, "unmet": 12},
        )

    tiny = problem(2, 2, 2)
    return {
        "arrays to an objective, 2 places": (
            30,
            lambda: waystop.plan(problem(2, 2, 2), model="saa").objective,
        ),
        "plan alone, 2 places": (30, lambda: waystop.plan(tiny, model="saa").objective),
        "evaluate, 2 places": (30, lambda: waystop.evaluate(tiny, [["0", "0"]]).objective),
        "from_arrays, a million cells": (1, lambda: problem(100, 100, 100)),
    }


def measure() -> dict[str, float]:
    return {
        name: statistics.median(timeit.repeat(job, number=1, repeat=count))
        for name, (count, job) in jobs().items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pythons", nargs="*")
    pythons = parser.parse_args().pythons
    if not pythons:
        return json.dump(measure(), sys.stdout)
    rounds = [
        [json.loads(subprocess.check_output([python, __file__])) for python in pythons]
        for _ in range(ROUNDS)
    ]
    rows = []
    for name in rounds[0][0]:
        times = [statistics.median(run[name] for run in runs) for runs in zip(*rounds, strict=True)]
        rows.append([name, *(f"{1e3 * time:.2f} ms ({time / times[0]:.3f})" for time in times)])
    print(runner.table(["job", *pythons], rows), end="")


if __name__ == "__main__":
    main()
