"""A `waystop serve` of the test's own, and a small project for it."""

import http.client
import json
import subprocess
import time
from urllib.parse import parse_qs, urlencode, urlsplit

PLACES = "id,name,lat,lon\na,Alder,40.0,-75.0\nb,Birch,40.0,-74.5\nc,Cedar,40.3,-74.8\n"
LOG = "place,time,count\n" + "".join(
    f"{'a' if (day - 6) % 7 < 4 else 'b'},2025-01-{day:02},10\n" for day in range(6, 27)
)
SETTINGS = """# Our vans.
format = 1
places = "places.csv"
demand = "log.csv"

[calendar]
horizon = "1w"
period = "1d"

[travel]
speed_kmh = 40

[fleet]
capacity = 10    # a busy day
unit_cost = 100

[costs]
access = 2
unmet = 20
"""
"""The places are too far apart to share a unit. One at Alder to Thursday, and then at Birch, serves
everyone for 100. Each day that it misses costs 200."""
BEST = ["a"] * 4 + ["b"] * 3


class Server:
    def __init__(self, program, folder, *flags, **options):
        self.folder = folder
        command = [program, "serve", folder, *(flags or ["--no-open", "--port=0"])]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options)
        self.address = self.process.stdout.readline().strip()
        self.port = urlsplit(self.address).port
        (self.key,) = parse_qs(urlsplit(self.address).query)["key"]

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        if self.process.returncode is None:
            self.process.terminate()
            assert self.process.wait(60) == 0
        self.process.stdout.close()

    def fill(self, settings=SETTINGS, places=PLACES):
        for name, text in {"places.csv": places, "log.csv": LOG, "problem.toml": settings}.items():
            (self.folder / name).write_bytes(text.encode())

    def text(self, name):
        return (self.folder / name).read_bytes().decode()

    def raw(self, method, target, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method, target, body, headers or {})
        response = connection.getresponse()
        response.content = response.read()
        connection.close()
        return response

    def call(self, route, body=None, status=200, **parameters):
        """A GET, or with a body a POST. A refusal gives its message."""
        target = f"/api/{route}?{urlencode(parameters | {'key': self.key})}"
        sent = json.dumps(body) if isinstance(body, dict) else body
        response = self.raw("GET" if body is None else "POST", target, sent)
        assert response.status == status, response.content
        if response.headers["Content-Type"] != "application/json":
            return response.content
        return (
            json.loads(response.content)["error"] if status != 200 else json.loads(response.content)
        )

    def change(self, changes, status=200):
        version = self.call("project")["version"]
        return self.call("settings", {"version": version, "changes": changes}, status)

    def edit(self, *routes, **more):
        now = self.call("draft")
        units = [{"id": str(at + 1), "stops": stops} for at, stops in enumerate(routes)]
        draft = (now["draft"] or {}) | {"units": units} | more
        return self.call("draft", {"version": now["version"], "draft": draft})

    def wait_for(self, ready):
        for _ in range(3000):
            if ready(job := self.call("status")["job"]):
                return job
            time.sleep(0.04)
        raise TimeoutError(job)

    def run_job(self, route, **request):
        self.call(route, {"seconds": 60} | request)
        return self.wait_for(lambda job: not job["running"])
