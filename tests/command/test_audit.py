"""What came in is what was used plus what was dropped, and a large loss never passes unsaid."""

import re

import pytest
from logs import HEADER, TREE_PLACES, as_csv, day, initialised, tree_project, visits

ROWS = visits()
TOTAL = sum(count for _, _, count in ROWS)


def audit_of(waystop):
    """The log's lines in `check`, each as its rows and its visits."""
    table = waystop.run("check", ".").stdout.split("read, as the log")[1].split("\n\n")[0]
    lines = [
        re.match(r" *(.*?) +([\d,]+) +([\d,.]+)$", line) for line in f"read{table}".splitlines()
    ]
    return {line[1]: (int(line[2]), float(line[3].replace(",", ""))) for line in lines}


def test_each_row_and_visit_is_accounted_for(waystop):
    odd = [("Nowhere", day(3), 11), ("Ash", day(29), 13), ("Ash", "", 17), ("Total", "", TOTAL)]
    tree_project(waystop, [HEADER, *ROWS, *odd], "skip_unknown = true")
    audit = audit_of(waystop)
    assert audit.pop("read") == (len(ROWS) + 4, 2 * TOTAL + 41)
    assert audit.pop("used") == (len(ROWS), TOTAL)
    assert sorted(audit.values()) == [(1, 11), (1, 13), (1, 17), (1, TOTAL)]


@pytest.mark.parametrize(("share", "warns"), [(0.015, False), (0.03, True)])
def test_a_loss_warns_in_every_command(waystop, share, warns):
    tree_project(waystop, [HEADER, *ROWS, ("Ash", day(29), round(share * TOTAL))])
    for command in (["check"], ["plan", "--model=saa"], ["export", "--model=saa"]):
        assert ("of the visits are left out" in waystop.run(*command, ".").stderr) == warns


def test_a_new_project_stops_at_a_large_loss_until_a_setting_allows_it(waystop):
    waystop.save("places.csv", TREE_PLACES)
    waystop.save(
        "log.csv", as_csv([HEADER, *ROWS, *(("Nowhere", day(at), 30) for at in range(28))])
    )
    refusal = waystop.refusal("init", ".")
    assert '"Nowhere"' in refusal
    assert "most_lost = 0.35" in waystop.refusal("plan", ".")
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text().replace("most_lost = 0.2", "most_lost = 0.35"))
    assert audit_of(waystop)["used"] == (len(ROWS), TOTAL)


def test_a_log_that_grows_is_read_as_before(waystop):
    rows = [(place, f"{date:%d/%m/%Y}", count) for place, date, count in ROWS]
    samples, _ = initialised(waystop, [HEADER, *rows])
    more = [(*row, 1) for row in rows] + [("Ash", "01/02/2024", 5, 1)]
    waystop.save("log.csv", as_csv([("place", "date", "count", "Patients"), *more]))
    assert waystop.json("check", ".")["demand"]["samples"] == samples
    waystop.save("log.csv", as_csv([HEADER, *rows[:3], ("Ash", "01/13/2024", 5)]))
    assert "no date with the day first" in waystop.refusal("check", ".")
