"""The three jobs, in a real browser, on invented places with simulated visits."""

import datetime as dt
import json
import os
import random
import re
from pathlib import Path

import jobs
import pytest
from dated import MODEL_WORDS, pages_of, rows_of
from maps import Map
from pages import expect, go, guarded_context, press


@pytest.fixture
def workspace(request, browser):
    """On an empty folder: under `serve`, or else in the one file that WAYSTOP_PAGE names."""
    if "WAYSTOP_PAGE" not in os.environ:
        yield request.getfixturevalue("tab")("")
        return
    with guarded_context(browser, "file:") as (context, _):
        page = context.new_page()
        page.goto(Path(os.environ["WAYSTOP_PAGE"]).as_uri())
        yield page


def village(number):
    return ["Ash", "Elm", "Oak", "Yew", "Fir", "Box"][number % 6] + [
        "by",
        "ford",
        "ley",
        "ton",
        "wick",
        "well",
    ][number // 6]


def library_files(folder):
    """Three vans, each out on two days of a fortnight, at six villages a day."""
    rng = random.Random(1)
    stops = ["mobile,community,stop,lat,lon,day,arrival,departure,frequency,start"]
    log = ["Date,Village,Stop,Visitors"]
    for number in range(36):
        route, turn = divmod(number, 6)
        first = dt.date(2026, 6, 2) + dt.timedelta(7 * (route % 2))
        hour = 9 + turn + (turn > 2)
        place = f"{village(number)},{['Green', 'Church', 'School'][turn % 3]}"
        stops.append(
            f"{['Wren', 'Lark', 'Kite'][route // 2]},{place},"
            f"{52 + 0.04 * route:.2f},{-2 + 0.06 * turn:.2f},Tuesday,"
            f"{hour:02}:25,{hour:02}:50,FREQ=WEEKLY;INTERVAL=2,{first}"
        )
        log += [
            f"{first + dt.timedelta(14 * turns):%d/%m/%Y},{place},{rng.randint(1, 6)}"
            for turns in range(12)
        ]
    for name, rows in (("stops.csv", stops), ("visits.csv", log)):
        (folder / name).write_text("\n".join(rows))
    return folder / "stops.csv", folder / "visits.csv"


def clinic_files(folder):
    """Towns along a road, 9 km apart, which are known only by name."""
    region = Map()
    region.road(*[(x, 0) for x in range(0, 288, 3)], highway="secondary")
    towns = ["Town,Population,Low income %,Health centre"]
    for number in range(32):
        region.node((9 * number, 0), place="village", name=village(number))
        towns.append(
            f"{village(number)},{2000 + 150 * (number % 7)},"
            f"{5 + number % 20},{'yes' if number == 8 else ''}"
        )
    region.save(folder / "region.osm.pbf")
    (folder / "towns.csv").write_text("\n".join(towns))
    # Whichever week of the month a stop is given, these take one of its three visits.
    closed = {1: range(1, 8), 2: range(8, 15), 3: range(15, 29)}
    (folder / "holidays.csv").write_text(
        "Date,Holiday\n"
        + "".join(
            f"2027-{month:02}-{day:02},Carnival\n" for month in closed for day in closed[month]
        )
    )
    return folder / "towns.csv", folder / "region.osm.pbf", folder / "holidays.csv"


def printed_pages(page, path):
    sheet = page.context.browser.new_page()
    sheet.goto(path.as_uri())
    sheet.evaluate("document.querySelector('.technical')?.closest('article').remove()")
    return len(re.findall(rb"/Type /Page\b", sheet.pdf(prefer_css_page_size=True)))


def check_the_papers(page, folder):
    """Each page is one sheet of paper, and all are in a planner's words, as the workspace is."""
    for name in ("board", "notices", "drivers", "public"):
        pages = pages_of(folder / f"{name}.html")
        assert not MODEL_WORDS.search(" ".join(pages).split("Annex C")[0])
        if name != "public":
            assert printed_pages(page, folder / f"{name}.html") == (
                2 if name == "board" else len(pages)
            )
    for step, sign in {
        "data": "What waystop understood",
        "settings": "The question",
        "plan": "Find a village",
        "compare": "Today’s|The plan in hand",
        "share": "To save",
    }.items():
        go(page, step)
        expect(page.locator("#view")).to_contain_text(re.compile(sign))
        assert not MODEL_WORDS.findall(page.locator("#view").inner_text()), step


@pytest.mark.parametrize("size", [(1366, 768), (390, 844)])
def test_the_first_screen_asks_its_question_and_takes_files(workspace, size):
    workspace.set_viewport_size({"width": size[0], "height": size[1]})
    expect(workspace.get_by_role("radio")).to_have_count(3)
    for choice in [*workspace.get_by_role("radio").all(), workspace.get_by_text("Drop your")]:
        expect(choice).to_be_in_viewport(ratio=1)
    assert workspace.evaluate("document.documentElement.scrollWidth") == size[0]


def test_cut_a_van(workspace, tmp_path):
    page = workspace
    jobs.cut_a_van(page, *library_files(tmp_path))
    go(page, "compare")
    plans = page.locator("#plans tr")
    expect(plans.filter(has_text="routes, half as often")).to_contain_text("36 (100%)")
    expect(plans.filter(has_text="The plan in hand").locator("td").nth(-3)).to_have_text(
        re.compile(r"^\d")
    )
    go(page, "share")
    board = jobs.paper(page, "Paper for the board")
    expect(board.locator("tr", has_text="Vans").first.locator("td")).to_have_text(
        ["Vans", "3", "2", "−1"]
    )
    expect(board.locator("tr", has_text="Today's routes, half as often")).to_be_visible()
    jobs.publish(page)
    folder = jobs.saved_project(page, tmp_path / "saved") / "published/2027-02-03"
    plan = json.loads((folder / "plan.json").read_text())
    saving = round(plan["current"]["cash"]["per_year"]) - round(plan["cash"]["per_year"])
    assert f"costs £{saving:,.0f} less a year" in pages_of(folder / "board.html")[0]
    assert "and to wait up to 2 weeks for a van" in pages_of(folder / "board.html")[1]
    rows = rows_of(folder / "dates.csv")
    assert {row["name"].split(", ")[-1] for row in rows if row["date"] < "2027-03-03"} == set(
        map(village, range(36))
    )
    for notice in pages_of(folder / "notices.html"):
        assert re.search(
            r"Every (other |4 weeks on )?\w+day, \d\d:\d\d to \d\d:\d\d [FC].*01632 960000", notice
        )
    for sheet in pages_of(folder / "drivers.html"):
        assert sheet.count("Depot:") == 2
        assert "too little time" not in sheet
        assert "No break" not in sheet
    check_the_papers(page, folder)

    page.clock.set_fixed_time("2027-01-15")
    page.evaluate("addEventListener('pagehide', () => sessionStorage.clear())")
    page.reload()
    expect(page.get_by_label("The plan starts on")).to_have_value("2027-02-03")
    page.get_by_label("Whom to ring").fill("01632 960001")
    press(page, "Save project")
    expect(page.locator("#notice")).to_contain_text("not saved yet")


def test_start_a_clinic_and_review_its_quarter(workspace, tmp_path):
    page = workspace
    jobs.start_a_clinic(page, *clinic_files(tmp_path), village(16))
    jobs.publish(page)
    folder = jobs.saved_project(page, tmp_path / "saved") / "published/2027-01-01"
    assert json.loads((folder / "plan.json").read_text())["cash"]["per_year"] <= 180_000
    first, second, _ = pages_of(folder / "board.html")
    assert "of a budget of €180,000" in first
    assert "within 15 minutes" in first
    assert "OpenStreetMap" in first
    assert "With €200,000 a year Against the proposal, it costs" in second
    notices = pages_of(folder / "notices.html")
    assert all(
        re.search(r"The (first|second|third|fourth) \w+day of the month, 09:00 to 15:00", one)
        for one in notices
    )
    assert {one.count("Carnival. No visit.") for one in notices} == {1}
    check_the_papers(page, folder)

    promise = (folder / "promise.json").read_text()
    visits = [visit for visit in json.loads(promise)["visits"] if visit["status"] == "runs"]
    log = tmp_path / "quarter.csv"
    log.write_text(
        "Date,Town,Patients\n"
        + "".join(f"{one['date']},{one['stop']},{round(0.6 * one['expected'])}\n" for one in visits)
    )
    expect(jobs.review_the_quarter(page, log).locator("h1")).to_contain_text(
        re.compile("(39|40|41)% fewer")
    )
    jobs.plan_the_next_quarter(page)
    expect(jobs.paper(page, "Temporary timetable").locator(".lead").first).to_contain_text(
        "off the road from Monday 3 May 2027"
    )
    jobs.publish(page)
    following = jobs.saved_project(page, tmp_path / "saved") / "published/2027-04-01"
    assert (
        sum(
            row["change"] in ("moved", "dropped") for row in rows_of(following / "stop_changes.csv")
        )
        <= 2
    )
    away = [
        row
        for row in rows_of(following / "dates.csv")
        if "2027-05-03" <= row["date"] <= "2027-05-16" and row["status"] != "cancelled"
    ]
    assert {row["unit"] for row in away} == {"2"}
    assert "At the last review" in pages_of(following / "board.html")[0]
    assert printed_pages(page, following / "board.html") == 2
    assert (folder / "promise.json").read_text() == promise
    go(page, "review")
    expect(page.frame_locator('iframe[title="Review"]').locator("h1")).to_contain_text("% fewer")
