"""A promise, and its review."""

import io
import json
import random
import zipfile

import pytest
from dated import PLACES, SETTINGS, STOPS, dates, fill, pages_of

DAYS = {"start_date": "2027-01-04", "until": "2027-06-27"}


def published(waystop, **project):
    fill(waystop.folder, **project)
    dates(waystop, *DAYS.values())
    folder = waystop.folder / waystop.run("publish", ".", "out").stdout.split()[-1]
    return folder, json.loads((folder / "promise.json").read_text())


def log_of(waystop, promise, count):
    """`count` gives a visit's visitors, or None for no row."""
    counts = [(visit, count(visit)) for visit in promise["visits"]]
    rows = [
        f"{visit['date']},{visit['stop']},{came}\n" for visit, came in counts if came is not None
    ]
    return waystop.save("log.csv", "date,place,count\n" + "".join(rows))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_promise_is_never_overwritten(waystop):
    folder, promise = published(waystop)
    assert (
        promise["low"]
        < promise["expected"]
        == pytest.approx(sum(visit["expected"] for visit in promise["visits"]))
    )
    before = contents(folder)
    again, _ = published(waystop, settings=SETTINGS.replace("capacity = 25", "capacity = 5"))
    assert (folder.name, again.name) == ("2027-01-04", "2027-01-04-2")
    assert "never changed" in waystop.refusal("evaluate", ".", "--out", folder)
    assert "never changed" in waystop.refusal(
        "review", folder, log_of(waystop, promise, lambda _: 1), "--out", folder
    )
    assert contents(folder) == before


def test_results_with_no_dates_are_not_published(waystop):
    published(waystop)
    waystop.run("evaluate", ".", "--out", "out")
    assert "--until" in waystop.refusal("publish", ".", "out")
    assert not list((waystop.folder / "out").glob("board.html"))


def test_a_shortfall_is_the_headline(waystop):
    _, promise = published(waystop)
    log = log_of(waystop, promise, lambda visit: round(0.6 * visit["expected"]))
    review = waystop.json("review", ".", log, "--out", "review")
    assert review["headline"].endswith("expected: 40% fewer.")
    assert review["total"]["beyond_chance"]
    assert len(review["months"]) == 6
    assert (
        sum(month["actual"] for month in review["months"])
        == sum(stop["actual"] for stop in review["stops"])
        == review["total"]["actual"]
    )
    assert review["headline"] in pages_of(waystop.folder / "review/review.html")[0]


def test_only_a_stop_that_differs_from_the_rest_stands_out(waystop):
    _, promise = published(waystop)
    share = {"Beech": 0.1}
    log = log_of(waystop, promise, lambda one: round(share.get(one["stop"], 0.6) * one["expected"]))
    waystop.run("review", ".", log, "--out", "review")
    (page,) = pages_of(waystop.folder / "review/review.html")
    assert "Beech Fewer, beyond chance" in page
    assert "Ash Fewer, like the rest" in page


def test_a_missed_stop_is_not_one_to_which_nobody_came(waystop):
    _, promise = published(waystop)
    log = log_of(
        waystop,
        promise,
        lambda visit: {"Beech": None, "Cedar": 0}.get(visit["stop"], round(visit["expected"])),
    )
    review = waystop.json("review", ".", log)
    found = {
        stop["name"]: (stop["missed"], stop["empty"], stop["beyond_chance"])
        for stop in review["stops"]
    }
    assert found == {
        "Ash": (0, 0, False),
        "Beech": (12, 0, False),
        "Cedar": (0, 12, True),
        "Dale": (0, 0, False),
    }
    assert any(text.startswith("Beech: find out why") for text in review["proposals"])
    assert any(text.startswith("Cedar: try another") for text in review["proposals"])


def test_chance_is_seldom_taken_for_more(waystop):
    _, promise = published(waystop)
    rng = random.Random(1)
    alarms = 0
    for _ in range(40):
        log = log_of(
            waystop,
            promise,
            lambda visit: sum(rng.random() < visit["expected"] / 2000 for _ in range(2000)),
        )
        alarms += any(stop["beyond_chance"] for stop in waystop.json("review", ".", log)["stops"])
    assert alarms <= 5


@pytest.mark.parametrize("capacity", [25, 4])
def test_the_next_plan_expects_what_the_log_showed_even_of_full_vans(waystop, capacity):
    settings = SETTINGS.replace("capacity = 25", f"capacity = {capacity}")
    _, promise = published(waystop, settings=settings)
    shares = {"Ash": 0.25, "Beech": 0.75}
    log = log_of(
        waystop, promise, lambda visit: round(visit["expected"] * shares.get(visit["stop"], 0.5))
    )
    review = waystop.json("review", ".", log)
    fill(
        waystop.folder,
        settings='reviews = [{ published = "published/2027-01-04", log = "log.csv" }]\n' + settings,
    )
    dates(waystop, *DAYS.values())
    following = json.loads((waystop.folder / "out/expected.json").read_text())
    assert following["expected"] == pytest.approx(review["total"]["actual"], rel=0.03)
    expected = {stop["id"]: stop["expected"] for stop in following["stops"]}
    for stop in review["stops"]:
        assert expected[stop["name"]] == pytest.approx(stop["actual"], rel=0.15)


def test_a_crew_may_leave_out_accents_and_articles(waystop):
    _, promise = published(
        waystop, places=PLACES.replace("Ash", "Il-Gżira"), stops=STOPS.replace("Ash", "Il-Gżira")
    )
    log_of(waystop, promise, lambda _: 5)
    waystop.save("log.csv", (waystop.folder / "log.csv").read_text().replace("Il-Gżira", "Gzira"))
    assert waystop.json("review", ".", "log.csv")["total"]["missed"] == 0


def test_a_log_of_other_days_or_stops(waystop):
    assert "nothing has been published" in waystop.refusal(
        "review", ".", waystop.save("log.csv", "Date,Stop\n2026-01-13,Ash\n")
    )
    published(waystop)
    assert "give the log of those days" in waystop.refusal("review", ".", "log.csv")
    waystop.save("log.csv", "Date,Stop,Visitors\n2027-01-12,Ash,3\n2027-01-13,Elm,2\n")
    assert (
        'left out 1 row at no published stop: "Elm"' in waystop.run("review", ".", "log.csv").stderr
    )


def test_a_holiday_leaves_out_only_its_own_day_of_the_log(waystop):
    _, promise = published(waystop)
    log_of(waystop, promise, lambda visit: 0 if visit["date"] == "2027-02-09" else 10)
    fill(waystop.folder, settings='demand = "log.csv"\n' + SETTINGS)
    plain = waystop.json("check", ".")["demand"]["samples"]
    fill(waystop.folder, "holidays = [2027-02-09]", settings='demand = "log.csv"\n' + SETTINGS)
    samples = waystop.json("check", ".")["demand"]["samples"]
    totals = [[sum(map(sum, sample)) for sample in some] for some in (plain, samples)]
    assert len(samples) == len(plain)
    assert min(totals[0]) == 10
    assert set(totals[1]) == {40}


def test_the_workspace_guards_its_publications(server, tmp_path):
    fill(server.folder)
    version = server.edit(*[unit["stops"] for unit in server.call("plans")[0]["units"]])["version"]
    server.call("publish", DAYS | {"version": "stale"}, 409)
    name = server.call("publish", DAYS | {"version": version})["name"]
    frozen = contents(server.folder / "published")
    archive = zipfile.ZipFile(io.BytesIO(server.call("published", published=name, name="all.zip")))
    assert {"promise.json", "board.html", "calendars/stop-ash.ics"} <= set(archive.namelist())
    (tmp_path / "secret.csv").write_text("Date,Stop\n2027-01-12,Ash\n")
    for path in ("..", "../published/" + name, "/etc"):
        server.call("published", status=422, published=path)
    server.call("review", status=422, published=name, log="../secret.csv")
    server.call("upload", b"x", 422, name="../log.csv", **{"as": "review"})
    for path in (f"published/{name}/promise.json", "published", "../secret.csv"):
        server.call("remove", {"name": path}, 422)
    assert contents(server.folder / "published") == frozen
    (server.folder / "published" / name / "link.csv").symlink_to(tmp_path / "secret.csv")
    server.call("published", status=422, published=name, name="link.csv")


def test_a_removed_file_is_kept(server):
    for text in (b"one", b"two"):
        server.call("upload", text, name="old.csv")
        server.call("remove", {"name": "old.csv"})
    assert (server.text("removed/old.csv"), server.text("removed/old 2.csv")) == ("one", "two")
    assert server.call("project")["files"] == []


def test_an_address_that_only_repeats_the_name_is_left_off(waystop):
    places = PLACES.replace("id,", "address,id,").replace("\nYard", "\n,Yard")
    for name, address in {
        "Ash": "Ash, Ash",
        "Beech": "Beech, Mill Lane",
        "Cedar": "",
        "Dale": "",
    }.items():
        places = places.replace(f"\n{name},", f'\n"{address}",{name},')
    settings = 'places_file = { address = "address" }\n' + SETTINGS
    folder, _ = published(waystop, places=places, settings=settings)
    ash, beech, *_ = pages_of(folder / "notices.html")
    assert ash.count("Ash") == 1
    assert "Beech, Mill Lane" in beech


def test_a_village_comes_before_those_whose_names_it_begins(waystop):
    places = PLACES.replace("id,", "village,id,").replace("\nYard", "\n,Yard")
    villages = {"Ash": "Aston Rogers", "Beech": "Aston Munslow", "Cedar": "Aston", "Dale": "Aston"}
    for name, village in villages.items():
        places = places.replace(f"\n{name},", f"\n{village},{name},")
    settings = 'places_file = { area = "village" }\n' + SETTINGS
    folder, _ = published(waystop, places=places, settings=settings)
    notices = pages_of(folder / "notices.html")
    order = [next(name for name in villages if name in notice) for notice in notices]
    assert order == ["Cedar", "Dale", "Beech", "Ash"]
