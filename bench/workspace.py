"""Times the workspace: an edit beside `waystop evaluate`, and the page's answer to a key."""

import argparse
import json
import random
import re
import shutil
import statistics
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import runner
from playwright.sync_api import sync_playwright

REPEATS = 30
SETTINGS = """places = "places.csv"
demand = "log.csv"
calendar = { horizon = "1w", period = "1d" }
travel = { speed_kmh = 40 }
fleet = { capacity = 150, unit_cost = 2500 }
costs = { access = 1.5, unmet = 60 }
model = { name = "saa" }
"""
UNTIL_DRAWN = """async key => {
  const start = performance.now();
  document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
  await new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)));
  return performance.now() - start;
}"""


def simulate(folder: Path, places: int) -> None:
    rng = random.Random(1)
    rows = [f"p{at},{rng.uniform(40, 41):.4f},{rng.uniform(-76, -75):.4f}" for at in range(places)]
    visits = [f"p{rng.randrange(places)},2025-02-{rng.randrange(3, 24):02}" for _ in range(50_000)]
    (folder / "places.csv").write_text("\n".join(["id,lat,lon", *rows]))
    (folder / "log.csv").write_text("\n".join(["place,time", *visits]))
    (folder / "problem.toml").write_text(SETTINGS)


def refer_to(project: Path, folder: Path) -> None:
    """The same project, with its plans kept in `folder`."""
    text = (project / "problem.toml").read_text()
    absolute = re.sub(r'"([^"]+\.csv)"', lambda name: f'"{(project / name[1]).resolve()}"', text)
    (folder / "problem.toml").write_text(absolute)


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    command = [runner.WAYSTOP, "serve", str(folder), "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        try:
            yield process.stdout.readline().decode().strip()
        finally:
            process.terminate()


def call(address: str, route: str, body: object = None) -> Any:
    sent = None if body is None else json.dumps(body).encode()
    url = address.replace("/?", f"/api/{route}?")
    request = urllib.request.Request(url, sent, {"Content-Type": "application/json"})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
        return json.load(reply)


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def time_retiming(address: str, plan: Any, sites: list[Any]) -> list[float]:
    rng = random.Random(1)
    times: list[float] = []
    while len(times) < REPEATS:
        unit, site = rng.randrange(len(plan["draft"]["units"])), rng.randrange(len(sites))
        stops = plan["draft"]["units"][unit]["stops"]
        if sites[site]["id"] not in stops:
            continue
        start = stops.index(sites[site]["id"]) + 1
        to = {"unit": unit, "start": start, "end": start + sites[site]["min_stay"]}
        edit = {
            "version": plan["version"],
            "site": site,
            "to": to,
            "every": sites[site]["every"][-1],
        }
        with suppress(urllib.error.HTTPError):  # The day has no room.
            times.append(milliseconds(lambda edit=edit: plan.update(call(address, "edit", edit))))  # type: ignore[misc]
    return times


def time_edits(address: str) -> list[float]:
    """Each drops one more stop, or in a round moves one by a step. It is timed from the request to
    the price, saving included."""
    plan, rng = call(address, "draft"), random.Random(1)
    sites = call(address, "project")["problem"]["sites"]
    if any(site["every"] for site in sites):
        return time_retiming(address, plan, sites)
    times = []
    for _ in range(REPEATS):
        stops = rng.choice(plan["draft"]["units"])["stops"]
        stops[rng.randrange(len(stops))] = None
        times.append(milliseconds(lambda: plan.update(call(address, "draft", plan))))
        if "broken" in plan:
            raise RuntimeError(f"an edit was not priced: {plan['broken']}")
    return times


def time_keys(address: str) -> tuple[list[float], float]:
    """Each selects another period, and is timed until the timetable and the map are drawn.
    Also gives the mean time for which one keeps the page's thread on a processor."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(f"{address}#plan")
        page.locator("#timetable td, #glance button").first.click()
        page.wait_for_timeout(3000)
        tools = page.context.new_cdp_session(page)
        tools.send("Performance.enable", {"timeDomain": "threadTicks"})
        times = [page.evaluate(UNTIL_DRAWN, key) for key in ["ArrowRight", "ArrowLeft"] * REPEATS]
        metrics = tools.send("Performance.getMetrics")["metrics"]
        (busy,) = (metric["value"] for metric in metrics if metric["name"] == "TaskDuration")
        return times, 1000 * busy / len(times)


def measure(name: str, folder: Path, seconds: float) -> list[str]:
    with serving(folder) as address:
        call(address, "search", {"seconds": seconds})
        while call(address, "status")["job"]["running"]:
            time.sleep(0.5)
        edits, (keys, busy) = time_edits(address), time_keys(address)
    words = ["evaluate", str(folder), str(folder / "plans" / "draft.json")]
    command = statistics.median(milliseconds(lambda: runner.run(*words)) for _ in range(3))
    edit, key = statistics.median(edits), statistics.median(keys)
    figures = [f"{edit:.0f} ({max(edits):.0f})", f"{command:.0f}", f"{command / edit:.1f}"]
    return [name, *figures, f"{key:.0f} ({max(keys):.0f})", f"{busy:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="*", type=Path, help="more project folders to time")
    parser.add_argument("--seconds", type=float, default=10, help="for the plan that is edited")
    arguments = parser.parse_args()
    rows = []
    for project in [*arguments.projects, None]:
        with tempfile.TemporaryDirectory() as name:
            refer_to(project, Path(name)) if project else simulate(Path(name), 1000)
            title = project.name if project else "1,000 simulated places"
            rows.append(measure(title, Path(name), arguments.seconds))
    print("Milliseconds: the median, and in brackets the longest.\n")
    print(
        runner.table(["project", "an edit", "evaluate", "ratio", "a key", "its CPU"], rows), end=""
    )


if __name__ == "__main__":
    main()
