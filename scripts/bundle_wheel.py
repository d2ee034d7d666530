"""Turns a wheel into one that carries its shared libraries, and their licence notices."""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from notices import IN_EVERY_BUILD, notices_of, with_common_licences, with_version


def output(*words: str | Path) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def package_of(bundled: str) -> str:
    """auditwheel has put a hash in the file's name."""
    name = re.sub(r"-[0-9a-f]{8}(?=\.)", "", bundled)
    return output("dpkg-query", "--search", f"*/{name}").split(":")[0]


def add_notices(wheel: Path) -> None:
    """`wheel` is unpacked."""
    (info,) = wheel.glob("*.dist-info")
    folder = info / "licenses" / "bundled"
    folder.mkdir()
    owners = {path.name: package_of(path.name) for path in sorted(wheel.glob("*.libs/*"))}
    owners |= {
        f"compiled in from {package}": package for package in [*IN_EVERY_BUILD, "libcli11-dev"]
    }
    lines = [
        "These come from Debian, which has the source of each package and version. Their code is",
        "unchanged. auditwheel has renamed each shared library, and has patched the names and the",
        "search path by which it finds the others.\n",
    ]
    for name, text in with_common_licences(notices_of(owners.values())).items():
        (folder / name).write_text(text)
    lines += [f"{what}: {with_version(package)}" for what, package in owners.items()]
    (folder / "README.txt").write_text("\n".join(lines) + "\n")
    nanobind = Path(output(sys.executable, "-m", "nanobind", "--include_dir").strip()).parents[1]
    shutil.copyfile(next(nanobind.glob("nanobind-*.dist-info/**/LICENSE")), folder / "nanobind.txt")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheel", type=Path)
    parser.add_argument("out", type=Path, help="a folder")
    arguments = parser.parse_args()
    arguments.out.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        output(
            sys.executable, "-m", "auditwheel", "repair", "-z", "0", "-w", folder, arguments.wheel
        )
        (repaired,) = Path(folder).glob("*.whl")
        with zipfile.ZipFile(repaired) as archive:
            archive.extractall(unpacked := Path(folder, "unpacked"))
        add_notices(unpacked)
        print(output(sys.executable, "-m", "wheel", "pack", "-d", arguments.out, unpacked), end="")


if __name__ == "__main__":
    main()
