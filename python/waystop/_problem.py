"""Problems, from files, arrays, tables or the paper's recipe."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import tomli_w
from waystop import _core
from waystop import data as typed
from waystop._errors import Fault, InputError, InputWarning, faults_in
from waystop._geography import with_points
from waystop._values import plain, scalars, scratch

if TYPE_CHECKING:
    import geopandas
    import pandas as pd
    from numpy.typing import ArrayLike

Places = Sequence[str | Mapping[str, Any]]


class Problem:
    """A valid problem. Get one from `read`, `generate` or a `from_` method; it never changes."""

    notes: list[str]
    """How the input was understood."""
    warnings: list[str]
    """What looks wrong, or was left out. Each is also issued as an `InputWarning`."""
    doubts: list[Fault]
    """The warnings, as data."""
    _project: _core.Project

    def __init__(self) -> None:
        raise TypeError(
            "use waystop.read, or Problem.from_arrays, from_tables, from_data or from_dict"
        )

    @staticmethod
    def from_data(data: typed.Problem) -> Problem:
        """From the dataclasses of `waystop.data`, such as a changed copy of another's `data`."""
        return made(_core.from_data(data))

    @staticmethod
    def from_dict(content: Mapping[str, Any]) -> Problem:
        """From the keys of a problem file. Any list may be a NumPy array, with inf for no route."""
        return made(_core.from_content(plain(content, matrices=True)))

    @staticmethod
    def from_arrays(
        *,
        distance: ArrayLike,
        travel_periods: ArrayLike,
        samples: ArrayLike,
        fleet: Mapping[str, Any],
        costs: Mapping[str, Any],
        periods: Sequence[str] | None = None,
        customers: Places | None = None,
        sites: Places | None = None,
        rules: Mapping[str, Any] | None = None,
    ) -> Problem:
        """From `distance` [customer, site], `travel_periods` [from site, to site] and `samples`
        [sample, period, customer].

        `fleet`, `costs` and `rules` have the keys of a problem file. A place is an id or a
        dictionary. Periods and places are numbered from 0 unless they are given.
        """
        import numpy as np

        apart, demand = np.asarray(distance), np.asarray(samples)
        if apart.ndim != 2 or demand.ndim != 3:
            raise InputError(
                f"distance has the shape {apart.shape} and samples {demand.shape}; "
                "use [customer, site] and [sample, period, customer]"
            )
        return Problem.from_dict(
            {
                "periods": range(demand.shape[1]) if periods is None else periods,
                "customers": listed(customers, apart.shape[0]),
                "sites": listed(sites, apart.shape[1]),
                "distance": apart,
                "travel_periods": travel_periods,
                "fleet": fleet,
                "costs": costs,
                "demand": {"samples": demand},
                "rules": rules,
            }
        )

    @staticmethod
    def from_tables(
        places: pd.DataFrame | None, visits: pd.DataFrame | None, **settings: Any
    ) -> Problem:
        """From data frames with the columns of a project's two tables.

        Each keyword is a section of `problem.toml`, as a dictionary: `calendar`, `travel`, `fleet`
        and `costs` are needed. `timetable` is the path of today's. A message counts rows as a
        spreadsheet would, with the first as 2.
        """
        toml = {"format": 1, **plain(settings)}
        if "matrix" in toml.get("travel", {}):
            toml["travel"]["matrix"] = str(Path(toml["travel"]["matrix"]).absolute())
        for key in toml.keys() & {"timetable", "map", "codes"}:
            toml[key] = str(Path(toml[key]).absolute())
        with scratch() as files:
            for key, name, frame in (("places", "places", places), ("demand", "visits", visits)):
                if frame is not None:
                    toml[key] = Path(files.table(name, frame)).name
                    toml[f"{key}_file"] = {"decimal": ".", **toml.get(f"{key}_file", {})}
            path = files.text("problem.toml", tomli_w.dumps(toml))
            problem = made(_core.read(path, "the problem"), files.reworded)
            problem._summary = files.hidden(problem._summary)
            return problem

    @cached_property
    def data(self) -> typed.Problem:
        """Every field, as the dataclasses of `waystop.data`. Its arrays are read-only."""
        return self._project.data()

    @property
    def audits(self) -> list[dict[str, Any]]:
        """For each table, the `rows` and the `amount` that were `read`, `used` and `dropped`."""
        return list(json.loads(self._project.audits()))

    def to_dict(self) -> dict[str, Any]:
        """The content of a problem file, which `from_dict` takes back."""
        return dict(json.loads(self._project.json()))

    def to_geopandas(self, frame: pd.DataFrame) -> geopandas.GeoDataFrame:
        """`frame`, such as a result's `schedule` or `service`, with a point for each row.

        The point is that of the row's `place`, `site` or `stop`, and is missing if that is empty or
        has no coordinates. Degrees are in EPSG:4326; `x` and `y` have no reference system.
        """
        return with_points(frame, self.data)

    @cached_property
    def _summary(self) -> str:
        return self._project.summary()

    def __repr__(self) -> str:
        return self._summary.rstrip()

    def __getstate__(self) -> dict[str, Any]:
        state = {name: value for name, value in vars(self).items() if name != "data"}
        return {**state, "_project": self._project.pack()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_project" not in state:
            raise InputError("another version of waystop pickled this problem; read it again")
        vars(self).update(state, _project=_core.unpack(state["_project"]))


def listed(places: Places | None, count: int) -> list[Mapping[str, Any]]:
    given = range(count) if places is None else places
    return [place if isinstance(place, Mapping) else {"id": str(place)} for place in given]


def made(project: _core.Project, reworded: Callable[[Fault], Fault] = replace) -> Problem:
    problem = object.__new__(Problem)
    problem._project = project
    problem.notes = project.notes()
    problem.doubts = list(map(reworded, faults_in(json.loads(project.doubts()))))
    problem.warnings = [doubt.message for doubt in problem.doubts]
    for doubt in problem.warnings:
        warnings.warn(doubt, InputWarning, stacklevel=3)
    return problem


def read(path: str | os.PathLike[str]) -> Problem:
    """Reads a problem file, a project folder, or that folder's `problem.toml`."""
    return made(_core.read(path, str(Path(path).absolute())))


def generate(
    instance: int | None = None,
    *,
    kind: Literal["random", "lehigh1", "lehigh2", "swap"] = "random",
    places: int | None = None,
    periods: int | None = None,
    samples: int = 10,
    range: tuple[float, float] | None = None,
    capacity: float = 100,
    unit_cost: float | None = None,
    unmet: float | None = None,
    speed: float = 25,
    free: float = 25,
    seed: int = 1,
) -> Problem:
    """A simulated problem after the paper's recipe: `instance` is one of its sizes, 1 to 10."""
    return made(_core.generate(scalars(locals())))
