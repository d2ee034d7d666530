"""Writes invented.osm and towns.csv: an island that does not exist, with simulated people."""

import math
import random
from pathlib import Path

Spot = tuple[float, float]  # km east and north of the island's middle
TOWNS: dict[str, Spot] = {
    "Port Ellery": (-9.0, -3.0),
    "Saint Brannock": (-5.5, 2.5),
    "Kestle": (-4.0, -4.5),
    "Dunmére": (-1.0, 5.0),
    "Highcombe": (0.0, -1.0),
    "Marram": (2.5, -5.0),
    "Tollen": (4.0, 3.5),
    "The Haven": (7.0, -2.5),
    "Eastnor": (9.5, 2.0),
    "Skerry": (15.5, 4.0),
}
ROADS = {
    "primary": [(0, 2), (2, 4), (4, 7)],
    "secondary": [(0, 1), (1, 3), (4, 6), (7, 8)],
    "tertiary": [(3, 6), (2, 5), (5, 7), (6, 8), (1, 4)],
}
rng = random.Random(1)
nodes: dict[Spot, tuple[int, dict[str, str]]] = {}
ways: list[tuple[list[int], dict[str, str]]] = []


def node(spot: Spot, **tags: str) -> int:
    number, own = nodes.setdefault((round(spot[0], 3), round(spot[1], 3)), (len(nodes) + 1, {}))
    own.update(tags)
    return number


def way(spots: list[Spot], **tags: str) -> None:
    ways.append(([node(spot) for spot in spots], tags))


def shore(middle: Spot, wide: float, tall: float, corners: int) -> list[Spot]:
    """Anticlockwise."""
    ring = []
    for angle in (2 * math.pi * at / corners for at in range(corners)):
        size = 1 + 0.06 * math.sin(5 * angle) + rng.uniform(-0.02, 0.02)
        east, north = size * wide * math.cos(angle), size * tall * math.sin(angle)
        ring.append((middle[0] + east, middle[1] + north))
    return [*ring, ring[0]]


def winding(start: Spot, end: Spot) -> list[Spot]:
    (x, y), (east, north) = start, (end[0] - start[0], end[1] - start[1])
    bends = [(at / 8, rng.uniform(-0.05, 0.05)) for at in range(1, 8)]
    middle = [(x + on * east - off * north, y + on * north + off * east) for on, off in bends]
    return [start, *middle, end]


def add_town(name: str, x: float, y: float) -> None:
    node((x, y), place="town" if name in ("Port Ellery", "Highcombe") else "village", name=name)
    for step in (-0.3, 0, 0.3):
        way([(x + step, y + at) for at in (-0.3, 0, 0.3)], highway="residential")
        way([(x + at, y + step) for at in (-0.3, 0, 0.3)], highway="residential")
    node((x + 0.28, y + 0.1), amenity="community_centre", name="Village Hall")
    node((x - 0.1, y - 0.28), amenity="parking")


def as_xml() -> str:
    def tagged(tags: dict[str, str]) -> str:
        return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())

    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6" generator="invent.py">']
    lines.append('<bounds minlat="55.85" minlon="-9.4" maxlat="56.15" maxlon="-8.6"/>')
    for (x, y), (number, tags) in nodes.items():
        at = f'lat="{56 + y / 111.2:.5f}" lon="{-9 + x / 62.2:.5f}"'
        lines.append(f'<node id="{number}" {at}>{tagged(tags)}</node>')
    for number, (ids, tags) in enumerate(ways, 1):
        refs = "".join(f'<nd ref="{one}"/>' for one in ids)
        lines.append(f'<way id="{number}">{refs}{tagged(tags)}</way>')
    return "\n".join([*lines, "</osm>\n"])


def main() -> None:
    spots = list(TOWNS.values())
    for name, spot in TOWNS.items():
        add_town(name, *spot)
    for kind, pairs in ROADS.items():
        for start, end in pairs:
            way(winding(spots[start], spots[end]), highway=kind)
    way([spots[8], (11.2, 2.5)], highway="tertiary")
    way([(11.2, 2.5), (14.4, 3.7)], route="ferry", duration="0:20")
    way([(14.4, 3.7), spots[9]], highway="tertiary")
    way(shore((0, 0), 11.8, 7, 70), natural="coastline")
    way(shore((15.8, 4), 1.5, 1.1, 20), natural="coastline")
    way(shore((0, 2.3), 1.1, 0.6, 14), natural="water")
    here = Path(__file__).parent
    (here / "invented.osm").write_text(as_xml())
    typed = [name.replace("Saint", "St").replace("é", "e").removeprefix("The ") for name in TOWNS]
    rows = (f"{name},{rng.randrange(4, 40) * 100},{rng.randrange(5, 35)}\n" for name in typed)
    (here / "towns.csv").write_text("Town,Population,Low income %\n" + "".join(rows))


if __name__ == "__main__":
    main()
