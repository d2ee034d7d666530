"""Drive times from invented maps."""

import heapq
import itertools
import math
import os
import random

import pytest
from maps import Map, drives, table_of

ENDS = {"a": (-1, 0), "b": (3, 0)}
PROJECT = """places = "places.csv"
map = "town.osm.pbf"
calendar = { horizon = "1d", period = "1m", hours = "09:00-12:00" }
fleet = { capacity = 10, unit_cost = 1 }
costs = { access = 1, unmet = 20, per_km = 0.01 }
[travel]
free_minutes = 0.5
"""


def bypassed(node=None, **tags):
    """From a to b is 4 km by the road with these tags, and 8 km round it."""
    town = Map()
    town.road((-1, 0), (0, 0))
    town.road((0, 0), (1, 0), (2, 0), **tags)
    town.road((2, 0), (3, 0))
    town.road((0, 0), (0, 2), (2, 2), (2, 0))
    town.node((1, 0), **node or {})
    return town


@pytest.mark.parametrize(
    ("tags", "flags", "there", "back"),
    [
        ({}, [], 4, 4),
        ({"oneway": "yes"}, [], 4, 8),
        ({"oneway": "-1"}, [], 8, 4),
        ({"junction": "roundabout"}, [], 4, 8),
        ({"oneway": "yes"}, ["--walk"], 4, 4),
        ({"access": "no"}, [], 8, 8),
        ({"access": "no", "motorcar": "yes"}, [], 4, 4),
        ({"motor_vehicle": "destination"}, [], 8, 8),
        ({"highway": "footway"}, [], 8, 8),
        ({"highway": "footway"}, ["--walk"], 4, 4),
        ({"highway": "motorway"}, ["--walk"], 8, 8),
        ({"highway": "construction"}, [], 8, 8),
        ({"maxheight": "3"}, ["--height=3"], 4, 4),
        ({"maxheight": "3,1 m"}, ["--height=3.2"], 8, 8),
        ({"maxheight": "10'6\""}, ["--height=3.2"], 4, 4),
        ({"maxheight": "10'6\""}, ["--height=3.3"], 8, 8),
        ({"maxheight": "default"}, ["--height=4"], 4, 4),
        ({"maxweight": "7.5"}, ["--weight=8"], 8, 8),
        ({"maxweight": "3500 kg"}, ["--weight=4"], 8, 8),
        ({"hgv": "no"}, ["--weight=3.5"], 4, 4),
        ({"hgv": "no"}, ["--weight=5"], 8, 8),
        ({"maxspeed": "10"}, [], 8, 8),
        ({"node": {"barrier": "bollard"}}, [], 8, 8),
        ({"node": {"barrier": "bollard"}}, ["--walk"], 4, 4),
        ({"node": {"barrier": "toll_booth"}}, [], 4, 4),
        ({"node": {"barrier": "height_restrictor", "maxheight": "2.2"}}, ["--height=3"], 8, 8),
    ],
)
def test_a_road_is_used_as_its_tags_allow(waystop, tags, flags, there, back):
    found, said = drives(waystop, bypassed(**tags), *flags, **ENDS)
    assert (found["ab"][1], found["ba"][1]) == pytest.approx((there, back), abs=0.002)
    assert "warning" not in said


@pytest.mark.parametrize(
    ("tags", "kmh"),
    [
        ({"highway": "secondary"}, 55),
        ({"highway": "secondary", "maxspeed": "30 mph"}, 0.8 * 48.28),
        ({"highway": "secondary", "maxspeed": "DE:rural"}, 80),
        ({"highway": "secondary", "surface": "cobblestone"}, 30),
        ({"highway": "service", "access": "private"}, 15),
        ({"route": "ferry", "duration": "0:30"}, 4),
    ],
)
@pytest.mark.parametrize("name", ["town.osm.pbf", "town.osm"])
def test_speeds(waystop, tags, kmh, name):
    town = Map()
    town.road((-1, 0), (0, 0))
    town.way((0, 0), (2, 0), **tags)
    town.road((2, 0), (3, 0))
    found, _ = drives(waystop, town, name=name, a=(-0.5, 0.1), b=(2.5, 0))
    assert found["ab"] == pytest.approx((60 + 7200 / kmh, 3), rel=0.002)


def test_places_on_one_stretch_of_a_one_way_ring(waystop):
    town = Map()
    town.road((0, 0), (2, 0), (2, 2), (0, 2), (0, 0), oneway="yes")
    found, _ = drives(waystop, town, a=(0.5, 0), b=(1.5, 0))
    assert (found["ab"][1], found["ba"][1]) == pytest.approx((1, 7), abs=0.002)


def lattice(rng, side):
    """Links of about a km by their ends, of which some are one-way."""
    town, links = Map(), {}
    spots = {
        (x, y): (x + rng.uniform(-0.2, 0.2), y + rng.uniform(-0.2, 0.2))
        for x in range(side)
        for y in range(side)
    }
    for (x, y), spot in spots.items():
        for other in filter(None, (spots.get((x + 1, y)), spots.get((x, y + 1)))):
            oneway = rng.random() < 0.15
            # So slow that the time to turn is next to nothing.
            links[spot, other] = town.road(
                spot, other, maxspeed=1.25, oneway="yes" if oneway else "no"
            )
            if not oneway:
                links[other, spot] = links[spot, other]
    return town, links


def add_restrictions(rng, town, links):
    """Returns the runs of junctions that may not be driven."""
    banned = set()
    for start in rng.sample(sorted(links), 12):
        run = list(start)
        for _ in range(rng.choice([1, 1, 2, 3])):
            onward = [to for at, to in links if at == run[-1] and to not in run]
            run += rng.sample(onward, min(1, len(onward)))
        if len(run) < 3:
            continue
        ways = [links[pair] for pair in itertools.pairwise(run)]
        only = len(run) == 3 and rng.random() < 0.4 and not any(ban[:2] == start for ban in banned)
        town.restrict(
            "only_straight_on" if only else "no_left_turn", ways[0], ways[1:-1] or run[1], ways[-1]
        )
        others = {(*run[:2], to) for at, to in links if at == run[1] and to != run[2]}
        banned |= others if only else {tuple(run)}
    return banned


def shortest(links, banned, start, end):
    """From the middle of one link to that of another, remembering the last five junctions."""
    queue = [(math.dist(*link) / 2, link) for link in (start, start[::-1]) if link in links]
    seen = set()
    while queue:
        km, run = heapq.heappop(queue)
        if set(run[-2:]) == set(end):
            return km - math.dist(*end) / 2
        if run in seen:
            continue
        seen.add(run)
        onward = [to for at, to in links if at == run[-1]]
        for to in [to for to in onward if to != run[-2]] or onward:
            longer = (*run, to)
            if not any(longer[-count:] in banned for count in (3, 4, 5)):
                heapq.heappush(queue, (km + math.dist(run[-1], to), longer[-4:]))
    return math.inf


@pytest.mark.parametrize("seed", range(12))
def test_turn_restrictions_against_a_plain_search(waystop, seed):
    rng = random.Random(seed)
    town, links = lattice(rng, 5)
    banned = add_restrictions(rng, town, links)
    two_way = sorted(link for link in links if link[::-1] in links and link[0] < link[1])
    on = dict(zip("abcdefgh", rng.sample(two_way, 8), strict=True))
    middles = {
        name: tuple((p + q) / 2 for p, q in zip(*link, strict=True)) for name, link in on.items()
    }
    found, said = drives(waystop, town, **middles)
    moved = {name for name in on if f'"{name}" (' in said}
    compared = [pair for pair in found if not moved & set(pair)]
    assert len(compared) >= 30
    for start, end in compared:
        best = shortest(links, banned, on[start], on[end])
        assert found[start + end][1] == pytest.approx(best, abs=0.02), start + end


def test_doubtful_places_are_named(waystop):
    town = bypassed()
    town.road((0, -6), (3, -6))
    town.road((2.5, 0.6), (2.6, 0.6))
    spots = {"field": (1, 0.8), "isle": (1, -6), "yard": (2.55, 0.6), "afar": (3, 30)}
    found, said = drives(waystop, town, **ENDS, **spots)
    assert 'far from any road, and the way to it is not counted: "field" (800 m)' in said
    assert 'no route to the other places and back: "isle"' in said
    assert 'the nearest that is connected: "yard" (550 m)' in said
    assert 'outside the map: "afar"' in said
    assert 'estimated from straight lines: "afar"' in said
    assert found["aisle"] == (math.inf, math.inf)
    assert found["bafar"][1] == pytest.approx(1.33 * 30, rel=0.001)


def test_a_bridge_beyond_the_region_is_found(waystop):
    town = Map()
    town.road(*[(x, 0) for x in range(41)], *[(x, 3) for x in range(40, -1, -1)])
    assert drives(waystop, town, a=(0, 0), b=(0, 3))[0]["ab"][1] == pytest.approx(83, abs=0.01)


def test_files_that_are_no_whole_map(waystop):
    drives(waystop, bypassed(), **ENDS)
    whole = (waystop.folder / "town.osm.pbf").read_bytes()
    text = bypassed().save(waystop.folder / "town.osm").read_bytes()

    def refusal(content):
        waystop.save("bad.osm.pbf", content)
        said = waystop.refusal("roads", "places.csv", "--map=bad.osm.pbf", "--out=none")
        assert "bad.osm.pbf: " in said
        assert not (waystop.folder / "none").exists()
        return said

    for size in range(20, len(whole), 7):
        assert "download it again" in refusal(whole[:size])
    assert "download it again" in refusal(whole[:-20] + bytes(20))
    assert "download it again" in refusal(text[:-30])
    for foreign in (b"", b"<html>Not found</html>", b"PK\x03\x04" + bytes(600)):
        assert "no OpenStreetMap extract" in refusal(foreign)
    os.truncate(waystop.folder / "bad.osm.pbf", 2_000_000_001)
    assert "over 2,000 MB" in waystop.refusal("roads", "places.csv", "--map=bad.osm.pbf")
    waystop.save("places.csv", table_of(a=(500, 500), b=(501, 500)))
    assert "no road near any" in waystop.refusal("roads", "places.csv", "--map=town.osm.pbf")


def problem_on(waystop, town, more="", **spots):
    town.save(waystop.folder / "town.osm.pbf")
    waystop.save("places.csv", table_of(**ENDS | spots))
    waystop.save("problem.toml", PROJECT + more)
    return waystop.json("check", ".")


def test_a_van_and_its_visitors_take_their_own_roads(waystop):
    town = bypassed(maxheight="3")
    town.way((-1, 0), (-1, -1), (0, -1), highway="footway")
    problem = problem_on(
        waystop, town, 'height_m = 3.5\ntime_factor = 2\n[reach]\nwithin = "9 min"'
    )
    assert problem["travel_periods"][0][1] == 16
    assert problem["site_distance"][0][1] == pytest.approx(8, abs=0.01)
    assert problem["distance"][0][1] == pytest.approx(4, abs=0.01)
    assert problem["rules"]["reach"]["minutes"][0][1] == pytest.approx(4, abs=0.02)
    walked = problem_on(waystop, town, 'visitors = "walk"\n[reach]\nwithin = "1 hour"')
    assert walked["rules"]["reach"]["minutes"][0][1] == pytest.approx(60 * 4 / 4.5, abs=0.02)
    assert problem_on(waystop, town, "speeds = { primary = 20 }")["travel_periods"][0][1] == 12
    assert problem_on(waystop, town, "top_speed_kmh = 30")["travel_periods"][0][1] == 8
    waystop.save("problem.toml", PROJECT + "speeds = { primry = 20 }")
    assert "primary" in waystop.refusal("check", ".")


def test_speeds_are_fitted_to_the_timetable(waystop):
    town = Map()
    town.road(*[(x, 0) for x in range(61)])
    spots = {name: (10 * at, 0) for at, name in enumerate("abcdefg")}
    starts = ["09:00", "09:20", "09:40", "10:00", "10:20", "11:20", "11:40"]
    rows = (f"{name},{start},5\n" for name, start in zip(spots, starts, strict=True))
    waystop.save("today.csv", "stop,arrival,minutes\n" + "".join(rows))
    problem_on(waystop, town, **spots)
    waystop.save("problem.toml", f'timetable = "today.csv"\n{PROJECT}time_factor = "timetable"')
    assert (
        "6 drives of today's timetable, a unit takes 1.50 times" in waystop.run("check", ".").stdout
    )
    assert waystop.json("check", ".")["travel_periods"][0][1] == 15


def test_the_cache_follows_the_map_and_the_places(waystop):
    cached = waystop.folder / ".waystop-cache" / "units"
    first = problem_on(waystop, bypassed())
    made = cached.stat().st_ino
    assert problem_on(waystop, bypassed()) == first
    assert cached.stat().st_ino == made
    assert problem_on(waystop, bypassed(oneway="-1"))["distance"][0][1] == pytest.approx(
        8, abs=0.01
    )
    assert problem_on(waystop, bypassed(), b=(2.5, 0))["distance"][0][1] == pytest.approx(
        3.5, abs=0.01
    )
    problem_on(waystop, bypassed())
    cached.write_bytes(cached.read_bytes()[:-40] + bytes(40))
    assert problem_on(waystop, bypassed()) == first


def test_the_matrix_is_read_back(waystop):
    drives(waystop, bypassed(oneway="yes"), **ENDS)
    waystop.save("problem.toml", PROJECT.replace('map = "town.osm.pbf"', "") + 'matrix = "out"')
    assert waystop.json("check", ".")["distance"] == [[0, 4], [8, 0]]
