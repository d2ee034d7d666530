import json

import pytest


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"flete": 1}, ['"flete"', 'did you mean "fleet"']),
        ({"format": 2}, ["format is 2", "newer"]),
        ({"fleet": {"capacity": 0, "unit_cost": 1}}, ["fleet.capacity", "above 0"]),
        ({"fleet": {"capacity": "9", "unit_cost": 1}}, ["fleet.capacity", "without quotes"]),
        ({"fleet": {"capacity": 1e-9, "unit_cost": 1}}, ["fleet.capacity", "limit"]),
        ({"costs": {"access": 1}}, ["costs.unmet is missing"]),
        ({"costs": {"access": -1, "unmet": 1}}, ["costs.access is -1"]),
        ({"distance": [[0, 1], [1]]}, ["distance[1] has 1 number"]),
        ({"distance": [[0, 1]]}, ["distance is 1 x 2", "2 x 2"]),
        ({"travel_periods": [[0, 0.5], [1, 0]]}, ["travel_periods[0][1]", "whole"]),
        ({"sites": [{"id": "a"}, {"id": "a"}]}, ["sites[1] repeats"]),
        ({"periods": []}, ["periods is empty"]),
        ({"periods": list(range(16001))}, ["16,001 periods", "16,000"]),
        ({"demand": {"samples": [[[1, None], [1, 1]]]}}, ["demand.samples[0][0][1] is null"]),
        ({"demand": {"low": [[1, 1], [1, 1]]}}, ["demand.high is missing"]),
        (
            {"demand": {"samples": [[[1, 1], [1, 9]]], "high": [[5, 5], [5, 5]]}},
            ['period "Tue", customer "b"', "widen demand.high"],
        ),
    ],
)
def test_a_bad_key_is_named(waystop, problem, change, words):
    message = waystop.refusal("plan", waystop.save("p.json", problem | change))
    assert all(word in message for word in ["p.json", *words]), message


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ('{"format": 1,\n}', "line 2"),
        ('{"format": 1e999}', "not valid JSON"),
        ('{"format": 1, "format": 1}', "twice"),
        ("[" * 100_000, "nested"),
        ('"\\', "not valid JSON"),
        ("[1]", "the whole file is a list"),
        (b"PK\x03\x04\x00\x00\x01\x02", "not a text file"),
    ],
    ids=lambda value: value[:12],
)
def test_a_broken_file_is_explained(waystop, content, words):
    assert words in waystop.refusal("check", waystop.save("p.json", content))


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--model", "robust"], "saa, mad or wasserstein"),
        (["--model", "mad", "--radius", "1"], "radius"),
        (["--cvar-level", "1"], "--cvar-level"),
        (["--gap", "nan"], "--gap"),
        (["--time-limit", "-1"], "--time-limit"),
        (["--out", "p.json"], "name a folder"),
        (["--colour"], "--colour"),
    ],
)
def test_a_bad_flag_is_named(waystop, problem, flags, words):
    assert words in waystop.refusal("plan", waystop.save("p.json", problem), *flags)


def test_missing_files_and_commands(waystop):
    assert "nowhere.json" in waystop.refusal("plan", "nowhere.json")
    assert "problem.toml" in waystop.refusal("plan", ".")
    assert "evaluate" in waystop.refusal()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_check_prints_the_same_problem_however_it_was_saved(waystop, problem, encoding):
    problem["sites"][0] |= {"name": "Café", "fee": 2.5, "max_units": 1, "open": ["Tue"]}
    problem["distance"][0][1] = None
    problem["rules"] = {"travel_limit": 60, "depot": {"site": "b", "every": 1}}
    waystop.save("p.json", json.dumps(problem, ensure_ascii=False).encode(encoding))
    assert waystop.json("check", "p.json") == problem
