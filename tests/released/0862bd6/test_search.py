"""Starting, watching, stopping and limiting a search."""

import pickle

import pytest
import waystop


def test_a_first_plan_is_the_least_that_comes_back(lehigh):
    best = waystop.plan(lehigh, model="saa")
    seen = []

    def until_a_real_plan(progress):
        seen.append(progress)
        return progress.units > 0

    again = waystop.plan(lehigh, model="saa", first_plan=best, on_progress=until_a_real_plan)
    assert (again.status, again.objective) == ("interrupted", pytest.approx(best.objective))
    assert seen[-1].objective == pytest.approx(best.objective)
    with pytest.raises(waystop.InputError, match=r"first_plan.*1 stop for 7 periods"):
        waystop.plan(lehigh, first_plan=[["allentown"]])


def test_a_plan_comes_before_the_choice_of_model(lehigh):
    rough = waystop.plan(lehigh, on_progress=lambda progress: progress.gap < 0.5)
    assert (rough.status, rough.model["name"]) == ("interrupted", "saa")
    assert "stopped before the others were tested" in rough.choice
    assert 0 < rough.gap < 0.5
    assert waystop.evaluate(lehigh, rough).objective == pytest.approx(rough.objective)


def test_an_error_in_the_callback_is_raised_as_it_is(small):
    with pytest.raises(ZeroDivisionError):
        waystop.plan(small, on_progress=lambda progress: 1 / progress.units)


def test_statistics(small, capfd):
    seen = []
    best = waystop.plan(small, model="saa", on_progress=seen.append, verbose=True)
    statistics = pickle.loads(pickle.dumps(best)).statistics
    assert statistics.history == seen
    assert (seen[-1].objective, seen[-1].lower_bound) == pytest.approx(
        (best.objective, best.lower_bound)
    )
    assert statistics.nodes == best.to_dict()["statistics"]["nodes"]
    assert 0 < sum(statistics.phases.values()) <= best.to_dict()["seconds"]
    assert "columns generated" in capfd.readouterr().err


def test_the_memory_limit_is_in_mebibytes_or_has_a_unit(small):
    assert waystop.plan(small, memory_limit=500).status == "optimal"
    assert waystop.sweep(small, {"units": [2]}, memory_limit="2GiB").status == "complete"
    with pytest.raises(waystop.InputError, match="2GiB"):
        waystop.compare(small, memory_limit="plenty")


def test_the_commands_warnings_are_pythons(small):
    with pytest.warns(waystop.InputWarning, match="no --radius it is 0"):
        waystop.evaluate(small, [], model="wasserstein")


def test_the_papers_method_takes_an_engine_and_aids(small):
    aids = {"strong_cuts": True, "relaxed_phase": True, "local_search": True}
    found = waystop.plan(small, model="mad", method="paper", engine="cbc", **aids)
    assert found.to_dict()["paper"]["engine"].startswith("CBC")
    assert found.objective == pytest.approx(waystop.plan(small, model="mad").objective, rel=1e-4)
    with pytest.raises(waystop.InputError, match="belong to the paper's method"):
        waystop.plan(small, local_search=True)
    with pytest.raises(waystop.InputError, match="auto, cbc or highs"):
        waystop.plan(small, method="paper", engine="cplex")
