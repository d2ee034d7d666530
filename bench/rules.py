"""Times a project to a gap of 0.5% as it is, with a minimum stay, and with two types of unit."""

import argparse
import json
import tempfile
from pathlib import Path

import runner
from problems import Problem, save


def variants(problem: Problem) -> dict[str, Problem]:
    van = {"id": "van", **{key: problem["fleet"][key] for key in ("capacity", "unit_cost")}}
    truck = {"id": "truck", "capacity": 2 * van["capacity"], "unit_cost": 1.6 * van["unit_cost"]}
    return {
        "none": problem,
        "a minimum stay of 2": {**problem, "rules": {**problem.get("rules", {}), "min_stay": 2}},
        "two types": {**problem, "fleet": {"types": [van, truck]}},
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    options = {"model": "saa", "gap": 0.005, "time_limit": 60, "threads": arguments.threads}
    with tempfile.TemporaryDirectory() as folder:
        runs = {
            rule: runner.plan(save(problem, Path(folder) / "problem.json"), **options)
            for rule, problem in variants(json.loads(runner.check(arguments.project))).items()
        }
    plain = runs["none"].seconds
    rows = [
        [rule, runner.percent(run.gap), f"{run.seconds:.1f}", f"{run.seconds / plain:.1f}"]
        for rule, run in runs.items()
    ]
    print(runner.table(["new rule", "gap", "seconds", "times as long"], rows), end="")


if __name__ == "__main__":
    main()
