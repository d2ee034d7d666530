"""Tables as people save them."""

import csv
import datetime as dt
import io
import json
import random

import openpyxl
import pytest
import xlsxwriter
from projects import LOG, PLACES, WEEKLY, project

TWO_HOURLY = 'horizon = "1w"\nperiod = "2h"\n'
VISITS = [
    ("01", dt.datetime(2024, 3, 4, 0, 0), 1234),
    ("02", dt.datetime(2024, 3, 5, 12, 0), 2.5),
    ("01", dt.datetime(2024, 3, 10, 14, 0), 1234567.25),
    ("02", dt.datetime(2024, 3, 17, 23, 59), 7),
]


def serial(time):
    return (time - dt.datetime(1899, 12, 30)) / dt.timedelta(days=1)


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def log(when=str, count=str, delimiter=","):
    rows = [(place, when(time), count(number)) for place, time, number in VISITS]
    return as_csv([("place", "time", "count"), *rows], delimiter)


def read(waystop, settings="", **files):
    return waystop.json("check", project(waystop, TWO_HOURLY + settings, **files))


def warnings(waystop, settings="", **files):
    return waystop.run("check", project(waystop, WEEKLY + settings, **files)).stderr


def point_to(waystop, **names):
    text = (waystop.folder / "problem.toml").read_text()
    for key, name in names.items():
        line = f'{key} = "{name}"' if name else ""
        text = text.replace(f'{key} = "{key}.csv"', line)
    return waystop.save("problem.toml", text)


def test_the_plain_log_lands_in_the_right_cells(waystop):
    demand = read(waystop, log=log())["demand"]
    cells = {
        (s, t, i): value
        for s, sample in enumerate(demand["samples"])
        for t, row in enumerate(sample)
        for i, value in enumerate(row)
        if value
    }
    assert cells == {(0, 0, 0): 1234, (0, 18, 1): 2.5, (0, 79, 0): 1234567.25, (1, 83, 1): 7}
    assert demand["dates"] == ["2024-03-04", "2024-03-11"]


@pytest.mark.parametrize(
    "when",
    [
        "%Y-%m-%dT%H:%M:%S.000-05:00",
        "%Y/%m/%d %H:%M",
        "%Y%m%dT%H%M%S",
        "%-m/%-d/%Y %-I:%M %p",
        "%m/%d/%y %I:%M:%S %p EST",
        "%d/%m/%Y %H:%M",
        "%d.%m.%y %H.%M",
        "%d-%b-%y %H:%M",
        "%A, %B %-d, %Y at %-I:%M %p",
        "%-dth of %b. %Y, %Hh%M",
        "%-d. März %Y %H:%M",
        lambda time: f"{serial(time):.5f}",
        lambda time: f"{serial(time):.10g}".replace(".", ","),
        lambda time: int(time.replace(tzinfo=dt.UTC).timestamp()),
    ],
)
def test_dates(waystop, when):
    write = when if callable(when) else lambda time: time.strftime(when)
    assert read(waystop, log=log(when=write)) == read(waystop, log=log())


@pytest.mark.parametrize("clock", ["%H:%M", "%-I:%M %p", "%-H"])
def test_the_day_and_the_time_in_two_columns(waystop, clock):
    rows = [(f"{time:%d/%m/%Y}", time.strftime(clock), place, n) for place, time, n in VISITS]
    text = as_csv([("Date", "Time", "Site", "Visits"), *rows])
    assert read(waystop, log=text) == read(waystop, log=log())


@pytest.mark.parametrize(
    ("dates", "setting", "first"),
    [
        (["03/04/2024", "04/05/2024"], "mdy", "2024-03-04"),
        (["03/04/2024", "04/05/2024"], "dmy", "2024-04-03"),
        (["24-03-04", "24-03-17"], "ymd", "2024-03-04"),
    ],
)
def test_dates_that_read_two_ways_need_a_setting(waystop, dates, setting, first):
    text = "place,time\n" + "".join(f"01,{date}\n" for date in dates)
    daily = 'horizon = "1d"\nperiod = "1d"\n'
    message = waystop.refusal("check", project(waystop, daily, log=text))
    assert all(word in message for word in ("row 2", dates[0], "date_order", setting)), message
    project(waystop, daily + f'[demand_file]\ndate_order = "{setting}"', log=text)
    assert waystop.json("check", ".")["demand"]["dates"][0] == first


def test_dates_in_both_orders_are_refused(waystop):
    text = "place,time\n01,13/03/2024\n01,03/14/2024\n"
    message = waystop.refusal("check", project(waystop, log=text))
    assert "row 2" in message
    assert "row 3" in message


def test_utc_is_converted_across_a_change_of_the_clocks(waystop):
    def in_utc(time):
        behind = 4 if time >= dt.datetime(2024, 3, 10, 3) else 5
        return f"{time + dt.timedelta(hours=behind):%Y-%m-%dT%H:%MZ}"

    converted = read(waystop, 'timezone = "America/New_York"', log=log(when=in_utc))
    assert converted == read(waystop, log=log())
    assert "calendar.timezone" in warnings(waystop, log=log(when=in_utc))


@pytest.mark.parametrize("marks", [",.", ".,", " ,", "\u202f,", "'."])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_thousands_and_decimal_marks(waystop, marks, delimiter):
    def write(number):
        return f"{number:,}".translate(str.maketrans(",.", marks))

    assert read(waystop, log=log(count=write, delimiter=delimiter)) == read(waystop, log=log())


@pytest.mark.parametrize(("mark", "value"), [(",", 1234), (".", 1.234)])
def test_a_number_that_reads_two_ways_needs_a_setting(waystop, mark, value):
    text = "place;time;count\n01;2024-03-04;1.234\n01;2024-03-10;0\n"
    assert "decimal =" in waystop.refusal("check", project(waystop, log=text))
    project(waystop, WEEKLY + f'[demand_file]\ndecimal = "{mark}"', log=text)
    assert waystop.json("check", ".")["demand"]["samples"][0][0][0] == value


def test_wide_logs(waystop):
    clean = read(waystop, log=log())
    rows = [
        (time, *(count * (place == id) or "" for id in ("02", "01")), count)
        for place, time, count in VISITS
    ]
    wide = [("Date", "Mill", "01", "Total"), *rows, ("Total", 1, 2, 3)]
    assert read(waystop, log=as_csv(wide)) == clean
    wide[0] = ("Place", *wide[0][1:])
    assert read(waystop, log=as_csv(zip(*wide, strict=True))) == clean
    misspelt = as_csv([("date", "01", "O2", "Total"), *rows])
    assert '"O2" (the nearest is "02")' in warnings(waystop, log=misspelt)


def test_columns_can_be_named(waystop):
    settings = (
        '[places_file]\nid = "Nr"\nlon = "Ost"\n[demand_file]\nplace = "wo"\ncount = "Anzahl"'
    )
    places = PLACES.replace("id,", "Nr,").replace("lon", "Ost")
    text = log().replace("place", "Wo").replace("count", "Anzahl")
    assert read(waystop, settings, places=places, log=text) == read(waystop, log=log())
    project(waystop, WEEKLY + '[demand_file]\ncount = "cuont"')
    assert 'perhaps to "count"' in waystop.refusal("check", ".")


def workbook_rows():
    places = [("ID", "Name", "Latitude", "Longitude"), (1, "Café", 40, -75), (2, "Mill", 41, -75)]
    return {
        "Places": places,
        "Visits": [("Clinic report",), (), ("place", "time", "count"), *VISITS],
    }


def save_with_openpyxl(path):
    book = openpyxl.Workbook()
    for name, rows in workbook_rows().items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell in book["Places"]["A"]:
        cell.number_format = "00"
    book.save(path)


def save_with_xlsxwriter(path):
    options = {"date_1904": True, "constant_memory": True, "default_date_format": "m/d/yy"}
    with xlsxwriter.Workbook(path, options) as book:
        padded = book.add_format({"num_format": "00"})
        for name, rows in workbook_rows().items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at + 1, 27, row)
                if name == "Places":
                    sheet.write(at + 1, 27, row[0], padded)


@pytest.mark.parametrize("save", [save_with_openpyxl, save_with_xlsxwriter])
def test_one_workbook_holds_both_tables(waystop, save):
    clean = read(waystop, log=log())
    save(waystop.folder / "book.xlsx")
    assert waystop.json("check", point_to(waystop, places="book.xlsx", demand="book.xlsx")) == clean


def test_workbook_mistakes(waystop):
    project(waystop)
    point_to(waystop, demand="book.xlsx")
    book = openpyxl.Workbook()
    for row in [("place", "time", "count"), ("01", "2024-03-04", "=1+1")]:
        book.active.append(row)
    book.save(waystop.folder / "book.xlsx")
    assert 'row 2: count is "a formula with no saved value' in waystop.refusal("check", ".")
    book.copy_worksheet(book.active)
    book.save(waystop.folder / "book.xlsx")
    assert "sheet =" in waystop.refusal("check", ".")
    waystop.save("book.xlsx", (waystop.folder / "book.xlsx").read_bytes()[:2000])
    assert "save it again" in waystop.refusal("check", ".")


def test_places_from_geojson(waystop):
    clean = read(waystop)
    square = [[-76, 40], [-76, 42], [-74, 42], [-74, 40], [-76, 40]]
    features = [
        {
            "id": "01",
            "properties": {"name": "Café"},
            "geometry": {"type": "Point", "coordinates": [-75, 40]},
        },
        {
            "id": 7,
            "properties": {"id": "02", "name": "Mill"},
            "geometry": {"type": "Polygon", "coordinates": [square]},
        },
    ]
    waystop.save("places.geojson", json.dumps({"type": "FeatureCollection", "features": features}))
    assert waystop.json("check", point_to(waystop, places="places.geojson")) == clean


def test_degrees_and_minutes(waystop):
    places = "id,name,lat,lon\n01,Café,40°N,75 W\n02,Mill,41°00'00″N,−75\n"
    assert read(waystop, places=places) == read(waystop)


def test_points_go_to_the_nearest_place(waystop):
    dice = random.Random(1)
    places = [(dice.uniform(-0.2, 0.2), dice.uniform(9.8, 10.2)) for _ in range(30)]
    points = [(dice.uniform(-0.2, 0.2), dice.uniform(9.8, 10.2)) for _ in range(300)]
    nearest = [min(places, key=lambda at: abs(complex(*at) - complex(*point))) for point in points]
    table = as_csv([("id", "lat", "lon"), *((at, *place) for at, place in enumerate(places))])
    text = as_csv([("id", "date", "lat", "lng"), *((1, "2024-03-04", *point) for point in points)])
    project(waystop, WEEKLY + "end = 2024-03-10", table, text)
    assert waystop.json("check", ".")["demand"]["samples"][0][0] == [
        nearest.count(place) for place in places
    ]
    waystop.save("demand.csv", text.replace("lat,lng", "lng,lat"))
    assert "swapped" in waystop.refusal("check", ".")


def test_points_go_to_a_grid_without_places(waystop):
    text = "date,lat,lon\n2024-03-04,41,-75\n2024-03-04,40,-75\n2024-03-10,40.0001,-75\n"
    text += "2024-03-05,0,0\n"
    project(waystop, WEEKLY + "[demand_file]\ngrid_km = 5", log=text)
    problem = waystop.json("check", point_to(waystop, places=""))
    assert [site["lat"] for site in problem["sites"]] == pytest.approx([40, 41], abs=0.023)
    assert problem["demand"]["samples"] == [[[1, 1]] + [[0, 0]] * 5 + [[1, 0]]]
    assert "1 row with no coordinates, the first in row 5" in waystop.run("check", ".").stderr


def test_lost_zeros_are_matched_and_reported(waystop):
    assert read(waystop, log=LOG.replace("\n0", "\n")) == read(waystop)
    assert 'leading zeros, here or among the places, so took "1" as "01"' in warnings(
        waystop, log=LOG.replace("\n0", "\n")
    )


def weeks(counts, days=range(7)):
    start = dt.date(2024, 1, 1)
    rows = [
        ("01", start + dt.timedelta(7 * week + day), count)
        for week, count in enumerate(counts)
        for day in days
    ]
    return as_csv([("place", "time", "count"), *rows])


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"places": PLACES + "Total,,81,-150\n"}, ['row 4, "Total", as a remark or a total']),
        ({"places": PLACES + "02,Mill,41,-75\n"}, ["repeated", '"02"']),
        ({"places": PLACES + "03,,40.5,-75\n04,,-75,40\n"}, ['"04"', "swapped"]),
        ({"places": PLACES + "03,,40.5,-75\n04,,40,75\n"}, ['"04"', "sign on lon"]),
        ({"places": PLACES.replace("lat,lon", "lon,lat")}, ["Antarctic", "swapped"]),
        (
            {"log": LOG + "Mil,2024-03-05,1\n", "settings": "[demand_file]\nskip_unknown = true"},
            ['"Mil" in 1 row'],
        ),
        (
            {"log": LOG + ",2024-03-05,1\n01,,1\n01,2024-03-05,n/a\nTotal,,9"},
            ["1 row with no place, the first in row 7", "1 row with no time", "no count"],
        ),
        (
            {"log": weeks([20] * 5).replace("01,2024-01-17,20\r\n", "")},
            ["2024-01-17", "calendar.skip"],
        ),
        ({"log": weeks([10, 12, 15, 16, 19, 22])}, ["trend", "rises"]),
        ({"log": weeks([0.001] * 2)}, ["no unit pays"]),
        (
            {
                "places": "id,lat,lon,role\n01,40,-75,\n02,41,-75,customer",
                "settings": "[rules]\ntravel_limit = 5",
            },
            ['"02" will never be served'],
        ),
    ],
)
def test_what_looks_wrong_is_said(waystop, files, words):
    message = warnings(waystop, **files)
    assert all(word in message for word in words), message


def test_a_steady_clean_log_draws_no_warning(waystop):
    assert warnings(waystop, log=weeks([20, 23, 19, 22, 20, 21])) == ""


def test_horizons_can_be_skipped(waystop):
    project(waystop, WEEKLY + "skip = [2024-01-10]", log=weeks([1, 2, 3]))
    assert waystop.json("check", ".")["demand"]["dates"] == ["2024-01-01", "2024-01-15"]
    assert waystop.run("check", ".").stderr == ""


@pytest.mark.parametrize("name", ["montgomery_911", "bayarea_bikeshare"])
def test_real_logs_read_the_same_however_they_were_saved(waystop, name):
    folder = waystop.root.parent / "shared/data" / name
    if not folder.exists():
        pytest.skip("the real logs are not part of this repository")
    clean = waystop.json("check", folder)
    places, (_, *rows) = (
        list(csv.reader((folder / file).read_text().splitlines()))
        for file in ("places.csv", "demand.csv")
    )
    rows = [(place, dt.datetime.fromisoformat(time), int(count)) for place, time, count in rows]
    waystop.save("problem.toml", (folder / "problem.toml").read_text())
    european = [[*row[:2], *(cell.replace(".", ",") for cell in row[2:])] for row in places]
    waystop.save("places.csv", as_csv(european, ";").encode("utf-16"))
    visits = [
        (f"{time:%-m/%-d/%y %-I:%M %p}", place) for place, time, count in rows for _ in range(count)
    ]
    waystop.save("demand.csv", as_csv([("Report",), ("Date", "Location"), *visits[::-1]], "\t"))
    assert waystop.json("check", ".") == clean
    with xlsxwriter.Workbook(
        waystop.folder / "log.xlsx", {"default_date_format": "d-mmm h:mm"}
    ) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([("Site", "When", "Visits"), *rows]):
            sheet.write_row(at, 0, row)
    assert waystop.json("check", point_to(waystop, demand="log.xlsx")) == clean
