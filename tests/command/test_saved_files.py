"""Files that a release has saved open whole in every later one."""

import json
import shutil
from pathlib import Path

import pytest
from serving import Server

SAVED = Path(__file__).parents[1] / "saved" / "format-1"


@pytest.mark.parametrize("name", ["project", "problem.json"])
def test_problems(waystop, name):
    assert waystop.json("check", SAVED / name) == json.loads((SAVED / "problem.json").read_text())


@pytest.mark.parametrize("name", ["plan.json", "schedule.csv"])
def test_plans(waystop, name):
    saved = json.loads((SAVED / "plan.json").read_text())
    priced = waystop.json("evaluate", SAVED / "project", SAVED / name)
    assert (priced["units"], priced["model"]) == (saved["units"], saved["model"])
    assert priced["cost"] == pytest.approx(saved["cost"], rel=1e-9)


LATER = SAVED.parent / "0862bd6"


def test_a_project_that_init_wrote_with_part_of_its_recipe(waystop):
    saved = json.loads((LATER / "project.json").read_text())
    assert waystop.json("check", LATER / "project") == saved


@pytest.mark.parametrize("name", ["plan.json", "schedule.csv", "planned_stops.csv"])
def test_plans_whose_units_have_no_names(waystop, name):
    saved = json.loads((LATER / "round/plan.json").read_text())
    priced = waystop.json("evaluate", LATER / "round", LATER / "round" / name)
    routes = [(str(at + 1), unit["stops"]) for at, unit in enumerate(saved["units"])]
    assert [(unit["id"], unit["stops"]) for unit in priced["units"]] == routes
    assert priced["cost"] == pytest.approx(saved["cost"], rel=1e-9)


def test_a_workspace(waystop):
    shutil.copytree(LATER / "workspace", waystop.folder / "project")
    saved = json.loads((LATER / "workspace/plans/First try.json").read_text())
    with Server(waystop.program, waystop.folder / "project") as server:
        draft = server.call("draft")
        plans = {plan["name"]: plan for plan in server.call("plans")}
    assert [unit["id"] for unit in draft["draft"]["units"]] == ["1", "2"]
    assert draft["price"]["objective"] == pytest.approx(saved["objective"])
    assert plans["First try"]["price"]["objective"] == pytest.approx(saved["objective"])
    assert [unit["id"] for unit in plans["today"]["units"]] == ["Red", "Blue"]


def test_a_project_file_with_its_promise(waystop):
    folder = SAVED.parent / "0.3.0"
    saved = json.loads((folder / "review.json").read_text())
    review = waystop.json("review", folder / "project.zip", folder / "log.csv")
    assert (review["headline"], review["total"]) == (
        saved["headline"],
        pytest.approx(saved["total"]),
    )
    assert len(waystop.json("evaluate", folder / "project.zip")["units"]) == 2
