"""What a practitioner would put together for a round: HiGHS chooses stops, PyVRP routes them.

It takes problems with one window, a depot, whole travel periods and no other rules.
"""

import itertools
import math
from collections.abc import Iterator
from typing import Any

import highspy
import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

PERIOD_PRICES = (2, 8, 20)
CHOOSING_SECONDS = 10.0
ROUTING_SECONDS = 2.0
CENTS = 100  # PyVRP counts in whole numbers.

Json = dict[str, Any]
Stays = dict[int, tuple[int, float]]


def choose_stays(problem: Json, price: float) -> Stays:
    """By site, its periods and what they save, if each period costs `price` and travel is free."""
    distance = np.array(problem["distance"])
    demand = np.array(problem["demand"]["samples"], dtype=float)[:, 0]
    saving = (problem["costs"]["unmet"] - problem["costs"]["access"] * distance) / len(demand)
    near = (distance <= problem["rules"]["travel_limit"]) & (saving > 0)
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("time_limit", CHOOSING_SECONDS)
    periods = [highs.addIntegral(obj=price) for _ in problem["sites"]]
    served: list[list[tuple[Any, float]]] = [[] for _ in periods]
    for sample in demand:
        flows = {(i, j): highs.addVariable(obj=-saving[i, j]) for i, j in np.argwhere(near)}
        for i, wanted in enumerate(sample.tolist()):
            highs.addConstr(highs.qsum(flows[i, j] for j in np.flatnonzero(near[i])) <= wanted)
        for j, stay in enumerate(periods):
            load = highs.qsum(flows[i, j] for i in np.flatnonzero(near[:, j]))
            highs.addConstr(load <= problem["fleet"]["capacity"] * stay)
        for (i, j), flow in flows.items():
            highs.addConstr(flow <= float(sample[i]) * periods[j])
            served[j].append((flow, saving[i, j]))
    highs.run()
    values = highs.getSolution().col_value
    return {
        j: (round(values[stay.index]), sum(values[flow.index] * each for flow, each in served[j]))
        for j, stay in enumerate(periods)
        if values[stay.index] > 0.5
    }


def route(problem: Json, stays: Stays, units: int) -> Json:
    """A plan file. PyVRP may drop the stays that do not repay their drive."""
    ids = [site["id"] for site in problem["sites"]]
    day = problem["rules"]["depot"]["every"]
    horizon = len(problem["periods"])
    sites = [ids.index(problem["rules"]["depot"]["site"]), *stays]
    model = pyvrp.Model()
    places = [model.add_location(0, 0) for _ in sites]
    model.add_depot(places[0])
    model.add_vehicle_type(units * horizon // day, tw_late=day)
    for place, (periods, saved) in zip(places[1:], stays.values(), strict=True):
        model.add_client(
            place, service_duration=periods, prize=round(CENTS * saved), required=False
        )
    for (here, j), (there, k) in itertools.product(zip(places, sites, strict=True), repeat=2):
        cost = CENTS * problem["costs"]["per_km"] * problem["site_distance"][j][k]
        model.add_edge(here, there, round(cost), problem["travel_periods"][j][k])
    best = model.solve(MaxRuntime(ROUTING_SECONDS), display=False).best
    stops: list[str | None] = [None] * (units * horizon)
    for index, tour in enumerate(best.routes() if best.is_feasible() else []):
        for visit in (each for each in tour.schedule() if each.is_client()):
            for period in range(visit.start_time, visit.end_time):
                stops[index * day + period] = ids[sites[1 + visit.idx]]
    return {"units": [{"stops": stops[at : at + horizon]} for at in range(0, len(stops), horizon)]}


def plans(problem: Json) -> Iterator[Json]:
    """For each price, with the fewest units that have the periods, and with one more."""
    for price in PERIOD_PRICES:
        stays = choose_stays(problem, price)
        fewest = math.floor(sum(periods for periods, _ in stays.values()) / len(problem["periods"]))
        for units in (max(1, fewest), max(1, fewest) + 1):
            yield route(problem, stays, units)
