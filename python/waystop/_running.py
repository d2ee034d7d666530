"""Hands a function's keywords to its job in the library, and waits for the result."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from typing import Any, Literal, TypedDict, TypeVar

from waystop import _core, data
from waystop._cluster import Carrier
from waystop._errors import InputWarning, Interrupted
from waystop._problem import Problem
from waystop._results import Evaluation, Result, Study
from waystop._statistics import Progress
from waystop._values import plain, scalars, scratch

AnyResult = TypeVar("AnyResult", bound=Result)

# The keywords that change the problem itself.
RULES = {"current", "max_changes", "max_moves", "budget", "goal", "fairness", "served", "reached"}


class Options(TypedDict, total=False):
    """The keywords that `plan`, `evaluate`, `compare` and `sweep` share."""

    model: Literal["auto", "saa", "mad", "wasserstein"]
    radius: float | Literal["auto"]
    cvar_weight: float
    cvar_level: float
    recent: int
    scale: float
    widen: float
    forecast: Literal["auto", "none", "pooled", "trend"]
    skip: date | str | Iterable[date | str]
    max_changes: int
    max_moves: int
    budget: float
    goal: Literal["cost", "service"]
    fairness: Literal["most people", "balanced", "most even"] | float
    time_limit: float
    memory_limit: float | str
    threads: int
    seed: int
    progress: bool


def warned_of(plan: _core.GivenPlan) -> _core.GivenPlan:
    for warning in plan.warnings:
        warnings.warn(warning, InputWarning, stacklevel=7)
    return plan


def given_plan(project: _core.Project, name: str, plan: Any, as_is: bool) -> _core.GivenPlan:
    if isinstance(plan, str | os.PathLike):
        return warned_of(project.read_plan(plan, os.fspath(plan), as_is))
    if type(plan) is data.Plan:
        return _core.GivenPlan(plan, name)
    if hasattr(plan, "to_csv"):
        with scratch() as files:
            return warned_of(project.read_plan(files.table(name, plan), f"{name}.csv", as_is))
    if isinstance(plan, Evaluation):  # By ids, since it may be of another problem.
        return project.plan_in(plan.to_dict(), f"{name}.json")
    return project.plan_in(plain({"units": [{"stops": stops} for stops in plan]}), f"{name}.json")


def for_library(project: _core.Project, name: str, value: Any, as_is: bool) -> Any:
    if name in ("plan", "current", "first_plan"):
        return given_plan(project, name, value, as_is or name == "current")
    if name == "beside":
        return [given_plan(project, title, plan, True) for title, plan in value.items()]
    if name == "history" and isinstance(value, Problem):
        return project.history_of(value._project)
    if name == "history":
        return project.read_history(value)
    if name == "vary":
        return [(setting, [float(one) for one in values]) for setting, values in value.items()]
    if name == "radius" and value != "auto":
        return float(value)
    if name == "skip":
        days = [value] if isinstance(value, date | str) else value
        return [f"{day:%Y-%m-%d}" if isinstance(day, date) else day for day in days]
    if name in ("start_date", "until") and isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    return str(value) if name in ("serve", "fairness", "memory_limit") else value


class Watcher:
    """A user's `on_progress`. An error in it stops the search, and is raised after that."""

    def __init__(self, callback: Callable[[Progress], object]) -> None:
        self.callback = callback
        self.error: BaseException | None = None
        self.stopped = False

    def __call__(self, *figures: Any) -> bool:
        try:
            self.stopped = self.stopped or bool(self.callback(Progress(*figures)))
        except BaseException as error:
            self.error, self.stopped = error, True
        return self.stopped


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
    ready = {"as_typed": as_typed(job, given)} | given
    project = problem._project if problem else None
    if project:
        as_is = bool(given.get("as_is"))
        ready = {name: for_library(project, name, value, as_is) for name, value in ready.items()}
        if ready.keys() & RULES:
            project = project.with_rules(scalars(ready))
    if client:
        ready["scheduler"] = client if isinstance(client, str) else "the client"
    if watcher := "on_progress" in given and Watcher(given["on_progress"]):
        ready["on_progress"] = watcher
    with Carrier(None if isinstance(client, str) else client) as carrier:
        running = _core.Run(scalars(ready), carrier)
        result = wait_for(kind, running, job, *([project] if project else []))
    if watcher and watcher.error:
        raise watcher.error
    for warning in running.warnings():
        warnings.warn(warning, InputWarning, stacklevel=3)
    return result


def as_typed(job: str, given: Mapping[str, Any]) -> str:
    """For the report. Plans and tables are too long to show."""
    simple = (str, int, float, dict, date)
    shown = (
        f"{key}={value!r}" if isinstance(value, simple) else f"{key}=..."
        for key, value in given.items()
    )
    return f"waystop.{job}({', '.join(['problem', *shown])})"


def wait_for(kind: type[AnyResult], running: _core.Run, job: str, *arguments: Any) -> AnyResult:
    """Python sees Ctrl-C only on its main thread, so the job runs on another."""
    with ThreadPoolExecutor(1) as thread:
        try:
            future = thread.submit(getattr(running, job), *arguments)
            try:
                return kind(future.result())
            except KeyboardInterrupt:
                running.stop()
                raise Interrupted(kind(future.result())) from None
        finally:
            running.stop()
