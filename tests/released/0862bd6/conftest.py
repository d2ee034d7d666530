from pathlib import Path

import pytest
import waystop


@pytest.fixture(scope="session")
def lehigh():
    return waystop.read(Path(__file__).resolve().parents[3] / "examples" / "lehigh")


@pytest.fixture(scope="session")
def small():
    return waystop.generate(places=6, periods=5)
