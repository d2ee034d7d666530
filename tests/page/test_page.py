import http.server
import json
import re
import shutil
import socket
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest
from pages import download, expect, go, guarded_context, press

ROOT = Path(__file__).parents[2]
CASH = "#price[aria-busy=false] [data-figure=cash]"


@pytest.fixture
def context(chromium):
    with guarded_context(chromium, "file:") as (own, _):
        yield own


def opened(context, address, example=None):
    page = context.new_page()
    page.goto(address)
    if example:
        press(page, f"Open the {example} example")
        expect(page.get_by_text("What waystop understood")).to_be_visible()
    return page


def command(*words):
    return json.loads(
        subprocess.check_output(
            [ROOT / "build/waystop", *words, "--json"], stderr=subprocess.DEVNULL
        )
    )


def search_for_long(page):
    go(page, "plan")
    page.locator("#seconds").select_option("30 minutes")
    press(page, "Make a plan")
    expect(page.locator("#glance .out").first).to_be_visible()
    page.wait_for_timeout(3000)


@contextmanager
def site(file, headers):
    """A static site of the test's own, which lists what it is asked for."""
    asked = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            for name, value in {"Content-Type": "text/html", **headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(file.read_bytes())

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/", asked
        server.shutdown()


def test_it_is_small_and_names_what_it_carries(file):
    text = file.read_text()
    assert len(text.encode()) <= 15e6
    for name in (
        "clp",
        "coinutils",
        "expat",
        "libical3",
        "libxlsxwriter",
        "libzip",
        "libjs-leaflet",
        "libosmium2",
        "tzdata",
        "Emscripten",
    ):
        assert f"==== {name}" in text


def test_work_survives_a_reload_and_goes_to_the_command_and_back(context, file, tmp_path):
    page = opened(context, file.as_uri(), "lehigh")
    go(page, "plan")
    press(page, "Make a plan")
    expect(page.get_by_text("The last search finished")).to_be_visible(timeout=120_000)
    page.reload()
    best = command("plan", ROOT / "examples/lehigh")
    objective = page.locator("#price [data-figure=objective]")
    expect(objective).to_have_text(f"{best['objective']:,.2f}")
    saved = shutil.copy(download(page, "Save project"), tmp_path / "ours.zip")
    assert command("plan", saved)["objective"] == best["objective"]
    press(page, "New project")
    press(page, "Forget this one")
    expect(page.get_by_text("Drop your tables here")).to_be_visible()
    page.locator("input[type=file]").set_input_files(saved)
    expect(page.get_by_text("What waystop understood")).to_be_visible()
    go(page, "plan")
    expect(objective).to_have_text(f"{best['objective']:,.2f}")


@pytest.mark.parametrize("end", ["stop", "reload"])
def test_a_search_leaves_the_page_alive_and_its_best_plan_is_kept(context, file, end):
    page = opened(context, file.as_uri(), "library round")
    search_for_long(page)
    go(page, "compare")
    expect(page.locator("#plans")).to_contain_text("Today’s timetable")
    go(page, "plan")
    seen = page.evaluate(
        "async () => (await (await waystopEngine.fetch('status',"
        " {})).json()).job.history.at(-1).objective"
    )
    press(page, "Stop and keep the best") if end == "stop" else page.reload()
    expect(page.get_by_text("The last search was stopped")).to_be_visible()
    kept = page.locator("#price[aria-busy=false] [data-figure=objective]").text_content()
    assert float(kept.replace(",", "")) <= seen + 0.01


def test_a_browser_that_keeps_nothing_says_so_and_still_works(context, file):
    context.add_init_script(
        "indexedDB.open = () => { throw new DOMException('', 'SecurityError'); }"
    )
    page = opened(context, file.as_uri(), "lehigh")
    expect(page.locator("#keeping")).to_contain_text("not keeping your work")
    assert download(page, "Save project").stat().st_size > 0


def test_a_second_tab_never_saves_over_the_first(context, file):
    first = opened(context, file.as_uri(), "lehigh")
    second = opened(context, file.as_uri())
    for page, currency in ((first, "£"), (second, "€")):
        go(page, "settings")
        page.get_by_label("Currency").fill(currency)
        press(page, "Save")
        expect(page.locator("#notice")).to_contain_text("Saved")
    expect(second.locator("#keeping")).to_contain_text("changed in another tab")
    first.reload()
    expect(first.get_by_label("Currency")).to_have_value("£")


def test_a_worker_that_dies_loses_nothing(context, file):
    page = opened(context, file.as_uri(), "lehigh")
    page.wait_for_timeout(2000)  # Until the example has opened, which clears the notice.
    page.workers[0].evaluate("() => { onmessage = () => postMessage({failure: 'RangeError'}); }")
    expect(page.locator("#notice")).to_contain_text("ran out of memory")
    assert download(page, "Save project").stat().st_size > 0


@pytest.mark.parametrize("has_threads", [False, True])
def test_on_a_site_it_asks_for_nothing_and_uses_threads_if_it_may(chromium, file, has_threads):
    headers = {
        "Cross-Origin-Opener-Policy": "same-origin",
        "Cross-Origin-Embedder-Policy": "require-corp",
    }
    with (
        site(file, headers if has_threads else {}) as (address, asked),
        guarded_context(chromium, address) as (context, faults),
    ):
        page = opened(context, address, "library round")
        search_for_long(page)
        cores = page.evaluate("navigator.hardwareConcurrency")
        assert (len(page.workers) > 2) == (has_threads and cores > 1)
        press(page, "Stop and keep the best")
        expect(page.locator(CASH)).to_be_visible()
        assert faults == []
        attempt = "address => fetch(address).then(() => 'sent', () => 'refused')"
        assert [where.evaluate(attempt, f"{address}log") for where in (page, page.workers[0])] == [
            "refused"
        ] * 2
        faults[:] = [
            fault
            for fault in faults
            if "connect-src" not in fault and "Refused to connect" not in fault
        ]
    assert asked == ["/"]


def test_a_rare_map_grid_is_explained(context, file):
    page = opened(context, file.as_uri())
    shapes = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": "EPSG:2154"}},
        "features": [
            {
                "type": "Feature",
                "properties": {"id": "a"},
                "geometry": {"type": "Point", "coordinates": [652000, 6862000]},
            }
        ],
    }
    page.locator("input[type=file]").set_input_files(
        {"name": "places.geojson", "mimeType": "text/plain", "buffer": json.dumps(shapes).encode()}
    )
    expect(page.locator("#notice")).to_contain_text(re.compile("this page cannot convert", re.I))


def test_an_example_in_firefox(file, tmp_path):
    from marionette_driver import Wait
    from marionette_driver.marionette import Marionette

    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (tmp_path / "user.js").write_text(f'user_pref("marionette.port", {port});')
    with subprocess.Popen(
        ["firefox-esr", "--headless", "--marionette", "--offline", "--profile", tmp_path]
    ) as process:
        try:
            firefox = Marionette(port=port)
            firefox.start_session()
            firefox.timeout.implicit = 120
            firefox.navigate(file.as_uri())
            for target in (
                "Open the lehigh example",
                "What waystop understood",
                "Plan",
                "Make a plan",
            ):
                firefox.find_element("xpath", f'//*[text()="{target}"]').click()
            firefox.find_element("xpath", '//*[contains(text(), "The last search finished")]')
            firefox.refresh()
            objective = Wait(firefox, 30).until(
                lambda _: firefox.find_element(
                    "css selector", "[data-figure=objective]"
                ).get_property("textContent")
            )
            assert objective == f"{command('plan', ROOT / 'examples/lehigh')['objective']:,.2f}"
        finally:
            process.terminate()
