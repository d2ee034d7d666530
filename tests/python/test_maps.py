import pickle
import shutil
from pathlib import Path

import pytest
import waystop

ISLAND = Path(__file__).resolve().parents[2] / "examples" / "island_clinic"
MAP = ISLAND / "invented.osm"


def test_a_maps_places_and_the_drives_between_them():
    villages = waystop.map_places(MAP)
    assert len(villages) == 10
    assert set(villages["role"]) == {"both"}
    assert len(waystop.map_places(MAP, ["halls", "car parks"])) == 20
    by_car = waystop.road_times(ISLAND / "towns.csv", MAP).set_index(["from", "to"])
    on_foot = waystop.road_times(ISLAND / "towns.csv", MAP, walk=True).set_index(["from", "to"])
    assert len(by_car) == 90
    assert 1200 < by_car.loc[("Eastnor", "Skerry"), "seconds"] < 1600
    assert (on_foot["seconds"] > by_car["seconds"]).all()
    with pytest.raises(waystop.InputError, match="no OpenStreetMap extract"):
        waystop.map_places(ISLAND / "towns.csv")


def test_a_pickled_problem_keeps_its_map(tmp_path):
    problem = waystop.read(shutil.copytree(ISLAND, tmp_path / "island"))
    waystop.plan(pickle.loads(pickle.dumps(problem)), gap=0.5).save(tmp_path / "out")
    page = (tmp_path / "out" / "report.html").read_text()
    assert '"backdrop":{"names"' in page
    assert '"legs":{"' in page
