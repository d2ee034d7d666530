"""Tables of places as people lay them out. Degrees for grids are those that PROJ 9.1 gives."""

import ctypes.util
import json
from pathlib import Path

import pytest
from projects import WEEKLY, project

SHARED = Path(__file__).resolve().parents[3] / "shared" / "data"
BOTH = [(52.5, -1.25), (52.625, -1.5)]


def places_in(waystop, path):
    """As `roads` lists them, which needs no log."""
    done = waystop.run("roads", path, "--server", "osrm", "--out", "roads")
    places = json.loads((waystop.folder / "roads" / "pieces.json").read_text())["places"]
    return {place["id"]: (place["lat"], place["lon"]) for place in places}, done.stderr


def positions(waystop, places, settings=""):
    sites = waystop.json("check", project(waystop, WEEKLY + settings, places))["sites"]
    return [pytest.approx((site["lat"], site["lon"]), abs=2e-6) for site in sites]


def table(header, row):
    rows = (row.format(lat=lat, lon=lon, west=-lon) for lat, lon in BOTH)
    return f"id,{header}\n" + "".join(f"0{at + 1},{row}\n" for at, row in enumerate(rows))


def features(points, properties, **members):
    listed = [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": point}, **each}
        for point, each in zip(points, properties, strict=True)
    ]
    return {"type": "FeatureCollection", "features": listed, **members}


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("X,Y", "{lon},{lat}"),
        ("geox,geoy", "{lon},{lat}"),
        ("stop_lat,stop_lon", "{lat},{lon}"),
        ("Max,May,Site Longitude,Site Latitude", "1,2,{lon},{lat}"),
        ("X Coordinate,Y Coordinate,Location", '1170000,1900000,"({lat}, {lon})"'),
        ("Area Location", "POINT ({lon} {lat})"),
        ("the_geom", "SRID=4326;Point Z({lon} {lat} 12)"),
        ("WKT", "MULTIPOINT (({lon} {lat}))"),
        ("Location 1", '"1 Point Road (rear)\nAsh\n({lat}, {lon})"'),
        ("where", '"{lat},{lon}"'),
        ("where", "{west}° W {lat}° N"),
        ("lon/lat", "{lon} {lat}"),
        ("geojson", '"{{""type"": ""Point"", ""coordinates"": [{lon}, {lat}]}}"'),
        ("map", '"https://maps.example/maps/@{lat},{lon},17z"'),
    ],
)
def test_coordinates_in_any_form(waystop, header, row):
    assert positions(waystop, table(header, row)) == BOTH


def test_an_area_in_a_cell_stands_at_its_centroid(waystop):
    holed = "POLYGON ((0 50, 4 50, 4 54, 0 54, 0 50), (0 50, 2 50, 2 54, 0 54, 0 50))"
    twins = "MULTIPOLYGON (((0 50, 1 50, 1 51, 0 51)), ((2 50, 2 51, 3 51, 3 50)))"
    assert positions(waystop, f'id,the_geom\n01,"{holed}"\n02,"{twins}"') == [(52, 3), (50.5, 1.5)]


def test_a_british_grid_reference_is_the_middle_of_its_square(waystop):
    expected = positions(waystop, "id,Easting,Northing\n01,549250,262250\n02,130005,930005")
    assert positions(waystop, "id,Grid ref\n01,TL 492 622\n02,NB30003000") == [
        each.expected for each in expected
    ]


def test_days_as_headings_and_coordinates_given_once(waystop):
    rows = "Monday\n01,9:00,52.5,-1.25\nTuesday\n02,9:00,52.625,-1.5\n01,10:00"
    assert positions(waystop, "stop,arrives,lat,lon\n" + rows) == BOTH


def test_a_first_place_is_not_taken_for_the_header(waystop):
    places = table("where", "POINT ({lon} {lat})").partition("\n")[2]
    assert "header" in waystop.refusal("check", project(waystop, places=places))


def test_a_pair_with_decimal_commas(waystop):
    assert positions(waystop, "id;GPS\n01;52,5, -1,25\n02;52,625 -1,5\n") == BOTH


@pytest.mark.parametrize(
    ("header", "row", "mended"),
    [
        ("X,Y", "{lat},{lon}", True),
        ("where", "POINT ({lat} {lon})", True),
        ("where", '"{lon}, {lat}"', True),
        ("lat,lon", "{lon},{lat}", False),
    ],
)
def test_swapped_coordinates_are_noticed(waystop, header, row, mended):
    assert (positions(waystop, table(header, row)) == BOTH) == mended
    message = waystop.run("check", ".").stderr
    assert "swapped" in message
    assert "Indian Ocean" in message


def test_a_point_shows_that_the_columns_beside_it_are_swapped(waystop):
    positions(waystop, "id,lat,lon,at\n01,13,52,POINT (13 52)\n02,13.1,52,POINT (13.1 52)\n")
    assert "swapped" in waystop.run("check", ".").stderr


GRIDS = [
    (27700, 549269, 262280, 52.2384763, 0.1846138),
    (27700, 130000, 930000, 58.1759712, -6.5940982),
    (3857, -318100, 7662912, 56.5213621, -2.8575409),
    (25832, 691000, 5334000, 48.1305704, 11.5670529),
    (32756, 334000, 6252000, -33.8592617, 151.2055147),
    (2263, 988000, 211000, 40.7458220, -73.9864665),
    (31467, 3500000, 5400000, 48.7375349, 8.9989755),
]


@pytest.mark.parametrize(("code", "east", "north", "lat", "lon"), GRIDS)
def test_a_stated_grid_is_converted(waystop, code, east, north, lat, lon):
    if code in (2263, 31467) and not ctypes.util.find_library("proj"):
        pytest.skip("PROJ is not installed")
    places = f"id,x,y\n01,{east},{north}\n02,{east},{north}\n"
    assert positions(waystop, places, f'[places_file]\ncrs = "EPSG:{code}"')[0] == (lat, lon)
    crs = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}
    name = waystop.save("p.geojson", features([[east, north]], [{"id": "a"}], crs=crs))
    assert places_in(waystop, name)[0]["a"] == pytest.approx((lat, lon), abs=2e-6)


def test_a_grid_that_is_not_stated_is_named(waystop):
    _, east, north, *degrees = GRIDS[0]
    rows = f'01,"{east:,}","{north:,}"\n02,{east},{north}\n'
    assert positions(waystop, "id,Easting,Northing\n" + rows) == [tuple(degrees)] * 2
    assert "British National Grid" in waystop.run("check", ".").stderr
    message = waystop.refusal("check", project(waystop, places="id,x,y\n" + rows))
    assert "projected grid" in message
    assert "set crs" in message
    name = waystop.save("p.geojson", features([[east, north]], [{"id": "a"}]))
    assert "projected grid" in waystop.refusal("roads", name, "--server", "osrm")


def test_a_drawing_beside_a_matrix_is_not_taken_for_degrees(waystop):
    waystop.save("km.csv", "from,to,km\n01,02,3\n")
    for rows in ("01,10,20\n02,11,20\n", "01,1000,2000\n02,1100,2000\n"):
        path = waystop.folder / project(waystop, places="id,x,y\n" + rows)
        path.write_text(path.read_text().replace("[travel]", '[travel]\nmatrix = "km.csv"'))
        assert "lat" not in waystop.json("check", ".")["sites"][0]


def test_a_timetable_serves_as_the_places(waystop):
    timetable = """route,day,community,stop,postcode,geox,geoy
A,Mon,Ash,Village Hall,,-1.1,52.1
A,Mon,Ash,Pond,AB1 2CD,-1.11,52.1
A,Mon,Elm,Village Hall,,-1.2,52.2
B,Tue,Ash,Pond,,-1.1101,52.1
B,Tue,Ash,Village Hall,,-1.1,52.1
B,Tue,Elm,Village Hall,,-1.25,52.2
B,Wed,Ash,Pond,,,
B,Wed,Oak,Depot,,,
"""
    places, message = places_in(waystop, waystop.save("stops.csv", timetable))
    assert places == {
        "Village Hall, Ash": (52.1, -1.1),
        "Pond": (52.1, -1.11),
        "Village Hall, Elm": (52.2, -1.2),
        "Village Hall, Elm (2)": (52.2, -1.25),
    }
    assert 'no coordinates in any row: "Depot"' in message


def test_the_id_is_a_column_that_tells_the_places_apart(waystop):
    assert positions(waystop, "Stop,Zip,lat,lon\n01,15210,52.5,-1.25\n02,15210,52.625,-1.5") == BOTH
    project(waystop, places="id,name,lat,lon\n01,a,52,-1\n01,b,53,-1\n02,c,54,-1\n")
    assert 'set id = "its header"' in waystop.refusal("check", ".")


@pytest.mark.parametrize(
    ("own", "key", "ids"),
    [
        (["0", "1"], "site", ["1", "2"]),
        (["stops.1", "stops.2"], "code", ["1", "2"]),
        (["0", "1"], "zip", ["1", "2"]),
        (["A", "B"], "location", ["A", "B"]),
        ([7, 8], "name", ["7", "8"]),
    ],
)
def test_a_property_beats_a_feature_s_row_number(waystop, own, key, ids):
    each = [{"id": id, "properties": {key: at + 1}} for at, id in enumerate(own)]
    name = waystop.save("p.geojson", features([[-1, 52], [-1, 53]], each))
    assert list(places_in(waystop, name)[0]) == ids


def test_an_area_cut_at_180_stands_at_its_middle(waystop):
    def box(west, east):
        return [[[west, -17], [east, -17], [east, -16], [west, -16], [west, -17]]]

    area = {"type": "MultiPolygon", "coordinates": [box(-180, -179.9), box(179.8, 180)]}
    name = waystop.save("p.geojson", {"type": "Feature", "id": "a", "geometry": area})
    assert places_in(waystop, name)[0]["a"] == pytest.approx((-16.5, 179.95))


@pytest.mark.skipif(not SHARED.exists(), reason="the real tables are not here")
@pytest.mark.parametrize(
    ("name", "count", "near"),
    [
        ("stop_lists/angus.geojson", 127, (56.6, -2.8)),
        ("stop_lists/bath_and_north_east_somerset.csv", 73, (51.3, -2.5)),
        ("stop_lists/cambridgeshire.csv", 362, (52.4, 0)),
        ("stop_lists/somerset.csv", 125, (51.1, -3)),
        ("stop_lists/york.csv", 53, (54, -1.1)),
        ("chicago_covid_zip/raw.csv", 59, (41.8, -87.7)),
    ],
)
def test_published_tables_are_read_as_they_stand(waystop, name, count, near):
    places, _ = places_in(waystop, SHARED / name)
    assert len(places) == count
    assert all(at == pytest.approx(near, abs=0.9) for at in places.values())
