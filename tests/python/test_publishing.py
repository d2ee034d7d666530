"""Dates, a promise and its review."""

import pickle
from datetime import date
from pathlib import Path

import pytest
import waystop

ROUND = Path(__file__).parents[2] / "examples" / "library_round"


@pytest.mark.filterwarnings("ignore::waystop.InputWarning")
def test_from_dates_to_a_review(tmp_path):
    problem = waystop.read(ROUND)
    today = ROUND / "timetable.csv"
    other = waystop.plan(problem, time_limit=1)
    days = {"start_date": date(2027, 1, 6), "until": "2027-03-31"}
    result = waystop.evaluate(problem, today, as_is=True, beside={"Fresh v1.2": other}, **days)
    folder = result.publish(tmp_path)
    assert folder == tmp_path / "published" / "2027-01-06"
    assert "Fresh v1.2" in (folder / "board.html").read_text()
    log = result.dates[["date", "stop"]].assign(visitors=2)
    review = pickle.loads(pickle.dumps(waystop.review(tmp_path, log)))
    assert review.stops["actual"].sum() == review.months["actual"].sum() == 2 * len(log)
    assert review.headline in str(review)
    assert review.headline in review.report
    assert review.proposals
    with pytest.raises(waystop.InputError, match="no dates"):
        other.publish(tmp_path)
