"""Writes simulated_visits.csv: twelve weeks of made-up clinic visits."""

import csv
import datetime
import math
import random
from pathlib import Path

FOLDER = Path(__file__).parent
FIRST_DAY = datetime.date(2025, 1, 6)
DAYS = 12 * 7


def usual_visits(population: int, weekday: int, market_day: int) -> float:
    """Cities have clinics of their own, so visits grow more slowly than population."""
    town = population >= 10_000
    weekend = (0.4 if town else 1.3) if weekday >= 5 else 1.0
    return 0.12 * math.sqrt(population) * weekend * (3.0 if weekday == market_day else 1.0)


def main() -> None:
    rng = random.Random(2010)
    with (FOLDER / "places.csv").open() as file:
        places = [(row["id"], int(row["population"])) for row in csv.DictReader(file)]
    market_day = {place: rng.randrange(7) if size < 10_000 else -1 for place, size in places}
    lines = ["place,time,count"]
    for day in (FIRST_DAY + datetime.timedelta(days) for days in range(DAYS)):
        weather = rng.lognormvariate(0, 0.15)
        for place, population in places:
            usual = usual_visits(population, day.weekday(), market_day[place])
            lines.append(f"{place},{day},{round(usual * weather * rng.lognormvariate(0, 0.3))}")
    (FOLDER / "simulated_visits.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
