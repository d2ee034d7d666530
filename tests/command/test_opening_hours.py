"""Every word of a site's hours is understood or refused."""

import csv
import io

import pytest
from projects import project

HOURLY = 'horizon = "1w"\nperiod = "1h"\n'
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
WEEK, WORK = "0123456", "01234"


def at(days, start=0, end=24):
    """Hours of the week, with Monday as day 0."""
    return {(24 * int(day) + hour) % 168 for day in days for hour in range(start, end)}


MEANINGS = {
    "Mon-Sat 9am-5pm, Sun closed": at("012345", 9, 17),
    "Mon-Sat; Sun closed": at("012345"),
    "Mon-Sat, Sun closed": at("012345"),
    "Mon-Sat, closed Sun": at("012345"),
    "Sun closed": at("012345"),
    "Sun: Closed": at("012345"),
    "Sat, Sun closed": at(WORK),
    "Closed on Saturdays and Sundays.": at(WORK),
    "Closed Sun, Mon-Sat 9-5": at("012345", 9, 17),
    "Closed Sun, open Mon 9-5": at("0", 9, 17),
    "Mon open, Tue closed, Wed open": at("02"),
    "Mon 9-5 Tue closed Wed 10-12": at("0", 9, 17) | at("2", 10, 12),
    "Mon-Fri 9-5, Sat, Sun - closed": at(WORK, 9, 17),
    "Mon-Fri 9-5 (closed Wed)": at("0134", 9, 17),
    "9-5 closed Sun": at("012345", 9, 17),
    "9-5, Sun closed": at("012345", 9, 17),
    "Mo-Su 09:00-17:00; We off; PH off": at("013456", 9, 17),
    "closed weekends; Sat 10-12": at("5", 10, 12),
    "closed except Mon": at("0"),
    "daily except Sunday": at("012345"),
    "Every day 9am-5pm except Sat & Sun": at(WORK, 9, 17),
    "Mon-Fri except Wed 9-5": at("0134", 9, 17),
    "not Mondays": at("123456"),
    "Mon-Fri 9-5 except 12-1": at(WORK, 9, 12) | at(WORK, 13, 17),
    "Mon 9-5, closed for lunch 1-2; Tue 9-5": at("01", 9, 17) - at("0", 13, 14),
    "Mo-Fr 09:00-17:00; We 12:00-13:00 off": at(WORK, 9, 17) - at("2", 12, 13),
    "Daily 9-5; Sun 10-12": at("012345", 9, 17) | at("6", 10, 12),
    "Mon-Fri 9-12; Wed 14:00-17:00": at(WORK, 9, 12) | at("2", 14, 17),
    "Tue\n10:00-11:00": at("1", 10, 11),
    "Tue\r\n9-12\r\n2-5": at("1", 9, 12) | at("1", 14, 17),
    "Mon\n9-5\nTue\nClosed\nWed\n10-12": at("0", 9, 17) | at("2", 10, 12),
    "Mon\nTue 10-12": at("0") | at("1", 10, 12),
    "Mon-Fri 9-5\nclosed Wed": at("0134", 9, 17),
    "Mon-Fri\n9-5\nClosed\nWed": at("0134", 9, 17),
    "10:00-11:00\nTue": at("1", 10, 11),
    "9am-5pm Mon-Fri, 10am-2pm Sat": at(WORK, 9, 17) | at("5", 10, 14),
    "Mon 1-3pm": at("0", 13, 15),
    "Mon 11-1 p.m.": at("0", 11, 13),
    "Mon 10-12pm": at("0", 10, 12),
    "Mon 12-2pm": at("0", 12, 14),
    "Mon 7-9PM": at("0", 19, 21),
    "Mon 1pm-3": at("0", 13, 15),
    "Mon 10-2am": at("0", 22, 26),
    "Mon 9 to noon": at("0", 9, 12),
    "Mon noon-4": at("0", 12, 16),
    "Mon 12 noon until midnight": at("0", 12, 24),
    "Sun 22-2": at("6", 22, 26),
    "Mon 08:00-08:00": at("0", 8, 32),
    "Mon 8-8": at("0", 8, 20),
    "Mon 00:00-23:59": at("0"),
    "Mon 4-8, 16-20": at("0", 4, 8) | at("0", 16, 20),
    "M-F 0900-1700 hrs": at(WORK, 9, 17),
    "Tues. through Thurs.: 9.00\u202fAM \u2013 5.00\u202fPM": at("123", 9, 17),
    "Mon/Weds 9h-12h30": at("02", 9, 12),
    "Sat Open 24 hours": at("5"),
    "24/7": at(WEEK),
    "never": set(),
}


def table(header, *rows):
    text = io.StringIO()
    numbered = [[f"{at + 1:02}", 40, -75, *row] for at, row in enumerate(rows)]
    csv.writer(text).writerows([["id", "lat", "lon", *header], *numbered])
    return text.getvalue()


def open_hours(waystop, places):
    problem = waystop.json("check", project(waystop, HOURLY, places))
    periods = problem["periods"]
    return [{periods.index(name) for name in s.get("open", periods)} for s in problem["sites"]]


def test_hours_as_people_write_them(waystop):
    found = open_hours(waystop, table(["open"], *([text] for text in MEANINGS)))
    wrong = [text for text, hours in zip(MEANINGS, found, strict=True) if hours != MEANINGS[text]]
    assert wrong == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Mon 9-5 by appointment", "by appointment"),
        ("every other Tuesday", "other tuesday"),
        ("1st Monday", "1st monday"),
        ("Mon from 9", '"9"'),
        ("T-S", "t-s"),
        ("-", '"-"'),
        ("Mon 2-4", "night or the afternoon"),
        ("Mon 9-12am", "noon or at midnight"),
        ("Mon 9-12; 14:00-17:00", "for every day, or for the days before"),
        ("9-5, Sat 10-12", "for every day, or for the days before"),
        ("Mon-Sat closed Sun", "before it or after it"),
        ("Mon-Wed, Sun closed", "could be open, or closed"),
        ("Mon-Fri 9-5 except Wed 9-12", "open or closed"),
        ("Mon-Fri 9-5; closed", "on which days"),
        ("Mon-Fri except", "which days"),
    ],
)
def test_what_is_not_understood_is_refused(waystop, text, words):
    message = waystop.refusal("check", project(waystop, HOURLY, table(["open"], [text], [""])))
    assert "places.csv: row 2" in message
    assert words in message


def test_the_calendar_s_hours_rule_out_the_night(waystop):
    calendar = HOURLY + 'hours = "08:00-18:00"\n'
    problem = waystop.json("check", project(waystop, calendar, table(["open"], ["Mon 2-3"], [""])))
    assert problem["sites"][0]["open"] == ["Mon 14:00-15:00"]


def test_a_column_for_each_day(waystop):
    places = table(DAYS, ["9-5", "Closed", "", "9-12\n2-5", "-", "closed", ""], [""] * 7)
    assert open_hours(waystop, places) == [at("03", 9, 17) - at("3", 12, 14), at(WEEK)]
    assert open_hours(waystop, table(DAYS, range(7), range(7))) == [at(WEEK)] * 2


def test_a_row_for_each_opening(waystop):
    places = "id,lat,lon,Day,Opens,Closes\n01,40,-75,Mon,9:00,17:00\n01,40,-75,Sat,10am,noon\n"
    found = open_hours(waystop, places + "02,41,-75,,08:00,10:00\n")
    assert found == [at("0", 9, 17) | at("5", 10, 12), at(WEEK, 8, 10)]


def test_hours_that_are_not_read_are_pointed_out(waystop):
    assert open_hours(waystop, table(["Hours"], ["9-5"], [""])) == [at(WEEK)] * 2
    assert 'set open = "Hours"' in waystop.run("check", ".").stderr
