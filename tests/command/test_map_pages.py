"""A map in the workspace and the report."""

import json
import re
import socket
import tomllib

import pytest
from maps import KM, county
from pages import expect, press

TOWNS = "Town,Population\nQormi,900\nNewton,800\nBourg,700\nAber,600\n"


def drop(page, waystop, *names):
    county().save(waystop.folder / "county.osm.pbf")
    waystop.save("towns.csv", TOWNS)
    page.locator("input[type=file]").first.set_input_files([waystop.folder / n for n in names])


def positions(server):
    return {one["id"]: one for one in tomllib.loads(server.text("problem.toml"))["positions"]}


def test_towns_are_settled_and_stops_added_on_the_map(tab, server, waystop):
    page = tab("")
    drop(page, waystop, "county.osm.pbf", "towns.csv")
    expect(page.locator("#locations .caution").first).to_contain_text("1 place should be: Newton")
    expect(page.locator("#locations .map")).to_contain_text("OpenStreetMap")
    press(page, "Newton (village near Ħal Qormi)")
    expect(page.locator("table.words").first).to_contain_text("4 where people are, and 4")
    press(page, "Confirm all 3 that were found")
    expect(page.locator(".locations li.user")).to_have_count(4)
    assert (positions(server)["Newton"]["lon"] - 10) / KM == pytest.approx(4, abs=0.001)

    # Leaflet spends the first step on starting the drag, so the steps are small.
    page.locator('.spot[title="Bourg"]').drag_to(page.locator('.spot[title="Aber"]'), steps=40)
    server.wait_for(lambda _: (positions(server)["Bourg"]["lon"] - 10) / KM > 19)
    page.reload()
    page.get_by_label("1 hall").check()
    expect(page.locator("table.words").first).to_contain_text("4 where people are, and 5")

    press(page, "Add a depot")
    page.keyboard.press("Enter")
    page.get_by_label("Its name").fill("<b>Yard")
    press(page, "Add")
    expect(page.locator(".locations li.added b")).to_have_text("<b>Yard")
    assert positions(server)["<b>Yard"]["role"] == "depot"
    assert tomllib.loads(server.text("problem.toml"))["rules"]["depot"]["site"] == "<b>Yard"


def test_a_map_alone_offers_its_villages(tab, waystop):
    page = tab("")
    drop(page, waystop, "county.osm.pbf")
    press(page, "Use the towns and villages of the map")
    expect(page.locator("table.words").first).to_contain_text("6 where people are")


def test_a_map_may_be_larger_than_a_table_and_is_kept_only_whole(server):
    target = f"/api/upload?name=big.osm.pbf&key={server.key}"
    size = 210_000_000
    chunks = (bytes(size // 100) for _ in range(100))
    assert server.raw("POST", target, chunks, {"Content-Length": str(size)}).status == 200
    assert server.raw("POST", target, b"", {"Content-Length": "2000000001"}).status == 413
    with socket.create_connection(("127.0.0.1", server.port)) as cut:
        head = f"POST {target}&replace=true HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\n"
        cut.sendall(f"{head}Content-Length: 9000\r\n\r\nsome".encode())
        cut.shutdown(socket.SHUT_WR)
        cut.recv(1000)
    server.call("stop", {})
    assert [(path.name, path.stat().st_size) for path in server.folder.glob("*big*")] == [
        ("big.osm.pbf", size)
    ]
    (server.folder / "big.osm.pbf").unlink()


def test_the_cache_is_not_written_through_a_link(server, waystop):
    (outside := waystop.folder / "outside").mkdir()
    (server.folder / ".waystop-cache").symlink_to(outside)
    server.call("example", {"name": "island_clinic"})
    assert server.call("project")["problem"]["backdrop"]["sea"]
    assert list(outside.iterdir()) == []


def test_the_report_draws_the_days_route_along_the_roads(browser, waystop, server):
    server.call("example", {"name": "island_clinic"})
    stops = [None, None, "Haven", "Haven"] + [None] * 66
    waystop.save("plan.json", {"units": [{"id": "Puffin", "type": "Puffin", "stops": stops}]})
    waystop.run("evaluate", server.folder, "plan.json", "--out=out")
    report = waystop.folder / "out" / "report.html"
    data = json.loads(re.search(r'id="data"[^>]*>(.*?)</script>', report.read_text(), re.S)[1])
    assert data["legs"].keys() == {"10 7", "7 10"}
    page = browser.new_page()
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report.as_uri())
    expect(page.locator("#map")).to_contain_text("© OpenStreetMap contributors")
    assert page.locator("#map path.course").get_attribute("d").count("L") > 20
    assert [url for url in requests if not url.startswith("data:")] == [report.as_uri()]
