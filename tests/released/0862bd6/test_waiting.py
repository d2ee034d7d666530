"""A job keeps its time limit on a cluster that does no work. Without that, each test would hang."""

import time

import pytest
import waystop
from distributed import Client, Event, LocalCluster


@pytest.fixture
def client():
    with (
        LocalCluster(
            n_workers=0, threads_per_worker=1, processes=False, dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


def test_no_worker_ever_comes(client, small):
    with pytest.warns(waystop.InputWarning, match="no worker had joined"):
        result = waystop.compare(small, client=client, time_limit=0.3)
    assert (result.status, result.to_dict()["contenders"]) == ("time_limit", [])


def test_every_worker_is_busy(client, small, tmp_path):
    client.cluster.scale(1)
    taken, released = Event("taken"), Event("released")
    other_work = client.submit(lambda: (taken.set(), released.wait()))
    taken.wait()
    try:
        swept = waystop.sweep(small, {"units": [2, 3]}, model="saa", client=client, time_limit=0.3)
        studied = waystop.study(tmp_path, "sensitivity", client=client, time_limit=0.3)
        assert not other_work.done()
    finally:
        released.set()
    assert (swept.status, swept.to_dict()["points"]) == ("time_limit", [])
    assert (studied.status, studied.to_dict()["finished"]) == ("time_limit", 0)


def test_a_trial_that_has_begun_outlasts_the_limit(client, tmp_path, monkeypatch):
    client.cluster.scale(1)
    client.wait_for_workers(1)
    run_task = waystop._core.run_task

    def slowly(*task):
        time.sleep(2.5)
        return run_task(*task)

    monkeypatch.setattr(waystop._core, "run_task", slowly)
    studied = waystop.study(tmp_path, "sensitivity", client=client, time_limit=1)
    assert (studied.status, studied.to_dict()["finished"]) == ("time_limit", 1)
