"""A plan is not lost to a file system, a signal or a second server."""

import json
import resource
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest
from serving import BEST, Server


def test_results_are_replaced_where_chmod_is_refused(waystop, problem):
    command = ["plan", waystop.save("p.json", problem), "--out", "out"]
    waystop.run(*command)
    refusing = ["strace", "-f", "-o", "trace", "-e", "inject=chmod,fchmodat:error=EPERM"]
    if subprocess.run([*refusing, "true"], cwd=waystop.folder, check=False).returncode != 0:
        pytest.skip("this machine does not let a process be traced")
    (waystop.folder / "out/load.csv").write_text("old")
    subprocess.run([*refusing, waystop.program, *command], cwd=waystop.folder, check=True)
    assert "INJECTED" in (waystop.folder / "trace").read_text()
    assert "unit" in (waystop.folder / "out/load.csv").read_text()


@pytest.mark.parametrize("letter", ["\uffff", "\ufffe"])
def test_a_name_that_xml_forbids_leaves_the_workbook_whole(waystop, problem, letter):
    for site in problem["sites"]:
        site["name"] = f"{site['id']}{letter}"
    waystop.run("plan", waystop.save("p.json", problem), "--out", "out")
    assert openpyxl.load_workbook(waystop.folder / "out/plan.xlsx").sheetnames
    assert waystop.json("evaluate", "p.json", "out/plan.xlsx")["units"]


def test_running_out_of_memory_while_reading(waystop):
    row = f"[{','.join(['1'] * 3000)}]"
    waystop.save("p.json", f'{{"distance": [{",".join([row] * 6000)}]}}')
    limit = (200 * 2**20,) * 2
    options = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, limit)}
    if subprocess.run([waystop.program, "--version"], check=False, **options).returncode != 0:
        pytest.skip("this build needs more memory than that to start")
    assert "out of memory" in waystop.run("check", "p.json", code=1, **options).stderr


def test_of_two_servers_that_save_one_version_one_is_refused(waystop, server):
    server.fill()
    with Server(waystop.program, server.folder) as other, ThreadPoolExecutor() as pool:
        for turn in range(20):
            version = server.call("draft")["version"]

            def save(one, name, version=version):
                body = {"version": version, "draft": {"units": [{"id": name, "stops": BEST}]}}
                return one.raw("POST", f"/api/draft?key={one.key}", json.dumps(body)).status

            assert sorted(pool.map(save, [server, other], [f"a{turn}", f"b{turn}"])) == [200, 409]


def test_a_closed_terminal_ends_the_server_in_order_and_leftovers_are_tidied(waystop, server):
    server.process.send_signal(signal.SIGHUP)
    assert server.process.wait(60) == 0
    server.process.stdout.close()
    left = server.folder / f".problem.toml.{server.process.pid}.part"
    left.write_text("half")
    with Server(waystop.program, server.folder):
        assert not left.exists()
