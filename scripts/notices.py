"""The licence notices of the Debian packages that a wheel or the page carries."""

import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

IN_EVERY_BUILD = [
    "libcereal-dev",
    "libfmt-dev",
    "libhowardhinnant-date-dev",
    "libjs-chart.js",
    "libjs-leaflet",
    "libosmium2-dev",
    "libprotozero-dev",
    "libtomlplusplus-dev",
    "nlohmann-json3-dev",
]
"""Those whose code is compiled in, from their headers or scripts."""


def with_version(package: str) -> str:
    return " ".join(subprocess.check_output(["dpkg-query", "--show", package], text=True).split())


def with_common_licences(notices: dict[str, str]) -> dict[str, str]:
    """Debian's notices refer to its common licences, so those go in too."""
    names = re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", "".join(notices.values()))
    paths = (Path("/usr/share/common-licenses", name) for name in sorted(set(names)))
    return notices | {path.name: path.read_text() for path in paths if path.exists()}


def notices_of(packages: Iterable[str]) -> dict[str, str]:
    return {
        f"{package}.txt": Path("/usr/share/doc", package, "copyright").read_text(errors="replace")
        for package in packages
    }
