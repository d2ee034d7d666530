"""Rows that are not what they seem: totals, repeats, odd counts and odd dates."""

import datetime as dt
import itertools
import random

import pytest
from logs import HEADER, TREE_PLACES, TREES, day, read_log, samples_of, tree_project, visits

ROWS = visits()
RIGHT = samples_of(ROWS)
BY_SERVICE = ("place", "date", "service", "count")


def split(rows, label=None, first=False):
    dice = random.Random(2)
    for place, date, count in rows:
        flu = dice.randint(1, count - 1)
        parts = [(place, date, "Flu", flu), (place, date, "Covid", count - flu)]
        total = [] if label is None else [(place, date, label, count)]
        yield from total + parts if first else parts + total


def one_by_one(rows):
    return [(place, date) for place, date, count in rows for _ in range(count)]


@pytest.mark.parametrize(
    "label", ["Total", "SUB-TOTAL:", "Gesamt", "Итого", "All services", "Day total", "", "Kokku"]
)
@pytest.mark.parametrize("first", [False, True])
def test_totals_among_the_rows(waystop, label, first):
    assert read_log(waystop, [BY_SERVICE, *split(ROWS, label, first)])[0] == RIGHT


@pytest.mark.parametrize("label", ["Total", "All", ""])
def test_totals_in_any_order(waystop, label):
    rows = list(split(ROWS, label))
    random.Random(1).shuffle(rows)
    samples, warnings = read_log(waystop, [BY_SERVICE, *rows])
    assert samples == RIGHT
    assert "left out 84 rows that seem to be totals" in warnings
    assert read_log(waystop, [BY_SERVICE, *rows], 'totals = "drop"') == (RIGHT, "")


def test_totals_with_no_column_for_a_label(waystop):
    rows = [HEADER, *((place, date, count) for place, date, _, count in split(ROWS, ""))]
    samples, warnings = read_log(waystop, rows)
    assert samples == RIGHT
    assert "the first in row 4" in warnings
    assert read_log(waystop, rows, 'totals = "keep"') == (samples_of(ROWS * 2), "")


def test_a_total_stands_in_where_it_has_no_rows(waystop):
    lone = [(place, date, "Total", count) for place, date, count in ROWS[42:]]
    assert read_log(waystop, [BY_SERVICE, *split(ROWS[:42], "Total"), *lone])[0] == RIGHT


@pytest.mark.parametrize("label", ["Total", "All"])
@pytest.mark.parametrize("first", [False, True])
def test_totals_at_one_place_only(waystop, label, first):
    rows = [row for row in split(ROWS, label, first) if row[2] != label or row[0] == "Beech"]
    assert read_log(waystop, [BY_SERVICE, *rows])[0] == RIGHT


def test_weekly_and_grand_totals(waystop):
    work = visits([at for at in range(28) if at % 7 < 5])
    rows = [BY_SERVICE]
    for week in range(4):
        own = work[15 * week : 15 * week + 15]
        rows += split(own)
        for place in TREES:
            total = sum(count for at, _, count in own if at == place)
            rows.append((place, day(7 * week + 6), "Total", total))
        rows += [("All sites", day(7 * week), "", 999), ("Ash", f"Week {week} total", "", 9)]
    samples, warnings = read_log(waystop, [*rows, ("Grand total", day(27), "", 9999)])
    assert samples == samples_of(work)
    assert "9 rows of totals" in warnings


def test_what_is_only_called_total_counts(waystop):
    rows = [(place.replace("Ash", "Total"), date, count) for place, date, count in ROWS]
    places = TREE_PLACES.replace("Ash", "Total")
    assert read_log(waystop, [HEADER, *rows], places=places) == (RIGHT, "")
    everywhere = [(place, date, "Total", count) for place, date, count in ROWS]
    assert read_log(waystop, [BY_SERVICE, *everywhere]) == (RIGHT, "")
    for name in ("Total Health", "All ages", "", "Total"):
        rows = [(*row[:2], row[2].replace("Covid", name), row[3]) for row in split(ROWS)]
        samples, warnings = read_log(waystop, [BY_SERVICE, *rows])
        assert samples == RIGHT
        assert ('totals = "drop"' in warnings) == (name == "Total")


@pytest.mark.parametrize(
    "paste",
    [
        lambda rows: rows * 2,
        lambda rows: rows * 3,
        lambda rows: rows + rows[30:70],
        lambda rows: rows[:70] + rows[20:],
        lambda rows: sorted(rows * 2),
    ],
)
@pytest.mark.parametrize("counted", [True, False])
def test_rows_pasted_twice(waystop, paste, counted):
    few = [(place, date, count // 8 + 1) for place, date, count in ROWS]
    rows = [HEADER, *paste(few)] if counted else [HEADER[:2], *paste(one_by_one(few))]
    assert 'repeats = "drop"' in read_log(waystop, rows)[1]
    assert read_log(waystop, rows, 'repeats = "drop"') == (samples_of(few), "")
    assert read_log(waystop, rows, 'repeats = "keep"')[1] == ""


def test_a_repeated_row_is_named(waystop):
    assert "row 86 (the same as row 7)" in read_log(waystop, [HEADER, *ROWS, ROWS[5]])[1]


def test_repeats_beside_row_numbers_and_ids(waystop):
    numbered = [("No.", *HEADER), *((at, *row) for at, row in enumerate(ROWS * 2))]
    assert read_log(waystop, numbered, 'repeats = "drop"') == (RIGHT, "")
    rows = [(f"v{at}", *row) for at, row in enumerate(one_by_one(ROWS))]
    rows = [("Visit id", *HEADER[:2]), *rows, rows[7], rows[300]]
    assert read_log(waystop, rows, 'repeats = "drop"\ncount = ""') == (RIGHT, "")


def test_a_long_log_is_judged_by_a_sample(waystop):
    start = dt.datetime(2024, 1, 1)
    rows = [(place, start + dt.timedelta(minutes=3 * at)) for at in range(6720) for place in TREES]
    assert "about" in read_log(waystop, [HEADER[:2], *rows, *rows])[1]


@pytest.mark.parametrize("seed", range(4))
def test_visits_that_look_alike_are_no_repeats(waystop, seed):
    dice = random.Random(seed)
    counts = visits(seed=seed)
    rows = one_by_one(counts)
    for order in (rows, dice.sample(rows, len(rows)), sorted(rows)):
        assert read_log(waystop, [HEADER[:2], *order]) == (samples_of(counts), "")
    for most in (1, 5):
        families = [(*row, dice.randint(1, most)) for row in rows]
        assert read_log(waystop, [HEADER, *families]) == (samples_of(families), "")


@pytest.mark.parametrize(
    ("cell", "setting", "count"),
    [
        ("-2", "skip_odd_counts = true", 0),
        ("-2", "corrections = true", -2),
        ("<5", 'read_as = { "<5" = 2.5 }', 2.5),
        ("closed", "skip_odd_counts = true", 0),
    ],
)
def test_an_odd_count_names_its_cure(waystop, cell, setting, count):
    rows = [HEADER, *ROWS, ("Ash", day(8), cell)]
    message = waystop.refusal("check", tree_project(waystop, rows))
    assert "row 86" in message
    assert setting in message
    assert read_log(waystop, rows, setting)[0] == samples_of([*ROWS, ("Ash", day(8), count)])


def test_a_large_correction_comes_off_earlier_days(waystop):
    rows = [("Ash", day(0), 10), ("Ash", day(1), 3), ("Ash", day(2), -5), ("Ash", day(6), 1)]
    right = samples_of([("Ash", day(0), 8), ("Ash", day(6), 1)])
    assert read_log(waystop, [HEADER, *rows], "corrections = true")[0] == right


def test_an_unknown_count_is_named(waystop):
    rows = [HEADER, *ROWS, ("Ash", day(8), "N/A")]
    samples, warnings = read_log(waystop, rows)
    assert samples == RIGHT
    assert 'row 86, which has "N/A"' in warnings
    given = read_log(waystop, rows, 'read_as = { "n/a" = 3 }')
    assert given == (samples_of([*ROWS, ("Ash", day(8), 3)]), "")


def test_a_mark_among_whole_counts_is_for_thousands(waystop):
    rows = [HEADER, ("Ash", day(0), "1,234"), *ROWS[1:]]
    assert read_log(waystop, rows)[0][0][0][0] == 1234


@pytest.mark.parametrize("date", ["2204-01-15", "2023-01-15", "1900-01-01", "2024-10-15"])
def test_a_date_far_from_all_others(waystop, date):
    samples, warnings = read_log(waystop, [HEADER, *ROWS[:9], ("Ash", date, 1), *ROWS[9:]])
    assert samples == RIGHT
    assert f"{date} in row 11" in warnings


def test_the_old_year_in_the_first_days_of_january(waystop):
    rows = [(p, d.replace(year=2023) if d < day(5) else d, n) for p, d, n in visits(range(56))]
    samples, warnings = read_log(waystop, [HEADER, *rows])
    assert samples == samples_of(rows[21:])
    assert "2023-01-01 in row 2" in warnings


def test_a_second_season_is_not_far_off(waystop):
    rows = visits([*range(28), *range(364, 371)])
    assert read_log(waystop, [HEADER, *rows])[0] == samples_of(rows)


@pytest.mark.parametrize("weekdays", [range(5), range(1, 6), (1, 3)])
def test_a_working_week_is_whole(waystop, weekdays):
    rows = visits([at for at in range(28) if at % 7 in weekdays])
    assert read_log(waystop, [HEADER, *rows]) == (samples_of(rows), "")
    assert read_log(waystop, [HEADER, *rows[3:-3]])[0] == samples_of(rows)[1:-1]


def running(rows, start=0):
    for place in TREES:
        own = [row for row in rows if row[0] == place]
        totals = itertools.accumulate(count for *_, count in own)
        yield from ((*row[:2], start + total) for row, total in zip(own, totals, strict=True))


def test_a_running_total(waystop):
    rows = [HEADER, *reversed(list(running(ROWS)))]
    assert "running_total = true" in read_log(waystop, rows)[1]
    assert read_log(waystop, rows, "running_total = true") == (RIGHT, "")
    restarted = [HEADER, *running(ROWS[:42]), *running(ROWS[42:])]
    assert read_log(waystop, restarted, "running_total = true")[0] == RIGHT
    samples, _ = read_log(waystop, [HEADER, *running(ROWS, 5000)], "running_total = true")
    assert samples[1:] == RIGHT[1:]
    assert max(samples[0][0]) <= 40
