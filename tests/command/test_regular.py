"""Regular timetables, as a user meets them."""

import csv
import json
import shutil

import pytest

QUICK = "--model=saa", "--time-limit=2", "--quiet"
MOVES = 'moves = { tolerance = "20m", cost = 10 }'


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def minutes(clock):
    return 60 * int(clock[:2]) + int(clock[3:])


@pytest.fixture
def project(waystop):
    """The example, and a way to change its settings."""
    folder = shutil.copytree(waystop.root / "examples/library_round", waystop.folder / "round")

    def change(old, new):
        text = (folder / "problem.toml").read_text()
        assert old in text
        (folder / "problem.toml").write_text(text.replace(old, new))

    return change


def test_the_example_s_plan_is_fit_to_publish_and_reads_back(waystop, project):
    assert waystop.json("evaluate", "round", "--as-is")["breaks"] == []
    plan = waystop.json("plan", "round", "--max-moves=5", "--out=out", *QUICK)
    stops = rows_of(waystop.folder / "out/planned_stops.csv")
    assert {stop["unit"] for stop in stops} <= {"Otter", "Robin"}
    assert len({(s["stop"], s["weekday"], s["from"], s["to"]) for s in stops}) == len(
        {s["stop"] for s in stops}
    )
    for stop in stops:
        start, end = minutes(stop["from"]), minutes(stop["to"])
        assert 20 <= end - start <= 90
        assert end <= minutes("12:30") or start >= minutes("13:00")
    again = waystop.json("evaluate", "round", "out/planned_stops.csv", "--model=saa")
    assert again["objective"] == pytest.approx(plan["objective"])
    gone = [
        s
        for s in rows_of(waystop.folder / "out/stop_changes.csv")
        if s["change"] in ("moved", "dropped")
    ]
    assert len(gone) <= 5
    assert plan["cost"].get("changes", 0) == pytest.approx(
        10 * sum(float(s["visitors"]) for s in gone)
    )


def test_each_stop_s_fate_is_told(waystop, project):
    today = (waystop.folder / "round/timetable.csv").read_text().splitlines()
    first, second, third = (line.split(",") for line in today[1:4])
    last = today[-1].split(",")
    lines = [
        today[0],
        ",".join([*second[:3], "Tuesday", *second[4:]]),
        ",".join([*third[:4], "11:10", *third[5:]]),
        *today[4:-1],
        ",".join([*last[:6], "every 4 weeks"]),
    ]
    result = waystop.json("evaluate", "round", waystop.save("new.csv", "\n".join(lines)))
    fates = {stop["stop"]: stop for stop in result["stop_changes"]}
    assert [fates[row[1]]["change"] for row in (first, second, third, last)] == [
        "dropped",
        "moved",
        "kept",
        "thinned",
    ]
    assert fates[second[1]]["before"] == "Thu 10:20-10:40, week 1 of 4"
    assert fates[second[1]]["after"] == "Tue 10:20-10:40, week 1 of 4"
    assert fates[last[1]]["before"].endswith("weeks 2 and 4 of 4")
    assert fates[first[1]]["nearest_when"] == fates[fates[first[1]]["nearest"]]["after"]


def test_routes_are_made_half_as_often_when_nothing_may_move(waystop, project):
    project(MOVES, "moves = { max_stops = 0 }")
    project("per_shift = 200", "per_shift = 5000")
    plan = waystop.json("plan", "round", *QUICK)
    assert {stop["change"] for stop in plan["stop_changes"]} - {"new"} == {"kept", "thinned"}
    assert plan["cost"]["fleet"] == pytest.approx(600 * len(plan["units"]) + 8 * 5000)


def test_vans_and_places_have_their_own_rules(waystop, project):
    places = waystop.folder / "round/places.csv"
    header, depot, first, *rest = places.read_text().splitlines()
    rows = [
        header + ",every,min_stay",
        depot + ",,",
        first + ",fortnightly,1h",
        *(row + ",," for row in rest),
    ]
    places.write_text("\n".join(rows))
    project('"Otter"', '{ name = "Otter", depot = "Alderbury", open = "Thu", per_shift = 9 }')
    problem = waystop.json("check", "round")
    day = 42
    assert (problem["sites"][1]["every"], problem["sites"][1]["min_stay"]) == ([6 * day], 6)
    otter, heron = problem["fleet"]["types"]
    assert (otter["depot"], len(otter["open"]), otter["per_shift"]) == ("Alderbury", 4 * day, 9)
    assert (heron["capacity"], heron["max_units"]) == (3, 1)
    assert len(problem["rules"]["driver_break"]) == 12 * 3
    places.write_text("\n".join(rows).replace("fortnightly", "3w"))
    assert "row 3" in waystop.refusal("check", "round")


def test_a_repeat_must_divide_the_horizon(waystop, project):
    project('["2w", "4w"]', '["2w", "3w"]')
    assert '"3w", which does not divide calendar.horizon' in waystop.refusal("check", "round")


def test_a_large_clash_is_named_in_a_few_lines(waystop, project):
    project('min_stay = "20m"', 'min_stay = "90m"\nkeep = "stops"')
    project('["2w", "4w"]', '"1w"')
    lines = (
        waystop.run("plan", "round", *QUICK, code=3).stderr.split("no plan fits")[1].splitlines()
    )
    assert len(lines) <= 12
    assert any("and others like it" in line for line in lines)
    assert any("minimum stay" in line for line in lines)


def test_a_sweep_varies_the_round_the_days_and_the_moves(waystop, project):
    points = waystop.json("sweep", "round", "--vary=weeks=2,4", "--vary=days=1", *QUICK)["points"]
    for point, copies in zip(points, (2, 1), strict=True):
        served = [
            (t, site)
            for unit in point["plan"]["units"]
            for t, site in enumerate(unit["stops"])
            if site
        ]
        assert {t // 42 % 3 for t, _ in served} == {0}
        assert len({(t // 42, site) for t, site in served}) == copies * len(
            {site for _, site in served}
        )
    none, many = waystop.json("sweep", "round", "--vary=max_moves=0,40", *QUICK)["points"]
    assert "changes" not in none["plan"]["cost"]
    assert many["plan"]["objective"] < none["plan"]["objective"]
    assert "does not divide" in waystop.refusal("sweep", "round", "--vary=weeks=3")


def test_a_new_project_is_regular(waystop):
    (waystop.folder / "new").mkdir()
    places = {row["id"]: row for row in rows_of(waystop.root / "examples/library_round/places.csv")}
    header, *lines = (
        (waystop.root / "examples/library_round/timetable.csv").read_text().splitlines()
    )
    placed = ["{},{lat},{lon}".format(line, **places[line.split(",")[1]]) for line in lines]
    waystop.save(
        "new/stops.csv",
        "\n".join(
            [header + ",lat,lon", *placed, "Otter,Late,1,Tuesday,16:00,16:30,every 4 weeks,52.4,-3"]
        ),
    )
    waystop.run("init", "new")
    rules = json.loads(waystop.run("check", "new", "--json").stdout)["rules"]
    assert len(rules["every"]) == 2
    assert rules["depot"]["every"] * 6 == rules["every"][0]
    assert rules["driver_break"][0].endswith("12:30-12:40")
    assert rules["moves"]["cost"] > 0


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('tolerance = "20m"', "tolerance = 20", "a time with its unit"),
        ('tolerance = "20m"', 'tolerance = "15m"', "10 minutes long"),
        ('["2w", "4w"]', "[2, 4]", "a time with its unit"),
        (MOVES, "max_share = 0.2", "belongs in rules.moves"),
        ('"Robin"]', '"Otter"]', "each van's name once"),
        ('"Robin"]', '"Robin"]\nunits = 3', "no more than fleet.vans lists"),
    ],
)
def test_a_natural_mistake_is_named(waystop, project, old, new, words):
    project(old, new)
    assert words in waystop.refusal("check", "round")


def test_today_is_priced_though_its_vans_are_gone(waystop, project):
    before = waystop.json("evaluate", "round", "--as-is")["objective"]
    project('["Otter", "Robin"]', '["North", "South"]')
    assert waystop.json("evaluate", "round", "--as-is")["objective"] == pytest.approx(before)


def test_a_search_with_no_plan_tells_how_near_it_came(waystop, project):
    project('min_stay = "20m"', 'min_stay = "90m"\nkeep = "stops"')
    project(MOVES, "moves = { max_stops = 0 }")
    assert "but at most 0 may move" in waystop.refusal("plan", "round", *QUICK)
