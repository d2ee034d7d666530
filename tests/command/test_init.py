import datetime as dt
import json
import re
import shutil
import subprocess
import tomllib

import openpyxl
import pytest
from projects import PLACES


def days(count, step=1, hour=""):
    return [f"{dt.date(2024, 1, 1) + dt.timedelta(step * day)}{hour}" for day in range(count)]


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
