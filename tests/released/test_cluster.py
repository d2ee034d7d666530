"""Jobs on a real cluster of worker processes on this machine."""

import asyncio
import json
import os
import re
import signal
import socket
import subprocess
import threading
import time

import pytest
import waystop
from distributed import Client, LocalCluster

STUDY = {"experiments": "sensitivity", "solve_limit": 600}


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(n_workers=3, threads_per_worker=1, dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        yield client


def untimed(value):
    if isinstance(value, dict):
        return {key: untimed(item) for key, item in value.items() if key != "seconds"}
    return [untimed(item) for item in value] if isinstance(value, list) else value


def tasks_run(client):
    return sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values())


def test_a_sweep_is_the_same_as_on_one_machine(client):
    problem = waystop.generate(places=6, periods=5)
    vary = {"units": [2, 3, 4], "unmet": [5, 10, 20]}
    before = tasks_run(client)
    there = waystop.sweep(problem, vary, model="saa", client=client)
    assert tasks_run(client) - before == 9
    for threads in (1, 2):
        here = waystop.sweep(problem, vary, model="saa", threads=threads)
        assert untimed(there.to_dict()) == untimed(here.to_dict())


def test_a_slow_reply_is_fetched_once(client, monkeypatch):
    handlers = client.cluster.scheduler.handlers
    gather, fetched = handlers["gather"], []

    async def slow_at_first(keys):
        is_new = set(keys).isdisjoint(fetched)
        fetched.extend(keys)
        await asyncio.sleep(0.5 if is_new else 0)
        return await gather(keys=keys)

    monkeypatch.setitem(handlers, "gather", slow_at_first)
    problem = waystop.generate(places=6, periods=5)
    result = waystop.sweep(problem, {"units": [2, 3]}, model="saa", client=client)
    assert (result.status, len(fetched), len(set(fetched))) == ("complete", 2, 2)


def test_a_clash_of_rules_comes_back(client, arrays):
    problem = waystop.Problem.from_arrays(
        **arrays, rules={"promised": [{"site": "0", "period": "0"}]}
    )
    points = waystop.sweep(problem, {"units": [0, 1]}, client=client).to_dict()["points"]
    assert [point["plan"] is None for point in points] == [True, False]


def test_a_backtest_through_the_command_and_an_address(client, root, lehigh):
    words = ["waystop", "compare", root / "examples" / "lehigh", "--model=mad", "--json"]
    before = tasks_run(client)
    done = subprocess.run([*words, "--scheduler", client.scheduler.address], capture_output=True)
    assert tasks_run(client) - before == 4 * 4, done.stderr
    assert untimed(json.loads(done.stdout)) == untimed(
        waystop.compare(lehigh, model="mad").to_dict()
    )


def test_a_scheduler_that_does_not_answer(root, monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "0.5s")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        words = ["waystop", "compare", root / "examples" / "lehigh", "--scheduler"]
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        refused = subprocess.run([*words, address], capture_output=True, text=True)
    assert (refused.returncode, "check the address" in refused.stderr) == (2, True)


def test_the_manuals_example(client, root, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    (block,) = re.findall(r"```python\n(.*?)```", (root / "docs/clusters.md").read_text(), re.S)
    names = {}
    exec(block.replace("tcp://head:8786", client.scheduler.address), names)
    assert names["result"].status == "complete"


def test_a_study_loses_nothing_when_a_worker_is_killed(client, tmp_path):
    killed = []

    def kill_a_busy_worker():
        pids = client.run(os.getpid)
        while not killed and not finished.is_set():
            time.sleep(0.01)
            busy = [worker for worker, tasks in client.processing().items() if tasks]
            if busy and len(list(tmp_path.glob("there/trials/*.json"))) >= 10:
                os.kill(pids[busy[0]], signal.SIGKILL)
                killed.append(busy[0])

    finished = threading.Event()
    threading.Thread(target=kill_a_busy_worker).start()
    try:
        there = waystop.study(tmp_path / "there", client=client, **STUDY)
    finally:
        finished.set()
    assert killed
    assert killed[0] not in client.nthreads()
    assert (there.status, len(there.trials("sensitivity"))) == ("complete", 84)
    assert untimed(there.to_dict()) == untimed(waystop.study(tmp_path / "here", **STUDY).to_dict())
