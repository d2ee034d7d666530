from pathlib import Path

import waystop

ROUND = Path(__file__).resolve().parents[2] / "examples" / "library_round"


def test_a_limit_on_moves_is_kept_and_each_stop_has_a_fate():
    problem = waystop.read(ROUND)
    assert problem.data.rules.moves.cost == 10
    solution = waystop.plan(problem, model="saa", max_moves=2, time_limit=2)
    fates = solution.stop_changes
    assert fates["stop"].is_unique
    assert fates["change"].isin(["moved", "dropped"]).sum() <= 2
    assert set(solution.planned_stops["stop"]) == set(fates["stop"][fates["change"] != "dropped"])
