"""Set-up on a system with other packages than Debian's, which stand-ins for apt describe."""

import subprocess
from pathlib import Path

SETUP = Path(__file__).resolve().parents[2] / "scripts" / "setup.sh"


def set_up(folder, versions):
    """Nothing is installed yet. Gives the result, and what apt-get was asked to install."""
    cases = "".join(f"{package}) v='{version}' ;; " for package, version in versions.items())
    programs = {
        "id": "echo 0",
        "dpkg-query": "exit 1",
        "apt-cache": f'case $2 in {cases}*) v=9:99 ;; esac; echo "  Candidate: $v"',
        "apt-get": f'[ "$1" = update ] || echo "$@" > {folder}/installed',
    }
    for name, text in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / name).chmod(0o755)
    for name in ("dpkg", "env", "grep", "sed"):
        (folder / name).symlink_to(Path("/usr/bin", name))
    done = subprocess.run([SETUP, "build"], env={"PATH": folder}, capture_output=True, text=True)
    installed = folder / "installed"
    return done, installed.read_text().split() if installed.exists() else []


def test_tools_as_old_as_ubuntu_22_04s_install_nothing(tmp_path):
    done, installed = set_up(tmp_path, {"cmake": "3.22.1-1ubuntu1", "g++": "4:11.2.0-1ubuntu1"})
    assert (done.returncode, installed) == (1, [])
    for words in ("cmake (3.25 or later)", "g++ (12 or later)", "micromamba create"):
        assert words in done.stderr


def test_an_optional_package_is_done_without(tmp_path):
    done, installed = set_up(tmp_path, {"libxlsxwriter-dev": "(none)"})
    assert done.returncode == 0
    assert "libfmt-dev" in installed
    assert "libxlsxwriter-dev" not in installed
