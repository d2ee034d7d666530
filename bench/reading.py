"""Times the reading of simulated logs, beside a plain pass of Python's csv module."""

import csv
import datetime as dt
import random
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import runner

PLACES = 300
SETTINGS = """places = "places.csv"
demand = "log.csv"
calendar = { horizon = "1w", period = "1d" }
travel = { speed_kmh = 40 }
fleet = { capacity = 500, unit_cost = 2500 }
costs = { access = 1.5, unmet = 60 }
"""


def point(rng: random.Random) -> str:
    return f"{rng.uniform(40, 41):.5f},{rng.uniform(-76, -75):.5f}"


def place(rng: random.Random) -> str:
    return f"place-{rng.randrange(PLACES)}"


def place_with_counts(rng: random.Random) -> str:
    service = rng.choice(["Flu", "Blood pressure", "Advice", "Total health"])
    return f"{place(rng)},{service},,van {rng.randrange(9)},{rng.randrange(1, 40)}"


KINDS: dict[str, tuple[str, Callable[[random.Random], str], str]] = {
    "ids, ISO times": ("place", place, "%Y-%m-%d %H:%M:%S"),
    "ids, US times": ("place", place, "%m/%d/%Y %I:%M %p"),
    "ids, counts, other columns": ("place,service,note,van,count", place_with_counts, "%Y-%m-%d"),
    "coordinates": ("lat,lon", point, "%Y-%m-%d %H:%M:%S"),
}


def write_project(folder: Path, kind: str, rows: int) -> None:
    rng = random.Random(1)
    header, where, style = KINDS[kind]
    (folder / "problem.toml").write_text(SETTINGS)
    places = "".join(f"place-{at},{point(rng)}\n" for at in range(PLACES))
    (folder / "places.csv").write_text("id,lat,lon\n" + places)
    start = dt.datetime(2024, 1, 1)
    times = [f"{start + dt.timedelta(minutes=at):{style}}" for at in range(0, 364 * 1440, 7)]
    with (folder / "log.csv").open("w") as log:
        log.write(f"{header},time\n")
        log.writelines(f"{where(rng)},{rng.choice(times)}\n" for _ in range(rows))


def measure(kind: str, rows: int) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        write_project(Path(folder), kind, rows)
        started = time.perf_counter()
        _, mebibytes = runner.run("check", folder)
        middle = time.perf_counter()
        with Path(folder, "log.csv").open(newline="") as log:
            for _ in csv.reader(log):
                pass
        ours, peer = middle - started, time.perf_counter() - middle
    return [kind, f"{rows:,}", f"{ours:.2f}", f"{mebibytes:.0f}", f"{ours / peer:.1f}"]


def main() -> None:
    rows = [measure(kind, count) for kind in KINDS for count in (500_000, 5_000_000)]
    print(runner.table(["log", "rows", "seconds", "MiB", "time / Python's"], rows), end="")


if __name__ == "__main__":
    main()
