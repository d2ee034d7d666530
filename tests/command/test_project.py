import pytest
from projects import LOG, PLACES, WEEKLY, project


def test_whole_weeks_from_the_first_monday(waystop):
    problem = waystop.json("check", project(waystop))
    assert problem["periods"] == ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
    assert [site["id"] for site in problem["sites"]] == ["01", "02"]
    assert problem["distance"][0] == pytest.approx([0, 111.19508])
    assert problem["travel_periods"] == [[0, 1], [1, 0]]  # 167 minutes, of which 144 are free.
    assert problem["demand"]["samples"] == [[[3.5, 0]] + [[0, 0]] * 6, [[0, 0]] * 6 + [[0, 4]]]
    assert "2 rows in a horizon that the log has only in part" in waystop.run("check", ".").stderr


def test_a_missing_week_is_not_a_week_of_no_demand(waystop):
    log = "place,time\n01,2024-03-04\n01,2024-03-04\n02,2024-03-24\n"
    samples = waystop.json("check", project(waystop, log=log))["demand"]["samples"]
    assert [sum(map(sum, sample)) for sample in samples] == [2, 1]
    assert "2024-03-11" in waystop.run("check", ".").stderr


def test_a_column_that_may_hold_counts_is_not_dropped_silently(waystop):
    warning = waystop.run("check", project(waystop, log=LOG.replace("count", "trips"))).stderr
    assert '"trips"' in warning
    assert "one visit" in warning


def test_a_drive_in_closed_hours_loses_no_period(waystop):
    calendar = 'horizon = "2d"\nperiod = "2h"\nhours = "08:00-12:00"\n'
    log = "place,time\n01,2024-03-04 11:59\n01,2024-03-04 12:00\n02,2024-03-05 08:00\n"
    problem = waystop.json("check", project(waystop, calendar, log=log))
    assert problem["demand"]["samples"] == [[[0, 0], [1, 0], [0, 1], [0, 0]]]
    waystop.save("p.json", problem)
    for source in (".", "p.json"):
        assert waystop.json("plan", source, "--model=saa")["objective"] == 10
    waystop.save("hand.json", {"units": [{"stops": ["01", "02", "02", "02"]}]})
    assert "needs 2 periods" in waystop.refusal("evaluate", ".", "hand.json")


def test_hours_may_run_past_midnight(waystop):
    calendar = 'horizon = "1d"\nperiod = "4h"\nhours = "22:00-06:00"\nend = 2024-03-04\n'
    log = "place,time\n01,2024-03-04 23:00\n02,2024-03-05 05:59\n"
    problem = waystop.json("check", project(waystop, calendar, log=log))
    assert problem["periods"] == ["22:00-02:00", "02:00-06:00"]
    assert problem["demand"]["samples"] == [[[1, 0], [0, 1]]]


def test_roles_and_model_defaults(waystop):
    places = "id,lat,lon,role\n01,40,-75,customer\n02,41,-75,\nlot,40.5,-75,Site\n"
    project(waystop, WEEKLY + '[model]\nname = "wasserstein"\nradius = 2\n', places)
    problem = waystop.json("check", ".")
    assert [place["id"] for place in problem["customers"]] == ["01", "02"]
    assert [place["id"] for place in problem["sites"]] == ["02", "lot"]
    assert waystop.json("plan", ".")["model"]["radius"] == 2
    assert waystop.json("plan", ".", "--model", "mad")["model"]["name"] == "mad"


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: text.replace(",", ";").replace(".", ",").encode("cp1252"),
        lambda text: "Clinic report, 2024\n\n" + text.replace("\n", "\n,,\n"),
        lambda text: text.replace(",", " , ").replace("lat", "Latitude").replace("\n", "\r"),
    ],
)
def test_tables_read_the_same_however_they_were_saved(waystop, resave):
    clean = waystop.json("check", project(waystop))
    assert waystop.json("check", project(waystop, WEEKLY, resave(PLACES), resave(LOG))) == clean


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"log": LOG + "O2,2024-03-05,1\n"}, ["demand.csv: row 7", '"02"', "skip_unknown"]),
        ({"log": LOG + "01,03/05/2024,1\n"}, ["demand.csv: row 7", "date_order"]),
        ({"log": LOG + "01,2024-02-30,1\n"}, ["demand.csv: row 7", "real date"]),
        ({"log": LOG + "01,2024-03-05,-1\n"}, ["demand.csv: row 7", "count"]),
        ({"log": 'place,time,count\n01,2024-03-04,"1,234"'}, ["row 2", "thousands", "decimal ="]),
        ({"log": LOG + "01,2024-03-05,1,234\n"}, ["demand.csv: row 7", "4 cells"]),
        ({"log": LOG + '"01,2024-03-05,1\n'}, ["demand.csv: row 7", "quotation mark"]),
        ({"log": "place,time\n01,2024-03-05\n"}, ["demand.csv", "whole horizon"]),
        ({"places": PLACES + "01,Again,40,-75\n"}, ["places.csv: row 4", "row 2"]),
        ({"places": b"id,lat,lon\n\xff,1,1\nCaf\xc3\xa9,1,1"}, ["places.csv: line 2", "UTF-8"]),
        ({"places": "id,lat,lon\nМосква,1,1".encode("cp1251")}, ["places.csv", "set encoding"]),
        ({"places": "id,lat\n01,40\n"}, ["places.csv: row 1", '"lon"']),
        ({"calendar": 'horizon = "1w"\nperiod = "5h"'}, ["problem.toml", "calendar.period"]),
        ({"calendar": WEEKLY + "strat = 2024-03-04"}, ["problem.toml", 'mean "start"']),
        ({"calendar": "horizon = 1w"}, ["problem.toml: line 14"]),
    ],
)
def test_a_mistake_is_located(waystop, files, words):
    message = waystop.refusal("check", project(waystop, **files))
    assert all(word in message for word in words), message


def test_the_example_plans(waystop):
    plan = waystop.json("plan", waystop.root / "examples/lehigh", "--gap", 0.01)
    assert plan["status"] == "optimal"
    assert plan["service"]["served"] > plan["service"]["unserved"]


@pytest.mark.parametrize(
    ("name", "shape"), [("montgomery_911", (36, 7, 68)), ("bayarea_bikeshare", (56, 8, 70))]
)
def test_real_logs(waystop, name, shape):
    folder = waystop.root.parent / "shared/data" / name
    if not folder.exists():
        pytest.skip("the real logs are not part of this repository")
    samples = waystop.json("check", folder)["demand"]["samples"]
    assert (len(samples), len(samples[0]), len(samples[0][0])) == shape


@pytest.mark.parametrize(
    ("hours", "first"), [("1-3pm", "13:00-14:00"), ("1:00-5:00", "01:00-02:00")]
)
def test_hours_as_people_write_them(waystop, hours, first):
    calendar = f'horizon = "1d"\nperiod = "1h"\nhours = "{hours}"\n'
    assert waystop.json("check", project(waystop, calendar))["periods"][0] == first
