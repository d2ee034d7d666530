"""Writes the example's tables: invented villages, a timetable that has aged, and made-up visits."""

import csv
import datetime
import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).parent
FIRST_DAY = datetime.date(2025, 1, 6)
WEEKS = 48
# Each route's van, its weeks between visits, and its first week and day.
ROUTES = [
    *(("Otter", 4, week, "Thursday") for week in (1, 2, 3, 4)),
    *(("Robin", 2, week, day) for week in (1, 2) for day in ("Tuesday", "Wednesday")),
]
STEP = 10  # minutes, as all times are
OPENS, BREAK, AFTERNOON = 9 * 60, 12 * 60 + 30, 13 * 60
DEPOT = (52.4, -3.0)
STEMS = ["Alder", "Bram", "Crow", "Dun", "Elver", "Fern", "Gorse", "Hazel"]
ENDINGS = ["combe", "ford", "hope", "mere", "bury", "wick"]


@dataclass(frozen=True)
class Village:
    name: str
    at: tuple[float, float]  # km east and north of the depot
    then: float  # visits in a week when the timetable was drawn up
    now: float


def invent_villages(rng: random.Random) -> list[Village]:
    names = [stem + ending for stem in STEMS for ending in ENDINGS]
    rng.shuffle(names)
    villages = []
    for at, name in enumerate(names):
        bearing = 2 * math.pi * (at + rng.random()) / len(names)
        km = rng.uniform(3, 13)
        then = rng.lognormvariate(0.7, 0.5)
        now = min(then * rng.lognormvariate(0, 0.7), 12)
        villages.append(Village(name, (km * math.cos(bearing), km * math.sin(bearing)), then, now))
    return villages


def drive(one: tuple[float, float], other: tuple[float, float]) -> int:
    """As problem.toml has it, with a little to spare."""
    return STEP * math.ceil((2 + 1.3 * math.dist(one, other) * 60 / 45) / STEP)


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def timetable(villages: Sequence[Village]) -> Iterable[list[object]]:
    """Each route takes a slice of the map. Every other one leaves out its smallest village."""
    for at, (van, weeks, week, day) in enumerate(ROUTES):
        slice_ = villages[6 * at : 6 * at + 6]
        left_out = min(slice_, key=lambda village: village.then) if at % 2 else None
        here, time = (0.0, 0.0), OPENS
        for village in sorted(slice_, key=lambda village: -math.hypot(*village.at)):
            if village == left_out:
                continue
            stay = STEP * min(max(round(village.then * weeks / 2.5), 2), 5)
            start = time + drive(here, village.at)
            if time < AFTERNOON and start + stay > BREAK:
                start = AFTERNOON + max(0, start - BREAK)
            here, time = village.at, start + stay
            yield [van, village.name, week, day, clock(start), clock(time), f"every {weeks} weeks"]


def write(name: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    with (FOLDER / name).open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def main() -> None:
    rng = random.Random(4)
    villages = invent_villages(rng)
    places = [
        [
            v.name,
            f"{DEPOT[0] + v.at[1] / 111.2:.4f}",
            f"{DEPOT[1] + v.at[0] / 67.8:.4f}",
            "both",
            "",
        ]
        for v in sorted(villages, key=lambda village: village.name)
    ]
    write("places.csv", "id lat lon role max_units", [["Depot", *DEPOT, "site", 0], *places])
    write("timetable.csv", "van stop week day from to frequency", timetable(villages))
    visits = (
        [v.name, FIRST_DAY + datetime.timedelta(weeks=week), round(rng.gammavariate(v.now, 1))]
        for week in range(WEEKS)
        for v in villages
    )
    write("simulated_visits.csv", "place week visits", visits)


if __name__ == "__main__":
    main()
