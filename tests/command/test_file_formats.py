"""Corners of the formats that tables and problems come in."""

import csv
import datetime
import io
import random
import zipfile

import openpyxl
import pytest
from projects import LOG, WEEKLY, project

MONDAY = datetime.date(2024, 3, 4)
SUNDAY = datetime.date(2024, 3, 10)


def names(waystop, places):
    return [s.get("name") for s in waystop.json("check", project(waystop, places=places))["sites"]]


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        ('"Big Al" came back', '"Big Al" came back'),
        ('12" sub', '12" sub'),
        ('"The "Bell" Inn, Ash"', 'The "Bell" Inn, Ash'),
        ('"Big" and "Al"', 'Big" and "Al'),
        (' "a, ""b""" ', 'a, "b"'),
    ],
)
def test_a_stray_quote_stays_in_its_cell(waystop, cell, name):
    places = f'id,name,lat,lon,note\n01,{cell},40,-75,"x"\n02,"Mill",41,-75,5"\n03,c,41,-75,'
    assert names(waystop, places) == [name, "Mill", "c"]


def test_a_quote_that_is_never_closed_takes_no_rows_in_silence(waystop):
    start = 'id,lat,lon,name\n01,40,-75,a\n02,41,-75,"Big\n03,41,-75,c\n04,41,-75,'
    for end in ("d", '"d"\n', '"d" e\n'):
        message = waystop.refusal("check", project(waystop, places=start + end))
        assert "row 3: a cell never ends" in message
    project(waystop, places=start + '5"\n')
    assert "row 3: a cell in quotation marks takes in 2 lines" in waystop.run("check", ".").stderr


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_any_text_that_python_writes_is_read_back(waystop, ending):
    """Long enough that cells straddle the pieces in which a file is read."""
    dice = random.Random(ending)
    texts = ["a" + "".join(dice.choices('ab é,;""\n', k=3000)) + "z" for _ in range(200)]
    file = io.StringIO()
    rows = [(f"{at:02}", text, 40, -75) for at, text in enumerate(texts)]
    writer = csv.writer(file, lineterminator=ending, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([("id", "name", "lat", "lon"), *rows])
    assert names(waystop, file.getvalue()) == texts


def sheet_of(rows):
    sheet = openpyxl.Workbook().active
    for row in rows:
        sheet.append(row)
    return sheet


def with_sheet(waystop, sheet, replaces, log=LOG):
    path = waystop.folder / project(waystop, WEEKLY, log=log)
    path.write_text(path.read_text().replace(replaces, "book.xlsx"))
    sheet.parent.save(waystop.folder / "book.xlsx")


def rewrite_workbook(waystop, change):
    path = waystop.folder / "book.xlsx"
    with zipfile.ZipFile(path) as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    with zipfile.ZipFile(path, "w") as book:
        for name, text in parts.items():
            book.writestr(change(name), change(text))


def week(waystop):
    problem = waystop.json("check", ".")
    assert problem["demand"]["dates"] == [str(MONDAY)]
    return problem["demand"]["samples"][0]


def test_merged_cells_hold_for_each_row_but_an_amount_counts_once(waystop):
    rows = [(MONDAY, 1, 3), (None, 2, 4), (SUNDAY, 1, 5, "Ann"), (None, None, None, "Bo")]
    sheet = sheet_of([("Visits",), ("date", "place", "count", "staff"), *rows])
    for cells in ("A1:D1", "A3:A4", "A5:A6", "B5:B6", "C5:C6"):
        sheet.merge_cells(cells)
    with_sheet(waystop, sheet, "demand.csv")
    assert week(waystop) == [[3, 4], *[[0, 0]] * 5, [5, 0]]
    assert "not in row 6" in waystop.run("check", ".").stderr


def test_a_merged_code_heads_its_dates(waystop):
    sheet = sheet_of([("place", "date", "count"), (2, MONDAY, 3), (None, SUNDAY, 4)])
    sheet.merge_cells("A2:A3")
    with_sheet(waystop, sheet, "demand.csv")
    assert week(waystop) == [[0, 3], *[[0, 0]] * 5, [0, 4]]


def test_a_header_in_two_rows(waystop):
    sheet = sheet_of([("Site", "Position"), (None, "lat", "lon"), (1, 40, -75), (2, 41, -75)])
    sheet.merge_cells("A1:A2")
    sheet.merge_cells("B1:C1")
    with_sheet(waystop, sheet, "places.csv")
    assert [site["lat"] for site in waystop.json("check", ".")["sites"]] == [40, 41]


def two_visits():
    return sheet_of([("place", "date", "count"), ("01", MONDAY, 3), ("02", SUNDAY, 4)])


def test_hidden_rows_count_and_are_pointed_out(waystop):
    sheet = two_visits()
    sheet.row_dimensions[3].hidden = True
    with_sheet(waystop, sheet, "demand.csv")
    assert week(waystop)[6] == [0, 4]
    assert "count like any other: 1 row, the first is row 3" in waystop.run("check", ".").stderr


def test_an_extension_does_not_reset_the_date_system(waystop):
    sheet = two_visits()
    sheet.parent.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    with_sheet(waystop, sheet, "demand.csv")
    more = '<extLst><ext><x:workbookPr xmlns:x="x" chartTrackingRefBase="1"/></ext></extLst>'
    rewrite_workbook(waystop, lambda text: text.replace("</workbook>", more + "</workbook>"))
    assert week(waystop)[0] == [3, 0]


def test_parts_are_found_by_their_relationships(waystop):
    def move(text):
        text = text.replace('"/xl/worksheets', '"../xl/./worksheets')
        return text.replace("workbook.xml", "main.xml").replace("xl/", "book/")

    with_sheet(waystop, two_visits(), "demand.csv")
    rewrite_workbook(waystop, move)
    assert week(waystop)[0] == [3, 0]


def test_a_code_is_read_as_the_sheet_shows_it(waystop):
    shown = {
        "02134-1234": (21341234, r"00000\-0000"),
        "02134": (2134, r"[<=99999]00000;00000\-0000"),
        "02134-0001": (21340001, r"[<=99999]00000;00000\-0000"),
        "S007": (7, '"S"000'),
        "0008": (8, "[$-409]0000;@"),
        "12345": (12345, "000"),
        "9": (9, '0" km"'),
        "10": (10, '"£"00'),
        "11000": (11000, r"0\ 000"),
    }
    sheet = sheet_of([("id", "lat", "lon"), *((number, 40, -75) for number, _ in shown.values())])
    for cell, (_, code) in zip(sheet["A"][1:], shown.values(), strict=True):
        cell.number_format = code
    with_sheet(waystop, sheet, "places.csv", "place,date\nS007,2024-03-04\nS007,2024-03-10")
    assert [site["id"] for site in waystop.json("check", ".")["sites"]] == list(shown)


@pytest.mark.parametrize("code", ["[h]:mm", "[h]:mm:ss", "[mm]:ss", "h:mm"])
def test_a_drive_may_be_shown_as_a_time(waystop, code):
    sheet = sheet_of([("from", "to", "hours", "km"), ("01", "02", 5.5 / 24, 300)])
    sheet["C2"].number_format = code
    with_sheet(waystop, sheet, "nothing")
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text().replace("[travel]", '[travel]\nmatrix = "book.xlsx"'))
    for free_minutes, periods in [(329, 1), (330, 0)]:
        text = path.read_text().replace("[travel]", f"[travel]\nfree_minutes = {free_minutes}")
        problem = waystop.json("check", waystop.save("other.toml", text))
        assert problem["travel_periods"][0][1] == periods


def test_too_many_samples_are_refused_before_parsing(waystop):
    """The text is no JSON, so only the count can have refused it."""
    text = '{"demand": {"samples": [' + "[[x]]," * 100_000 + "[[x]]]}}"
    assert "100,000" in waystop.refusal("check", waystop.save("p.json", text))
