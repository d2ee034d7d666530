from datetime import date

import pytest
import waystop


def test_a_forecast_and_skipped_days_carry_over_to_evaluate(lehigh):
    best = waystop.plan(lehigh, forecast="pooled", skip=date(2025, 2, 14), seed=3, gap=0.05)
    assert best.model["forecast"] == "pooled"
    assert (best.model["seed"], best.model["skip"]) == (3, ["2025-02-14"])
    assert best.outlook["cost"]["low"] < best.objective < best.outlook["cost"]["high"]
    again = waystop.evaluate(lehigh, best)
    assert (again.objective, again.outlook) == (pytest.approx(best.objective), best.outlook)
    assert "forecast" not in waystop.evaluate(lehigh, best, forecast="none").model
    with pytest.raises(waystop.InputError, match="there is no forecast"):
        waystop.plan(lehigh, forecast="arima")
