import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from serving import Server

ROOT = Path(__file__).resolve().parents[2]


class Waystop:
    """Runs the command in a scratch folder."""

    program = os.environ.get("WAYSTOP", str(ROOT / "build" / "waystop"))
    root = ROOT

    def __init__(self, folder):
        self.folder = folder

    def run(self, *words, code=0, **options):
        command = [self.program, *map(str, words)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, **options)
        assert done.returncode == code, done.stderr
        return done

    def json(self, *words):
        return json.loads(self.run(*words, "--json").stdout)

    def refusal(self, *words):
        done = self.run(*words, code=2)
        assert done.stdout == ""
        return done.stderr

    def save(self, name, content):
        path = self.folder / name
        if isinstance(content, dict):
            content = json.dumps(content)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name


@pytest.fixture
def waystop(tmp_path):
    return Waystop(tmp_path)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright  # It is slow to load, and few tests need it.

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def server(waystop):
    """The workspace, on a new folder."""
    with Server(waystop.program, waystop.folder / "project") as running:
        yield running


@pytest.fixture
def tab(browser, server):
    """Opens a step of the page."""
    from pages import guarded_context

    with guarded_context(browser, f"http://127.0.0.1:{server.port}/") as (context, faults):

        def open_tab(step):
            page = context.new_page()
            page.goto(f"{server.address}#{step}")
            return page

        open_tab.faults = faults
        yield open_tab


@pytest.fixture
def problem():
    """One unit at a costs 300 + 0.1 * 50 * (15 + 52.5) = 637.5, and one at b 300 + 225 = 525."""
    places = [{"id": "a", "name": "Alder"}, {"id": "b", "name": "Birch"}]
    return {
        "format": 1,
        "periods": ["Mon", "Tue"],
        "customers": places,
        "sites": [dict(place) for place in places],
        "distance": [[0, 50], [50, 0]],
        "travel_periods": [[0, 1], [1, 0]],
        "fleet": {"max_units": 2, "capacity": 100, "unit_cost": 300},
        "costs": {"access": 0.1, "unmet": 12, "moving": 0.1},
        "demand": {"samples": [[[40, 10], [5, 60]], [[30, 20], [15, 45]]]},
    }
