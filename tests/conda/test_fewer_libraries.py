"""A build without libxlsxwriter, Leaflet and Chart.js. `make test-conda` has run its demo."""

import json
from pathlib import Path

import pytest
import waystop

ROOT = Path(__file__).resolve().parents[2]
DEMO = ROOT / "build" / "demo"


def test_the_demo_is_proven_and_has_no_workbook():
    assert json.loads((DEMO / "plan.json").read_text())["status"] == "optimal"
    assert {"schedule.csv", "service.csv", "plan.geojson"} <= {path.name for path in DEMO.iterdir()}
    assert not (DEMO / "plan.xlsx").exists()


def test_python_prices_the_demos_plan_alike():
    priced = waystop.evaluate(waystop.read(ROOT / "examples" / "lehigh"), DEMO / "plan.json")
    assert priced.objective == pytest.approx(
        json.loads((DEMO / "plan.json").read_text())["objective"]
    )
