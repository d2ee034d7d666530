"""The page that is one file, which WAYSTOP_PAGE names. `make test-page` runs these."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

sys.path.append(str(Path(__file__).parents[1] / "command"))


@pytest.fixture(scope="session")
def file():
    return Path(os.environ["WAYSTOP_PAGE"])


@pytest.fixture(scope="module")
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))
