"""Results. Each makes the files of `--out` as they are asked for, and pickles as all of them."""

from __future__ import annotations

import html
import io
import json
import os
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from waystop import _core, data
from waystop._errors import Fault, faults_in
from waystop._statistics import Statistics, statistics_in

if TYPE_CHECKING:
    import pandas as pd

TEXT_COLUMNS = (
    "unit",
    "period",
    "site",
    "place",
    "name",
    "date",
    "instance",
    "range",
    "type",
    "stop",
    "when",
    "before",
    "after",
)


class Result:
    """In a notebook it shows its report. `print` gives the command's summary."""

    _main_file: ClassVar[str]
    _page: ClassVar[str] = "report.html"
    _pickled: ClassVar[tuple[str, ...]] = ("_summary",)

    def __init__(self, outcome: _core.Outcome) -> None:
        self._outcome = outcome
        self._files: dict[str, bytes | None] = dict.fromkeys(outcome.file_names())

    def _file(self, name: str) -> bytes:
        if (content := self._files[name]) is None:
            content = self._files[name] = self._outcome.file(name)
        return content

    def _all_files(self) -> dict[str, bytes]:
        return {name: self._file(name) for name in self._files}

    @cached_property
    def _summary(self) -> str:
        return self._outcome.summary()

    def __getstate__(self) -> dict[str, Any]:
        kept = {name: getattr(self, name) for name in self._pickled if hasattr(self, name)}
        return {**kept, "_files": self._all_files()}

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        return dict(json.loads(self._file(self._main_file)))

    @property
    def status(self) -> str:
        """`optimal` for a proven plan and `complete` for another job, or else why it ended."""
        content = self.to_dict()
        return str(content.get("score", content)["status"])

    @property
    def report(self) -> str:
        """The text of `report.html`."""
        return self._file(self._page).decode()

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the files of `--out`: all of them, or on failure none."""
        _core.save(self._all_files(), folder)

    def _table(self, name: str) -> pd.DataFrame:
        import pandas as pd

        content = self._file(f"{name}.csv")
        if not content.decode("utf-8-sig").strip():
            return pd.DataFrame()
        frame = pd.read_csv(
            io.BytesIO(content),
            dtype=dict.fromkeys(TEXT_COLUMNS, str),
            keep_default_na=False,
            na_values=[""],
        )
        for column in frame.columns.intersection(list(TEXT_COLUMNS)):
            frame[column] = frame[column].str.removeprefix("'")  # It only guards spreadsheets.
        return frame

    def _table_if_any(self, name: str) -> pd.DataFrame:
        import pandas as pd

        return self._table(name) if f"{name}.csv" in self._files else pd.DataFrame()

    def __repr__(self) -> str:
        return self._summary.rstrip()

    def _repr_html_(self) -> str:
        # Without the base, a link within the report would load the notebook into the frame.
        page = self.report.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            '<iframe title="waystop report" sandbox="allow-scripts" '
            f'style="width: 100%; height: 48rem; border: 0" srcdoc="{html.escape(page)}">'
            "</iframe>"
        )


class Evaluation(Result):
    """A plan, and what it costs."""

    _main_file = "plan.json"
    _pickled: ClassVar[tuple[str, ...]] = (*Result._pickled, "plan")

    @cached_property
    def plan(self) -> data.Plan:
        """The units, with each stop as an index into the problem's sites."""
        return self._outcome.plan()

    @property
    def dates(self) -> pd.DataFrame:
        """A row for each visit from `start_date` to `until`. Empty if those were not given."""
        return self._table_if_any("dates")

    def publish(self, project: str | os.PathLike[str]) -> Path:
        """Freezes its dates, papers and promise in a new folder of the project, and gives that."""
        return Path(_core.publish(self._all_files(), Path(project, "published")))

    @property
    def cash(self) -> dict[str, Any]:
        """Money alone: `per_horizon`, and where known `per_year`, `per_visit` and `currency`."""
        return dict(self.to_dict()["cash"])

    @property
    def groups(self) -> pd.DataFrame:
        """Share served and within reach: of everyone, the worst-served tenth, and each group."""
        return self._table("groups")

    @property
    def objective(self) -> float:
        """The exact value of what is minimised. Under the goal `service` it holds no money."""
        return float(self.to_dict()["objective"])

    @property
    def cost(self) -> dict[str, float]:
        """By part: `fleet` and `moving`, which are money, and the weight on `demand`."""
        return dict(self.to_dict()["cost"])

    @property
    def model(self) -> dict[str, Any]:
        """Its `name`, `radius`, `cvar_weight` and `cvar_level`, and any `forecast` and `seed`."""
        return dict(self.to_dict()["model"])

    @property
    def outlook(self) -> dict[str, Any]:
        """What to expect in a horizon that the plan has not seen. Empty if there was no time.

        `cost` and `share_served` each have a `mean`, and a `low` and `high` that nine horizons in
        ten should fall between. `basis` says where they come from.
        """
        return dict(self.to_dict().get("outlook", {}))

    @property
    def breaks(self) -> list[Fault]:
        """The rules that a plan breaks, if it was taken `as_is`."""
        return faults_in(self.to_dict().get("breaks", []))

    @property
    def stops(self) -> list[list[str | None]]:
        """For each unit and period a site's id, or None while it is not serving."""
        return [unit["stops"] for unit in self.to_dict()["units"]]

    @property
    def schedule(self) -> pd.DataFrame:
        """A row for each unit and period."""
        return self._table("schedule")

    @property
    def service(self) -> pd.DataFrame:
        """Each place's share served, distance and longest wait, the worst served first."""
        return self._table("service")

    @property
    def unserved(self) -> pd.DataFrame:
        """Demand unserved, by place and period."""
        return self._table("unserved")

    @property
    def changes(self) -> pd.DataFrame:
        """Each change from `current`, and what it buys. Empty if no current plan was given."""
        return self._table_if_any("changes")

    @property
    def stop_changes(self) -> pd.DataFrame:
        """Each stop as kept, thinned, moved, new or dropped. Empty without a plan in use."""
        return self._table_if_any("stop_changes")

    @property
    def planned_stops(self) -> pd.DataFrame:
        """A row for each stop, with its day and times. Empty unless the horizon is of weeks."""
        return self._table_if_any("planned_stops")

    @property
    def load(self) -> pd.DataFrame:
        """What each unit serves in each period."""
        return self._table("load")

    @property
    def outcomes(self) -> pd.DataFrame:
        """The plan's whole cost in each horizon, past or simulated."""
        return self._table("outcomes")


class Solution(Evaluation):
    """The plan that waystop found, with its proof."""

    _pickled = (*Evaluation._pickled, "statistics")

    @cached_property
    def statistics(self) -> Statistics:
        """The work of the search, its time by phase, and the plan and bound over time."""
        return statistics_in(json.loads(self._outcome.statistics()))

    @property
    def lower_bound(self) -> float:
        """No plan, with any number of units, has a lower objective."""
        return float(self.to_dict()["lower_bound"])

    @property
    def gap(self) -> float:
        """(objective - lower bound) / objective."""
        return float(self.to_dict()["gap"])

    @property
    def variable_gap(self) -> float:
        """The gap as a share of the cost beyond the fleet's."""
        return float(self.to_dict()["variable_gap"])

    @property
    def seconds_needed(self) -> float | None:
        """A rough time limit to try, if the search ended with no plan that serves anyone."""
        seconds = self.to_dict().get("seconds_needed")
        return None if seconds is None else float(seconds)

    @property
    def choice(self) -> str:
        """Which forecast, model or radius was chosen, and why. Empty if all were given."""
        return str(self.to_dict().get("choice", ""))


class Comparison(Result):
    """Ways of planning, tested on horizons that their plans had not seen."""

    _main_file = "compare.json"

    @property
    def table(self) -> pd.DataFrame:
        """A row for each, the cheapest first."""
        return self._table("compare")

    @property
    def backtest(self) -> pd.DataFrame:
        """The cost of each in each horizon."""
        return self._table("backtest")


class Sweep(Result):
    """The best plan at each value of one or two settings."""

    _main_file = "sweep.json"

    @property
    def table(self) -> pd.DataFrame:
        """A row for each point."""
        return self._table("sweep")

    @property
    def answer(self) -> str:
        """To `one_more`, `serve` or `frontier`, in a sentence. Otherwise empty."""
        return str(self.to_dict().get("answer", ""))


class Study(Result):
    """The paper's experiments."""

    _main_file = "study.json"

    def means(self, experiment: str) -> pd.DataFrame:
        """An experiment's means over its replications."""
        return self._table(experiment)

    def trials(self, experiment: str) -> pd.DataFrame:
        """A row for each of its solves, and for each test of that plan."""
        return self._table(f"{experiment}_trials")


class Review(Result):
    """What happened, beside what was promised. Its `report` is `review.html`."""

    _main_file = "review.json"
    _page = "review.html"

    @property
    def status(self) -> str:
        return "complete"

    @property
    def headline(self) -> str:
        return str(self.to_dict()["headline"])

    @property
    def proposals(self) -> list[str]:
        return list(self.to_dict()["proposals"])

    @property
    def stops(self) -> pd.DataFrame:
        """Expected and actual visitors, the farthest apart first."""
        return self._lines("stops")

    @property
    def months(self) -> pd.DataFrame:
        return self._lines("months")

    def _lines(self, key: str) -> pd.DataFrame:
        import pandas as pd

        return pd.DataFrame(self.to_dict()[key])
