"""Times small random problems with rules beside HiGHS, on one thread each, to a gap of 1e-4."""

import argparse
import itertools
import statistics
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import runner
import verify
from problems import save

GAP = 1e-4
LIMIT = 20
SECONDS_BEHIND = 1


def race(seed: int) -> tuple[float, float]:
    """The seconds of waystop and of HiGHS. A gap not reached counts as the limit."""
    problem, options = verify.random_case(seed)
    with tempfile.TemporaryDirectory() as name:
        path = save(problem, Path(name) / "problem.json")
        theirs = runner.highs(runner.export(path, Path(name) / "model.mps", **options), LIMIT)
        ours = runner.plan(path, threads=1, time_limit=LIMIT, **options)
    return ours.seconds, next((run.seconds for run in theirs if run.gap <= GAP), LIMIT)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--first-seed", type=int, default=1)
    arguments = parser.parse_args()
    with_rules = filter(verify.has_timetable_rules, itertools.count(arguments.first_seed))
    seeds = list(itertools.islice(with_rules, arguments.count))
    with ProcessPoolExecutor(2) as pool:
        times = list(pool.map(race, seeds))
    behind = [
        [str(seed), f"{ours:.1f}", f"{theirs:.1f}"]
        for seed, (ours, theirs) in zip(seeds, times, strict=True)
        if ours > theirs + SECONDS_BEHIND
    ]
    print(runner.table(["seed", "waystop, s", "HiGHS, s"], behind))
    ratio = statistics.geometric_mean(theirs / ours for ours, theirs in times)
    print(f"{len(behind)} of {len(seeds)} are over {SECONDS_BEHIND} s behind HiGHS.")
    print(f"HiGHS's time over waystop's has a geometric mean of {ratio:.1f}.")


if __name__ == "__main__":
    main()
