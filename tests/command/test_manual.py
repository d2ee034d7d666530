"""The manual's commands run as they are printed, and its links lead somewhere."""

import os
import re
import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "page", ["choosing.md", "forecasts.md", "paper.md", "export.md", "cut-a-van.md"]
)
def test_commands(waystop, page):
    (waystop.folder / "examples").symlink_to(waystop.root / "examples")
    path = f"{Path(waystop.program).parent}:{os.environ['PATH']}"
    blocks = re.findall(r"```sh\n(.*?)```", (waystop.root / "docs" / page).read_text(), re.S)
    lines = [line.split("#")[0] for block in blocks for line in block.splitlines()]
    assert lines
    for line in lines:
        seconds = {"study": 0, "compare": 1, "sweep": 1, "plan": 1}.get(line.split()[1])
        limit = "" if seconds is None else f" --time-limit {seconds}"
        subprocess.run(
            line + limit,
            shell=True,
            cwd=waystop.folder,
            env={**os.environ, "PATH": path},
            check=True,
            stdout=subprocess.DEVNULL,
        )


def test_links(waystop):
    for page in [*waystop.root.glob("*.md"), *waystop.root.glob("docs/*.md")]:
        for name, heading in re.findall(r"\]\(([\w./-]+)#?([\w-]*)\)", page.read_text()):
            target = page.parent / name
            assert target.exists(), (page, name)
            if heading:
                assert f"# {heading.replace('-', ' ')}\n" in target.read_text().lower().replace(
                    "-", " "
                ), (page, heading)
