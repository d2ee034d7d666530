from pathlib import Path

import pytest
import waystop


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def lehigh(root):
    return waystop.read(root / "examples" / "lehigh")


@pytest.fixture
def arrays():
    """One unit at the second site costs 300 + 0.1 * 50 * (35 + 10) = 525, and none costs less."""
    return {
        "distance": [[0, 50], [50, 0]],
        "travel_periods": [[0, 1], [1, 0]],
        "samples": [[[40, 10], [5, 60]], [[30, 20], [15, 45]]],
        "fleet": {"capacity": 100, "unit_cost": 300},
        "costs": {"access": 0.1, "unmet": 12},
    }
