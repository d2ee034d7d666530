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
DAYS = [(week, day) for week in range(1, 5) for day in ("Tuesday", "Wednesday", "Thursday")]
MORNING = ["09:30", "10:00", "10:30", "11:00", "11:30", "12:00", "12:30"]
AFTERNOON = ["13:00", "13:30", "14:00", "14:30", "15:00"]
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


def needs_a_period(one: tuple[float, float], other: tuple[float, float]) -> bool:
    """Whether a drive takes more than problem.toml's ten free minutes, with a little to spare."""
    return math.dist(one, other) > 6.5


def fill(times: Sequence[str], villages: Sequence[Village]) -> Iterable[tuple[str, str, str]]:
    """Shares half a day between one or two villages, as their visits once were."""
    if len(villages) == 1:
        yield villages[0].name, times[0], times[-1]
        return
    first, second = villages
    drive = needs_a_period(first.at, second.at)
    periods = len(times) - 1 - drive
    share = min(max(round(periods * first.then / (first.then + second.then)), 1), periods - 1)
    yield first.name, times[0], times[share]
    yield second.name, times[share + drive], times[-1]


def timetable(villages: Sequence[Village]) -> Iterable[list[object]]:
    """Each day takes a slice of the map. Every other one leaves out its smallest village."""
    for at, (week, day) in enumerate(DAYS):
        slice_ = sorted(villages[4 * at : 4 * at + 4], key=lambda village: village.then)[at % 2 :]
        inwards = sorted(slice_, key=lambda village: -math.hypot(*village.at))
        morning = MORNING[needs_a_period((0, 0), inwards[0].at) :]
        afternoon = AFTERNOON[: len(AFTERNOON) - needs_a_period((0, 0), inwards[-1].at)]
        for name, start, end in [*fill(morning, inwards[:2]), *fill(afternoon, inwards[2:])]:
            yield [name, week, day, start, end]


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
    write("timetable.csv", "stop week day from to", timetable(villages))
    visits = (
        [v.name, FIRST_DAY + datetime.timedelta(weeks=week), round(rng.gammavariate(v.now, 1))]
        for week in range(WEEKS)
        for v in villages
    )
    write("simulated_visits.csv", "place week visits", visits)


if __name__ == "__main__":
    main()
