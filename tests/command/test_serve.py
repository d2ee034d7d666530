"""The workspace's server, without a browser."""

import contextlib
import json
import os
import random
import shutil
import threading
import time
import tomllib
from http.client import HTTPException

import pytest
from serving import BEST, LOG, PLACES, SETTINGS, Server

READS = ["project", "status", "sheets", "draft", "picture", "plans", "download", "unknown"]
WRITES = ["upload", "example", "guess", "settings", "draft", "plans", "search", "one-more", "stop"]


def test_every_route_needs_the_key(server):
    assert server.address == f"http://127.0.0.1:{server.port}/?key={server.key}"
    for query in ("", "?key=", f"?key={'0' * len(server.key)}"):
        assert {server.raw("GET", f"/api/{route}{query}").status for route in READS} == {403}
        assert {server.raw("POST", f"/api/{route}{query}", "{}").status for route in WRITES} == {
            403
        }
    assert server.call("project")["problem"] is None


def test_another_host_or_origin_is_refused(server):
    target = f"/api/project?key={server.key}"
    own = f"127.0.0.1:{server.port}"
    for host in ("planner.invalid", f"localhost:{server.port}", "127.0.0.1"):
        assert server.raw("GET", target, headers={"Host": host}).status == 403
    for origin in ("null", "http://planner.invalid", f"https://{own}", f"http://{own}0"):
        assert server.raw("GET", target, headers={"Origin": origin}).status == 403
    assert server.raw("GET", target, headers={"Origin": f"http://{own}"}).status == 200


def test_it_listens_on_loopback_alone_and_shares_no_port(server, waystop):
    with open(f"/proc/{server.process.pid}/net/tcp") as sockets:  # noqa: PTH123
        rows = [line.split() for line in sockets]
    listening = [
        row[1] for row in rows if row[3] == "0A" and row[1].endswith(f":{server.port:04X}")
    ]
    assert listening == [f"0100007F:{server.port:04X}"]
    assert "in use" in waystop.refusal("serve", "other", "--no-open", f"--port={server.port}")
    assert "this is a file" in waystop.refusal("serve", waystop.save("file", ""), "--no-open")


def test_it_opens_a_browser_with_a_new_key(server, waystop):
    opener = waystop.folder / waystop.save("xdg-open", '#!/bin/sh\necho "$1" > "$0.heard"\n')
    opener.chmod(0o755)
    heard = opener.with_suffix(".heard")
    only_ours = os.environ | {"PATH": str(waystop.folder)}
    with Server(waystop.program, server.folder, "--port=0", env=only_ours) as other:
        other.wait_for(lambda _: heard.exists() and heard.read_text())
    assert heard.read_text().strip() == other.address
    assert other.key != server.key


def test_no_path_or_link_leaves_the_folder(server, waystop):
    outside = waystop.folder / waystop.save("private.csv", PLACES.replace("Alder", "Private"))
    server.fill()
    (server.folder / "link.csv").symlink_to(outside)
    (server.folder / "up").symlink_to(waystop.folder)
    for name in ("../private.csv", str(outside), "link.csv", "up/private.csv"):
        server.call("upload", b"x", 422, name=name, replace="true")
        assert "leads out" in server.call("sheets", status=422, name=name)
        for changes in (
            {"places": name},
            {"demand": ["log.csv", name]},
            {"travel": {"matrix": name}},
        ):
            assert "leads out" in server.change(changes, 422)
        settings = SETTINGS.replace("places.csv", name).encode()
        assert "leads out" in server.call(
            "upload", settings, 422, name="problem.toml", replace="true"
        )
    assert "leads out" in server.call("guess", {"afresh": True}, 422)
    assert server.text("problem.toml") == SETTINGS
    assert "link.csv" not in json.dumps(server.call("project")["files"])
    assert server.raw("GET", f"/places.csv?key={server.key}").status == 404

    server.edit(BEST)
    version = server.call("draft")["version"]
    server.call("plans", {"name": "../../out", "version": version}, 422)
    server.call("download", status=422, name="report.html", current="../private.csv")
    shutil.rmtree(server.folder / "plans")
    (server.folder / "plans").symlink_to(waystop.folder)
    server.call("draft", {"version": "", "draft": {"units": []}}, 422)
    assert server.call("plans") == []
    server.fill(SETTINGS.replace("places.csv", "link.csv"))
    assert "leads out" in server.call("project")["error"]
    assert sorted(path.name for path in waystop.folder.iterdir()) == ["private.csv", "project"]
    assert "Private" in outside.read_text()


def test_bad_requests_and_files_leave_it_running(server):
    target = f"/api/upload?name=log.csv&key={server.key}"
    most = server.call("project")["most_upload_bytes"]
    # No body is sent, so the refusal cannot have waited for one.
    assert server.raw("POST", target, headers={"Content-Length": str(most + 1)}).status == 413
    assert server.raw("POST", target, headers={"Transfer-Encoding": "chunked"}).status == 411
    server.call("settings", b"[" * 100_000, 422)
    server.call("settings", {"changes": {}, "version": 3}, 400)
    server.call("upload", b"", 422, name="run.sh")
    server.call("upload", random.Random(1).randbytes(5000), name="log.xlsx")
    server.call("guess", {})
    assert server.call("project")["error"]
    assert server.run_job("search")["error"] == server.call("project")["error"]
    server.fill(SETTINGS + '[rules]\npromised = [{ site = "a", period = "Mon", units = 2 }]\n')
    server.change({"fleet.max_units": 1})
    assert "no plan fits" in server.run_job("search")["error"]
    server.change({"rules.promised": None})
    assert server.run_job("search")["result"]["status"] == "optimal"


def test_nothing_is_overwritten_unseen(server):
    server.fill()
    server.call("upload", b"x", 409, name="log.csv")
    server.call("example", {"name": "lehigh"}, 409)
    assert server.text("log.csv") == LOG
    seen = server.call("project")["version"]
    server.fill(SETTINGS + "# On disk.\n")
    server.call("settings", {"version": seen, "changes": {"costs.unmet": 1}}, 409)
    server.call("guess", {"afresh": True})
    assert server.text("problem.1.old") == SETTINGS + "# On disk.\n"
    first = server.edit(BEST)
    server.edit(["c"] * 7)
    server.call("draft", {"version": first["version"], "draft": first["draft"]}, 409)
    assert server.call("draft")["draft"]["units"][0]["stops"] == ["c"] * 7


def test_a_kill_during_saves_leaves_whole_files(waystop):
    padded = SETTINGS + "# A long remark, so that writing takes a while.\n" * 2000

    def keep_saving(server, saved):
        with contextlib.suppress(OSError, HTTPException):
            while True:
                server.change({"costs.unmet": saved[-1] + 1})
                saved.append(saved[-1] + 1)
                server.edit(BEST)

    for delay in (0.0, 0.02, 0.05, 0.1):
        with Server(waystop.program, waystop.folder / "project") as server:
            server.fill(padded)
            server.edit(BEST)
            saved = [20]
            saver = threading.Thread(target=keep_saving, args=(server, saved))
            saver.start()
            server.wait_for(lambda _, saved=saved: len(saved) > 1)
            time.sleep(delay)
            server.process.kill()
            server.process.wait()
            saver.join()
        whole = [padded.replace("unmet = 20", f"unmet = {saved[-1] + more}") for more in (0, 1)]
        assert server.text("problem.toml") in whole
        assert json.loads(server.text("plans/draft.json"))["units"][0]["stops"] == BEST


def test_settings_keep_their_comments_and_order(server):
    server.fill()
    server.change({"fleet.capacity": 12.5, "fleet.max_units": 3, "rules.depot": {"site": "a"}})
    assert server.text("problem.toml") == (
        SETTINGS.replace("10    # a", "12.5    # a").replace("100\n", "100\nmax_units = 3\n")
        + '\n[rules]\ndepot = { site = "a" }\n'
    )
    before = server.text("problem.toml")
    assert "fleet.capacity is -1" in server.change({"fleet.capacity": -1}, 422)
    assert "did you mean" in server.change({"fleet.capasity": 1}, 422)
    assert server.text("problem.toml") == before


AWKWARD = """format = 1 # one
places = 'places.csv'
demand = [ # two
  \"\"\"log.csv\"\"\", # three ]
]
calendar = { horizon = "1w", period = "1d" } # four
travel . "speed_kmh" = 40#five
[ fleet ] # six
capacity = 1_0
unit_cost = 100
[[rules.promised]] # seven
site = "a" # eight
period = "Mon"
[costs]
access = 2
unmet = 20 # nine = 9"""
CHOICES = {
    "demand": ["log.csv", ["log.csv"]],
    "calendar.hours": ["08:00-18:00", None],
    "travel.setup_minutes": [5, 7.5, None],
    "travel.speed_kmh": [30, 50],
    "fleet.max_units": [4, None],
    "costs.unmet": [20, 21],
    "rules.travel_limit": [5, None],
    "rules.promised": [[{"site": site, "period": "Tue"} for site in "ab"], None],
    "model.name": ["saa", None],
    "encoding": ["utf-8", None],
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_any_layout_of_settings_can_be_changed(server, line_end):
    draw = random.Random(len(line_end))
    for _ in range(3):
        server.fill(AWKWARD.replace("\n", line_end))
        wanted = tomllib.loads(AWKWARD)
        for key in draw.choices(list(CHOICES), k=12):
            value = draw.choice(CHOICES[key])
            server.change({key: value})
            *tables, name = key.split(".")
            table = wanted.setdefault(tables[0], {}) if tables else wanted
            table.pop(name, None) if value is None else table.update({name: value})
            text = server.text("problem.toml")
            found = tomllib.loads(text)
            assert all(found.get(key, {}) == wanted.get(key, {}) for key in found | wanted)
        assert text.count("#") == AWKWARD.count("#")
        assert text.count("\n") == text.count(line_end)


def test_edits_are_priced_as_evaluate_does(server, waystop):
    server.fill()
    server.run_job("search")
    plan, command = server.call("draft"), waystop.json("plan", server.folder)
    assert plan["draft"]["units"] == command["units"] == [{"id": "1", "stops": BEST}]
    assert plan["price"]["objective"] == pytest.approx(command["objective"])
    price = server.edit(["a"] * 7)["price"]
    given = waystop.json("evaluate", server.folder, server.folder / "plans" / "draft.json")
    assert price["objective"] == pytest.approx(given["objective"])
    assert price["lower_bound"] == pytest.approx(command["lower_bound"])
    server.change({"fleet.max_units": 1})
    assert "lower_bound" not in server.call("draft")["price"]
    assert "2 units" in server.edit(BEST, BEST)["broken"]


def test_planning_around_pins_and_with_few_changes(server):
    server.fill(SETTINGS.replace("100\n", "100\nmax_units = 1\n") + '[model]\nname = "saa"\n')
    server.run_job("search")
    server.edit(["c"] * 7, pins=[{"site": "c", "period": 1}])
    server.run_job("search", around=True, max_changes=2)
    plan = server.call("draft")
    assert plan["price"]["objective"] == pytest.approx(100 + 5 * 200)
    assert plan["draft"]["units"][0]["stops"][1] == "c"
    server.run_job("search", around=True)
    plan = server.call("draft")
    assert plan["draft"]["units"][0]["stops"] == ["a", "c", *BEST[2:]]
    # The bound stays that of the search which had no pins.
    assert (plan["price"]["objective"], plan["price"]["lower_bound"]) == pytest.approx(
        (300, 100), 1e-3
    )


def test_a_search_outlasts_an_edit_and_is_kept_at_the_end(waystop):
    with Server(waystop.program, waystop.folder / "project") as server:
        draw = random.Random(1)
        rows = [f"p{at},{40 + draw.random()},{draw.random()}\n" for at in range(150)]
        visits = [
            f"p{draw.randrange(150)},2025-01-{draw.randrange(6, 27):02}\n" for _ in range(4000)
        ]
        slow = SETTINGS.replace("access = 2", "access = 0.5\nper_km = 0.2")
        server.fill(
            slow + '[model]\nname = "wasserstein"\nradius = 300\n', "id,lat,lon\n" + "".join(rows)
        )
        (server.folder / "log.csv").write_text("place,time\n" + "".join(visits))
        server.call("search", {"seconds": 600})
        assert server.wait_for(lambda job: job.get("units"))["running"]
        server.call("search", {"seconds": 1}, 409)
        mine = server.edit(["p0"] * 7)["draft"]
    assert json.loads(server.text("plans/draft.json")) == mine
    assert waystop.json("evaluate", server.folder, server.folder / "plans" / "Search 1.json")[
        "units"
    ]
