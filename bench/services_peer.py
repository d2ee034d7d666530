"""PyVRP on a regular timetable, as a practitioner would use it.

It routes the most frequent stops first, on days of their own, and the others on the days still
free. Where stays are open, each is as long as pays at a price for a period, and may be dropped.
It takes problems with one window, whole travel periods, and a type with a depot for each van.
"""

from typing import Any

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

PERIOD_PRICES = (2, 3, 4)
CENTS = 100  # PyVRP counts in whole numbers.

Json = dict[str, Any]
Stays = dict[int, tuple[int, float | None]]  # By site: its periods, and its prize if it may go.
Stops = list[list[str | None]]


def chosen_stays(problem: Json, price: float) -> Stays:
    """Each site serves only its own demand."""
    demand = np.array(problem["demand"]["samples"], dtype=float)[:, 0]
    lengths = np.arange(problem["rules"]["min_stay"], problem["rules"]["max_stay"] + 1)
    capacity = problem["fleet"]["types"][0]["capacity"]
    served = np.minimum(demand[:, :, None], capacity * lengths).mean(axis=0)
    saved = problem["costs"]["unmet"] * served
    best = (saved - price * lengths).argmax(axis=1)
    return {j: (int(lengths[at]), float(saved[j, at])) for j, at in enumerate(best)}


def model_of(problem: Json, stays: Stays, days: list[list[int]]) -> pyvrp.ProblemData:
    ids = [site["id"] for site in problem["sites"]]
    vans = problem["fleet"]["types"]
    sites = [*(ids.index(van["depot"]) for van in vans), *stays]
    model = pyvrp.Model()
    places = [model.add_location(0, 0) for _ in sites]
    for at, free in enumerate(days):
        depot = model.add_depot(places[at])
        model.add_vehicle_type(
            max(1, len(free)),
            start_depot=depot,
            end_depot=depot,
            fixed_cost=CENTS * problem["costs"]["per_shift"],
            tw_late=problem["rules"]["depot"]["every"] if free else 0,
        )
    for place, (periods, prize) in zip(places[len(vans) :], stays.values(), strict=True):
        model.add_client(
            place,
            service_duration=periods,
            prize=round(CENTS * (prize or 0)),
            required=prize is None,
        )
    cost = CENTS * problem["costs"]["per_km"] * np.array(problem["site_distance"])
    return model.data().replace(
        distance_matrices=[cost[np.ix_(sites, sites)].round().astype(np.int64)],
        duration_matrices=[np.array(problem["travel_periods"])[np.ix_(sites, sites)]],
    )


def route(problem: Json, stays: Stays, repeat: int, seconds: float, stops: Stops) -> None:
    """Writes the visits into `stops`, on days that are free in every repeat."""
    day = problem["rules"]["depot"]["every"]
    copies = range(0, len(problem["periods"]), repeat)
    days = [
        [at for at in range(0, repeat, day) if not any(any(own[at + k :][:day]) for k in copies)]
        for own in stops
    ]
    best = pyvrp.solve(model_of(problem, stays, days), MaxRuntime(seconds), display=False).best
    sites = list(stays)
    for tour in best.routes() if best.is_feasible() else []:
        own, first = stops[tour.vehicle_type()], days[tour.vehicle_type()].pop(0)
        for visit in (each for each in tour.schedule() if each.is_client()):
            for period in range(first + visit.start_time, first + visit.end_time):
                own[period::repeat] = [problem["sites"][sites[visit.idx]]["id"]] * len(copies)


def plans(problem: Json, seconds: float) -> list[Json]:
    """Plan files, of which the cheapest counts."""
    periods = len(problem["periods"])
    rounds: list[dict[int, Stays]] = [{}]
    if "every" in problem["rules"]:
        rounds = [{periods: chosen_stays(problem, price)} for price in PERIOD_PRICES]
    else:
        for j, site in enumerate(problem["sites"]):
            rounds[0].setdefault(site["every"], {})[j] = (site["min_stay"], None)
    found: list[Json] = []
    for by_repeat in rounds:
        stops: Stops = [[None] * periods for _ in problem["fleet"]["types"]]
        for repeat, stays in sorted(by_repeat.items()):
            share = len(stays) / len(problem["sites"]) / len(rounds)
            route(problem, stays, repeat, share * seconds, stops)
        vans = zip(problem["fleet"]["types"], stops, strict=True)
        found.append({"units": [{"type": van["id"], "stops": own} for van, own in vans]})
    return found
