"""A plan on real dates: holidays, vans off the road, and calendars that repeat."""

import datetime as dt
import json
import random
import re
from itertools import pairwise
from zoneinfo import ZoneInfo

import icalendar
import openpyxl
import pytest
import recurring_ical_events
from dated import PLACES, SETTINGS, STOPS, dates, days_from, fill, pages_of, rows_of

MONTHLY = SETTINGS.replace('"2w"', '"1mo"')
MONTHLY_STOPS = STOPS.replace("every 2 weeks", "monthly").replace("10-06", "10-13")


def at(rows, stop, status="runs"):
    return [row["date"] for row in rows if row["stop"] == stop and row["status"] == status]


def expanded(path, zone):
    """By the file's own rules for the zone, and by another library's for the repeats."""
    text = path.read_bytes().replace(
        zone.encode(), b"Own-" + zone.encode()[::-1].replace(b"/", b"")
    )
    events = recurring_ical_events.of(icalendar.Calendar.from_ical(text)).between(2020, 2040)
    return sorted(
        (
            *(event[key].dt.astimezone(dt.UTC) for key in ("DTSTART", "DTEND")),
            str(event["LOCATION"]),
        )
        for event in events
    )


def as_events(rows, zone):
    def time(row, key):
        return (
            dt.datetime.fromisoformat(f"{row['date']}T{row[key]}")
            .replace(tzinfo=ZoneInfo(zone))
            .astimezone(dt.UTC)
        )

    return sorted(
        (time(row, "from"), time(row, "to"), row["name"])
        for row in rows
        if row["status"] != "cancelled"
    )


@pytest.mark.parametrize("first", ["2027-01-04", "2027-01-06", "2027-01-12", "2027-01-17"])
def test_any_start_keeps_in_step_with_today(waystop, first):
    fill(waystop.folder)
    rows = dates(waystop, first, "2027-12-31")
    for stop, known in (("Ash", dt.date(2026, 10, 6)), ("Dale", dt.date(2026, 10, 15))):
        assert at(rows, stop) == [
            str(day) for day in days_from(first, "2027-12-31") if (day - known).days % 14 == 0
        ]


def test_the_second_tuesday_of_the_month(waystop):
    fill(waystop.folder, settings=MONTHLY, stops=MONTHLY_STOPS)
    rows = dates(waystop, "2027-01-13", "2028-12-31")
    assert at(rows, "Ash") == [
        str(day)
        for day in days_from("2027-01-13", "2028-12-31")
        if day.weekday() == 1 and 8 <= day.day <= 14
    ]
    assert (
        "The second Tuesday of the month, 10:00 to 11:00"
        in pages_of(waystop.folder / "out/notices.html")[0]
    )


@pytest.mark.parametrize("seed", range(8))
def test_calendars_expand_to_the_dates_and_no_van_is_in_two_places(waystop, seed):
    rng = random.Random(seed)
    zone = ["Europe/London", "America/New_York", "Australia/Lord_Howe", "Asia/Kolkata"][seed // 2]
    days = days_from("2027-01-01", "2028-04-30")
    first, off = rng.choice(days[:60]), rng.choice(days[60:400])
    holidays = sorted(map(str, rng.sample(days, 60)))
    back = off + dt.timedelta(rng.randrange(14, 50))
    more = (
        f"holidays = {holidays}\nmake_up = {str(seed % 3 > 0).lower()}\noff_road "
        f'= [{{ unit = "Red", from = {off}, until = {back} }}]'
    )
    settings, stops = (MONTHLY, MONTHLY_STOPS) if seed % 2 else (SETTINGS, STOPS)
    fill(waystop.folder, more, settings.replace("Europe/London", zone), stops)
    rows = dates(waystop, first, days[-1])
    for kind, key, names in (
        ("unit", "unit", ["Red", "Blue"]),
        ("stop", "stop", ["Ash", "Beech", "Cedar", "Dale"]),
    ):
        for name in names:
            own = as_events([row for row in rows if row[key] == name], zone)
            path = waystop.folder / f"out/calendars/{kind}-{name.lower()}.ics"
            assert b"RRULE" in path.read_bytes()
            assert expanded(path, zone) == own
            assert all(before[1] < after[0] for before, after in pairwise(own))
    for row in rows:
        is_off = row["date"] in holidays or (
            row["unit"] == "Red" and str(off) <= row["date"] <= str(back)
        )
        assert row["status"] == "cancelled" or not is_off
        assert (row["status"] == "moved") == (row["date"] > row["usual_date"])


def test_an_event_keeps_its_id_when_its_stop_moves(waystop):
    def ids(stops, first):
        fill(waystop.folder, stops=stops)
        dates(waystop, first, "2027-12-31")
        return re.findall("UID:.*", (waystop.folder / "out/calendars/stop-dale.ics").read_text())

    moved = STOPS.replace("Blue,Dale,2026-10-15,Thursday", "Red,Dale,2026-10-07,Wednesday")
    assert ids(STOPS, "2027-01-04") == ids(moved, "2027-04-01") != []


ICS = (
    "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nBEGIN:VEVENT\r\nUID:1\r\nDTSTART;VALUE=DATE:20200126\r\n"
    "RRULE:FREQ=YEARLY\r\nSUMMARY:Fair\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n"
)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("h.csv", "Date,Name\n2027-01-26,Fair\n"),
        ("h.csv", "\ufeffName;Day\r\nFair;26.01.2027\r\n"),
        ("h.ics", ICS),
    ],
)
def test_holidays_from_a_file_are_skipped_or_made_up(waystop, name, text):
    waystop.save(name, text)
    fill(waystop.folder, f'holidays = "{name}"')
    assert at(dates(waystop, "2027-01-04", "2027-03-01"), "Ash", "cancelled") == ["2027-01-26"]
    assert (
        "Tuesday 26 January 2027 Fair. No visit."
        in pages_of(waystop.folder / "out/notices.html")[0]
    )
    fill(waystop.folder, f'holidays = "{name}"\nmake_up = true')
    assert at(dates(waystop, "2027-01-04", "2027-03-01"), "Ash", "moved") == ["2027-01-27"]


@pytest.mark.parametrize(
    ("calendar", "flags", "said"),
    [
        ('holidays = "h.csv"', (), "could have the day or the month first"),
        ('holidays = ["Christmas"]', (), "calendar.holidays"),
        (
            'off_road = [{ unit = "Green", from = 2027-01-01, until = 2027-02-01 }]',
            (),
            "use one of",
        ),
        (
            'off_road = [{ unit = "Red", from = 2027-02-01, until = 2027-01-01 }]',
            (),
            "not before the first",
        ),
        ("", ("2026-01-01",), "is before the first"),
        ("", ("2127-01-01",), "over 5 years"),
        ("", ("31/12/2027",), "such as 2027-01-04"),
    ],
)
def test_refusals(waystop, calendar, flags, said):
    waystop.save("h.csv", "01/02/2027\n")
    fill(waystop.folder, calendar)
    until = flags or ("2027-12-31",)
    assert said in waystop.refusal(
        "evaluate", ".", "--start-date", "2027-01-04", "--until", *until, "--out", "out"
    )
    assert not (waystop.folder / "out/dates.csv").exists()


def test_with_a_van_off_the_road_the_busiest_route_runs_and_the_rest_is_caught_up(waystop):
    fill(waystop.folder)
    usual = dates(waystop, "2027-01-04", "2027-03-01", out="usual")
    fill(waystop.folder, 'off_road = [{ unit = "Red", from = 2027-01-25, until = 2027-02-07 }]')
    rows = dates(waystop, "2027-01-04", "2027-03-01")
    assert [
        (row["date"], row["unit"], row["stop"], row["status"]) for row in rows if row not in usual
    ] == [
        ("2027-01-26", "Blue", "Ash", "runs"),
        ("2027-01-26", "Blue", "Beech", "runs"),
        ("2027-01-27", "Blue", "Cedar", "moved"),
    ]
    summary, notice = pages_of(waystop.folder / "out/temporary.html")
    assert "Red is off the road from Monday 25 January 2027" in summary
    assert "Cedar" in notice
    assert "Instead on Wednesday 27 January 2027, 10:00 to 11:00" in notice
    assert "back as usual on Tuesday 9 February 2027" in notice
    assert (waystop.folder / "out/stops.csv").read_text() == (
        waystop.folder / "usual/stops.csv"
    ).read_text()
    fill(waystop.folder)
    dates(waystop, "2027-01-04", "2027-03-01")
    assert not (waystop.folder / "out/temporary.html").exists()


def test_a_driver_has_the_depot_the_drives_and_the_break(waystop):
    fill(waystop.folder)
    dates(waystop, "2027-01-04", "2027-02-01")
    (red,) = [page for page in pages_of(waystop.folder / "out/drivers.html") if "Red:" in page]
    # Ash is 2.2 km from the yard and from Beech, which takes 3.3 minutes.
    assert re.search(
        "Red: every other Tuesday, week 1 On 12 Jan and 26 Jan.*09:56 Depot: "
        "Yard .* 4 min, 2.2 km 10:00 11:00 Ash .* 4 min, 2.2 km "
        "12:30 13:00 Break Any drive pauses for it. "
        "13:30 14:30 Beech .* 7 min, 4.4 km 14:37 Depot: Yard .* 2 stops, 8.9 km",
        red,
    )


def test_the_board_sees_the_same_money_as_the_plan_and_who_loses(waystop):
    fill(
        waystop.folder,
        settings=SETTINGS.replace("yearly_cost", "units = 1, yearly_cost").replace(
            "rules = {", 'rules = { stops = [{ site = "Dale", serve = "never" }],'
        ),
    )
    waystop.run(
        "plan",
        ".",
        "--time-limit",
        3,
        "--start-date",
        "2027-01-04",
        "--until",
        "2027-12-31",
        "--out",
        "out",
    )
    plan = json.loads((waystop.folder / "out/plan.json").read_text())
    today, cash = (f"£{one['cash']['per_year']:,.0f}" for one in (plan["current"], plan))
    first, second, _ = pages_of(waystop.folder / "out/board.html")
    assert f"Money a year {today} {cash} −£" in first
    assert "Vans 2 1 −1" in first
    assert (
        "Dale Withdrawn Every other Thursday, 14:00 to 15:00 The stop at Cedar (2.1 km)" in second
    )
    assert any(
        "Dale From Monday 4 January 2027 we no longer stop here" in page
        for page in pages_of(waystop.folder / "out/notices.html")
    )


def test_names_stay_text_in_every_paper(waystop):
    name = "=1+1 <script>&lt;"
    fill(
        waystop.folder,
        stops=STOPS.replace("Ash", name),
        places=PLACES.replace("Ash", name),
        settings=SETTINGS.replace("Books", name),
    )
    rows = dates(waystop, "2027-01-04", "2027-03-01")
    assert f"'{name}" in {row["name"] for row in rows}
    for paper in ("board", "notices", "drivers", "public"):
        path = waystop.folder / f"out/{paper}.html"
        assert "<script" not in path.read_text()
        assert name in pages_of(path)[0]
    cell = openpyxl.load_workbook(waystop.folder / "out/public.xlsx")["by village"]["A2"]
    assert (cell.value, cell.data_type) == (name, "s")


@pytest.mark.parametrize("monthly", [False, True])
def test_the_dated_stop_list_is_read_again_with_the_same_dates(waystop, monthly):
    settings, stops = (MONTHLY, MONTHLY_STOPS) if monthly else (SETTINGS, STOPS)
    fill(waystop.folder, settings=settings, stops=stops)
    rows = dates(waystop, "2027-01-20", "2027-09-01")
    waystop.save("stops.csv", (waystop.folder / "out/stops.csv").read_bytes())
    assert len(rows_of(waystop.folder / "stops.csv")) == 4
    assert dates(waystop, "2027-01-20", "2027-09-01") == rows


def test_a_stay_is_no_longer_than_it_need_be(waystop):
    fill(
        waystop.folder,
        settings=SETTINGS.replace("capacity = 25", "capacity = 500").replace(
            "rules = {", 'rules = { moves = { tolerance = "1h", max_stops = 0 },'
        ),
    )
    waystop.run("plan", ".", "--time-limit", 5, "--out", "out")
    today = {row["stop"]: row["from"] for row in rows_of(waystop.folder / "stops.csv")}
    for row in rows_of(waystop.folder / "out/planned_stops.csv"):
        stay = dt.datetime.strptime(row["to"], "%H:%M") - dt.datetime.strptime(row["from"], "%H:%M")
        assert stay <= dt.timedelta(hours=1)
        # One van can make Ash and Cedar only if one of them gives way.
        assert row["from"] == today[row["stop"]] or row["stop"] in ("Ash", "Cedar")
