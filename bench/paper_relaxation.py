"""`wasserstein` under the McCormick relaxation at radius 0, as a problem for waystop's own method.

The paper's loop does not finish it on instance 1, but its subproblem has a closed form. At radius 0
the price on distance is gamma. For a cell with box [l, h] and sample c, the most that the envelopes
then allow for lambda W, less the price of moving W, is

    l lambda + (h - l) min(lambda, p gamma),   where p = (c - l) / (h - l).

That is the dual of two demands: l, which costs gamma if it goes unserved, and all the rest of the
box, which costs only p gamma. So the relaxation is `saa`, with a customer for each place and p.
"""

from typing import Any

import numpy as np


def as_sample_average(problem: dict[str, Any]) -> dict[str, Any]:
    """`problem` is a generated one, so all its cells have one box."""
    samples = np.array(problem["demand"]["samples"], dtype=float)
    low, high = problem["demand"]["low"][0][0], problem["demand"]["high"][0][0]
    customers, distance, demands = [], [], []
    for i, place in enumerate(problem["customers"]):
        seen = samples[:, :, i]
        parts = [("low", 1.0, np.full_like(seen, low))] + [
            (f"{value:g}", (value - low) / (high - low), (high - low) * (seen == value))
            for value in np.unique(seen[seen > low])
        ]
        for name, priority, demand in parts:
            customers.append({"id": f"{place['id']} at {name}", "priority": priority})
            distance.append(problem["distance"][i])
            demands.append(demand)
    demand_by_part = {"samples": np.stack(demands, axis=-1).tolist()}
    return {**problem, "customers": customers, "distance": distance, "demand": demand_by_part}
