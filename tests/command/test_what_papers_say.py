"""What the board, the drivers and the public are told."""

import json
import re

import pytest
from dated import PLACES, SETTINGS, STOPS, dates, fill, pages_of, rows_of

DAYS = "--start-date=2027-01-04", "--until=2027-03-28", "--out=out"
LEEWAY = SETTINGS.replace("rules = {", 'rules = { moves = { tolerance = "30m" },')


def paper(waystop, name):
    return pages_of(waystop.folder / f"out/{name}.html")


def test_a_loss_comes_before_a_busier_stop_s_new_hours(waystop):
    fill(waystop.folder, settings=LEEWAY)
    new = STOPS.replace("Ash,2026-10-06,Tuesday,10:00", "Ash,2026-10-06,Tuesday,09:30")
    new = new.replace("2026-10-15,Thursday", "2026-10-14,Wednesday").replace(
        "13:30,14:30", "13:30,14:00"
    )
    waystop.run("evaluate", ".", waystop.save("new.csv", new), *DAYS)
    first, second, _ = paper(waystop, "board")
    assert "Hours at stops a year 104 104 none" in first
    assert (
        "3 are changed: 1 moved to another day or time; 1 kept but much shorter; "
        "1 with other hours on the same days, starting within 30 minutes" in second
    )
    assert (
        second.index("Beech Shorter") < second.index("Dale Moved") < second.index("Ash New hours")
    )
    assert re.search(r"The proposal 2 \S+ \S+ 1 \(10%\) 0 ", second)


def test_what_a_move_hides_is_said(waystop):
    settings = LEEWAY.replace('horizon = "2w"', 'horizon = "4w"').replace('["2w"]', '["2w", "4w"]')
    today = STOPS.replace("13:30,14:30", "13:30,14:00")
    fill(waystop.folder, settings=settings, stops=today)
    new = (
        today.replace(
            "Cedar,2026-10-06,Tuesday,10:00,11:00", "Cedar,2026-10-13,Tuesday,10:30,11:00"
        )
        .replace("15,Thursday,14:00,15:00,every 2", "14,Wednesday,14:00,15:00,every 4")
        .replace("13:30,14:00", "14:00,14:30")
    )
    waystop.run("evaluate", ".", waystop.save("new.csv", new), *DAYS)
    first, second, _ = paper(waystop, "board")
    assert "It moves 2 stops, shortens 1 stop and makes 1 stop less often." in first
    assert (
        "In all, 1 is made less often; 1 is cut by at least half or by half an hour; "
        "1 is not counted as moved but wholly outside today's hours." in second
    )
    assert "Every other Tuesday, 10:30 to 11:00, in other weeks" in second
    assert "Cedar Moved shorter" in second
    assert "No break is planned" not in second
    assert "serve up to 50 people in an hour" in second
    assert "estimated from straight lines" in second
    _, beech, cedar, dale = paper(waystop, "notices")
    assert "other weeks" in cedar
    assert "other weeks" not in beech + dale
    assert "We now come less often." in dale


def test_the_board_is_told_how_the_needier_places_fare(waystop):
    needs = ("priority", "1", "1", "1", "3", "3")
    places = "\n".join(map(",".join, zip(PLACES.splitlines(), needs, strict=True)))
    settings = SETTINGS.replace('timetable = "stops.csv"\n', "").replace('"1 km"', '"20 km"')
    fill(waystop.folder, settings=settings.replace("capacity = 25", "capacity = 20"), places=places)
    plan = waystop.save("new.csv", "\n".join(STOPS.splitlines()[:2]))
    waystop.run("evaluate", ".", plan, *DAYS)
    # Of room for 40, the needier 30 take theirs, which leaves 10 for the other 70.
    assert "middling need are 100.0% served, and the others 14.2%" in paper(waystop, "board")[1]


def test_the_board_is_told_the_longest_wait_that_holidays_leave(waystop):
    fill(waystop.folder, 'holidays = ["2027-01-26", "2027-02-09"]')
    dates(waystop, "2027-01-04", "2027-03-28")
    assert (
        "longest wait that they cause is 6 weeks, at Ash and 2 other stops"
        in paper(waystop, "board")[1]
    )


@pytest.mark.parametrize(
    ("gone", "said"),
    [("Cedar", "Every village keeps a stop"), ("Dale", "No stop is left in Weston")],
)
def test_the_board_is_told_of_a_village_that_loses_its_last_stop(waystop, gone, said):
    villages = ("village", "", "Aston", "Aston", "Aston", "Weston")
    places = "\n".join(map(",".join, zip(villages, PLACES.splitlines(), strict=True)))
    fill(waystop.folder, settings='places_file = { area = "village" }\n' + SETTINGS, places=places)
    new = "\n".join(line for line in STOPS.splitlines() if gone not in line)
    waystop.run("evaluate", ".", waystop.save("new.csv", new), *DAYS)
    assert said in paper(waystop, "board")[1]


@pytest.mark.parametrize(("beech", "is_slight"), [(51, True), (60, False)])
def test_a_slight_gain_is_not_to_be_counted_on(waystop, beech, is_slight):
    fill(waystop.folder, places=PLACES.replace("-1.0,30", f"-1.0,{beech}"))
    new = waystop.save("new.csv", STOPS.replace("13:30,14:30", "13:30,15:00"))
    waystop.run("evaluate", ".", new, *DAYS)
    first = paper(waystop, "board")[0]
    assert f"serves {26 * (beech - 50)} more" in first
    assert ("too few to count on" in first) == is_slight


@pytest.mark.parametrize(("budget", "is_loose"), [(100_000, True), (41_000, False)])
def test_the_board_is_told_if_nothing_held_the_driving_down(waystop, budget, is_loose):
    settings = SETTINGS.replace("100000", str(budget)).replace("capacity = 25", "capacity = 10")
    fill(waystop.folder, settings=settings)
    dates(waystop, "2027-01-04", "2027-03-28")
    assert ("did not hold this plan back" in paper(waystop, "board")[1]) == is_loose


def test_only_as_many_routes_are_thinned_as_frees_a_van(waystop):
    stops = "van,stop,start,day,from,to,frequency\n" + "".join(
        f"{van},{stop},2026-10-06,Tuesday,10:00,11:00,every 2 weeks\n"
        for van, stop in (("Red", "Cedar"), ("Blue", "Ash"), ("Green", "Beech"))
    )
    places = PLACES.replace("-1.06,10", "-1.06,0")
    settings = SETTINGS.replace('horizon = "2w"', 'horizon = "4w"').replace(
        '["2w"]', '["2w", "4w"]'
    )
    fill(waystop.folder, settings=settings, stops=stops, places=places)
    waystop.run("evaluate", ".", waystop.save("new.csv", stops), *DAYS)
    options = paper(waystop, "board")[1].split("The options")[1]
    # Of 90 visitors in four weeks, a stop that is made once loses half.
    all_routes, quietest = options.split("Today's routes")[1:]
    assert f"serves {13 * 45} fewer visitors" in all_routes
    assert quietest.startswith(", the quietest half as often")
    assert f"serves {13 * (15 + 10)} fewer visitors. 2 £" in quietest


def test_villages_are_in_the_alphabet_s_order_and_namesakes_are_told_apart(waystop):
    rows = [
        ("Ash", "Church", 52),
        ("Oak", "Green", 52.01),
        ("Ash", "Hall", 52.2),
        ("Élm", "Inn", 52.21),
    ]
    waystop.save(
        "stops.csv",
        "Village,Stop,Day,Arrive,Depart,lat,lon\n"
        + "".join(
            f"{village},{stop},{day},10:00,10:30,{lat},-1\n"
            for (village, stop, lat), day in zip(rows, ("Mon", "Tue", "Wed", "Thu"), strict=True)
        ),
    )
    waystop.run("init", ".")
    dates(waystop, "2027-01-04", "2027-01-10", "--as-is")
    (page,) = paper(waystop, "public")
    places = [
        page.index(name)
        for name in ("Ash (near Oak) Church", "Ash (near Élm) Hall", "Élm Inn", "Oak Green")
    ]
    assert places == sorted(places)


def test_sheets_are_in_the_round_s_order_and_a_long_day_asks_for_a_break(waystop):
    stops = """van,stop,start,day,from,to,frequency
Red,Ash,2026-10-06,Tuesday,09:30,15:30,every 2 weeks
Red,Beech,2026-10-07,Wednesday,09:30,11:00,every 2 weeks
Red,Cedar,2026-10-07,Wednesday,14:00,15:30,every 2 weeks
Red,Dale,2026-10-08,Thursday,09:30,15:00,every 2 weeks
"""
    fill(
        waystop.folder, settings=SETTINGS.replace(', driver_break = "12:30-13:00"', ""), stops=stops
    )
    dates(waystop, "2027-01-13", "2027-02-28")
    tuesday, wednesday, thursday = paper(waystop, "drivers")
    assert "Take your break during the stop." in tuesday
    assert "No break is planned" in wednesday
    assert "break" not in thursday
    assert "No break is planned for the drivers" in paper(waystop, "board")[1]


def test_no_more_are_promised_than_the_vans_can_take(waystop):
    fill(waystop.folder, settings=SETTINGS.replace("capacity = 25", "capacity = 5"))
    visits = dates(waystop, "2027-01-04", "2027-03-28")
    promise = json.loads((waystop.folder / "out/expected.json").read_text())
    assert promise["low"] < promise["high"] == 10 * len(visits)


def test_a_plan_goes_back_to_today_s_hours_where_that_is_free(waystop):
    stops = STOPS.replace("13:30,14:30", "11:30,12:30")
    fill(
        waystop.folder,
        settings=LEEWAY.replace("capacity = 25", "capacity = 500")
        .replace('"30m" }', '"30m", max_stops = 0 }')
        .replace("yearly_cost", "units = 2, yearly_cost"),
        stops=stops,
    )
    start = stops.replace("10:00,11:00", "09:30,10:00").replace("11:30,12:30", "11:00,11:30")
    waystop.run(
        "plan", ".", "--first-plan", waystop.save("start.csv", start), "--time-limit=5", "--out=out"
    )
    hours = [
        {row["stop"]: (row["from"], row["to"]) for row in rows_of(waystop.folder / name)}
        for name in ("stops.csv", "out/planned_stops.csv")
    ]
    assert all(hours[0][stop] == hours[1][stop] for stop in ("Beech", "Dale"))


@pytest.mark.parametrize(("example", "reach"), [("lehigh", "22.5 km"), ("library_round", "2.5 km")])
def test_prices_imply_a_reach_that_is_named(waystop, example, reach):
    text = waystop.run(
        "plan", waystop.root / "examples" / example, "--model=saa", "--time-limit=1"
    ).stdout
    assert f"share  within {reach}" in text
