"""What `cmake --install` and the Debian package give. `make test` builds both first."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def output(*words, cwd=ROOT):
    done = subprocess.run(words, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    output("cmake", "--install", "build", "--prefix", folder)
    return folder


def test_a_separate_project_builds_the_manuals_example(prefix, tmp_path):
    page = (ROOT / "docs" / "library.md").read_text()
    blocks = dict(re.findall(r"```(cmake|cpp)\n(.*?)```", page, re.S))
    (tmp_path / "CMakeLists.txt").write_text(blocks["cmake"])
    (tmp_path / "main.cpp").write_text(blocks["cpp"])
    output("cmake", "-GNinja", "-B", "b", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    output("cmake", "--build", "b", cwd=tmp_path)
    (tmp_path / "examples").symlink_to(prefix / "share" / "doc" / "waystop" / "examples")
    assert re.match("6 units cost 18000$", output(tmp_path / "b" / "planner", cwd=tmp_path))
    assert (tmp_path / "results" / "report.html").exists()


def test_a_program_written_for_the_first_release(prefix, tmp_path):
    (library,) = prefix.glob("lib*/**/libwaystop.so")
    source = ROOT / "tests" / "released" / "program.cpp"
    flags = ["-std=c++20", f"-I{prefix}/include", f"-Wl,-rpath,{library.parent}"]
    output("c++", source, library, *flags, "-o", tmp_path / "program")
    assert output(tmp_path / "program", tmp_path) == ""


def test_the_library_exports_the_public_interface_and_nothing_else(prefix):
    headers = "".join(path.read_text() for path in (prefix / "include" / "waystop").iterdir())
    functions = re.findall(r"^WAYSTOP_API [^(]*?(\w+)\(", headers, re.M)
    types = set(re.findall(r"(?:class|struct) WAYSTOP_API (\w+)", headers))
    (library,) = prefix.glob("lib*/**/libwaystop.so")
    exported = []
    for symbol in output("nm", "--dynamic", "--defined-only", "-C", "-j", library).splitlines():
        name = re.match(r"(?:[a-z ]+ for )?waystop::(\w+)", symbol)
        exported.append(name[1] if name else symbol)
    assert types <= set(exported)
    assert sorted(name for name in exported if name not in types) == sorted(functions)


def test_the_manual_page_has_every_flag(prefix):
    page = output("man", "-l", prefix / "share" / "man" / "man1" / "waystop.1")
    program = prefix / "bin" / "waystop"
    commands = re.findall(r"^  ([a-z]+) ", output(program, "--help"), re.M)
    assert {"plan", "evaluate", "study"} < set(commands)
    for command in commands:
        for flag in re.findall(r"^  (--[a-z-]+)", output(program, command, "--help"), re.M):
            assert flag in page


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("ev", ["evaluate"]),
        ("plan --cv", ["--cvar-weight", "--cvar-level"]),
        ("plan --model w", ["wasserstein"]),
    ],
)
def test_completion(prefix, typed, offered):
    script = f"""source {prefix}/share/bash-completion/completions/waystop
        COMP_WORDS=(waystop {typed}); COMP_CWORD={len(typed.split())}
        _waystop {prefix}/bin/waystop; echo "${{COMPREPLY[@]}}" """
    assert output("bash", "-c", script).split() == offered


def test_the_debian_package(tmp_path):
    version = re.search(r"waystop VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    (package,) = (ROOT / "build" / "dist").glob(f"waystop_{version}_*.deb")
    assert "coinor-libcbc" in output("dpkg-deb", "--field", package, "Depends")
    output("dpkg-deb", "--extract", package, tmp_path)
    assert output(tmp_path / "usr" / "bin" / "waystop", "--version") == f"waystop {version}\n"
    assert (tmp_path / "usr/share/doc/waystop/CITATION.cff").exists()
    assert list((ROOT / "build" / "dist").glob(f"waystop-{version}-*.whl"))
