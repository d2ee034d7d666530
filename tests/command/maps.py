"""Small invented maps. A spot is km east and north of a point on the equator."""

import csv
import math

import osmium

KM = 180 / math.pi / 6371.0088


def degrees(spot):
    return {"lat": round(spot[1] * KM, 7), "lon": round(10 + spot[0] * KM, 7)}


def tags_of(tags):
    return {key.replace("__", ":"): str(value) for key, value in tags.items()}


class Map:
    def __init__(self):
        self.nodes, self.ways, self.relations = {}, [], []

    def node(self, spot, **tags):
        number, own = self.nodes.setdefault(spot, (len(self.nodes) + 1, {}))
        own.update(tags_of(tags))
        return number

    def way(self, *spots, **tags):
        self.ways.append(([self.node(spot) for spot in spots], tags_of(tags)))
        return len(self.ways)

    def road(self, *spots, **tags):
        """By default at 60 km/h, so that a km takes a minute."""
        return self.way(*spots, **{"highway": "primary", "maxspeed": 75} | tags)

    def restrict(self, rule, start, via, end, **tags):
        """`via` is a spot, or a list of ways."""
        middle = (
            [("w", way, "via") for way in via]
            if isinstance(via, list)
            else [("n", self.node(via), "via")]
        )
        members = [("w", start, "from"), *middle, ("w", end, "to")]
        self.relations.append((members, {"type": "restriction", "restriction": rule} | tags))

    def save(self, path):
        make = osmium.osm.mutable
        with osmium.SimpleWriter(path, overwrite=True) as writer:
            for spot, (number, tags) in self.nodes.items():
                at = degrees(spot)
                writer.add_node(make.Node(id=number, location=(at["lon"], at["lat"]), tags=tags))
            for number, (nodes, tags) in enumerate(self.ways, 1):
                writer.add_way(make.Way(id=number, nodes=nodes, tags=tags))
            for number, (members, tags) in enumerate(self.relations, 1):
                writer.add_relation(make.Relation(id=number, members=members, tags=tags))
        return path


def table_of(**spots):
    rows = ("{},{lat},{lon},10\n".format(name, **degrees(spot)) for name, spot in spots.items())
    return "id,lat,lon,expected\n" + "".join(rows)


def drives(waystop, town, *flags, name="town.osm.pbf", **spots):
    """(seconds, km) by "<from><to>", and what was said."""
    town.save(waystop.folder / name)
    waystop.save("places.csv", table_of(**spots))
    said = waystop.run("roads", "places.csv", "--map", name, "--out", "out", *flags).stderr
    with (waystop.folder / "out" / "matrix.csv").open() as file:
        return {
            row["from"] + row["to"]: (
                float(row["seconds"] or "inf"),
                float(row["metres"] or "inf") / 1000,
            )
            for row in csv.DictReader(file)
        }, said


def county():
    """Villages along one road, of which two share a name."""
    town = Map()
    town.road(*[(x, 0) for x in range(0, 21)])
    villages = {0: "Ħal Qormi", 4: "Newton", 8: "Sankt Jürgen", 12: "Le Bourg", 16: "Newton"}
    for x, name in villages.items():
        town.node((x, 0), place="village", name=name, population=100 + x)
        town.road((x, 0), (x, 0.3), (x, 0.6), name="High Street", highway="residential")
    town.node((20, 0), place="town", name="Aber (Riverside)", name__cy="Yr Aberfa")
    town.node((0.1, 0.1), amenity="community_centre", name="Village Hall")
    town.node((8.1, 0.1), amenity="community_centre", name="Village Hall")
    town.way((12, 0.1), (12.1, 0.1), (12.1, 0.2), (12, 0.1), amenity="school", name="=1+1 <b>")
    town.node((16.1, 0.05), amenity="parking")
    town.node((16.2, 0.05), amenity="parking", access="private")
    town.node((18, 0.05), amenity="pub", name="The Crown")
    address = {"addr__street": "High Street", "addr__housenumber": "12a", "addr__postcode": "01234"}
    town.node((8.02, 0.5), **address)
    return town
