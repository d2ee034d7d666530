"""One log, laid out in many ways, and read through `init` as a new user would."""

import calendar
import datetime as dt
import itertools

import pytest
from logs import (
    HEADER,
    TREE_PLACES,
    TREES,
    as_csv,
    checked,
    day,
    initialised,
    read_log,
    samples_of,
    save_workbook,
    visits,
)

ROWS = visits()
RIGHT = samples_of(ROWS)
COUNT = {(place, date): count for place, date, count in ROWS}
WEEKDAYS = list(calendar.day_abbr)


def by_weekday(title, label):
    return [("Site", title, *WEEKDAYS, "Total")] + [
        (place, label(week), *(COUNT[place, day(7 * week + at)] for at in range(7)), 99)
        for week in range(4)
        for place in TREES
    ]


LAYOUTS = {
    "units": [HEADER, ("", "(dd/mm/yyyy)", "(people)"), *ROWS],
    "units in words": [HEADER, ("name", "day of visit", "people per day"), *ROWS],
    "tags": [HEADER, ("#loc", "#date", "#reached"), *ROWS],
    "date once": [HEADER, *((p, d if p == "Ash" else "", n) for p, d, n in ROWS)],
    "place once": [HEADER, *((p if d == day(0) else "", d, n) for p, d, n in sorted(ROWS))],
    "year, month, day": [
        ("Site", "Year", "Month", "Day", "Patients"),
        *((p, d.year, f"{d:%B}", d.day, n) for p, d, n in ROWS),
    ],
    "week and weekday": [
        ("Site", "Week of", "Day", "Visits"),
        *((p, d - dt.timedelta(d.weekday()), f"{d:%A}", n) for p, d, n in ROWS),
    ],
    "weekdays across": by_weekday("w/c", lambda week: day(7 * week)),
    "weekdays across, to Sunday": by_weekday("Week ending", lambda week: day(7 * week + 6)),
    "weekdays across, ISO weeks": by_weekday("Week", lambda week: f"2024-W{week + 1:02}"),
    "days of the month across": [
        ("Site", "Month", *range(1, 29)),
        *((p, "Jan 2024", *(COUNT[p, day(at)] for at in range(28))) for p in TREES),
    ],
    "hours across": [
        ("Site", "Date", "9am", "10am", "11am"),
        *((p, d, 1, n - 3, 2) for p, d, n in ROWS),
    ],
    "parts and their total": [
        ("Site", "Date", "Adults", "Children", "Total"),
        *((p, d, n - 2, 2, n) for p, d, n in ROWS),
    ],
    "a form": [
        ("Timestamp", "Site", "Date of visit", "How many people?"),
        *((f"{d + dt.timedelta(2)} 17:03", p, d, n) for p, d, n in ROWS),
    ],
    "one total down the rows": [
        HEADER,
        *((*row[:2], sum(n for *_, n in ROWS[: at + 1])) for at, row in enumerate(ROWS)),
    ],
    "running totals across": [
        ("date", *TREES),
        *(
            (day(at), *(sum(COUNT[p, day(k)] for k in range(at + 1)) for p in TREES))
            for at in range(28)
        ),
    ],
    "ditto marks": [HEADER, *((p, d if p == "Ash" else '"', n) for p, d, n in ROWS)],
    "ditto for the place": [
        HEADER,
        *((p if d == day(0) else "ditto", d, n) for p, d, n in sorted(ROWS)),
    ],
    "a block for each week": [
        row
        for days in ([day(7 * week + at) for at in range(7)] for week in range(4))
        for row in [("Site", *days), *((p, *(COUNT[p, d] for d in days)) for p in TREES), ()]
    ],
    "an unknown word for the count": [("Ort", "Tag", "Gäste"), *ROWS],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(waystop, name):
    assert initialised(waystop, LAYOUTS[name]) == (RIGHT, "")


def test_a_date_written_once_keeps_each_rows_own_time(waystop):
    rows = [
        ("place", "date", "time", "count"),
        ("Ash", day(0), "09:00", 2),
        ("Ash", "", "15:00", 5),
    ]
    calendar = 'horizon = "1d"\nperiod = "12h"\n'
    assert read_log(waystop, rows, "fill_down = true", calendar=calendar)[0] == [
        [[2, 0, 0], [5, 0, 0]]
    ]


def test_units_under_the_places_header(waystop):
    places = TREE_PLACES.replace("\n", "\n,degrees,(°E)\n", 1)
    assert initialised(waystop, [HEADER, *ROWS], places) == (RIGHT, "")


def test_counts_can_be_added_up(waystop):
    rows = LAYOUTS["parts and their total"]
    assert read_log(waystop, rows, 'count = ["Adults", "Children"]') == (RIGHT, "")


def test_only_some_rows_count(waystop):
    rows = [(*HEADER, "Status"), *((*row, "Done") for row in ROWS), ("Ash", day(1), 7, "Cancelled")]
    assert "1 row cancelled" in read_log(waystop, rows)[1]
    assert read_log(waystop, rows, 'only = { status = "done" }') == (RIGHT, "")


HALVES = {"Early": [HEADER, *ROWS[:40]], "Late": [row[::-1] for row in [HEADER, *ROWS[40:]]]}
BY_PLACE = {place: [HEADER[1:], *(row[1:] for row in ROWS if row[0] == place)] for place in TREES}


IN_NAMES = {f"visits_{place}_2024": rows for place, rows in BY_PLACE.items()}
BY_DAY = {
    str(day(at)): [("place", "count"), *((p, COUNT[p, day(at)]) for p in TREES)] for at in range(28)
}
BY_MONTH = {"Jan 2024": [(row[0], *row[2:]) for row in LAYOUTS["days of the month across"]]}


@pytest.mark.parametrize("parts", [HALVES, BY_PLACE, IN_NAMES, BY_DAY, BY_MONTH])
@pytest.mark.parametrize("as_sheets", [True, False])
def test_a_log_in_parts(waystop, parts, as_sheets):
    if as_sheets:
        save_workbook(waystop.folder / "log.xlsx", {"Notes": [["Ask at the desk"]], **parts})
    else:
        for name, rows in parts.items():
            waystop.save(f"{name}.csv", as_csv(rows))
    assert initialised(waystop) == (RIGHT, "")


def test_sheets_that_overlap_are_added_only_when_asked(waystop):
    other = visits(seed=2)
    save_workbook(waystop.folder / "log.xlsx", {"A": [HEADER, *ROWS], "B": [HEADER, *other]})
    waystop.save("places.csv", TREE_PLACES)
    assert 'sheet = ["A", "B"]' in waystop.refusal("init", ".")
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text() + 'sheet = ["A", "B"]\n')
    assert checked(waystop)[0] == samples_of(ROWS + other)


def test_a_row_in_two_files_is_named(waystop):
    waystop.save("a.csv", as_csv([HEADER, *ROWS[:45]]))
    waystop.save("b.csv", as_csv([HEADER, *ROWS[42:]]))
    assert 'row 2 of "b.csv" (the same as row 44 of "a.csv")' in initialised(waystop)[1]


def days_in(month):
    return calendar.monthrange(2024, month)[1]


MONTHS = {
    "first": lambda month: [dt.date(2024, month, 1)],
    "last": lambda month: [dt.date(2024, month, days_in(month))],
    "midnight": lambda month: [dt.datetime(2024, month, 1)],
    "figures": lambda month: [f"2024-{month:02}"],
    "backwards": lambda month: [f"{month}/2024"],
    "name": lambda month: [f"{calendar.month_name[month]} 2024"],
    "short": lambda month: [f"{calendar.month_abbr[month]}-24"],
    "six figures": lambda month: [202400 + month],
    "day first": lambda month: [f"01/{month:02}/2024"],
    "two columns": lambda month: [month, 2024],
}


@pytest.mark.parametrize("name", [*MONTHS, "across", "names across"])
def test_monthly_totals_are_spread(waystop, name):
    months = [1, 2, 3, 5, 6]
    if name == "across":
        rows = [("place", *(f"2024-{at:02}" for at in months))]
        rows.append(("Ash", *(10 * days_in(at) for at in months)))
    elif name == "names across":
        rows = [("place", "year", *(calendar.month_abbr[at] for at in months))]
        rows.append(("Ash", 2024, *(10 * days_in(at) for at in months)))
    else:
        titles = {"two columns": ["month", "year"]}.get(name, ["month" if " " in name else "date"])
        rows = [("place", *titles, "count")]
        rows += [("Ash", *MONTHS[name](at), 10 * days_in(at)) for at in months]
    samples, warnings = initialised(waystop, rows)
    assert samples == [[[70, 0, 0]]] * 21  # The week of 29 April lacks two days.
    assert '"month"' in (waystop.folder / "problem.toml").read_text() or "monthly" in warnings
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text().replace('window = "1w"', ""))
    assert checked(waystop)[0] == [[[10, 0, 0]] * 7] * 21


@pytest.mark.parametrize(
    ("title", "date"),
    [
        ("date", lambda week: day(7 * week)),
        ("week ending", lambda week: day(7 * week + 6)),
        ("week", lambda week: f"2024-W{week + 1}"),
        ("week", lambda week: f"{day(7 * week):%d/%m/%Y} - {day(7 * week + 6):%d/%m/%Y}"),
    ],
)
def test_weekly_totals_are_spread(waystop, title, date):
    rows = [("place", title, "count"), *(("Ash", date(week), 70) for week in range(4))]
    samples, warnings = read_log(waystop, rows)
    assert samples == [[[10, 0, 0]] * 7] * 4
    assert "weekly totals" in warnings


def test_a_market_day_is_not_spread_unasked(waystop):
    rows = [("Ash", day(7 * week + 5), 70) for week in range(4)]
    samples, warnings = read_log(waystop, [HEADER, *rows])
    assert samples == samples_of(rows)
    assert 'covers = "week"' in warnings
    assert read_log(waystop, [HEADER, *rows], 'covers = "day"') == (samples, "")
    spread = read_log(waystop, [HEADER, *rows], 'covers = "week ending"')
    assert spread[0] == [[[10, 0, 0]] * 7] * 3
    assert "25% of the visits are left out: 70 visits in a horizon" in spread[1]


def test_quarters(waystop):
    rows = [HEADER, *(("Ash", f"Q{at} 2024", 910) for at in (1, 2))]
    assert set(itertools.chain(*itertools.chain(*read_log(waystop, rows)[0]))) == {0, 10}
