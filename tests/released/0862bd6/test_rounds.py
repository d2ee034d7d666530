from pathlib import Path

import pandas as pd
import pytest
import waystop

ROUND = Path(__file__).resolve().parents[3] / "examples" / "library_round"


def test_a_timetable_as_a_frame_and_the_changes_from_it():
    problem = waystop.read(ROUND)
    today = pd.read_csv(ROUND / "timetable.csv")
    shorter = waystop.evaluate(problem, today[1:], current=ROUND / "timetable.csv")
    (change,) = shorter.changes.itertuples()
    assert (change.before, change.after) == (today["stop"][0], "no stop")
    whole = waystop.evaluate(problem, today)
    assert change.saves == pytest.approx(whole.objective - shorter.objective)
    assert list(whole.planned_stops["stop"]) == list(today["stop"])
    assert whole.service["longest_wait_days"].max() == pytest.approx(28, abs=0.1)
    assert whole.changes.empty
    today.loc[0, "from"] = today["from"][0][:-1] + "5"
    with pytest.warns(waystop.InputWarning, match="moved by up to 5 minutes"):
        waystop.evaluate(problem, today)
