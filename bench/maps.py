"""Drive times from a map: their error and speed against OSRM, and a large simulated extract.

Give it a folder of extracts. Those with NAME-places.csv and NAME-osrm.csv beside them are compared
with that table. `--osrm` names a Python that has osrm-bindings, for a peer in the same run.
"""

import argparse
import csv
import math
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import osmium
import runner

Times = dict[tuple[str, str], float]
PLACES = 1000
PEER = """
import csv, pathlib, subprocess, sys, time, osrm
home, (extract, places, out) = pathlib.Path(osrm.__file__).parent, sys.argv[1:]
base = extract.removesuffix(".osm.pbf") + ".osrm"
rows = list(csv.DictReader(open(places)))
began = time.perf_counter()
profile = home / "share/profiles/car.lua"
for step in (["osrm-extract", "-p", profile, extract], ["osrm-contract", base]):
    subprocess.run([home / "bin" / step[0], *step[1:]], check=True, capture_output=True)
asked = osrm.TableParameters(coordinates=[(float(r["lon"]), float(r["lat"])) for r in rows],
                             annotations=["duration", "distance"])
table = osrm.OSRM(storage_config=base, use_shared_memory=False).Table(asked)
print(time.perf_counter() - began)
with open(out, "w") as file:
    print("from,to,seconds", file=file)
    for start, row in zip(rows, table["durations"]):
        for end, seconds in zip(rows, row):
            print(start["id"], end["id"], seconds or "", sep=",", file=file)
"""


def times_in(path: Path) -> Times:
    with path.open(encoding="utf-8-sig") as file:
        rows = csv.DictReader(file)
        return {(row["from"], row["to"]): float(row["seconds"] or "inf") for row in rows}


def errors(own: Times, peer: Times) -> str:
    shares = [abs(own[pair] / time - 1) for pair, time in peer.items() if 0 < time < math.inf]
    tenths = statistics.quantiles([min(share, 1e9) for share in shares], n=10)
    return f"median error {tenths[4]:.1%}, 90th percentile {tenths[8]:.1%}"


def find_drives(places: Path, extract: Path, out: Path) -> tuple[float, float]:
    """Seconds and MiB, from the file to matrix.csv."""
    command = [runner.WAYSTOP, "roads", str(places), "--map", str(extract), "--out", str(out)]
    done = subprocess.run(["time", "-f", "%e %M", *command], capture_output=True, check=True)
    seconds, kibibytes = done.stderr.split()[-2:]
    return float(seconds), float(kibibytes) / 1024


def write_places(path: Path, points: list[tuple[float, float]]) -> None:
    rows = (f"p{at},{lat:.6f},{lon:.6f}\n" for at, (lat, lon) in enumerate(points))
    path.write_text("id,lat,lon\n" + "".join(rows))


def on_streets(extract: Path) -> list[tuple[float, float]]:
    ways = osmium.FileProcessor(extract).with_locations()
    points = [
        (way.nodes[0].lat, way.nodes[0].lon)
        for way in ways.with_filter(osmium.filter.TagFilter(("highway", "residential")))
        if isinstance(way, osmium.osm.Way) and way.nodes[0].location.valid()
    ]
    return [(lat + 1e-4, lon + 1e-4) for lat, lon in random.Random(1).choices(points, k=PLACES)]


def race(extract: Path, python: str, work: Path) -> None:
    places, copy = work / "places.csv", work / extract.name
    shutil.copyfile(extract, copy)
    write_places(places, on_streets(extract))
    command = [python, "-c", PEER, str(copy), str(places), str(work / "peer.csv")]
    pairs = [
        (find_drives(places, copy, work)[0], float(subprocess.check_output(command)))
        for _ in range(3)
    ]
    own, peer = (statistics.median(side) for side in zip(*pairs, strict=True))
    agreement = errors(times_in(work / "matrix.csv"), times_in(work / "peer.csv"))
    print(f"{extract.name}, {PLACES} places: {own:.1f} s, {own / peer:.2f} of OSRM's; {agreement}")


def simulated_lines(side: int, nodes: int) -> Iterator[str]:
    """In OPL: a ragged lattice of roads 200 m apart, and buildings that make up the count."""
    rng, count = random.Random(1), 0
    ways = []

    def node(row: float, column: float, wobble: float) -> str:
        nonlocal count
        count += 1
        lat, lon = (at + rng.uniform(-wobble, wobble) for at in (row, column))
        return f"n{count} x{10 + 0.0028 * lon:.7f} y{50 + 0.0018 * lat:.7f}\n"

    yield from (node(at // side, at % side, 0.2) for at in range(side * side))
    kinds = [(96, "primary"), (32, "secondary"), (8, "tertiary"), (1, "residential")]
    for line, first, is_row in (
        (line, first, is_row)
        for line in range(side)
        for first in range(0, side - 3, 3)
        for is_row in (True, False)
    ):
        kind = next(kind for every, kind in kinds if line % every == 0)
        if kind == "residential" and rng.random() < 0.25:
            continue
        ids = []
        for third in range(3 * first, 3 * first + 10):
            row, column = (line, third / 3) if is_row else (third / 3, line)
            if third % 3:
                yield node(row, column, 0.05)
            ids.append(count if third % 3 else round(row * side + column) + 1)
        oneway = ",oneway=yes" if kind == "residential" and rng.random() < 0.1 else ""
        ways.append(f"Thighway={kind}{oneway} N" + ",".join(f"n{id}" for id in ids))
    while count < nodes:
        row, column = rng.uniform(0, side), rng.uniform(0, side)
        yield from (node(row, column, 0.05) for _ in range(4))
        ways.append("Tbuilding=yes N" + ",".join(f"n{count - back}" for back in (3, 2, 1, 0, 3)))
    yield from (f"w{at + 1} {way}\n" for at, way in enumerate(ways))


def large(work: Path, side: int = 1000, nodes: int = 10_000_000) -> None:
    extract, places, text = work / "simulated.osm.pbf", work / "places.csv", work / "simulated.opl"
    if not extract.exists():
        with text.open("w") as file:
            file.writelines(simulated_lines(side, nodes))
        with osmium.SimpleWriter(extract) as writer:
            osmium.apply(str(text), writer)
        text.unlink()
    rng = random.Random(1)
    for share, where in ((1, "all over it"), (0.25, "in a sixteenth of it")):
        span = share * side
        points = [
            (50 + 0.0018 * rng.uniform(0, span), 10 + 0.0028 * rng.uniform(0, span))
            for _ in range(PLACES)
        ]
        write_places(places, points)
        seconds, mebibytes = find_drives(places, extract, work)
        print(f"{nodes:,} nodes, {PLACES} places {where}: {seconds:.1f} s, {mebibytes:.0f} MiB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--osrm")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        for extract in sorted(arguments.folder.glob("*.osm.pbf")) if arguments.folder else []:
            stem = str(extract).removesuffix(".osm.pbf")
            if (table := Path(f"{stem}-osrm.csv")).exists():
                find_drives(Path(f"{stem}-places.csv"), extract, work)
                print(f"{extract.name}: {errors(times_in(work / 'matrix.csv'), times_in(table))}")
            if arguments.osrm:
                race(extract, arguments.osrm, work)
            sys.stdout.flush()
        large(work)


if __name__ == "__main__":
    main()
