"""Times WebAssembly against the native build, on one thread each, and the page's start."""

import argparse
import json
import shutil
import statistics
import subprocess
import time
from pathlib import Path

import runner
from playwright.sync_api import sync_playwright

NODE = [str(runner.ROOT / "build/emscripten/bin/node"), str(runner.ROOT / "build/page/waystop.js")]


def times_of(start: list[str], problem: Path, seconds: float) -> dict[tuple[float, float], float]:
    """When the search reached each plan and bound."""
    flags = runner.flags({"threads": 1, "time_limit": seconds, "model": "saa"})
    words = [*start, "plan", str(problem), "--json", "--verbose", *flags]
    history = json.loads(subprocess.check_output(words, stderr=subprocess.DEVNULL))["statistics"][
        "history"
    ]
    return {
        (float(f"{at['objective']:.7g}"), float(f"{at['lower_bound']:.7g}")): at["seconds"]
        for at in history
    }


def compare(problem: Path, seconds: float) -> tuple[float, float]:
    """Each build's time to the native one's last plan and bound, or to the last that both reach."""
    native = times_of([runner.WAYSTOP], problem, seconds)
    wasm = times_of(NODE, problem, 3 * seconds)
    for (objective, bound), reached in reversed(native.items()):
        if as_good := [
            at
            for (own, least), at in wasm.items()
            if own <= objective * (1 + 1e-4) and least >= bound * (1 - 1e-4)
        ]:
            first = min(
                at
                for (own, least), at in native.items()
                if own <= objective * (1 + 1e-4) and least >= bound * (1 - 1e-4)
            )
            return min(first, reached), min(as_good)
    raise RuntimeError(f"the builds share no result on {problem}")


def seconds_until_usable() -> float:
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        start = time.perf_counter()
        page.goto((runner.ROOT / "build/dist/waystop.html").as_uri())
        page.get_by_text("Drop your tables here").wait_for()
        return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="*", type=Path, help="more problems to time")
    parser.add_argument("--seconds", type=float, default=10, help="for the native search")
    arguments = parser.parse_args()
    times = {
        path.stem: compare(path, arguments.seconds)
        for path in [*sorted(runner.CASES.glob("*.json")), *arguments.projects]
    }
    rows = [
        [name, f"{native:.2f}", f"{wasm:.2f}", f"{wasm / native:.1f}"]
        for name, (native, wasm) in times.items()
    ]
    print(runner.table(["problem", "native, s", "WebAssembly, s", "ratio"], rows))
    print(f"Usable after {statistics.median(seconds_until_usable() for _ in range(3)):.1f} s.")


if __name__ == "__main__":
    main()
