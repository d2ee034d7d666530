"""Places by name, and what a map offers."""

import csv
import io
import tomllib
import unicodedata

import pytest
from maps import KM, county, degrees

PROJECT = """places = "places.csv"
estimate = { expected = 10 }
calendar = { horizon = "1w", period = "1d" }
travel = { speed_kmh = 40 }
fleet = { capacity = 10, unit_cost = 1 }
costs = { access = 1, unmet = 20 }
"""
ON_MAP = 'map = "county.osm.pbf"\n'


def project(waystop, table, more=ON_MAP, town=None):
    (town or county()).save(waystop.folder / "county.osm.pbf")
    waystop.save("places.csv", table)
    waystop.save("problem.toml", PROJECT + more)


def spots(waystop, folder=".", role="sites"):
    places = waystop.json("check", folder)[role]
    return {
        one["id"]: (round((one["lon"] - 10) / KM, 2), round(one["lat"] / KM, 2)) for one in places
    }


@pytest.mark.parametrize(
    ("typed", "spot"),
    [
        ("qormi", (0, 0)),
        ("HAL-QORMI", (0, 0)),
        ("St. Juergen", (8, 0)),
        ("Sankt Jurgen", (8, 0)),
        (unicodedata.normalize("NFD", "St Jürgen"), (8, 0)),
        ("Bourg", (12, 0)),
        ("Bourg (Le)", (12, 0)),
        ("Riverside", (20, 0)),
        ("Aberfa", (20, 0)),
        ('"Village Hall, Qormi"', (0.1, 0.1)),
        ('"12A High St, St Jurgen"', (8.02, 0.5)),
        ("High Street 12a", (8.02, 0.5)),
        ('"High Street, 12a"', (8.02, 0.5)),
        ("Village Hall - Qormi", (0.1, 0.1)),
        ("1234", (8.02, 0.5)),
    ],
)
def test_a_name_as_people_type_it(waystop, typed, spot):
    project(waystop, f"name\n{typed}\nAber\n")
    assert next(iter(spots(waystop).values())) == spot
    assert "warning" not in waystop.run("check", ".").stderr


def test_namesakes_and_slips_are_asked_about(waystop):
    project(
        waystop,
        (
            "Town,People\nQormi,1\nNewton,2\nBourg,3\nAber,4\n"
            "Crown,5\nQormy,6\nSt Jurgen,1\nAtlantis,7\n"
        ),
    )
    said = waystop.refusal("check", ".")
    assert 'row 3: "Newton" could be Newton (village near' in said
    assert said.count("Newton (v") == 2
    assert '"Crown" could be The Crown (pub near' in said
    assert '"Qormy" could be Ħal Qormi' in said
    assert 'row 9: "Atlantis" was not found' in said
    settled = ", ".join(
        '{{ id = "{}", lat = {lat}, lon = {lon} }}'.format(name, **degrees((x, 0)))
        for name, x in {"Newton": 16, "Crown": 18, "Qormy": 1, "Atlantis": 2, "Aber": 19}.items()
    )
    waystop.save("problem.toml", f"{PROJECT}{ON_MAP}positions = [{settled}]")
    assert [x for x, _ in spots(waystop).values()] == [0, 16, 12, 19, 18, 1, 8, 2]


def test_a_far_namesake_is_passed_over_aloud(waystop):
    town = county()
    town.node((300, 0), place="town", name="Bourg")
    project(waystop, "Town\nQormi\nAber\nSt Jurgen\nBourg\n", town=town)
    assert spots(waystop)["Bourg"] == (12, 0)
    assert (
        'namesakes far from your other places, so put "Bourg" at Le Bourg'
        in waystop.run("check", ".").stderr
    )


def test_a_stop_is_sought_in_its_own_village(waystop):
    rows = "Village Hall,St Jurgen,\nGreen,Bourg,\nShop,Qormi,7 High Street\nTotal,,\n"
    project(waystop, "Name,Village,Address\n" + rows)
    assert spots(waystop) == {"Village Hall": (8.1, 0.1), "Green": (12, 0), "Shop": (0, 0.3)}
    assert "only the street, postcode or village of 2 places" in waystop.run("check", ".").stderr


def test_init_takes_a_map_and_a_timetable_of_names(waystop):
    county().save(waystop.folder / "county.osm.pbf")
    rows = "Village Hall,Qormi,Mon,09:00,09:30\nVillage Hall,St Jurgen,Mon,10:00,10:30\n"
    waystop.save("stops.csv", "Stop,Village,Day,Arrive,Depart\n" + rows)
    waystop.run("init", ".")
    assert list(spots(waystop).values()) == [(0.1, 0.1), (8.1, 0.1)]


def test_init_joins_a_table_of_codes(waystop):
    waystop.save("towns.csv", "Town,ZIP,Population\nAsh,1234,500\nElm,1234,300\nOak,ab1 2cd,900\n")
    codes = {"01234": (1, 2), "AB12CD": (5, 0), "99999": (9, 9)}
    rows = ("{},{lat},{lon}\n".format(code, **degrees(spot)) for code, spot in codes.items())
    waystop.save("zips.csv", "postcode,latitude,longitude\n" + "".join(rows))
    waystop.run("init", ".")
    assert tomllib.loads((waystop.folder / "problem.toml").read_text())["codes"] == "zips.csv"
    assert spots(waystop) == {"Ash": (1, 2), "Elm": (1, 2), "Oak": (5, 0)}
    waystop.save("towns.csv", "Town,ZIP,Population\nAsh,1234,500\nElm,777,300\n")
    assert 'row 3: "Elm" was not found' in waystop.refusal("check", ".")


def test_candidates_and_added_sites(waystop):
    depot = '{{ id = "Yard", lat = {lat}, lon = {lon}, role = "depot" }}'.format(**degrees((10, 0)))
    more = (
        f'candidates = ["schools", "car parks"]\npositions '
        f'= [{depot}]\nrules = {{ depot = "Yard" }}'
    )
    project(waystop, "Town\nBourg\nQormi\n", ON_MAP + more)
    assert list(spots(waystop)) == ["Bourg", "Qormi", "Yard", "=1+1 <b>, Le Bourg"]
    assert list(spots(waystop, role="customers")) == ["Bourg", "Qormi"]
    assert all("Yard" not in unit["stops"] for unit in waystop.json("plan", ".")["units"])
    project(waystop, "Town\nBourg\n", ON_MAP + 'candidates = "pubs"')
    assert "use villages, schools, halls, car parks" in waystop.refusal("check", ".")


def test_the_places_of_a_map_make_a_project(waystop):
    county().save(waystop.folder / "county.osm.pbf")
    assert "waystop places" in waystop.refusal("init", ".")
    table = waystop.run("places", "county.osm.pbf", "--kinds=villages,schools,car-parks").stdout
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(table.removeprefix("\ufeff")))}
    assert len(rows) == 8
    assert {"Newton", "Newton (2)", "'=1+1 <b>, Le Bourg"} < rows.keys()
    assert (rows["Le Bourg"]["population"], rows["Car park, Newton"]["role"]) == ("112", "site")
    waystop.save("places.csv", table)
    waystop.run("init", ".")
    problem = waystop.json("check", ".")
    assert (len(problem["customers"]), len(problem["sites"])) == (6, 8)
    assert problem["distance"][0][3] == pytest.approx(8, abs=0.01)  # From Aber to Le Bourg.


def test_one_name_in_two_villages_is_two_places(waystop):
    county().save(waystop.folder / "county.osm.pbf")
    waystop.save(
        "stops.csv",
        (
            "Stop,Village,Population\nVillage Hall,Qormi,100\n"
            "Village Hall,St Jurgen,200\nThe Crown,Aber,50\n"
        ),
    )
    waystop.run("init", ".")
    assert sorted(spots(waystop, role="customers").values()) == [(0.1, 0.1), (8.1, 0.1), (18, 0.05)]


def test_a_village_that_the_map_lacks_is_not_ignored(waystop):
    project(waystop, 'name\n"The Crown, Atlantis"\nSankt\nAber\n')
    said = waystop.refusal("check", ".")
    assert '"The Crown, Atlantis" could be The Crown' in said
    assert '"Sankt" could be Sankt Jürgen' in said


def test_the_map_of_another_region_is_suspected(waystop):
    project(waystop, "name\nOslo\nLima\nQuito\nDelhi\nPerth\nAber\n")
    assert "5 of its 6 places were not found at all" in waystop.refusal("check", ".")
