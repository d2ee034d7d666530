"""The command's jobs, as functions."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, Literal, TypeAlias, Unpack

from waystop import _core, data
from waystop._errors import InputError, InputWarning
from waystop._problem import Problem
from waystop._results import Comparison, Evaluation, Review, Solution, Study, Sweep
from waystop._running import Options, run
from waystop._statistics import Progress
from waystop._values import scratch

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client

AnyPlan: TypeAlias = (
    "Evaluation | data.Plan | pd.DataFrame | Sequence[Sequence[str | None]] "
    "| str | os.PathLike[str]"
)


def plan(
    problem: Problem,
    *,
    gap: float = 1e-4,
    first_plan: AnyPlan | None = None,
    served: float | None = None,
    reached: float | None = None,
    worker: str | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    verbose: bool = False,
    current: AnyPlan | None = None,
    start_date: date | str | None = None,
    until: date | str | None = None,
    beside: Mapping[str, AnyPlan] | None = None,
    method: Literal["exact", "paper"] = "exact",
    period_cuts: bool | None = None,
    lower_bounds: bool | None = None,
    order_units: bool | None = None,
    order_sites: bool | None = None,
    mccormick: bool | None = None,
    strong_cuts: bool | None = None,
    relaxed_phase: bool | None = None,
    local_search: bool | None = None,
    engine: Literal["auto", "cbc", "highs"] | None = None,
    **options: Unpack[Options],
) -> Solution:
    """Chooses the fleet and its routes, to within `gap` of the best or until `time_limit` (60 s).

    The options are `model`, `forecast`, `radius`, `cvar_weight`, `cvar_level`, `skip`, `recent`,
    `scale`, `widen`, `time_limit`, `memory_limit` (MiB, or such as "2GiB"), `threads` and `seed`,
    as for the command, and `progress`, which prints to standard error. `verbose` prints a solver's
    log there.

    The options `budget`, `goal` and `fairness` put another question than the project's. A budget is
    for a year if the project has `[money]`, and else for a horizon. With a share to be `served`, or
    `reached`, such as 0.95, it finds the least money for that standard.

    With `start_date` and `until` the result has its `dates` and its papers, and can be published.
    The board's paper shows each plan `beside` as an option, by its name.

    The search starts from `first_plan`, if there is one. It calls `on_progress` whenever the plan
    or the bound improves, and stops with the best plan so far if that returns a true value. With
    `current` the report says what changes, and with `start_date` each unit gets a calendar. With
    the option `max_changes`, at most so many of the current stops are given up. The switches and
    `engine` belong to the paper's method. One that is not given is as the project's `[paper]` has
    it, or else as published, on HiGHS if that is installed.
    """
    return run("plan", Solution, **locals())


def evaluate(
    problem: Problem,
    plan: AnyPlan,
    *,
    as_is: bool | None = None,
    history: Problem | str | os.PathLike[str] | None = None,
    simulate: Literal["lognormal", "uniform", "correlated"] | None = None,
    draws: int | None = None,
    stretch: float | None = None,
    correlation: float | None = None,
    current: AnyPlan | None = None,
    start_date: date | str | None = None,
    until: date | str | None = None,
    beside: Mapping[str, AnyPlan] | None = None,
    **options: Unpack[Options],
) -> Evaluation:
    """Checks a plan and prices it, and scores it on the samples, other `history` or simulation.

    A plan is a result, a `data.Plan`, a schedule as a data frame, a list of each unit's stops, or a
    file's path. With `as_is` it is priced whatever rules it breaks, and the result's `breaks` lists
    them. The options are those of `plan`.
    """
    if simulate is None and (draws, stretch, correlation) != (None, None, None):
        raise InputError("draws, stretch and correlation need simulate")
    if simulate is not None and history is not None:
        raise InputError("a plan is scored on history or on simulation; give only one")
    return run("evaluate", Evaluation, **locals())


def review(published: str | os.PathLike[str], log: str | os.PathLike[str] | pd.DataFrame) -> Review:
    """Sets a log of visits beside what was promised by a publication, or by a project's."""
    with scratch() as files:
        path = log if isinstance(log, str | os.PathLike) else files.table("log", log)
        found = Review(_core.review(published, path))
    for warning in found.to_dict()["warnings"]:
        warnings.warn(warning, InputWarning, stacklevel=2)
    return found


def compare(
    problem: Problem,
    *,
    current: AnyPlan | None = None,
    gap: float | None = None,
    client: Client | str | None = None,
    **options: Unpack[Options],
) -> Comparison:
    """Plans with each model on some horizons, and prices the plans on the others.

    `client` is a Dask client or a scheduler's address. The options are those of `plan`.
    """
    return run("compare", Comparison, **locals())


def sweep(
    problem: Problem,
    vary: Mapping[str, Iterable[float]] | None = None,
    *,
    one_more: bool = False,
    serve: float | None = None,
    frontier: bool = False,
    points: int | None = None,
    step: float | None = None,
    current: AnyPlan | None = None,
    gap: float = 1e-4,
    client: Client | str | None = None,
    **options: Unpack[Options],
) -> Sweep:
    """Plans at each value of one or two settings, such as `{"units": range(3, 9)}`.

    `"units.van"` is the number of one type, and `"max_changes"` needs `current`.
    Or says what `one_more` unit buys, or finds the smallest fleet to `serve` a share such as 0.95.
    Or finds the `frontier`: the most service for each of so many `points`, a `step` of money apart.
    `client` is a Dask client or a scheduler's address. The options are those of `plan`.
    """
    if not frontier and (points, step) != (None, None):
        raise InputError("points and step need frontier")
    return run("sweep", Sweep, **locals())


def study(
    out: str | os.PathLike[str],
    experiments: str | Sequence[str] = "all",
    *,
    size: Literal["quick", "paper"] = "quick",
    replications: int | None = None,
    solve_limit: float | None = None,
    engine: Literal["auto", "cbc", "highs"] = "auto",
    client: Client | str | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 1,
    progress: bool = False,
) -> Study:
    """Runs the paper's experiments. Each solve is saved under `out`, so a stopped study resumes.

    `engine` is for the paper's method, and `client` is a Dask client or a scheduler's address.
    """
    experiments = [experiments] if isinstance(experiments, str) else list(experiments)
    out = os.fspath(out)
    return run("study", Study, **locals())
