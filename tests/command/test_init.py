import datetime as dt
import json
import random
import re
import shutil
import subprocess
import tomllib

import openpyxl
import pytest
from logs import HEADER, TREE_PLACES, TREES, as_csv, checked, day, initialised, samples_of, visits
from projects import PLACES


def days(count, step=1, hour=""):
    return [f"{dt.date(2024, 1, 1) + dt.timedelta(step * at)}{hour}" for at in range(count)]


def settings(waystop):
    return tomllib.loads((waystop.folder / "problem.toml").read_text())


def test_odd_headers_are_told_from_their_cells(waystop):
    book = openpyxl.Workbook()
    for row in [
        ("Our clinics",),
        ("Clinic", "Latitude", "Longitude"),
        ("Elm", 40, -75),
        ("Oak", 40.1, -75),
    ]:
        book.active.append(row)
    book.save(waystop.folder / 'the "list".xlsx')
    rows = [f"{at};{day};Elm;40\n{at};{day};oak;30\n" for at, day in enumerate(days(28))]
    waystop.save(
        "export.csv", "Ref;Seen on;Held at;Patients seen\n" + "".join(rows) + "9;2024-01-02;Ash;1"
    )
    assert '"Ash"' in waystop.run("init", ".").stderr
    assert settings(waystop)["demand_file"] == {
        "separator": ";",
        "covers": "day",
        "total_rows": "none",
        "time": "Seen on",
        "place": "Held at",
        "count": "Patients seen",
        "skip_unknown": True,
    }
    assert waystop.json("check", ".")["demand"]["samples"] == [[[40, 30]] * 7] * 4
    done = waystop.run("plan", ".", "--json")
    assert json.loads(done.stdout)["units"]
    assert "placeholders" in done.stderr
    assert "there already" in waystop.refusal("init", ".")


@pytest.mark.parametrize(
    ("dates", "horizon", "period", "samples"),
    [
        (days(21), "1w", "1d", 3),
        (days(5), "1d", "1d", 5),
        (days(5, hour=" 10:00"), "1d", "2h", 5),
        (days(24, 7), "4w", "1w", 6),
    ],
)
def test_the_calendar_suits_the_log(waystop, dates, horizon, period, samples):
    waystop.save("a.csv", "date,lat,lon\n" + "".join(f"{date},40,-75\n" for date in dates))
    waystop.run("init", ".")
    calendar = settings(waystop)["calendar"]
    assert (calendar["horizon"], calendar["period"]) == (horizon, period)
    assert len(waystop.json("check", ".")["demand"]["samples"]) == samples


def test_what_is_in_doubt_is_asked(waystop):
    assert "no table here has dates" in waystop.refusal("init", ".")
    waystop.save("places.csv", PLACES)
    for name in ("a.csv", "b.csv"):
        waystop.save(name, "place,date\n01,03/04/2024\n01,03/10/2024\n")
    assert "--demand" in waystop.refusal("init", ".")
    assert "date_order" in waystop.refusal("init", ".", "--demand", "b.csv")
    assert settings(waystop)["demand"] == "b.csv"


def test_the_guide_works_word_for_word(waystop):
    """Runs its shell blocks in order, and makes the edits that its TOML blocks show."""
    shutil.copytree(waystop.root / "examples", waystop.folder / "examples")
    (waystop.folder / "build").mkdir()
    (waystop.folder / "build/waystop").symlink_to(waystop.program)
    path = waystop.folder / "my-project/problem.toml"
    blocks = re.findall(
        r"```(sh|toml)\n(.*?)```", (waystop.root / "docs/guide.md").read_text(), re.S
    )
    for language, block in blocks:
        if language == "sh":
            subprocess.run(["sh", "-ec", block], cwd=waystop.folder, check=True)
            continue
        text = re.sub(r"placeholders = true.*\n", "", path.read_text())
        for line in filter(lambda line: "=" in line, block.splitlines()):
            text, changed = re.subn(rf"(?m)^(# )?{line.split()[0]} =.*", line, text)
            assert changed == 1, line
        path.write_text(text)
    plan = json.loads((waystop.folder / "my-project/results/plan.json").read_text())
    assert plan["status"] == "optimal"
    assert any(unit["stops"][5] == "slatington" for unit in plan["units"])


ROWS = visits()
RIGHT = samples_of(ROWS)


def with_running_total(start=0):
    totals = dict.fromkeys(TREES, start)
    for place, date, count in ROWS:
        totals[place] += count
        yield place, date, totals[place], count


@pytest.mark.parametrize("names", [("total_visits", "new_visits"), ("count", "Patients")])
@pytest.mark.parametrize("start", [0, 5000])
def test_a_running_total_is_not_the_count(waystop, names, start):
    rows = list(with_running_total(start))
    random.Random(1).shuffle(rows)
    assert initialised(waystop, [("place", "date", *names), *rows]) == (RIGHT, "")
    assert "never falls" in (waystop.folder / "problem.toml").read_text()


def test_a_running_total_alone_gives_its_rises(waystop):
    assert initialised(waystop, [HEADER, *(row[:3] for row in with_running_total())]) == (RIGHT, "")


@pytest.mark.parametrize("other", ["Booking date", "DOB", "Last updated"])
def test_the_date_of_the_visit_is_taken(waystop, other):
    rows = [(p, d - dt.timedelta(2), d) for p, d, count in ROWS for _ in range(count)]
    assert initialised(waystop, [("Site", other, "Appointment date"), *rows]) == (RIGHT, "")


@pytest.mark.parametrize(
    ("header", "row", "choice"),
    [
        (("place", "date", "Meals", "Households"), lambda p, d, n: (p, d, 3 * n, n), "Households"),
        (("place", "A", "B", "count"), lambda p, d, n: (p, d + dt.timedelta(3), d, n), "B"),
    ],
)
def test_a_choice_is_left_to_the_user(waystop, header, row, choice):
    waystop.save("places.csv", TREE_PLACES)
    waystop.save("log.csv", as_csv([header, *(row(*cells) for cells in ROWS)]))
    message = waystop.refusal("init", ".")
    assert all(f'"{name}"' in message for name in header if name not in HEADER)
    assert 'still "?"' in waystop.refusal("plan", ".")
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text().replace('"?"', f'"{choice}"'))
    assert checked(waystop)[0] == RIGHT
    assert "there already" in waystop.refusal("init", ".")


def test_the_id_is_the_column_that_matches_the_log(waystop):
    places = "Code,Zip,Halt,lat,lon\n4,7,Ash,52,-1\n5,7,Beech,52.1,-1\n6,8,Cedar,52,-0.8\n"
    assert initialised(waystop, [("Wo", "date", "Visits"), *ROWS], places) == (RIGHT, "")


def test_a_log_may_hold_its_own_places(waystop):
    rows = [(*row, f"POINT (-1 5{TREES.index(row[0])})") for row in ROWS]
    assert initialised(waystop, [("Area", "Day", "Tests", "Where"), *rows], None) == (RIGHT, "")


def test_a_few_odd_counts_do_not_stop_init(waystop):
    samples, warnings = initialised(waystop, [HEADER, *ROWS, ("Ash", day(3), -2)])
    assert samples == RIGHT
    assert "row 86" in warnings


def noisy_round(weeks, seed):
    """Two stops a day: one every week, and one of a round. Some are missed."""
    dice = random.Random(seed)
    rows = [
        (f"s{stop}", day(at), dice.randint(5, 15))
        for at in range(7 * 12)
        for stop in (at % 7, 7 + at % (7 * weeks))
        if at % 7 < 5 and (dice.random() > 0.05 or at in (0, 81))
    ]
    places = "id,lat,lon\n" + "".join(f"s{at},52,{at / 50}\n" for at in range(50))
    return [HEADER, *rows], places


@pytest.mark.parametrize("weeks", [1, 2, 3, 4, 6])
@pytest.mark.parametrize("seed", range(2))
def test_a_round_gets_its_horizon(waystop, weeks, seed):
    samples, warnings = initialised(waystop, *noisy_round(weeks, seed))
    assert settings(waystop)["calendar"]["horizon"] == f"{weeks}w"
    assert len(samples) == 12 // weeks
    assert "repeats every" not in warnings
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text().replace(f'horizon = "{weeks}w"', 'horizon = "1w"'))
    assert (f"repeats every {weeks} weeks" in checked(waystop)[1]) == (weeks > 1)


def test_a_published_table_goes_to_a_plan(waystop):
    table = waystop.root.parent / "shared/data/chicago_covid_zip/raw.csv"
    if not table.exists():
        pytest.skip("the real logs are not part of this repository")
    shutil.copy(table, waystop.folder)
    assert '"Tests - Weekly" or "Cases - Weekly"' in waystop.refusal("init", ".")
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text().replace('"?"', '"Tests - Weekly"'))
    assert len(waystop.json("check", ".")["sites"]) == 59
    assert waystop.json("plan", ".", "--model", "saa", "--gap", 0.5)["units"]
