"""report.html, in a real browser."""

import json
import random
import re
import shutil

import dated
import pytest
from playwright.sync_api import expect

HOSTILE = ["</script><script>window.ran=1</script>", "<img src=x onerror=window.ran=1><!--"]


@pytest.fixture
def report(browser, waystop):
    """Runs a command and opens its report. Any error or request fails the test."""
    page = browser.new_page()
    faults = []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))

    def open_report(*words):
        result = waystop.json(*words, "--out", "out")
        page.goto((waystop.folder / "out" / "report.html").as_uri())
        return page, result

    open_report.faults = faults
    yield open_report
    page.close()
    assert faults == []


@pytest.fixture
def moving(problem):
    """The best unit serves a, spends a period on the road, and serves b."""
    for places in (problem["customers"], problem["sites"]):
        places[0].update(lat=40.0, lon=-75.0)
        places[1].update(lat=40.2, lon=-74.5)
    problem["periods"] = ["Mon", "Tue", "Wed"]
    problem["demand"] = {"samples": [[[90, 0], [0, 0], [0, 110]], [[80, 0], [0, 0], [0, 100]]]}
    return problem


def shown(page, key):
    (text,) = set(page.locator(f'[data-figure="{key}"]').all_inner_texts())
    return float(text.split()[0].replace(",", "").strip("$%"))


def test_the_figures_are_those_of_the_plan_file(report, waystop):
    page, plan = report("plan", waystop.root / "examples" / "lehigh", "--model=mad", "--gap=0.02")
    assert json.loads((waystop.folder / "out" / "plan.json").read_text()) == plan
    assert shown(page, "units") == len(plan["units"])
    for key in ("objective", "lower_bound"):
        assert shown(page, key) == pytest.approx(plan[key], abs=0.0051)
    year = 52 * (plan["cost"]["fleet"] + plan["cost"]["moving"])
    assert shown(page, "cash") == pytest.approx(year, abs=0.51)
    assert shown(page, "served") == pytest.approx(52 * plan["service"]["served"], abs=0.51)
    assert 100 * plan["gap"] <= shown(page, "gap")
    summary = waystop.run("plan", waystop.root / "examples/lehigh", "--model=mad", "--gap=0.02")
    assert f"within {page.inner_text('[data-figure=gap]')} of the best" in summary.stdout
    assert "--model=mad" in page.locator("#inputs pre").inner_text()


def test_the_slider_moves_the_units_by_keyboard(report, waystop, moving):
    page, _ = report("plan", waystop.save("p.json", moving))
    page.emulate_media(reduced_motion="reduce")
    across = []
    for words in ("Alder", "travelling", "Birch"):
        expect(page.locator("#map aside")).to_contain_text(words)
        across.append(page.locator(".unit").bounding_box()["x"])
        page.locator("#period").press("ArrowRight")
    assert across[0] + 100 < across[1] < across[2] - 100
    assert page.locator("#map path.move").count() == 1
    assert page.locator("#map path.left-out").count() == 1
    cells = page.locator("#schedule td").all_inner_texts()
    assert cells == ["Alder", "travelling", "→\u00a0Birch"]
    page.locator("#play").press("Enter")
    expect(page.locator("#map output")).to_have_text("Tue")


def test_streets_are_fetched_only_on_request(report, waystop, moving):
    page, _ = report("plan", waystop.save("p.json", moving))
    assert report.faults == []
    page.route("https://**", lambda route: route.abort())
    page.locator("#streets").check()
    expect(page.locator("#map [role=status]")).to_contain_text("could not be loaded")
    expect(page.locator("#map [role=status]")).to_contain_text("opened from a file")
    assert any(fault.startswith("https://tile.openstreetmap.org/") for fault in report.faults)
    page.goto("about:blank")
    report.faults.clear()


def test_a_served_report_tells_the_tile_server_its_origin_only(report, waystop, moving):
    page, _ = report("plan", waystop.save("p.json", moving))
    served = {
        "path": waystop.folder / "out/report.html",
        "headers": {"Referrer-Policy": "no-referrer"},
    }
    page.route("https://**", lambda route: route.abort())
    page.route("http://localhost/**", lambda route: route.fulfill(**served))
    page.goto("http://localhost/private/report.html")
    with page.expect_request("https://tile.openstreetmap.org/**") as tile:
        page.locator("#streets").check()
    assert tile.value.headers["referer"] == "http://localhost/"
    expect(page.locator("#map [role=status]")).not_to_contain_text("opened from a file")
    page.goto("about:blank")
    report.faults.clear()


def test_names_stay_text(report, waystop, moving):
    for places in (moving["customers"], moving["sites"]):
        for place, name in zip(places, HOSTILE, strict=True):
            place["name"] = name
    moving["periods"][0] = HOSTILE[1]
    plan = waystop.save("plan.json", {"units": [{"id": "<b>1", "stops": ["a", None, "b"]}]})
    page, _ = report("evaluate", waystop.save("<i>{{data}}.json", moving), plan)
    page.locator("#map path.leaflet-interactive").dispatch_event("mouseover")
    expect(page.locator(".leaflet-tooltip")).to_contain_text(HOSTILE[0])
    assert page.locator("#schedule td").first.inner_text() == HOSTILE[0]
    assert page.title() == "Fleet plan: <i>{{data}}"
    assert page.evaluate("window.ran") is None
    assert page.locator("img").count() == 0


def test_a_plane_has_no_streets_and_no_coordinates_no_map(report, waystop, problem):
    page, _ = report("plan", waystop.save("p.json", problem))
    assert (page.locator("#map").count(), page.locator("#schedule").count()) == (0, 1)
    for at, place in enumerate(problem["customers"] + problem["sites"]):
        place.update(x=5e5 * (at % 2), y=4e6)
    page, _ = report("plan", waystop.save("p.json", problem))
    expect(page.locator(".unit")).to_be_visible()
    assert page.locator("#streets").count() == 0


def test_no_units_and_no_demand(report, waystop, moving):
    moving["demand"] = {key: [[0, 0]] * 3 for key in ("low", "high", "mean", "mad")}
    page, _ = report("plan", waystop.save("p.json", moving))
    assert "no vans" in page.locator("h1").inner_text()
    assert "NaN" not in page.locator("body").inner_text()


def test_what_changes_from_the_current_plan(report, waystop, moving):
    current = waystop.save("now.json", {"units": [{"stops": [site] * 3} for site in "ab"]})
    page, _ = report("plan", waystop.save("p.json", moving), "--current", current)
    # Two parked units serve everyone for 600 + 25 of access. One that moves costs 360.10.
    assert "costs 300 less a horizon and serves 5 fewer" in page.inner_text("header")
    assert "no such unit" in page.inner_text("#changes")
    assert "Longest wait" in page.inner_text("#service")


def test_a_comparison_and_a_sweep(report, waystop, moving):
    moving["demand"]["samples"] *= 3
    path = waystop.save("p.json", moving)
    page, comparison = report("compare", path)
    assert page.locator("#spread canvas").count() == len(comparison["contenders"])
    best = comparison["contenders"][0]["realised"]["mean"]
    assert shown(page, "contenders.0.realised.mean") == pytest.approx(best, abs=0.51)
    page, sweep = report("sweep", path, "--vary=units=0:2", "--vary=capacity=50,100")
    for at, point in enumerate(sweep["points"]):
        cost = point["plan"]["objective"]
        assert shown(page, f"points.{at}.plan.objective") == pytest.approx(cost, abs=0.0051)
    assert (page.locator("#curves canvas").count(), page.locator(".heat td").count()) == (3, 18)
    page, sweep = report("sweep", path, "--one-more")
    assert page.locator("h1").inner_text() == sweep["answer"].replace("unit", "van")


def test_each_point_of_a_frontier_opens(report, waystop, moving):
    current = waystop.save("now.json", {"units": [{"stops": ["a"] * 3}]})
    words = ("--frontier", "--points=3", "--step=300", "--budget=350", "--current", current)
    page, _ = report("sweep", waystop.save("p.json", moving), *words)
    rows = page.locator("#frontier tbody th")
    expect(rows).to_have_text(["50.00", "350", "650", "Today"])
    expect(page.locator("#model")).to_contain_text("(saa)")
    expect(page.locator("#top")).not_to_contain_text("saa")
    expect(page.locator("#schedule h2")).to_have_text("The plan for 350 a horizon")
    for budget, units in (("650", 2), ("50.00", 0)):
        page.get_by_role("button", name=f"Open the plan for {budget}").click()
        expect(page.locator("#schedule h2")).to_have_text(f"The plan for {budget} a horizon")
        expect(page.locator("#schedule tbody tr")).to_have_count(units)


MONTHLY = (
    dated.SETTINGS.replace('timetable = "stops.csv"', 'goal = "service"')
    .replace(', driver_break = "12:30-13:00"', "")
    .replace('"2w"', '"1mo"')
    .replace('"30m"', '"1d"')
)


@pytest.mark.parametrize(
    "words",
    [("plan",), ("sweep", "--frontier", "--points=2"), ("sweep", "--one-more")],
    ids=["plan", "frontier", "one more"],
)
def test_every_report_gives_a_monthly_stop_as_its_notice_does(report, waystop, words):
    dated.fill(waystop.folder, settings=MONTHLY)
    page, _ = report(words[0], ".", *words[1:], "--time-limit=2", "--gap=0.1")
    day = page.locator("#schedule .days > *").first
    expect(day).to_contain_text(re.compile(r"(First|Second|Third|Fourth) \w+ of the month"))
    expect(day).to_contain_text("09:00–16:00")
    expect(page.locator("#schedule")).to_contain_text("day of the month, 09:00 to 16:00")
    assert not dated.MODEL_WORDS.findall(planners_part(page))


def test_broken_rules_are_told_in_a_planners_words(report, waystop):
    dated.fill(waystop.folder, stops=dated.STOPS.replace("13:30,14:30", "12:30,13:30"))
    page, _ = report("evaluate", ".", "--as-is")
    expect(page.locator("#breaks-of-plan")).to_contain_text("Van Red stops at Beech")
    assert not dated.MODEL_WORDS.findall(planners_part(page))


def planners_part(page):
    parts = page.locator("#top, section:not(#cost, #model)")
    return " ".join(parts.all_inner_texts()).split("To repeat this run")[0]


def test_300_places_fit_a_phone_and_print(report, waystop):
    case = waystop.root / "tests" / "cases" / "bench" / "large-300x7.json"
    sites = random.Random(1).sample(json.loads(case.read_text())["sites"], 20)
    plan = waystop.save("plan.json", {"units": [{"stops": [site["id"]] * 7} for site in sites]})
    page, _ = report("evaluate", case, plan, "--simulate=uniform", "--draws=20")
    assert (waystop.folder / "out" / "report.html").stat().st_size < 5e6
    page.set_viewport_size({"width": 360, "height": 700})
    page.reload()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.get_by_role("button", name="Show all 300").click()
    assert page.get_by_label("Service by place").locator("tbody tr").count() == 300
    assert page.pdf().startswith(b"%PDF")


def parked(waystop, calendar, stops, more=""):
    """The example under another calendar, and a plan of one unit."""
    shutil.copytree(waystop.root / "examples" / "lehigh", waystop.folder / "p")
    days = [f"2025-{month:02}-{day:02}" for month in (1, 2, 3) for day in range(1, 29)]
    waystop.save("p/log.csv", "place,time\n" + "".join(f"emmaus,{day} 09:30\n" for day in days))
    waystop.save(
        "p/problem.toml",
        f"""format = 1\nplaces = "places.csv"\ndemand = "log.csv"\n{more}
        calendar = {{ {calendar} }}
        travel = {{ speed_kmh = 40, free_minutes = 60 }}
        fleet = {{ capacity = 5, unit_cost = 1 }}
        costs = {{ access = 1, unmet = 50 }}""",
    )
    return "p", waystop.save("plan.json", {"units": [{"stops": stops}]})


def test_a_round_of_short_periods_is_a_grid_for_each_week(report, waystop):
    calendar = 'horizon = "2w", period = "1h", hours = "08:00-20:00"'
    files = parked(waystop, calendar, ["emmaus"] * 3 + ["allentown"] * 54 + ["emmaus"] * 111)
    page, _ = report("evaluate", *files)
    assert page.locator("#schedule caption").all_inner_texts() == [
        "Van 1, Week 1",
        "Van 1, Week 2",
    ]
    week = page.locator("#schedule .scroll").first
    assert (week.locator("thead th").count(), week.locator("tbody tr").count()) == (1 + 7, 12)
    assert week.evaluate("week => week.scrollWidth <= week.clientWidth")
    assert week.locator("td").first.get_attribute("title") == "Week 1 Mon 08:00-11:00"
    words = waystop.run("evaluate", *files).stdout
    for label in (
        "Week 1 Mon 08:00-11:00 ",
        "Week 1 Mon 11:00 to Fri 17:00 ",
        "to Week 2 Sun 20:00",
    ):
        assert label in words


def test_the_projects_areas_lie_under_the_map(report, waystop):
    files = parked(waystop, 'horizon = "1w", period = "1d"', [None] * 7, 'areas = "a.geojson"')
    ring = [[-75.6, 40.5], [-75.4, 40.5], [-75.5, 40.7], [-75.6, 40.5]]
    area = {"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[ring]]}}
    waystop.save("p/a.geojson", area)
    page, _ = report("evaluate", *files)
    assert json.loads(page.locator("#data").text_content())["outlines"] == [
        [corner[::-1] for corner in ring]
    ]
    expect(page.locator(".leaflet-areas-pane canvas")).to_be_visible()
    waystop.save("p/a.geojson", area | {"geometry": {"type": "Point", "coordinates": ring[0]}})
    assert "a.geojson: it has no areas or lines" in waystop.refusal("check", "p")


def test_a_study_draws_the_papers_figures(report):
    experiments = ("aids", "fleet_size", "disappointment", "relaxation")
    page, study = report("study", *experiments, "--replications=1", "--solve-limit=0.05")
    assert shown(page, "finished") == study["finished"] == study["trials"]
    assert page.locator("#fleet_size .map").count() == 12
    page.locator("#disappointment select").select_option(index=3)
    assert page.locator("#disappointment canvas").count() == 3


def test_a_study_with_nothing_finished_still_has_a_report(report):
    page, study = report("study", "--time-limit=0")
    assert (study["status"], study["finished"]) == ("time_limit", 0)
    assert page.locator("section .caution").count() == 9


def test_the_map_opens_where_demand_is_crowded(report, waystop, problem):
    places = [{"id": str(at), "x": at % 3, "y": at // 3} for at in range(9)]
    places.append({"id": "far", "x": 500, "y": 500})
    zero = [[0] * 10] * 10
    problem.update(customers=places, sites=places, distance=zero, travel_periods=zero)
    problem["demand"] = {"samples": [[[5] * 10] * 2]}
    plan = waystop.save("plan.json", {"units": [{"stops": [site] * 2} for site in "02"]})
    page, _ = report("evaluate", waystop.save("p.json", problem), plan)

    def apart():
        left, right = (unit.bounding_box()["x"] for unit in page.locator(".unit").all())
        return right - left

    assert apart() > 300
    page.get_by_role("button", name="Show every place").click()
    assert apart() == pytest.approx(22, abs=1)  # Side by side, so that neither is hidden.
