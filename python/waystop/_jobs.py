"""The command's jobs, as functions."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, TypeVar, Unpack

from waystop import _core
from waystop._cluster import Carrier
from waystop._errors import InputError, Interrupted
from waystop._keywords import Scratch, arguments, scratch
from waystop._problem import Problem
from waystop._results import Comparison, Evaluation, Result, Solution, Study, Sweep

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client

AnyPlan: TypeAlias = (
    "Evaluation | pd.DataFrame | Sequence[Sequence[str | None]] | str | os.PathLike[str]"
)
AnyResult = TypeVar("AnyResult", bound=Result)


class Options(TypedDict, total=False):
    """The keywords that `plan`, `evaluate`, `compare` and `sweep` share."""

    model: Literal["auto", "saa", "mad", "wasserstein"]
    radius: float | Literal["auto"]
    cvar_weight: float
    cvar_level: float
    recent: int
    scale: float
    widen: float
    time_limit: float
    threads: int
    seed: int
    progress: bool


def plan(
    problem: Problem,
    *,
    gap: float = 1e-4,
    current: AnyPlan | None = None,
    start_date: date | str | None = None,
    method: Literal["exact", "paper"] = "exact",
    period_cuts: bool = True,
    lower_bounds: bool = True,
    order_units: bool = True,
    order_sites: bool = True,
    mccormick: bool = False,
    **options: Unpack[Options],
) -> Solution:
    """Chooses the fleet and its routes, to within `gap` of the best or until `time_limit` (60 s).

    The options are `model`, `radius`, `cvar_weight`, `cvar_level`, `recent`, `scale`, `widen`,
    `time_limit`, `threads` and `seed`, as for the command, and `progress`, which prints to standard
    error. With `current` the report says what changes, and with `start_date` each unit gets a
    calendar. The five switches belong to the paper's method.
    """
    return run("plan", Solution, **locals())


def evaluate(
    problem: Problem,
    plan: AnyPlan,
    *,
    history: Problem | str | os.PathLike[str] | None = None,
    simulate: Literal["lognormal", "uniform", "correlated"] | None = None,
    draws: int | None = None,
    stretch: float | None = None,
    correlation: float | None = None,
    current: AnyPlan | None = None,
    start_date: date | str | None = None,
    **options: Unpack[Options],
) -> Evaluation:
    """Checks a plan and prices it, and scores it on the samples, other `history` or simulation.

    A plan is a result, a schedule as a data frame, a list of each unit's stops, or a file's path.
    The options are those of `plan`.
    """
    if simulate is None and (draws, stretch, correlation) != (None, None, None):
        raise InputError("draws, stretch and correlation need simulate")
    if simulate is not None and history is not None:
        raise InputError("a plan is scored on history or on simulation; give only one")
    return run("evaluate", Evaluation, **locals())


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
    current: AnyPlan | None = None,
    gap: float = 1e-4,
    client: Client | str | None = None,
    **options: Unpack[Options],
) -> Sweep:
    """Plans at each value of one or two settings, such as `{"units": range(3, 9)}`.

    Or says what `one_more` unit buys, or finds the smallest fleet to `serve` a share such as 0.95.
    `client` is a Dask client or a scheduler's address. The options are those of `plan`.
    """
    return run("sweep", Sweep, **locals())


def study(
    out: str | os.PathLike[str],
    experiments: str | Sequence[str] = "all",
    *,
    size: Literal["quick", "paper"] = "quick",
    replications: int | None = None,
    solve_limit: float | None = None,
    client: Client | str | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 1,
    progress: bool = False,
) -> Study:
    """Runs the paper's experiments. Each solve is saved under `out`, so a stopped study resumes.

    `client` is a Dask client or a scheduler's address.
    """
    experiments = [experiments] if isinstance(experiments, str) else list(experiments)
    out = os.fspath(out)
    return run("study", Study, **locals())


def plan_file(files: Scratch, name: str, given: AnyPlan) -> str:
    if isinstance(given, str | os.PathLike):
        return os.fspath(given)
    if isinstance(given, Evaluation):
        return files.json(name, given.to_dict())
    if hasattr(given, "to_csv"):
        return files.table(name, given)
    return files.json(name, {"units": [{"stops": stops} for stops in given]})


def as_flag(files: Scratch, name: str, value: Any) -> Any:
    if name in ("plan", "current"):
        return plan_file(files, name, value)
    if name == "history" and isinstance(value, Problem):
        return files.text("history.json", _core.problem_json(value._packed))
    if name == "vary":
        return [f"{key}={','.join(repr(float(one)) for one in value[key])}" for key in value]
    if name == "radius" and value != "auto":
        return repr(float(value))
    if name == "start_date":
        return f"{value:%Y-%m-%d}" if isinstance(value, date) else value
    return str(value) if name in ("history", "serve") else value


def run(
    job: str,
    kind: type[AnyResult],
    /,
    problem: Problem | None = None,
    client: Any = None,
    options: Mapping[str, Any] | None = None,
    **keywords: Any,
) -> AnyResult:
    if unknown := set(options or ()) - Options.__optional_keys__:
        raise TypeError(f"{job}() got an unexpected keyword argument {min(unknown)!r}")
    if kind is not Study and not isinstance(problem, Problem):
        raise TypeError(f"{job}() needs a Problem, such as waystop.read(path) gives")
    given = {
        key: value for key, value in {**keywords, **(options or {})}.items() if value is not None
    }
    with scratch() as files, Carrier(None if isinstance(client, str) else client) as carrier:
        flags = {name: as_flag(files, name, value) for name, value in given.items()}
        flags["quiet"] = not flags.pop("progress", False)
        flags["problem"] = problem and problem._source
        flags["scheduler"] = client and (client if isinstance(client, str) else "the client")
        flags["as_typed"] = as_typed(job, given)
        packed = problem._packed if problem else b""
        return interruptible(kind, job, arguments(flags), packed, carrier)


def as_typed(job: str, given: Mapping[str, Any]) -> str:
    """For the report. Plans and tables are too long to show."""
    simple = (str, int, float, dict, date)
    shown = (
        f"{key}={value!r}" if isinstance(value, simple) else f"{key}=..."
        for key, value in given.items()
    )
    return f"waystop.{job}({', '.join(['problem', *shown])})"


def interruptible(
    kind: type[AnyResult], job: str, flags: _core.Arguments, packed: bytes, carrier: Carrier
) -> AnyResult:
    """Python sees Ctrl-C only on its main thread, so the job runs on another."""
    stop = _core.Flag()
    with ThreadPoolExecutor(1) as thread:
        try:
            future = thread.submit(_core.answer, job, flags, packed, stop, carrier)
            try:
                return kind(*future.result())
            except KeyboardInterrupt:
                stop.set()
                raise Interrupted(kind(*future.result())) from None
        finally:
            stop.set()
