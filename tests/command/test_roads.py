"""Road matrices, from files and through requests to a stand-in server."""

import json
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest
from projects import WEEKLY, project

PLACES = "id,lat,lon\n01,40,-75\n02,41,-75\n03,41,-74\n"
POINTS = [{"lat": 40, "lon": -75}, {"lat": 41, "lon": -75}, {"lat": 41, "lon": -74}]
IDS = ["01", "02", "03"]
MINUTES = [[0, 120, 1800], [180, 0, None], [60, -0.25, 0]]
KM = [[0, 125, 250], [150, 0, None], [75, 0, 0]]
PAIRS = [(i, j) for i in range(3) for j in range(3)]


def scaled(matrix, factor):
    return [[cell and cell * factor for cell in row] for row in matrix]


def waypoints(points):
    return [{"location": [point["lon"], point["lat"]], "distance": 4} for point in points]


def square(corner, matrix):
    rows = [[corner, *IDS], *([id, *row] for id, row in zip(IDS, matrix, strict=True))]
    return "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in rows)


def with_matrix(waystop, files, places=PLACES, settings=""):
    project(waystop, WEEKLY + settings, places)
    for name, content in files.items():
        if content is not None:
            waystop.save(name, content)
    text = (waystop.folder / "problem.toml").read_text()
    return waystop.save("problem.toml", text.replace("speed_kmh = 40", f"matrix = {list(files)}"))


OSRM = {
    "code": "Ok",
    "durations": scaled(MINUTES, 60),
    "distances": scaled(KM, 1000),
    "sources": waypoints(POINTS),
}
VERBOSE = [
    [
        {"from_index": i, "to_index": j, "time": OSRM["durations"][i][j], "distance": KM[i][j]}
        for j in range(3)
    ]
    for i in range(3)
]
CONCISE = {"durations": OSRM["durations"], "distances": scaled(KM, 1 / 1.609344)}
LONG = "Origin,Destination,Drive time (min),distance_km\n" + "".join(
    f"{i + 1},{j + 1},{MINUTES[i][j]},{KM[i][j]}\n" for i, j in PAIRS if i != j
)


@pytest.mark.parametrize(
    "files",
    [
        {"roads.json": OSRM},
        {"roads.json": {"sources_to_targets": VERBOSE, "sources": [POINTS], "units": "kilometers"}},
        {"roads.json": {"sources_to_targets": CONCISE, "units": "miles"}},
        {"roads.csv": LONG},
        {"a.csv": square("minutes", MINUTES), "road_km.csv": square("", KM)},
    ],
)
def test_one_way_times_and_missing_routes(waystop, files):
    problem = waystop.json("check", with_matrix(waystop, files))
    assert problem["travel_periods"] == [[0, 0, 2], [1, 0, None], [0, 0, 0]]
    assert problem["distance"] == [pytest.approx(row) for row in KM]
    assert 'no route for 1 pair, such as from "02" to "03"' in waystop.run("check", ".").stderr


def test_a_matrix_needs_no_coordinates_and_may_give_one_direction(waystop):
    with_matrix(waystop, {"roads.csv": "from,to,minutes,km\n01,02,200,7\n"}, "id\n01\n02\n")
    problem = waystop.json("check", ".")
    assert problem["distance"] == [[0, 7], [7, 0]]
    assert problem["travel_periods"] == [[0, 1], [1, 0]]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"r.json": {"code": "TooBig", "message": "Too many"}}, ["r.json", "Too many"]),
        ({"r.json": {"durations": [[0, 1], [1, 0]]}}, ["2 x 2", "3 x 3"]),
        ({"r.json": {**OSRM, "sources": waypoints(POINTS[::-1])}}, ["order"]),
        ({"r.csv": square("", KM)}, ["r.csv", "distance_unit"]),
        ({"r.csv": square("km", KM)}, ["speed_kmh"]),
        ({"r.csv": "from,to,duration\n01,02,5"}, ['"duration"', "time_unit"]),
        ({"r.csv": LONG + "1,2,5,5"}, ["row 8", "twice"]),
        ({"r.csv": LONG.replace("180,", "-180,")}, ['from "02" to "01" is negative']),
    ],
)
def test_a_bad_matrix_is_explained(waystop, files, words):
    message = waystop.refusal("check", with_matrix(waystop, files))
    assert all(word in message for word in words), message


def road_km(a, b):
    """Going north is twice as far as going south."""
    north = 120 * (b["lat"] - a["lat"])
    return 2 * north if north > 0 else -north


class RoadServer(BaseHTTPRequestHandler):
    """Keeps to each server's default limits."""

    def do_GET(self):
        url = urlsplit(self.path)
        if not url.path.startswith("/table"):
            self.send_response(int(url.path.split("/")[1]))
            self.end_headers()
            self.wfile.write(b"<html>Elsewhere</html>")
            return
        pairs = [
            point.split(",") for point in url.path.removeprefix("/table/v1/driving/").split(";")
        ]
        points = [{"lon": float(lon), "lat": float(lat)} for lon, lat in pairs]
        query = parse_qs(url.query)
        sources, targets = (
            [points[int(at)] for at in query[key][0].split(";")] if key in query else points
            for key in ("sources", "destinations")
        )
        metres = [[1000 * road_km(a, b) for b in targets] for a in sources]
        reply = {"code": "Ok", "durations": scaled(metres, 0.06), "distances": metres}
        self.answer(2 <= len(points) <= 100, {**reply, "sources": waypoints(sources)})

    def do_POST(self):
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        if (
            max(abs(a["lat"] - b["lat"]) for a in request["sources"] for b in request["targets"])
            > 3.6
        ):
            return self.answer(False, {"error_code": 154, "error": "Path distance exceeds"})
        if len({point["lon"] for point in request["sources"] + request["targets"]}) > 1:
            return self.answer(False, {"error_code": 170, "error": "Unconnected regions"})
        km = [[road_km(a, b) for b in request["targets"]] for a in request["sources"]]
        reply = {"sources_to_targets": {"durations": scaled(km, 60), "distances": km}}
        return self.answer(
            self.path == "/sources_to_targets" and len(km) * len(km[0]) <= 2500, reply
        )

    def answer(self, allowed, reply):
        self.send_response(200 if allowed else 400)
        self.end_headers()
        self.wfile.write(json.dumps(reply).encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def address():
    with HTTPServer(("127.0.0.1", 0), RoadServer) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def fetch(waystop, address):
    script = ["env", "no_proxy=*", "sh", "roads/fetch.sh", address]
    return subprocess.run(script, cwd=waystop.folder, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(("server", "count"), [("osrm", 60), ("osrm", 101), ("valhalla", 120)])
def test_requests_are_fetched_in_pieces_and_read_back(waystop, address, server, count):
    points = [{"lat": 40 + at / 1000, "lon": -75} for at in range(count)]
    rows = [f"{at:02},{point['lat']},{point['lon']}\n" for at, point in enumerate(points)]
    with_matrix(waystop, {"roads": None}, "id,lat,lon\n" + "".join(rows))
    waystop.run("roads", ".", "--server", server)
    assert "fetch.sh" in waystop.refusal("check", ".")
    assert fetch(waystop, address).returncode == 0
    waystop.save("places.csv", "id,lat,lon\n" + "".join(rows[::-1]))
    expected = [pytest.approx([road_km(a, b) for b in points[::-1]]) for a in points[::-1]]
    assert waystop.json("check", ".")["distance"] == expected
    waystop.save("places.csv", "id,lat,lon\n" + "".join(rows).replace("40.003,", "40.5,"))
    assert '"03" is new, gone or moved' in waystop.refusal("check", ".")


@pytest.mark.parametrize("status", [200, 301, 502])
def test_only_a_matrix_is_kept(waystop, address, status):
    with_matrix(waystop, {"roads": None}, "id,lat,lon\n01,40,-75\n02,41,-75\n")
    waystop.run("roads", ".", "--server", "osrm")
    failed = fetch(waystop, f"{address}/{status}")
    assert (failed.returncode, f"HTTP {status}" in failed.stderr) == (1, True)
    assert list((waystop.folder / "roads").glob("reply*")) == []
    assert fetch(waystop, address).returncode == 0
    (reply,) = (waystop.folder / "roads").glob("reply*")
    reply.write_text(reply.read_text()[:-9])
    assert "delete it, and run fetch.sh" in waystop.refusal("check", ".")
    assert fetch(waystop, address).returncode == 0
    assert waystop.json("check", ".")["distance"] == [[0, 240], [120, 0]]


def test_pairs_that_valhalla_refuses_have_no_route(waystop, address):
    places = "id,lat,lon\n01,40,-75\n02,42,-75\nisland,42,-74\n03,44,-75\n04,43,-75\n"
    with_matrix(waystop, {"roads": None}, places)
    waystop.run("roads", ".", "--server", "valhalla")
    assert fetch(waystop, address).returncode == 0
    assert waystop.json("check", ".")["distance"] == [
        [0, 480, None, None, 720],
        [240, 0, None, 480, 240],
        [None, None, 0, None, None],
        [None, 240, None, 0, 120],
        [360, 120, None, 240, 0],
    ]
    message = waystop.run("check", ".").stderr
    assert '2 pairs as too far apart, such as from "01" to "03"' in message
    assert "max_matrix_distance" in message
    assert "no road for 8 pairs" in message


ROADS = [[0, 130, 170], [130, 0, 100], [170, 100, 0]]


@pytest.mark.parametrize(("unit", "km"), [("km", 1), ("mi", 1.609344), ("m", 0.001)])
def test_a_reply_may_state_its_unit(waystop, unit, km):
    reply = {"durations": scaled(ROADS, 60), "distances": scaled(ROADS, 1 / km)}
    files = {"r.json": {**reply, "metadata": {"query": {"units": unit}}}}
    problem = waystop.json("check", with_matrix(waystop, files))
    assert problem["distance"] == [pytest.approx(row) for row in ROADS]


@pytest.mark.parametrize(
    ("km", "minutes", "setting"),
    [
        (1 / 1000, 1, 'distance_unit = "km"'),
        (1 / 1.609, 1, 'distance_unit = "km"'),
        (1000, 1, 'distance_unit = "km"'),
        (1, 60, 'time_unit = "minutes"'),
        (1, 1 / 60, 'time_unit = "minutes"'),
    ],
)
def test_a_wrong_unit_is_caught(waystop, km, minutes, setting):
    rows = [f"{IDS[i]},{IDS[j]},{ROADS[i][j] * km},{ROADS[i][j] * minutes}\n" for i, j in PAIRS]
    files = {"r.csv": "from,to,km,minutes\n" + "".join(rows)}
    assert setting.split(maxsplit=1)[0] in waystop.refusal("check", with_matrix(waystop, files))
    with_matrix(waystop, files, settings="[matrix_file]\n" + setting)
    assert "check the unit" in waystop.run("check", ".").stderr


@pytest.mark.parametrize(("cell", "places"), [(0, PLACES), (-1, PLACES), (-1, "id\n01\n02\n03\n")])
def test_zero_or_minus_one_is_no_route(waystop, cell, places):
    cells = [[0, 130, cell], *ROADS[1:]]
    reply = {"durations": [[0, 7800, cell], *scaled(ROADS[1:], 60)]}
    for files in (
        {"a.csv": square("km", cells), "b.csv": square("minutes", cells)},
        {"a.csv": square("km", ROADS), "r.json": reply},
    ):
        problem = waystop.json("check", with_matrix(waystop, files, places))
        assert problem["distance"] == [[0, 130, None], *ROADS[1:]]
        assert "0 or -1 to mean no route" in waystop.run("check", ".").stderr


def test_half_a_table_of_zeros_is_the_way_back(waystop):
    half = [[cell * (i < j) for j, cell in enumerate(row)] for i, row in enumerate(ROADS)]
    files = {"a.csv": square("km", half), "b.csv": square("minutes", half)}
    assert waystop.json("check", with_matrix(waystop, files))["distance"] == ROADS


def test_one_road_shorter_than_the_straight_line_is_pointed_out(waystop):
    files = {"a.csv": square("km", [[0, 13, 170], *ROADS[1:]]), "b.csv": square("minutes", ROADS)}
    message = waystop.run("check", with_matrix(waystop, files)).stderr
    assert 'straight line in 1 pair, such as from "01" to "02"' in message
