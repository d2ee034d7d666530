"""Times waystop beside HiGHS, one thread each, and writes one table."""

import argparse
import csv
import re
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import runner

LIMIT = 120.0
TIGHT = 1e-4
LOOSE = 1e-2


@dataclass(frozen=True)
class Result:
    """A gap that was not reached counts as the whole time limit."""

    to_loose: float
    to_tight: float
    last: runner.Run

    @staticmethod
    def of(runs: list[runner.Run]) -> "Result":
        def time_to(gap: float) -> float:
            return min([run.seconds for run in runs if run.gap <= gap] + [LIMIT])

        return Result(time_to(LOOSE), time_to(TIGHT), runs[-1])


@dataclass(frozen=True)
class Pair:
    name: str
    model: str
    ours: Result
    theirs: Result

    @property
    def ratio(self) -> float:
        return self.theirs.to_tight / self.ours.to_tight

    def cells(self) -> list[str]:
        both = (self.ours, self.theirs)
        return [
            self.name,
            self.model,
            " / ".join(f"{side.to_loose:.2f}" for side in both),
            " / ".join(f"{side.to_tight:.2f}" for side in both),
            " / ".join(runner.percent(side.last.gap) for side in both),
            " / ".join(f"{side.last.mebibytes:.0f}" for side in both),
            f"{self.ratio:.1f}",
        ]


def check_agreement(pair: Pair) -> None:
    for bounded, planned in ((pair.ours, pair.theirs), (pair.theirs, pair.ours)):
        run = bounded.last
        if run.gap < 1 and run.objective * (1 - run.gap) > planned.last.objective * (1 + 1e-7):
            raise RuntimeError(f"one solver's bound is above the other's plan: {pair}")


def race(problem: Path, model: str) -> Pair:
    ours = [
        runner.plan(problem, model=model, gap=gap, time_limit=LIMIT, threads=1)
        for gap in (LOOSE, TIGHT)
    ]
    with tempfile.TemporaryDirectory() as folder:
        theirs = runner.highs(runner.export(problem, Path(folder, "m.mps"), model=model), LIMIT)
    pair = Pair(problem.stem, model, Result.of(ours), Result.of(theirs))
    check_agreement(pair)
    print(*pair.cells(), sep=" | ", file=sys.stderr, flush=True)
    return pair


def report(pairs: list[Pair]) -> str:
    header = ["problem", "model", "s to 1%", "s to 1e-4", "final gap", "MiB", "ratio"]
    ratios = [pair.ratio for pair in pairs if not pair.name.startswith("large")]
    text = (
        "Each cell is waystop / HiGHS. The ratio is HiGHS's time to 1e-4 over waystop's.\n\n"
        + runner.table(header, [pair.cells() for pair in pairs])
    )
    if not ratios:
        return text
    return text + (
        f"\nOver the {len(ratios)} runs that are not large, the ratio has a geometric mean of "
        f"{statistics.geometric_mean(ratios):.1f}, and its least value is {min(ratios):.1f}.\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--match", default="", help="a pattern for the problems' names")
    parser.add_argument("--jobs", type=int, default=1, help="problems to run at once")
    parser.add_argument("--out", type=Path, default=runner.ROOT / "build" / "bench.md")
    arguments = parser.parse_args()
    with (runner.CASES / "optima.csv").open() as rows:
        cases = [(runner.CASES / row["file"], row["model"]) for row in csv.DictReader(rows)]
    cases = [case for case in cases if re.search(arguments.match, case[0].stem)]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        text = report(list(pool.map(lambda case: race(*case), cases)))
    arguments.out.write_text(text)
    print(text)


if __name__ == "__main__":
    main()
