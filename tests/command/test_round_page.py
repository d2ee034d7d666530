"""A round in the workspace: by days and visits."""

import json
import random

from dated import SETTINGS, STOPS, fill
from pages import expect, press

DAY = 14
"""Its periods. There are three days in a week, and the break is the eighth."""


def open_today(server):
    settings = SETTINGS.replace('horizon = "2w"', 'horizon = "4w"').replace(
        '["2w"]', '["2w", "4w"]'
    )
    fill(server.folder, settings=settings, stops=STOPS.replace("13:30,14:30", "11:30,12:30"))
    units = sorted(server.call("plans")[0]["units"], key=lambda unit: unit["id"], reverse=True)
    return server.call("draft", {"version": "", "draft": {"format": 1, "units": units}})


def starts(draft, site):
    return [
        (at, t)
        for at, unit in enumerate(draft["units"])
        for t, stop in enumerate(unit["stops"])
        if stop == site and (t == 0 or unit["stops"][t - 1] != site)
    ]


def test_an_edit_moves_every_repeat_and_retimes_the_day(server):
    plan = open_today(server)
    assert starts(plan["draft"], "Beech") == [(0, 5), (0, 6 * DAY + 5)]
    edit = {"site": 1, "to": {"unit": 0, "start": 2, "end": 6}, "every": 6 * DAY}
    plan = server.call("edit", edit | {"version": plan["version"]})
    assert "price" in plan
    assert plan["draft"]["units"][0]["stops"].count("Ash") == 8
    assert starts(plan["draft"], "Beech") == [(0, 8), (0, 6 * DAY + 8)]
    too_long = edit | {"to": {"unit": 0, "start": 1, "end": DAY}, "version": plan["version"]}
    assert "no room for Ash" in server.call("edit", too_long, 422)
    server.call("edit", edit | {"version": "stale"}, 409)
    server.call("edit", edit | {"site": 9, "version": plan["version"]}, 422)
    assert server.call("draft")["version"] == plan["version"]


def test_any_edit_is_refused_or_leaves_a_plan_that_can_run(server):
    rng = random.Random(1)
    plan = open_today(server)
    made = 0
    for _ in range(150):
        start = rng.choice([0, 6, 7]) * DAY + rng.randrange(DAY)
        to = {"unit": rng.randrange(2), "start": start, "end": start + rng.randint(1, 4)}
        edit = {
            "site": rng.randint(1, 4),
            "to": to,
            "every": rng.choice([6, 12]) * DAY,
            "version": plan["version"],
        }
        reply = server.raw("POST", f"/api/edit?key={server.key}", json.dumps(edit))
        if b"no room" in reply.content:
            continue
        plan = json.loads(reply.content)
        made += 1
        assert "price" in plan, plan
    assert made > 50


def test_by_keyboard_at_the_width_of_a_phone(tab, server):
    open_today(server)
    page = tab("plan")
    page.set_viewport_size({"width": 390, "height": 800})
    expect(page.locator("#day")).to_contain_text("Red, Week 1 Tue")
    page.locator("#day-0-0").press("ArrowDown")
    expect(page.locator("#day-1-0")).to_be_focused()
    expect(page.locator("#day b")).to_have_text(["Cedar"])
    page.get_by_label("Find a village").fill("dál")
    page.locator("#found button").press("Enter")
    expect(page.locator("#day h3")).to_have_text("Blue, Week 2 Thu")
    page.get_by_label("Arrives").press("ArrowUp")
    expect(page.locator("#call-0")).to_contain_text("13:30–14:30")
    expect(page.get_by_label("Arrives")).to_be_focused()
    assert starts(server.call("draft")["draft"], "Dale") == [(1, 5 * DAY + 9), (1, 11 * DAY + 9)]
    page.get_by_label("How often").select_option("Every 4 weeks")
    expect(page.locator("#day-1-11")).to_have_text("·")
    press(page, "Drop this stop")
    expect(page.locator("#found")).to_contain_text("No stop")
    press(page, "Add it to the chosen day")
    expect(page.locator("#day b")).to_have_text(["Dale"])
    for _ in range(3):
        press(page, "Undo")
    expect(page.locator("#day-1-11")).to_have_text("1")
    width, height = page.evaluate(
        "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
    )
    assert width == 390
    assert height <= 3 * 800
