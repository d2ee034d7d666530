import subprocess
import sys


def test_highs_reaches_the_same_optima_from_both_formats(waystop):
    script = waystop.root / "bench/verify.py"
    done = subprocess.run([sys.executable, script, "--count=8"], capture_output=True, text=True)
    assert "agree on 10 problems" in done.stdout, done.stderr


def test_the_format_follows_the_flag_or_the_name(waystop, problem):
    waystop.save("p.json", problem)
    assert waystop.run("export", "p.json").stdout.endswith("ENDATA\n")
    waystop.run("export", "p.json", "--format", "lp", "--out", "folder")
    waystop.run("export", "p.json", "--out", "named.lp")
    text = (waystop.folder / "named.lp").read_text()
    assert text.startswith("Minimize")
    assert text == (waystop.folder / "folder/model.lp").read_text()


def test_wasserstein_is_refused(waystop, problem):
    name = waystop.save("p.json", problem)
    assert "saa or mad" in waystop.refusal("export", name, "--model=wasserstein", "--radius=1")
